// Two children that occur together in n ANDs cost n operations there, and one as an AND of their own. This replaces
// such pairs, the most frequent first and again on the results, as Re-Pair does for text (Larsson and Moffat).
import { grown } from '../../../base/arrays';
import { IntList } from '../../../base/int-list.kernel';
import { type Ordering, sortBy } from '../../../base/ordering.kernel';
import { mix } from '../../../base/random.kernel';
import { CircuitBuilder } from '../../builder.kernel';
import { AND, type Circuit, circuitOf, type GateKind, type Gates, gatesOf, OR } from '../../circuit.kernel';
import { identity } from '../../substitute.kernel';

/** The work on an AND is quadratic in its width, so wider ones are cut up first. */
const WIDEST = 128;
/** Each lowering of the threshold costs a sweep, so larger circuits take longer strides. */
const FEW_EDGES = 1_000_000;
/** So many records are read ahead. */
const FETCHED = 32;

/** Cuts wide ANDs where the children's hashes say so, which cuts equal runs of children alike. */
function narrowed(circuit: Circuit, kind: GateKind): Circuit {
  const { kinds, starts, firstGate, nodeCount } = circuit;
  let isNarrow = true;
  for (let node = firstGate; node < nodeCount; node++)
    if (kinds[node] === kind && starts[node + 1] - starts[node] > WIDEST) isNarrow = false;
  if (isNarrow) return circuit;
  const builder = new CircuitBuilder(circuit.variableCount, nodeCount - firstGate, circuit.edges.length);
  const copies = identity(circuit);
  const children = new IntList();
  for (let node = firstGate; node < nodeCount; node++) {
    children.length = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) children.push(copies[circuit.edges[edge]]);
    while (kinds[node] === kind && children.length > WIDEST) {
      const { data, length } = children;
      sortBy(data, 0, length);
      children.length = 0;
      for (let start = 0, end = 1; end <= length; end++) {
        const isCut = end - start === WIDEST || (end - start > 1 && mix(data[end - 1]) % (WIDEST >> 1) === 0);
        if (!isCut && end < length) continue;
        children.push(builder.gateOf(kind, data, start, end));
        start = end;
      }
    }
    copies[node] = builder.gateOf(kinds[node] as GateKind, children.data, 0, children.length);
  }
  return builder.finish(copies[circuit.root]);
}

/**
 * An item is a node of the circuit or, from `nodeCount` on, a pair of items. An AND with two children that other ANDs
 * have too gets a record r, and those items are `items[r + 1 .. items[r])`: one place in memory, since the visits to
 * records take most of the time. The records that once held item i are `holders[holderStarts[i] .. holderEnds[i])`.
 */
class PairSharing implements Ordering {
  private readonly items: Int32Array;
  /** For each gate: its record, or 0. */
  private readonly records: Int32Array;
  /** 1 for each node that several ANDs have. */
  private readonly isRepeated: Uint8Array;
  private readonly pairs = new IntList();
  private readonly holders = new IntList();
  private holderStarts: Int32Array;
  private holderEnds: Int32Array;
  /** For each item: no other item shares more ANDs with it than this. */
  private bounds: Int32Array;
  /** For each item: how many ANDs it shares with the item at hand. All 0 between items. */
  private together: Int32Array;
  private itemCount: number;
  private readonly partners = new IntList();
  private readonly frequent = new IntList();
  /** The holders that join each frequent partner, as lists through `joining`, which has a record and the next place. */
  private readonly groups = new IntList();
  private readonly joining = new IntList();
  /** Keeps the reads of `fetch` from being optimised away. */
  fetched = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly kind: GateKind,
  ) {
    const { kinds, starts, edges, firstGate, nodeCount } = circuit;
    const items = (this.items = new Int32Array(edges.length + nodeCount));
    const records = (this.records = new Int32Array(nodeCount));
    const isRepeated = (this.isRepeated = new Uint8Array(nodeCount));
    this.itemCount = nodeCount;
    const capacity = nodeCount + (nodeCount >> 2);
    const bounds = (this.bounds = new Int32Array(capacity));
    const holderStarts = (this.holderStarts = new Int32Array(capacity));
    this.together = new Int32Array(capacity);
    for (let node = firstGate; node < nodeCount; node++) {
      if (kinds[node] === kind) for (let edge = starts[node]; edge < starts[node + 1]; edge++) bounds[edges[edge]]++;
    }
    for (let item = 0; item < nodeCount; item++) {
      holderStarts[item] = this.holders.length;
      if (bounds[item] < 2) continue;
      isRepeated[item] = 1;
      this.holders.length += bounds[item];
    }
    const holders = (this.holders.data = new Int32Array(this.holders.length + (this.holders.length >> 1)));
    const holderEnds = (this.holderEnds = holderStarts.slice());
    for (let node = firstGate, record = 1; node < nodeCount; node++) {
      if (kinds[node] !== kind) continue;
      let end = record + 1;
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        items[end] = edges[edge];
        end += isRepeated[edges[edge]];
      }
      if (end - record < 3) continue;
      for (let slot = record + 1; slot < end; slot++) holders[holderEnds[items[slot]]++] = record;
      records[node] = record;
      record = items[record] = end;
    }
  }

  run(): Circuit {
    const step = this.circuit.edges.length > FEW_EDGES ? 64 : 3;
    let least = this.highestBound();
    do {
      least = Math.max(2, (least / step) | 0);
      for (let item = 0; item < this.itemCount; item++) if (this.bounds[item] >= least) this.pairUp(item, least);
    } while (least > 2);
    return this.pairs.length === 0 ? this.circuit : this.rebuild();
  }

  private highestBound(): number {
    const { bounds } = this;
    let most = 0;
    for (let item = 0; item < this.itemCount; item++) most = Math.max(most, bounds[item]);
    return most;
  }

  /** Pairs the item with each partner that shares `least` ANDs with it. */
  private pairUp(item: number, least: number): void {
    this.countPartners(item);
    const rarer = this.findFrequent(least);
    const leftOver = this.frequent.length > 0 ? this.formPairs(item, least) : 0;
    this.bounds[item] = Math.max(rarer, leftOver);
  }

  /** Clears the tally of the other partners, and gives the highest of those. */
  private findFrequent(least: number): number {
    const { partners, together, frequent } = this;
    frequent.length = 0;
    let highest = 0;
    for (let index = 0; index < partners.length; index++) {
      const partner = partners.data[index];
      if (together[partner] >= least) frequent.push(partner);
      else {
        highest = Math.max(highest, together[partner]);
        together[partner] = 0;
      }
    }
    return highest;
  }

  /** Also drops the holders that have lost the item. */
  private countPartners(item: number): void {
    const { items, together, partners } = this;
    const holders = this.holders.data;
    let kept = this.holderStarts[item];
    let count = 0;
    // The item is no partner of its own.
    together[item] = 1;
    for (let at = kept, last = this.holderEnds[item], fetched = at; at < last; at++) {
      if (at === fetched) fetched = this.fetch(at, last);
      const record = holders[at];
      if (this.slotOf(record, item) < 0) continue;
      holders[kept++] = record;
      if (count + WIDEST > partners.data.length) partners.data = grown(partners.data, count + WIDEST);
      const found = partners.data;
      for (let slot = record + 1, end = items[record]; slot < end; slot++) {
        const partner = (found[count] = items[slot]);
        count += (together[partner]++ - 1) >>> 31;
      }
    }
    together[item] = 0;
    partners.length = count;
    this.holderEnds[item] = kept;
  }

  /** Reads the next few holders' records, so that the processor waits for all of them at once. Gives where those end. */
  private fetch(from: number, last: number): number {
    const { items } = this;
    const holders = this.holders.data;
    const end = Math.min(from + FETCHED, last);
    let any = 0;
    for (let at = from; at < end; at++) any |= items[items[holders[at]] - 1];
    this.fetched = any;
    return end;
  }

  compare(first: number, second: number): number {
    return this.together[second] - this.together[first] || first - second;
  }

  /** Each holder joins its most frequent partner. Gives the size of the largest group that was too small to form. */
  private formPairs(item: number, least: number): number {
    const { items, together, groups, joining } = this;
    const { data: frequent, length: count } = this.frequent;
    sortBy(frequent, 0, count, this);
    groups.length = joining.length = 0;
    for (let rank = 0; rank < count; rank++) {
      together[frequent[rank]] = rank - count;
      groups.pushPair(-1, 0);
    }
    for (let at = this.holderEnds[item] - 1; at >= this.holderStarts[item]; at--) {
      const record = this.holders.data[at];
      let best = 0;
      for (let slot = record + 1, end = items[record]; slot < end; slot++) best = Math.min(best, together[items[slot]]);
      if (best === 0) continue;
      const group = 2 * (best + count);
      joining.pushPair(record, groups.data[group]);
      groups.data[group] = joining.length - 2;
      groups.data[group + 1]++;
    }
    let leftOver = 0;
    for (let rank = 0; rank < count; rank++) together[frequent[rank]] = 0;
    for (let rank = 0; rank < count; rank++) {
      if (groups.data[2 * rank + 1] >= least) this.replace(item, frequent[rank], groups.data[2 * rank]);
      else leftOver += groups.data[2 * rank + 1];
    }
    return leftOver;
  }

  private replace(first: number, second: number, group: number): void {
    const { items, holders } = this;
    const joining = this.joining.data;
    const pair = this.itemCount++;
    if (pair === this.bounds.length) {
      this.bounds = grown(this.bounds, pair + 1);
      this.together = grown(this.together, pair + 1);
      this.holderStarts = grown(this.holderStarts, pair + 1);
      this.holderEnds = grown(this.holderEnds, pair + 1);
    }
    this.pairs.push(first);
    this.pairs.push(second);
    this.holderStarts[pair] = holders.length;
    for (let at = group; at >= 0; at = joining[at + 1]) {
      const record = joining[at];
      items[this.slotOf(record, first)] = pair;
      items[this.slotOf(record, second)] = items[items[record] - 1];
      items[record]--;
      holders.push(record);
    }
    this.holderEnds[pair] = holders.length;
    this.bounds[pair] = holders.length - this.holderStarts[pair];
  }

  private slotOf(record: number, item: number): number {
    const { items } = this;
    for (let slot = record + 1, end = items[record]; slot < end; slot++) if (items[slot] === item) return slot;
    return -1;
  }

  private rebuild(): Circuit {
    const { circuit, items, records, isRepeated } = this;
    const { kinds, starts, edges, firstGate, nodeCount } = circuit;
    const builder = new CircuitBuilder(circuit.variableCount, this.itemCount - firstGate, edges.length);
    const copies = this.together;
    for (let node = 0; node < firstGate; node++) copies[node] = node;

    for (let node = firstGate; node < nodeCount; node++) {
      const record = records[node];
      for (let slot = record + 1; slot < items[record]; slot++)
        if (items[slot] >= nodeCount) this.copyPair(items[slot], builder, copies);
      builder.open(kinds[node] as GateKind);
      if (record > 0) builder.addCopies(items, record + 1, items[record], copies);
      for (let edge = starts[node]; edge < starts[node + 1]; edge++)
        if (record === 0 || !isRepeated[edges[edge]]) builder.add(copies[edges[edge]]);
      copies[node] = builder.close();
    }
    return builder.finish(copies[circuit.root]);
  }

  /** Pairs nest at most WIDEST deep. */
  private copyPair(pair: number, builder: CircuitBuilder, copies: Int32Array): void {
    if (copies[pair] !== 0) return;
    const at = 2 * (pair - this.circuit.nodeCount);
    const [first, second] = [this.pairs.data[at], this.pairs.data[at + 1]];
    this.copyPair(first, builder, copies);
    this.copyPair(second, builder, copies);
    copies[pair] = builder.pair(this.kind, copies[first], copies[second]);
  }
}

function hasWideOr({ kinds, starts, firstGate, nodeCount }: Circuit): boolean {
  for (let node = firstGate; node < nodeCount; node++)
    if (kinds[node] === OR && starts[node + 1] - starts[node] > 2) return true;
  return false;
}

export function withGroupsShared(gates: Gates): Gates {
  let circuit = circuitOf(gates);
  if (hasWideOr(circuit)) circuit = new PairSharing(narrowed(circuit, OR), OR).run();
  return gatesOf(new PairSharing(narrowed(circuit, AND), AND).run());
}
