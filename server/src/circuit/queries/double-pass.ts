// An evaluation in plain doubles that knows when its results cannot be trusted.
//
// Where a path leaves a variable free, its two weights must be added in. Scaling them to sum to 1 does that at no cost.
//
// An overflow reaches the result as infinity or NaN. An underflow leaves no trace, but it errs by under 2^-1074, and in
// a d-DNNF whatever multiplies that error is a sum over distinct assignments of other variables. So it grows by at most
// the product of the variables' weight sums, and a result far above that is sound. Only a result that is not costs a
// look at the slots: if none is tiny, no product has underflowed.
import type { Circuit } from '../circuit.kernel';
import { Program } from './program';

/** While the product of the scalings stays within this factor of 1, it takes little of the range of a double. */
const MOST_SCALING = 1e60;
/** The product of two numbers above this does not underflow, even after `MOST_CANCELLING`. */
const TINY = 2 ** -480;
/** What is smaller is out of range, and needs no right digit. */
const RANGE = 2 ** -1000;
/** For each slot, in units of `RANGE`: 2^45 times what its underflows can lose in both passes. */
const DOUBT = 2 ** -27;
/** A difference that is a smaller part of the root's value has lost too many digits. */
const MOST_CANCELLING = 1e-5;

/** Entry 2v - 2 is for the literal v, and 2v - 1 for its negation. */
export type ByLiteral = Float64Array | Float32Array;

/** What the results need: nothing more, a circuit that leaves no variable free, or numbers of a wider range. */
export type Outcome = 'done' | 'smooth' | 'widen';

function hasTiny(numbers: Float64Array): boolean {
  for (let index = 0; index < numbers.length; index++) {
    // One comparison that fails for 0 too, since zeros come at random and a branch on them is slow.
    const size = Math.abs(numbers[index]) * 2 ** 600;
    if (size * size < size * (TINY * 2 ** 600)) return true;
  }
  return false;
}

export class DoublePass {
  readonly program: Program;
  /** The weighted count of the last call. */
  value = 0.5;
  /** The factor that the program's values lack. */
  private scaling = 0.5;
  /** A result of the program is sound from this size on, in units of `RANGE`. */
  private doubt = 0.5;
  /** Of the last call: whether a result was not finite, and whether one was small enough to doubt. */
  private hasOverflowed = false;
  private isDoubtful = false;

  /** `isLoose` flags those of the `variables` that some path leaves free. */
  constructor(
    circuit: Circuit,
    private readonly variables: Int32Array,
    private readonly isLoose: Uint8Array = new Uint8Array(circuit.variableCount + 1),
  ) {
    this.program = new Program(circuit);
  }

  evaluate(weights: ByLiteral): Outcome {
    return this.run(weights) ? this.outcome() : 'smooth';
  }

  differentiate(weights: ByLiteral, gradient: ByLiteral): Outcome {
    if (!this.run(weights)) return 'smooth';
    if (this.hasOverflowed) return 'widen';
    const { variables, isLoose, program } = this;
    const derivatives = this.derivatives();
    const leastDifference = MOST_CANCELLING * Math.abs(program.values[program.result]);
    let hasCancelled = false;
    for (let index = 0; index < variables.length; index++) {
      const variable = variables[index];
      const first = 2 * variable;
      const factor = isLoose[variable] ? this.scaling / (weights[first - 2] + weights[first - 1]) : this.scaling;
      for (let node = first; node <= first + 1; node++) {
        const size = Math.abs(derivatives[node]);
        if (!(size < Infinity)) this.hasOverflowed = true;
        if (size < this.doubt * RANGE && this.doubt * factor > 1) this.isDoubtful = true;
        if (isLoose[variable] && size < leastDifference) hasCancelled = true;
        gradient[node - 2] = derivatives[node] * factor;
      }
    }
    return this.outcome(derivatives, hasCancelled);
  }

  /** Fills in the probability of variable v at v - 1. */
  marginalise(weights: ByLiteral, probabilities: ByLiteral): Outcome {
    if (!this.run(weights)) return 'smooth';
    const { variables, isLoose, program } = this;
    const { values } = program;
    const total = values[program.result];
    const least = this.doubt * RANGE;
    if (this.hasOverflowed || (Math.abs(total) < least && hasTiny(values))) return 'widen';
    if (total === 0) {
      probabilities.fill(NaN);
      return 'done';
    }
    const derivatives = this.derivatives();
    let hasCancelled = false;
    for (let index = 0; index < variables.length; index++) {
      const node = 2 * variables[index];
      const part = values[node] * derivatives[node];
      // Dividing by the variable's own two parts cancels their common rounding, so that a certain one gets exactly 1.
      const whole = part + values[node + 1] * derivatives[node + 1];
      probabilities[variables[index] - 1] = part / whole;
      if (!Number.isFinite(whole)) this.hasOverflowed = true;
      if (values[node] === 0) continue;
      if (Math.abs(part) < least && this.doubt > Math.abs(total)) this.isDoubtful = true;
      if (isLoose[variables[index]] && Math.abs(derivatives[node] / total) < MOST_CANCELLING) hasCancelled = true;
    }
    return this.outcome(derivatives, hasCancelled);
  }

  private outcome(derivatives?: Float64Array, hasCancelled = false): Outcome {
    if (this.hasOverflowed) return 'widen';
    if (this.isDoubtful && (hasTiny(this.program.values) || (derivatives && hasTiny(derivatives)))) return 'widen';
    return hasCancelled ? 'smooth' : 'done';
  }

  /** False if the weights of the loose variables cannot be scaled. */
  private run(weights: ByLiteral): boolean {
    const { variables, isLoose, program } = this;
    const { values } = program;
    values.set(weights, 2);
    let grown = 1;
    let shrunk = 1;
    let growth = 1;
    for (let index = 0; index < variables.length; index++) {
      const node = 2 * variables[index];
      const positive = values[node];
      const negative = values[node + 1];
      const sum = Math.abs(positive) + Math.abs(negative);
      if (!isLoose[variables[index]]) {
        if (sum > 1) growth *= sum;
        continue;
      }
      if ((positive < TINY && positive !== 0) || (negative < TINY && negative !== 0)) return false;
      if (sum > 1) grown *= sum;
      else shrunk *= sum;
      values[node] = positive / sum;
      values[node + 1] = negative / sum;
    }
    if (!(grown < MOST_SCALING && shrunk > 1 / MOST_SCALING)) return false;
    const root = program.run();
    this.scaling = grown * shrunk;
    this.value = this.scaling * root;
    this.doubt = growth * values.length * DOUBT;
    this.hasOverflowed = !Number.isFinite(root);
    this.isDoubtful = Math.abs(root) < this.doubt * RANGE && this.doubt * this.scaling > 1;
    return true;
  }

  /** By the scaled weights, at the literals' nodes. The paths that leave a variable free count for both of its signs. */
  private derivatives(): Float64Array {
    const { variables, isLoose, program } = this;
    const { values, result } = program;
    const derivatives = program.differentiate();
    for (let index = 0; index < variables.length; index++) {
      if (!isLoose[variables[index]]) continue;
      const node = 2 * variables[index];
      const free = values[result] - values[node] * derivatives[node] - values[node + 1] * derivatives[node + 1];
      derivatives[node] += free;
      derivatives[node + 1] += free;
    }
    return derivatives;
  }
}
