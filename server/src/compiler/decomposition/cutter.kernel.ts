// Small balanced vertex cuts, after Hamann and Strasser's FlowCutter (2018). Two sides grow from a pair of vertices. A
// maximum flow between them gives a cut, the smaller side takes all that it reaches and one vertex of the cut, and so on.
import { IntList } from '../../base/int-list.kernel';
import { Random } from '../../base/random.kernel';
import type { Real } from '../../base/real';
import type { Graph, Tally } from './graph.kernel';

const [UNMARKED, ENTERED, PASSED] = [0, 1, 2];
/** In place of a vertex: the flow starts or ends inside a side. */
const TERMINAL = -1;

/** What one side knows. Side 1 is side 0 with all flow turned round. */
class Side {
  /** For each vertex: whether the residual graph leads into it, and through it. */
  readonly marks: Uint8Array;
  readonly isOwn: Uint8Array;
  /** For each vertex with flow: its neighbour on the way to this side. */
  readonly towards: Int32Array;
  /** The vertex from which the search came, for the way in and for the way out. */
  readonly cameIn: Int32Array;
  readonly cameOut: Int32Array;
  readonly distances: Int32Array;
  /** The vertices that are passed, the side's own first, and those that were entered. */
  readonly passed = new IntList();
  readonly entered = new IntList();
  ownCount = 0;
  /** The first of `passed` whose neighbours have not been looked at, and the first that can lead anywhere new. */
  next = 0;
  frontier = 0;

  constructor(size: number) {
    this.marks = new Uint8Array(size);
    this.isOwn = new Uint8Array(size);
    this.towards = new Int32Array(size);
    this.cameIn = new Int32Array(size);
    this.cameOut = new Int32Array(size);
    this.distances = new Int32Array(size);
  }

  clear(size: number): void {
    this.marks.fill(UNMARKED, 0, size);
    this.isOwn.fill(0, 0, size);
    this.towards.fill(0, 0, size);
    this.cameIn.fill(0, 0, size);
    this.passed.length = this.entered.length = this.ownCount = this.next = this.frontier = 0;
  }
}

export class Cutter {
  /** The cut with the fewest vertices for each one of its smaller side, of all since `forgetBest`. */
  readonly best = new IntList();
  private bestRatio: Real = Infinity;
  private readonly first: Side;
  private readonly second: Side;
  private flow = 0;

  /** The graph must be connected. Between cuts it may become a smaller one. */
  constructor(
    private readonly graph: Graph,
    private readonly tally: Tally,
  ) {
    this.first = new Side(graph.vertexCount + 1);
    this.second = new Side(graph.vertexCount + 1);
  }

  forgetBest(): void {
    this.best.length = 0;
    this.bestRatio = Infinity;
  }

  cut(random: Random, leastShare: Real): void {
    const { first, second, best } = this;
    const { vertexCount } = this.graph;
    if (!this.start(random)) return;
    for (;;) {
      this.saturate();
      const side = first.passed.length <= second.passed.length ? first : second;
      const other = side === first ? second : first;
      for (; side.ownCount < side.passed.length; side.ownCount++) side.isOwn[side.passed.data[side.ownCount]] = 1;
      const cut = this.cutOf(side);
      const smaller = Math.min(side.ownCount, vertexCount - side.ownCount - cut.length);
      const ratio = cut.length / smaller + (smaller < leastShare * vertexCount ? 1000 : 0);
      if (ratio < this.bestRatio) {
        this.bestRatio = ratio;
        best.length = 0;
        for (let at = 0; at < cut.length; at++) best.push(cut.data[at]);
      }
      if (
        2 * side.ownCount + cut.length >= vertexCount ||
        (2 * this.flow) / (vertexCount - this.flow) >= this.bestRatio
      )
        break;
      const pierced = this.choosePiercing(cut, side, other);
      if (pierced === 0) break;
      this.annex(side, other, pierced);
    }
  }

  private start(random: Random): boolean {
    const { vertexCount } = this.graph;
    const { first, second } = this;
    first.clear(vertexCount + 1);
    second.clear(vertexCount + 1);
    this.flow = 0;
    const source = 1 + random.below(vertexCount);
    this.measure(first, source);
    let target = source;
    for (let tries = 0; tries < 3 || (tries < 20 && first.distances[target] < 2); tries++) {
      const other = 1 + random.below(vertexCount);
      if (first.distances[other] > first.distances[target]) target = other;
    }
    if (first.distances[target] < 2) return false;
    this.measure(second, target);
    this.annex(first, second, source);
    this.annex(second, first, target);
    return true;
  }

  private measure({ distances, cameIn: queue }: Side, start: number): void {
    const { vertexCount, starts, neighbours } = this.graph;
    distances.fill(-1, 0, vertexCount + 1);
    distances[(queue[0] = start)] = 0;
    for (let next = 0, end = 1; next < end; next++) {
      const vertex = queue[next];
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
        if (distances[neighbours[at]] < 0) distances[(queue[end++] = neighbours[at])] = distances[vertex] + 1;
    }
    this.tally.work += 30 + (starts[vertexCount + 1] >> 2);
  }

  private annex(side: Side, other: Side, vertex: number): void {
    side.isOwn[vertex] = 1;
    side.marks[vertex] = PASSED;
    side.passed.push(vertex);
    side.ownCount++;
    // The flow through it now starts at it.
    if (other.towards[vertex] > 0) side.towards[other.towards[vertex]] = TERMINAL;
  }

  private cutOf({ entered, marks }: Side): IntList {
    let kept = 0;
    for (let at = 0; at < entered.length; at++)
      if (marks[entered.data[at]] === ENTERED) entered.data[kept++] = entered.data[at];
    entered.length = kept;
    this.tally.work += 10 + kept;
    return entered;
  }

  /** Best one that adds no flow, and then the farthest from the other side. One next to that side would leave no cut. */
  private choosePiercing(cut: IntList, side: Side, other: Side): number {
    let best = 0;
    let bestScore = -Infinity;
    for (let at = 0; at < cut.length; at++) {
      const vertex = cut.data[at];
      if (other.towards[vertex] === TERMINAL) continue;
      const score =
        (other.marks[vertex] === UNMARKED ? 1_000_000 : 0) + other.distances[vertex] - side.distances[vertex];
      if (score > bestScore && (other.marks[vertex] === UNMARKED || !this.touches(vertex, other))) {
        best = vertex;
        bestScore = score;
      }
    }
    return best;
  }

  private touches(vertex: number, { isOwn }: Side): boolean {
    const { starts, neighbours } = this.graph;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (isOwn[neighbours[at]]) return true;
    return false;
  }

  /** Adds flow until there is no way left, and leaves each side's marks on all that it reaches. */
  private saturate(): void {
    const { first, second } = this;
    const side = first.next < first.passed.length ? first : second;
    const other = side === first ? second : first;
    for (let last = 0; (last = this.explore(side, other)) !== 0;) {
      this.augment(side, other, last);
      this.forgetReach(side);
      this.forgetReach(other);
    }
    this.explore(other, side);
  }

  /** Gives a passed vertex next to the other side, or 0. */
  private explore(side: Side, other: Side): number {
    const { starts, neighbours } = this.graph;
    const { marks, passed, towards, cameIn, cameOut, entered } = side;
    let visits = 0;
    for (; side.next < passed.length; side.next++) {
      const vertex = passed.data[side.next];
      const end = starts[vertex + 1];
      let isInner = side.next === side.frontier && side.next < side.ownCount;
      visits += 8 + end - starts[vertex];
      // One step past the neighbours stands for the vertex itself: flow through it can be turned back.
      for (let at = starts[vertex]; at <= end; at++) {
        const target = at < end ? neighbours[at] : vertex;
        if (side.isOwn[target]) continue;
        isInner = false;
        if (cameIn[target] < 0 && marks[target] !== UNMARKED) continue;
        if (other.isOwn[target]) {
          this.tally.work += visits >> 2;
          return vertex;
        }
        cameIn[target] = -vertex;
        if (marks[target] === UNMARKED) {
          marks[target] = ENTERED;
          entered.push(target);
        }
        const onward = towards[target] === 0 ? target : towards[target];
        if (onward === TERMINAL || marks[onward] === PASSED) continue;
        if (marks[onward] === UNMARKED) cameIn[onward] = 0;
        marks[onward] = PASSED;
        cameOut[onward] = target;
        passed.push(onward);
      }
      if (isInner) side.frontier++;
    }
    this.tally.work += visits >> 2;
    return 0;
  }

  private augment(side: Side, other: Side, last: number): void {
    let successor = TERMINAL;
    for (let vertex = last; ;) {
      if (side.isOwn[vertex]) {
        side.towards[successor] = TERMINAL;
        break;
      }
      // A step from a vertex to itself takes the flow off it.
      other.towards[vertex] = successor === vertex ? 0 : successor;
      if (successor !== TERMINAL) side.towards[successor] = successor === vertex ? 0 : vertex;
      successor = side.cameOut[vertex];
      vertex = -side.cameIn[successor];
    }
    this.flow++;
  }

  private forgetReach(side: Side): void {
    const { passed, entered, marks, isOwn } = side;
    for (let at = side.ownCount; at < passed.length; at++) marks[passed.data[at]] = UNMARKED;
    for (let at = 0; at < entered.length; at++) if (!isOwn[entered.data[at]]) marks[entered.data[at]] = UNMARKED;
    passed.length = side.ownCount;
    entered.length = 0;
    side.next = side.frontier;
  }
}
