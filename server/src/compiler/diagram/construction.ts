// Builds the diagram of a netlist: each gate from its inputs, and the constraints from the bottom of the order up.
import { ASSUMED, KEPT } from '../../choice/roles';
import { FALSE, TRUE } from '../../circuit/circuit';
import { Meter, type Task } from '../meter';
import { BOTH, Diagrams, DIFFER, EXISTS, PAUSED } from './diagrams';
import { Netlist, PARITY } from './netlist';
import { sift } from './sifting';

/** Reordering may take so many times the work of building. */
const SIFTING_SHARE = 3;
const AMPLE_ROOM = 200_000;

/** The places in `roots` after those of the wires. */
const [WHOLE, BUCKET, OVERLAP, FIRST_OPERAND, SECOND_OPERAND, VARIABLES, SLOTS] = [0, 1, 2, 3, 4, 5, 6];

export interface Built {
  diagrams: Diagrams;
  root: number;
}

class Construction {
  private readonly diagrams: Diagrams;
  /** For each wire: its diagram, while a reader is still to come. */
  private readonly roots: Int32Array;
  private readonly slots: Int32Array;
  private readonly readers: Int32Array;
  private readonly isBuilt: Uint8Array;
  private mostNodes: number;
  private reorderAt: number;
  private leastRoom: number;
  private siftingWork = 0;
  private builtCount = 0;
  private readonly startWork: number;

  constructor(
    private readonly netlist: Netlist,
    private readonly roles: Uint8Array,
    order: Int32Array,
    private readonly meter: Meter,
  ) {
    this.diagrams = new Diagrams(netlist.variableCount, order, meter);
    this.roots = new Int32Array(netlist.wireCount + SLOTS);
    this.slots = this.roots.subarray(netlist.wireCount).fill(TRUE, WHOLE, BUCKET + 1);
    this.readers = new Int32Array(netlist.wireCount);
    this.isBuilt = new Uint8Array(netlist.wireCount).fill(1, 0, 1);
    this.mostNodes = this.reorderAt = this.leastRoom = meter.budgets.firstReordering;
    this.startWork = meter.work;
    meter.work += 6 * netlist.size;
  }

  *run(): Task<Built | undefined> {
    const { slots, diagrams, roles } = this;
    const tops = this.topLevels();
    const constraints = this.netlist.constraints.view().toSorted((a, b) => tops[b >> 1] - tops[a >> 1] || b - a);
    const lastReaders = this.countReaders(constraints);
    const quantified = diagrams.order.filter((variable) => roles[variable] !== KEPT).reverse();
    quantified.sort((a, b) => lastReaders[a] - lastReaders[b]);
    for (let index = 0, next = 0; index < constraints.length; index++) {
      const signal = constraints[index];
      yield* this.build(signal >> 1);
      slots[BUCKET] = yield* this.apply(BOTH, slots[BUCKET], this.edgeOf(signal));
      this.noteRead(signal);
      if (index + 1 < constraints.length && tops[constraints[index + 1] >> 1] === tops[signal >> 1]) continue;
      slots[WHOLE] = yield* this.apply(BOTH, slots[WHOLE], slots[BUCKET]);
      slots[OVERLAP] = yield* this.apply(BOTH, slots[OVERLAP], slots[BUCKET]);
      slots[BUCKET] = TRUE;
      if (slots[WHOLE] === FALSE) break;
      for (; next < quantified.length && lastReaders[quantified[next]] <= index; next++)
        yield* this.forget(quantified[next]);
    }
    diagrams.handicap = 1;
    return slots[OVERLAP] === FALSE ? { diagrams, root: slots[WHOLE] } : undefined;
  }

  /** For each wire: the highest level that it depends on. */
  private topLevels(): Int32Array {
    const { netlist, diagrams } = this;
    const tops = new Int32Array(netlist.wireCount).fill(diagrams.order.length);
    tops.set(diagrams.levels);
    for (let gate = netlist.firstGate; gate < tops.length; gate++)
      for (const input of netlist.inputsOf(gate)) tops[gate] = Math.min(tops[gate], tops[input >> 1]);
    return tops;
  }

  /** Also gives, for each wire, the last of the constraints that depends on it. */
  private countReaders(constraints: Int32Array): Int32Array {
    const { netlist, readers } = this;
    const lasts = new Int32Array(netlist.wireCount);
    const read = (signal: number, index: number): void => {
      readers[signal >> 1]++;
      lasts[signal >> 1] = Math.max(lasts[signal >> 1], index);
    };
    constraints.forEach(read);
    for (let gate = lasts.length - 1; gate >= netlist.firstGate; gate--)
      if (readers[gate] > 0) for (const input of netlist.inputsOf(gate)) read(input, lasts[gate]);
    return lasts;
  }

  private edgeOf(signal: number): number {
    return this.roots[signal >> 1] ^ (signal & 1);
  }

  private noteRead(signal: number): void {
    if (--this.readers[signal >> 1] === 0) this.roots[signal >> 1] = FALSE;
  }

  private *build(target: number): Task<void> {
    const { netlist, roots, isBuilt, diagrams } = this;
    for (const pending = [target]; pending.length > 0;) {
      const wire = pending[pending.length - 1];
      if (!isBuilt[wire] && wire < netlist.firstGate) roots[wire] = diagrams.decision(wire, FALSE, TRUE);
      else if (!isBuilt[wire]) {
        const inputs = netlist.inputsOf(wire);
        for (const input of inputs) if (!isBuilt[input >> 1]) pending.push(input >> 1);
        if (pending[pending.length - 1] !== wire) continue;
        yield* this.fold(wire);
      }
      this.builtCount += 1 - isBuilt[wire];
      isBuilt[wire] = 1;
      pending.pop();
    }
  }

  /**
   * From the bottom up, so that each operand only adds to the top of the result. Variables are folded apart and come
   * last: gates that differ only in them then share the rest through the cache.
   */
  private *fold(gate: number): Task<void> {
    const { netlist, roots, diagrams, slots } = this;
    // A copy, since other attempts read the netlist in between.
    const inputs = netlist.inputsOf(gate).slice();
    if (inputs.length > 2)
      inputs.sort((a, b) => diagrams.levelOf(roots[b >> 1]) - diagrams.levelOf(roots[a >> 1]) || b - a);
    const operation = netlist.kindOf(gate) === PARITY ? DIFFER : BOTH;
    roots[gate] = slots[VARIABLES] = operation === BOTH ? TRUE : FALSE;
    for (let at = 0; at < inputs.length; at++) {
      const slot = inputs[at] >> 1 < netlist.firstGate ? netlist.wireCount + VARIABLES : gate;
      roots[slot] = yield* this.apply(operation, roots[slot], this.edgeOf(inputs[at]));
      this.noteRead(inputs[at]);
    }
    roots[gate] = yield* this.apply(operation, roots[gate], slots[VARIABLES]);
  }

  /** Where an assumed variable can take both values, forgetting it would lose a model, unless a later constraint does. */
  private *forget(variable: number): Task<void> {
    const { slots } = this;
    if (this.roles[variable] === ASSUMED) {
      const notBoth = yield* this.apply(EXISTS, slots[WHOLE] ^ 1, variable);
      slots[OVERLAP] = (yield* this.apply(BOTH, slots[OVERLAP] ^ 1, notBoth)) ^ 1;
    }
    slots[OVERLAP] = yield* this.apply(EXISTS, slots[OVERLAP], variable);
    slots[WHOLE] = yield* this.apply(EXISTS, slots[WHOLE], variable);
  }

  private *apply(operation: number, first: number, second: number): Task<number> {
    const { diagrams, meter, slots } = this;
    slots[FIRST_OPERAND] = first;
    slots[SECOND_OPERAND] = operation === EXISTS ? FALSE : second;
    meter.work += 20;
    let start = diagrams.count;
    for (diagrams.begin(operation, first, second); ;) {
      const result = diagrams.run(this.mostNodes);
      if (meter.isDue()) yield;
      if (result >= 0) return result;
      if (result === PAUSED) continue;
      yield* this.makeRoom(diagrams.count - start);
      start = diagrams.count;
      diagrams.begin(operation, first, second);
    }
  }

  /** A diagram that is wide early on seldom wins, and a search that has won should not have to wait for it. */
  private handicap(): number {
    const { count, order } = this.diagrams;
    const byWidth = Math.log2(count / order.length + 1) / 2 - 1.5;
    return Math.max(
      0.8,
      Math.min(
        byWidth,
        2.4 - (1.4 * this.builtCount) / (this.netlist.wireCount - this.netlist.firstGate + order.length),
      ),
    );
  }

  /** `unfinished` nodes were made by the operation that now starts again. */
  private *makeRoom(unfinished: number): Task<void> {
    const { diagrams, meter, roots } = this;
    diagrams.collect(roots);
    const needed = diagrams.count + unfinished;
    if (needed > this.reorderAt && needed > meter.budgets.fewNodes * diagrams.order.length) {
      const [before, start] = [diagrams.count, meter.work];
      yield* sift(
        diagrams,
        roots,
        meter.budgets.firstSifting + SIFTING_SHARE * (start - this.startWork - this.siftingWork),
        true,
      );
      this.siftingWork += meter.work - start;
      this.reorderAt = (diagrams.count > 0.8 * before ? 3 : 1.7) * (diagrams.count + unfinished);
    }
    diagrams.handicap = this.handicap();
    const room = Math.max(diagrams.count + 2 * unfinished, roots.length >> 2, this.leastRoom);
    // Each collection empties the cache, so they must not come often.
    this.leastRoom = Math.min(1.3 * this.leastRoom, AMPLE_ROOM);
    this.mostNodes = diagrams.count + room;
  }
}

/**
 * The conjunction of the constraints, with every variable that is not kept quantified away. Gives nothing if an
 * assumed variable turns out not to be determined.
 */
export function construct(
  netlist: Netlist,
  roles: Uint8Array,
  order: Int32Array,
  meter: Meter,
): Task<Built | undefined> {
  return new Construction(netlist, roles, order, meter).run();
}
