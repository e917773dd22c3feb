import { IntList } from '../../base/int-list.kernel';
import { AND, type Circuit, OR } from '../circuit.kernel';

/** How many edges the search for asserted literals may visit below one child. */
const DEEP_SEARCH = 4096;

/** Recognises ORs in which every two children assert opposite literals, directly or through nested ANDs. */
class DecisionTest {
  private readonly marks: Int32Array;
  private stamp = 0;
  private readonly pending = new IntList();
  /** Bounds everything beyond the look at two children's own literals, so that the whole test stays linear. */
  private spareWork: number;

  constructor(
    private readonly circuit: Circuit,
    private readonly forgotten: Uint8Array,
  ) {
    this.marks = new Int32Array(circuit.firstGate);
    this.spareWork = 16 * circuit.edges.length + 20_000_000;
  }

  isDecision(node: number): boolean {
    const { starts, edges } = this.circuit;
    const end = starts[node + 1];
    for (let first = starts[node]; first < end - 1; first++) {
      for (let second = first + 1; second < end; second++) {
        if (end - starts[node] > 2 && this.spareWork-- < 0) return false;
        if (this.conflict(edges[first], edges[second], 0)) continue;
        if (this.spareWork < 0 || !this.conflict(edges[first], edges[second], DEEP_SEARCH)) return false;
      }
    }
    return true;
  }

  private conflict(first: number, second: number, reach: number): boolean {
    this.stamp++;
    this.visitLiterals(first, reach, false);
    return this.visitLiterals(second, reach, true);
  }

  /** Marks the literals that a node asserts or, when probing, looks for one whose negation is marked. */
  private visitLiterals(start: number, reach: number, isProbing: boolean): boolean {
    const { kinds, starts, edges, firstGate } = this.circuit;
    const { pending } = this;
    if (start < firstGate) return this.visitLiteral(start, isProbing);
    pending.length = 0;
    if (kinds[start] === AND) pending.push(start);
    for (let next = 0; next < pending.length; next++) {
      const node = pending.data[next];
      reach -= starts[node + 1] - starts[node];
      this.spareWork -= starts[node + 1] - starts[node];
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        const child = edges[edge];
        if (child < firstGate) {
          if (this.visitLiteral(child, isProbing)) return true;
        } else if (reach > 0 && kinds[child] === AND) pending.push(child);
      }
      if (reach <= 0) break;
    }
    return false;
  }

  private visitLiteral(literal: number, isProbing: boolean): boolean {
    if (isProbing) return this.marks[literal ^ 1] === this.stamp && !this.forgotten[literal >> 1];
    this.marks[literal] = this.stamp;
    return false;
  }
}

/** The ORs whose children are not plainly told apart by a kept variable, ascending. */
export function undecidedOrs(circuit: Circuit, forgotten: Uint8Array): Int32Array {
  const test = new DecisionTest(circuit, forgotten);
  const undecided = new IntList();
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    if (circuit.kinds[node] === OR && !test.isDecision(node)) undecided.push(node);
  }
  return undecided.view();
}

function hasChild(circuit: Circuit, node: number, literal: number): boolean {
  if (!circuit.isAnd(node)) return node === literal;
  for (let edge = circuit.starts[node]; edge < circuit.starts[node + 1]; edge++)
    if (circuit.edges[edge] === literal) return true;
  return false;
}

/** The variable on which a two-way OR plainly decides, or 0. Only the first few literals are tried, to stay linear. */
export function decisionVariable(circuit: Circuit, node: number): number {
  const { starts, edges } = circuit;
  if (starts[node + 1] - starts[node] !== 2) return 0;
  const [first, second] = [edges[starts[node]], edges[starts[node] + 1]];
  if (circuit.isLiteral(first)) return hasChild(circuit, second, first ^ 1) ? first >> 1 : 0;
  if (!circuit.isAnd(first)) return 0;
  for (let edge = starts[first]; edge < Math.min(starts[first + 1], starts[first] + 16); edge++) {
    if (circuit.isLiteral(edges[edge]) && hasChild(circuit, second, edges[edge] ^ 1)) return edges[edge] >> 1;
  }
  return 0;
}
