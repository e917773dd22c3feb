// The operations that build the diagram of a netlist: each gate from its inputs, and the constraints from the bottom of
// the order up. A variable that is not kept is quantified after the last constraint that reads it.
import { IntList } from '../../base/int-list.kernel';
import { ByKey, sortBy } from '../../base/ordering.kernel';
import { ASSUMED, KEPT } from '../../choice/roles';
import { FALSE, TRUE } from '../../circuit/circuit.kernel';
import { BOTH, type Diagrams, DIFFER, EXISTS, variableOf } from './diagrams.kernel';
import { PARITY, type Wires } from './netlist';

/** After the wires, `roots` has these. As for a wire, the signal 2r is root r and 2r + 1 its negation. */
const [WHOLE, BUCKET, OVERLAP, SPARE, SLOTS] = [0, 1, 2, 3, 4];
/** A step is an operation, the signal that gets its result, and two operands. */
const [TARGET, FIRST, SECOND, STEP] = [1, 2, 3, 4];

export class Schedule {
  /** For each wire: its diagram, while a reader is still to come. */
  readonly roots: Int32Array;
  builtCount = 0;
  private readonly firstGate: number;
  private readonly wireCount: number;
  private readonly readers: Int32Array;
  private readonly isBuilt: Uint8Array;
  /** For each wire: the highest level that it depends on, and the last constraint that depends on it, from the end. */
  private readonly tops: Int32Array;
  private readonly lastReaders: Int32Array;
  /** Both have the next one last. */
  private readonly constraints = new IntList();
  private readonly quantified = new IntList();
  /** The wires that the next constraint waits for. */
  private readonly pending = new IntList();
  private readonly steps = new IntList();
  private step = 0;
  private readonly inputs = new IntList();
  private readonly inputLevels: Int32Array;
  private readonly byLevel: ByKey;

  constructor(
    private readonly wires: Wires,
    private readonly roles: Uint8Array,
    private readonly diagrams: Diagrams,
  ) {
    this.firstGate = wires.variableCount + 1;
    const wireCount = (this.wireCount = this.firstGate + wires.kinds.length);
    this.roots = new Int32Array(wireCount + SLOTS).fill(TRUE, wireCount + WHOLE, wireCount + BUCKET + 1);
    this.readers = new Int32Array(wireCount);
    this.isBuilt = new Uint8Array(wireCount).fill(1, 0, 1);
    this.tops = new Int32Array(wireCount).fill(diagrams.order.length);
    this.lastReaders = new Int32Array(wireCount).fill(wires.constraints.length - 1);
    this.inputLevels = new Int32Array(wireCount);
    this.byLevel = new ByKey(this.inputLevels, 1, 1);
    this.orderConstraints();
    this.orderQuantified();
  }

  /** The conjunction so far, or -1 if an assumed variable has turned out not to be determined. */
  get result(): number {
    return this.edgeOf(this.slot(OVERLAP)) === FALSE ? this.edgeOf(this.slot(WHOLE)) : -1;
  }

  get isOver(): boolean {
    return (
      this.step === this.steps.length && (this.constraints.length === 0 || this.edgeOf(this.slot(WHOLE)) === FALSE)
    );
  }

  /** Sets up the next step in the diagrams. False if it has only got nearer to one, for which it may take a node. */
  begin(): boolean {
    const { steps } = this;
    if (this.step === steps.length) {
      this.step = steps.length = 0;
      this.planNext();
      if (steps.length === 0) return false;
    }
    const [operation, second] = [steps.data[this.step], steps.data[this.step + SECOND]];
    const first = this.edgeOf(steps.data[this.step + FIRST]);
    this.diagrams.begin(operation, first, operation === EXISTS ? second : this.edgeOf(second));
    return true;
  }

  finish(result: number): void {
    const { data } = this.steps;
    const [target, second] = [data[this.step + TARGET], data[this.step + SECOND]];
    const isWire = data[this.step] !== EXISTS && second >> 1 < this.wireCount;
    if (isWire && --this.readers[second >> 1] === 0) this.roots[second >> 1] = FALSE;
    this.roots[target >> 1] = result ^ (target & 1);
    this.step += STEP;
  }

  private slot(index: number): number {
    return 2 * (this.wireCount + index);
  }

  private edgeOf(signal: number): number {
    return this.roots[signal >> 1] ^ (signal & 1);
  }

  private orderConstraints(): void {
    const { tops, firstGate, constraints } = this;
    const { starts, inputs, constraints: given } = this.wires;
    tops.set(this.diagrams.levels);
    for (let gate = firstGate; gate < tops.length; gate++)
      for (let at = starts[gate - firstGate]; at < starts[gate - firstGate + 1]; at++)
        tops[gate] = Math.min(tops[gate], tops[inputs[at] >> 1]);
    for (let at = 0; at < given.length; at++) constraints.push(given[at]);
    sortBy(constraints.data, 0, constraints.length, new ByKey(tops, 1, 1));
  }

  private orderQuantified(): void {
    const { readers, lastReaders, firstGate, constraints, quantified } = this;
    const { starts, inputs } = this.wires;
    const { order } = this.diagrams;
    for (let at = 0; at < constraints.length; at++) this.noteReader(constraints.data[at], at);
    for (let gate = readers.length - 1; gate >= firstGate; gate--)
      for (let at = starts[gate - firstGate]; at < starts[gate - firstGate + 1] && readers[gate] > 0; at++)
        this.noteReader(inputs[at], lastReaders[gate]);
    const keys = new Int32Array(order.length);
    for (let level = 0; level < order.length; level++) {
      keys[level] = lastReaders[order[level]];
      if (this.roles[order[level]] !== KEPT) quantified.push(level);
    }
    sortBy(quantified.data, 0, quantified.length, new ByKey(keys, 0, 1));
    for (let at = 0; at < quantified.length; at++) quantified.data[at] = order[quantified.data[at]];
  }

  private noteReader(signal: number, constraint: number): void {
    this.readers[signal >> 1]++;
    this.lastReaders[signal >> 1] = Math.min(this.lastReaders[signal >> 1], constraint);
  }

  private plan(operation: number, target: number, first: number, second: number): void {
    this.steps.pushPair(operation, target);
    this.steps.pushPair(first, second);
  }

  /** A wire that the next constraint lacks, or that constraint. */
  private planNext(): void {
    const { pending, isBuilt, firstGate, constraints } = this;
    const { starts, inputs } = this.wires;
    const needed = constraints.data[constraints.length - 1] >> 1;
    if (pending.length === 0 && isBuilt[needed]) return this.planConstraint();
    if (pending.length === 0) pending.push(needed);
    const wire = pending.data[pending.length - 1];
    if (!isBuilt[wire] && wire < firstGate) this.roots[wire] = this.diagrams.decision(wire, FALSE, TRUE);
    else if (!isBuilt[wire]) {
      for (let at = starts[wire - firstGate]; at < starts[wire - firstGate + 1]; at++)
        if (!isBuilt[inputs[at] >> 1]) pending.push(inputs[at] >> 1);
      if (pending.data[pending.length - 1] !== wire) return;
      this.planGate(wire);
    }
    this.builtCount += 1 - isBuilt[wire];
    isBuilt[wire] = 1;
    pending.pop();
  }

  /**
   * From the bottom up, so that each operand only adds to the top of the result. Variables are folded apart and come
   * last: gates that differ only in them then share the rest through the cache.
   */
  private planGate(gate: number): void {
    const { wires, roots, inputs, firstGate } = this;
    const { nodes, levels } = this.diagrams;
    inputs.length = 0;
    for (let at = wires.starts[gate - firstGate + 1] - 1; at >= wires.starts[gate - firstGate]; at--) {
      inputs.push(wires.inputs[at]);
      this.inputLevels[wires.inputs[at] >> 1] = levels[variableOf(nodes, roots[wires.inputs[at] >> 1])];
    }
    if (inputs.length > 2) sortBy(inputs.data, 0, inputs.length, this.byLevel);
    const operation = wires.kinds[gate - firstGate] === PARITY ? DIFFER : BOTH;
    const variables = this.slot(SPARE);
    roots[gate] = roots[variables >> 1] = operation === BOTH ? TRUE : FALSE;
    while (inputs.length > 0) {
      const input = inputs.pop();
      const target = input >> 1 < firstGate ? variables : 2 * gate;
      this.plan(operation, target, target, input);
    }
    this.plan(operation, 2 * gate, 2 * gate, variables);
  }

  /** Constraints with the same top are gathered in a bucket first. */
  private planConstraint(): void {
    const { constraints, quantified, tops } = this;
    const [whole, bucket, overlap] = [this.slot(WHOLE), this.slot(BUCKET), this.slot(OVERLAP)];
    const signal = constraints.pop();
    this.plan(BOTH, bucket, bucket, signal);
    if (constraints.length > 0 && tops[constraints.data[constraints.length - 1] >> 1] === tops[signal >> 1]) return;
    this.plan(BOTH, whole, whole, bucket);
    this.plan(BOTH, overlap, overlap, bucket);
    // That leaves the bucket true.
    this.plan(DIFFER, bucket ^ 1, bucket, bucket);
    while (quantified.length > 0 && this.lastReaders[quantified.data[quantified.length - 1]] >= constraints.length)
      this.planForgetting(quantified.pop());
  }

  /** Where an assumed variable can take both values, forgetting it would lose a model, unless a later constraint does. */
  private planForgetting(variable: number): void {
    const [whole, overlap, notBoth] = [this.slot(WHOLE), this.slot(OVERLAP), this.slot(SPARE)];
    if (this.roles[variable] === ASSUMED) {
      this.plan(EXISTS, notBoth, whole ^ 1, variable);
      this.plan(BOTH, overlap ^ 1, overlap ^ 1, notBoth);
    }
    this.plan(EXISTS, overlap, overlap, variable);
    this.plan(EXISTS, whole, whole, variable);
  }
}
