import { IntList } from '../base/int-list.kernel';
import { LIMITS, pastLimit } from '../base/limits';
import { PairTable } from '../base/pair-table.kernel';
import { error, Refusal } from '../base/problem';
import { mix } from '../base/random.kernel';

export const NEVER = 0;
export const ALWAYS = 1;

export const NETWORK_GATES = ['and', 'or', 'xor'] as const;
const [CONJUNCTION, DISJUNCTION, PARITY] = [0, 1, 2];

export function signalOf(literal: number): number {
  return 4 * Math.abs(literal) + Number(literal < 0);
}

export function isGateSignal(signal: number): boolean {
  return (signal & 2) !== 0;
}

/**
 * What every source format is read into: gates over variables, with constants folded and equal gates shared. The
 * signal 4v is variable v and 4g + 2 gate g; one more is the negation. Gates come after their inputs. An OR is held as
 * the AND of its negated inputs, and only remembers how it was written.
 */
export class Network {
  /** The signals that must be true. */
  readonly assertions = new IntList();
  /** In pairs: a variable, and the signal that it equals. */
  readonly outputs = new IntList();
  private readonly kinds = new IntList();
  private readonly starts = new IntList();
  private readonly inputs = new IntList();
  private readonly known = new PairTable();

  constructor() {
    this.starts.push(0);
  }

  get gateCount(): number {
    return this.kinds.length;
  }

  kindOf(gate: number): (typeof NETWORK_GATES)[number] {
    return NETWORK_GATES[this.kinds.data[gate]];
  }

  /** Of the AND or the XOR that the gate is held as. */
  inputsOf(gate: number): Int32Array {
    return this.inputs.data.subarray(this.starts.data[gate], this.starts.data[gate + 1]);
  }

  and(signals: ArrayLike<number>): number {
    return this.conjoin(CONJUNCTION, Array.from(signals));
  }

  or(signals: ArrayLike<number>): number {
    return (
      this.conjoin(
        DISJUNCTION,
        Array.from(signals, (signal) => signal ^ 1),
      ) ^ 1
    );
  }

  xor(first: number, second: number): number {
    const [low, high, flip] = [Math.min(first, second) & ~1, Math.max(first, second) & ~1, (first ^ second) & 1];
    return (low === high ? NEVER : low === NEVER ? high : this.gate(PARITY, [low, high])) ^ flip;
  }

  private conjoin(kind: number, signals: number[]): number {
    const distinct = signals
      .sort((a, b) => a - b)
      .filter((signal, at) => signal !== ALWAYS && signal !== signals[at - 1]);
    if (distinct.some((signal, at) => signal === NEVER || (signal ^ 1) === distinct[at - 1])) return NEVER;
    return distinct.length > 1 ? this.gate(kind, distinct) : (distinct[0] ?? ALWAYS);
  }

  private gate(kind: number, signals: number[]): number {
    const hash = signals.reduce((mixed, signal) => mix(mixed + signal), Number(kind === PARITY));
    const isSame = (gate: number): boolean => {
      const inputs = this.inputsOf(gate);
      return (
        (this.kinds.data[gate] === PARITY) === (kind === PARITY) &&
        inputs.length === signals.length &&
        signals.every((signal, at) => signal === inputs[at])
      );
    };
    let collisions = 0;
    for (let found; (found = this.known.get(hash, collisions)); collisions++)
      if (isSame(found - 1)) return 4 * (found - 1) + 2;
    if (this.gateCount === LIMITS.variables)
      throw new Refusal(error('limit', pastLimit('the formula', LIMITS.variables, 'gates')));
    for (const signal of signals) this.inputs.push(signal);
    this.starts.push(this.inputs.length);
    this.kinds.push(kind);
    return 4 * (this.known.add(hash, collisions, this.gateCount) - 1) + 2;
  }
}
