// The Tseitin transformation as the paper has it: a helper for each gate, defined in both directions. What is asserted
// needs none, so an AND at the top becomes several clauses and an OR one.
import { IntList } from '../base/int-list.kernel';
import { LIMITS, pastLimit } from '../base/limits';
import { error, Refusal } from '../base/problem';
import { variablesWhere } from '../base/variable-list';
import { ClauseList } from './clauses.kernel';
import { type Annotations, type Formula, inputCount, type Source } from './formula';
import { Candidates, GATE_KINDS, type Gate } from './gates/gate.kernel';
import { ALWAYS, isGateSignal, type Network, NEVER } from './network';

/** The signals of each clause that the assertions amount to. */
function assertedClauses(network: Network, assertions: Iterable<number>): ArrayLike<number>[] {
  const clauses: ArrayLike<number>[] = [];
  const isSeen = new Uint8Array(2 * network.gateCount);
  const pending = [...assertions].reverse();
  while (pending.length > 0) {
    const signal = pending.pop()!;
    const gate = signal >> 2;
    if (isGateSignal(signal) && isSeen[2 * gate + (signal & 1)]) continue;
    if (isGateSignal(signal)) isSeen[2 * gate + (signal & 1)] = 1;
    if (!isGateSignal(signal) || network.kindOf(gate) === 'xor') {
      if (signal !== ALWAYS) clauses.push([signal]);
    } else if (signal & 1) clauses.push(network.inputsOf(gate).map((input) => input ^ 1));
    else for (const input of network.inputsOf(gate).toReversed()) pending.push(input);
  }
  return clauses;
}

export class Encoder {
  readonly clauses = new ClauseList();
  readonly gates = new Candidates();
  /** For each gate: the literal that equals it, or 0 if nothing reads it. */
  private readonly literals: Int32Array;

  constructor(
    private readonly network: Network,
    public variableCount: number,
  ) {
    this.literals = new Int32Array(network.gateCount);
  }

  /** Numbers and defines the gates that the signals reach. */
  defineBelow(signals: Int32Array): void {
    const { network, literals } = this;
    const reach = (inputs: Int32Array): void =>
      inputs.forEach((input) => isGateSignal(input) && (literals[input >> 2] = 1));
    reach(signals);
    for (let gate = network.gateCount - 1; gate >= 0; gate--) if (literals[gate]) reach(network.inputsOf(gate));
    for (let gate = 0; gate < network.gateCount; gate++) {
      if (!literals[gate]) continue;
      const [kind, helper] = [network.kindOf(gate), this.newHelper()];
      const sign = kind === 'or' ? -1 : 1;
      literals[gate] = sign * helper;
      this.define(
        kind,
        helper,
        Array.from(network.inputsOf(gate), (input) => sign * this.literalOf(input)),
      );
    }
  }

  equate(variable: number, signal: number): void {
    if (signal <= ALWAYS) this.clauses.add([signal === ALWAYS ? variable : -variable]);
    else this.define('equivalence', variable, [this.literalOf(signal)]);
  }

  assert(signals: ArrayLike<number>): void {
    if (signals[0] !== NEVER) return this.clauses.add(Array.from(signals, (signal) => this.literalOf(signal)));
    // Some counters misread the empty clause.
    const helper = this.newHelper();
    for (const literal of [helper, -helper]) this.clauses.add([literal]);
  }

  private newHelper(): number {
    if (this.variableCount === LIMITS.variables)
      throw new Refusal(error('limit', pastLimit('the formula', LIMITS.variables, 'variables and gates')));
    return ++this.variableCount;
  }

  private literalOf(signal: number): number {
    return (signal & 1 ? -1 : 1) * (isGateSignal(signal) ? this.literals[signal >> 2] : signal >> 2);
  }

  private define(kind: Gate['kind'], output: number, inputs: number[]): void {
    const first = this.clauses.count;
    if (kind === 'xor') {
      const [a, b] = inputs;
      for (const clause of [
        [-output, a, b],
        [-output, -a, -b],
        [output, -a, b],
        [output, a, -b],
      ])
        this.clauses.add(clause);
    } else {
      const sign = kind === 'or' ? -1 : 1;
      this.clauses.add([sign * output, ...inputs.map((input) => -sign * input)]);
      for (const input of inputs) this.clauses.add([-sign * output, sign * input]);
    }
    for (const input of inputs) this.gates.inputs.push(input);
    for (let clause = first; clause < this.clauses.count; clause++) this.gates.clauses.push(clause);
    this.gates.close(GATE_KINDS.indexOf(kind), output);
  }
}

/** The source's own variables keep their numbers, and the helpers follow. */
export function encode(
  network: Network,
  source: Source,
  annotations: Annotations,
  assertions = network.assertions.view(),
): Formula {
  const encoder = new Encoder(network, source.variableCount);
  const [asserted, outputs, read] = [assertedClauses(network, assertions), network.outputs.view(), new IntList()];
  for (const signals of asserted) for (let at = 0; at < signals.length; at++) read.push(signals[at]);
  for (let at = 1; at < outputs.length; at += 2) read.push(outputs[at]);
  encoder.defineBelow(read.view());
  for (let at = 0; at < outputs.length; at += 2) encoder.equate(outputs[at], outputs[at + 1]);
  for (const signals of asserted) encoder.assert(signals);

  const clauses = encoder.clauses.finish(encoder.variableCount);
  const helpers = variablesWhere(encoder.variableCount, (variable) => variable > source.variableCount);
  const { auxiliary, weights } = annotations;
  const nowhere = new Int32Array(clauses.clauseCount);
  return {
    ...clauses,
    ...annotations,
    gates: encoder.gates,
    source,
    auxiliary: { variables: [...(auxiliary?.variables ?? []), ...helpers], lines: auxiliary?.lines ?? [] },
    weights: weights && { ...weights, lastUnlisted: inputCount({ ...clauses, source }) },
    positions: { startLines: nowhere, startColumns: nowhere, endLines: nowhere, endColumns: nowhere },
    missingZeros: [],
  };
}
