import { TRUE } from '../circuit.kernel';
import type { Program } from './program';

/** A power of two, so that rescaling rounds nothing. */
const STEP = 2 ** 500;
const INVERSE_STEP = 1 / STEP;
const [LEAST, MOST] = [2 ** -250, 2 ** 250];
/** Far below that of any number, so that 0 loses every sum. Two of them add up without overflow. */
const SCALE_OF_ZERO = -(2 ** 29);

/**
 * Signed numbers of any size: entry i is `mantissas[i] × STEP^scales[i]`, with the mantissa 0 or between `LEAST` and
 * `MOST` in size. The methods take indices and not values, since the engine may box a double that is passed.
 */
class WideNumbers {
  readonly mantissas: Float64Array;
  readonly scales: Int32Array;

  constructor(length: number) {
    this.mantissas = new Float64Array(length);
    this.scales = new Int32Array(length);
    this.clear();
  }

  clear(): void {
    this.mantissas.fill(0);
    this.scales.fill(SCALE_OF_ZERO);
  }

  /** Takes `mantissas[at]` as a plain double. */
  adopt(at: number): void {
    this.scales[at] = 0;
    this.normalise(at);
  }

  multiply(at: number, first: WideNumbers, one: number, second: WideNumbers, other: number): void {
    const size = Math.abs((this.mantissas[at] = first.mantissas[one] * second.mantissas[other]));
    this.scales[at] = first.scales[one] + second.scales[other];
    if (size < LEAST || size > MOST) this.normalise(at);
  }

  add(at: number, one: number, other: number): void {
    const { mantissas, scales } = this;
    const gap = scales[one] - scales[other];
    if (gap === 0) mantissas[at] = mantissas[one] + mantissas[other];
    else if (gap > 0) mantissas[at] = mantissas[one] + mantissas[other] * (gap === 1 ? INVERSE_STEP : 0);
    else mantissas[at] = mantissas[other] + mantissas[one] * (gap === -1 ? INVERSE_STEP : 0);
    scales[at] = Math.max(scales[one], scales[other]);
    const size = Math.abs(mantissas[at]);
    if (size < LEAST || size > MOST) this.normalise(at);
  }

  divide(at: number, one: number, other: number): void {
    this.mantissas[at] = this.mantissas[one] / this.mantissas[other];
    this.scales[at] = this.scales[one] - this.scales[other];
  }

  /** Writes the nearest double, which is 0 or infinite if the number is out of range. */
  store(at: number, target: Float64Array | Float32Array, index: number): void {
    const scale = this.scales[at];
    let value = this.mantissas[at];
    for (let steps = Math.min(Math.abs(scale), 4); steps > 0; steps--) value *= scale > 0 ? STEP : INVERSE_STEP;
    target[index] = value;
  }

  private normalise(at: number): void {
    const { mantissas, scales } = this;
    if (mantissas[at] === 0) scales[at] = SCALE_OF_ZERO;
    else if (Number.isFinite(mantissas[at])) {
      for (; Math.abs(mantissas[at]) < LEAST; scales[at]--) mantissas[at] *= STEP;
      for (; Math.abs(mantissas[at]) > MOST; scales[at]++) mantissas[at] *= INVERSE_STEP;
    }
  }
}

/** Runs a `Program` on numbers that neither underflow nor overflow, which takes several times as long. */
export class WideProgram {
  private readonly values: WideNumbers;
  private derivatives: WideNumbers | undefined;
  /** The first of two entries after the slots, for results on their way. */
  private readonly spare: number;
  private readonly result = new Float64Array(1);

  constructor(private readonly program: Program) {
    this.spare = program.values.length;
    this.values = new WideNumbers(this.spare);
    this.values.mantissas[TRUE] = 1;
    this.values.adopt(TRUE);
  }

  /** The root's value. `weights` are those of the literals, in the order of their nodes. */
  run(weights: Float64Array | Float32Array): number {
    const { values } = this;
    const { left, right, bounds } = this.program;
    values.mantissas.set(weights, 2);
    for (let slot = 2; slot < bounds[0]; slot++) values.adopt(slot);
    for (let run = 0; run + 1 < bounds.length; run += 2) {
      let slot = bounds[run];
      for (; slot < bounds[run + 1]; slot++) values.multiply(slot, values, left[slot], values, right[slot]);
      for (; slot < bounds[run + 2]; slot++) values.add(slot, left[slot], right[slot]);
    }
    values.store(this.program.result, this.result, 0);
    return this.result[0];
  }

  /** After `run`: the root's derivative by each literal of the variables, laid out like the weights. */
  gradient(variables: Int32Array, gradient: Float64Array | Float32Array): void {
    const derivatives = this.differentiate();
    for (let index = 0; index < variables.length; index++) {
      const node = 2 * variables[index];
      derivatives.store(node, gradient, node - 2);
      derivatives.store(node + 1, gradient, node - 1);
    }
  }

  /** After `run`, on a smooth circuit: the probability of each variable v, at v - 1. */
  probabilities(variables: Int32Array, probabilities: Float64Array | Float32Array): void {
    const { values, spare } = this;
    if (values.mantissas[this.program.result] === 0) return void probabilities.fill(NaN);
    const derivatives = this.differentiate();
    for (let index = 0; index < variables.length; index++) {
      const node = 2 * variables[index];
      derivatives.multiply(spare, derivatives, node, values, node);
      derivatives.multiply(spare + 1, derivatives, node + 1, values, node + 1);
      derivatives.add(spare + 1, spare, spare + 1);
      derivatives.divide(spare, spare, spare + 1);
      derivatives.store(spare, probabilities, variables[index] - 1);
    }
  }

  private differentiate(): WideNumbers {
    const { values, spare } = this;
    const { left, right, bounds, result } = this.program;
    const derivatives = (this.derivatives ??= new WideNumbers(spare + 2));
    derivatives.clear();
    derivatives.mantissas[result] = 1;
    derivatives.adopt(result);
    for (let run = bounds.length - 1; run > 0; run -= 2) {
      let slot = bounds[run] - 1;
      for (; slot >= bounds[run - 1]; slot--) {
        derivatives.add(left[slot], left[slot], slot);
        derivatives.add(right[slot], right[slot], slot);
      }
      for (; slot >= bounds[run - 2]; slot--) {
        derivatives.multiply(spare, derivatives, slot, values, right[slot]);
        derivatives.add(left[slot], left[slot], spare);
        derivatives.multiply(spare, derivatives, slot, values, left[slot]);
        derivatives.add(right[slot], right[slot], spare);
      }
    }
    return derivatives;
  }
}
