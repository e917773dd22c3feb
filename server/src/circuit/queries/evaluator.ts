// Where a path leaves a variable free, its two weights must be added in. Scaling them to sum to 1 does that at no cost,
// so the circuit is evaluated as it is. Weights that do not allow that go to a smoothed copy, made when first needed.
import { ScopeRows } from '../checks/scope-rows';
import { Scopes } from '../checks/scopes';
import type { Circuit } from '../circuit';
import { smooth } from '../steps/smooth';
import { Program } from './program';

/** While the product of the scalings stays within this factor of 1, it takes little of the range of a double. */
const MOST_SCALING = 1e60;

/** Entry 2v - 2 is for the literal v, and 2v - 1 for its negation. */
export type ByLiteral = Float64Array | Float32Array;

/** Weighted counts in doubles, for a circuit that mentions only `variables`. No call allocates, once it has run. */
export class Evaluator {
  private readonly plain: Program;
  private smoothed: Program | undefined;
  private readonly variables: Int32Array;
  /** The variables that some path leaves free. */
  private readonly loose: Int32Array;
  /** The program that ran last, and the factor that its values lack. */
  private last: Program;
  private scaling = 1.0;

  constructor(
    private readonly circuit: Circuit,
    variables: number[],
  ) {
    const isOnEveryPath = circuit.mentionedVariables();
    for (const variable of (ScopeRows.of(circuit) ?? new Scopes(circuit)).unevenVariables())
      isOnEveryPath[variable] = 0;
    this.variables = Int32Array.from(variables);
    this.loose = this.variables.filter((variable) => !isOnEveryPath[variable]);
    this.last = this.plain = new Program(circuit);
  }

  evaluate(weights: ByLiteral): number {
    this.last = this.plain;
    this.load(weights);
    if (!this.scale()) {
      this.last = this.smoothed ??= new Program(smooth(this.circuit, this.variables));
      this.load(weights);
    }
    return this.scaling * this.last.run();
  }

  /** Evaluates, and fills in the derivative by each weight. */
  differentiate(weights: ByLiteral, gradient: ByLiteral): number {
    const value = this.evaluate(weights);
    const derivatives = this.derivatives(weights, value);
    gradient.fill(0);
    for (let index = 0; index < this.variables.length; index++) {
      const node = 2 * this.variables[index];
      gradient[node - 2] = derivatives[node];
      gradient[node - 1] = derivatives[node + 1];
    }
    return value;
  }

  /** Evaluates, and fills in the probability of variable v at v - 1. */
  marginalise(weights: ByLiteral, probabilities: ByLiteral): number {
    const value = this.evaluate(weights);
    const derivatives = this.derivatives(weights, value);
    probabilities.fill(NaN);
    for (let index = 0; index < this.variables.length && value !== 0; index++) {
      const node = 2 * this.variables[index];
      probabilities[(node >> 1) - 1] = (weights[node - 2] * derivatives[node]) / value;
    }
    return value;
  }

  private load(weights: ByLiteral): void {
    this.last.values.set(weights, 2);
    this.scaling = 1;
  }

  private scale(): boolean {
    const { loose } = this;
    const { values } = this.last;
    let grown = 1;
    let shrunk = 1;
    for (let index = 0; index < loose.length; index++) {
      const node = 2 * loose[index];
      const sum = values[node] + values[node + 1];
      if (values[node] < 0 || values[node + 1] < 0) return false;
      if (sum > 1) grown *= sum;
      else shrunk *= sum;
      values[node] /= sum;
      values[node + 1] /= sum;
    }
    this.scaling = grown * shrunk;
    return grown < MOST_SCALING && shrunk > 1 / MOST_SCALING;
  }

  /** By the weights as they were given, at the literals' nodes. */
  private derivatives(weights: ByLiteral, value: number): Float64Array {
    const { variables, loose, scaling, last } = this;
    const derivatives = last.differentiate();
    if (last !== this.plain) return derivatives;
    for (let index = 0; index < variables.length; index++) {
      derivatives[2 * variables[index]] *= scaling;
      derivatives[2 * variables[index] + 1] *= scaling;
    }
    for (let index = 0; index < loose.length; index++) {
      const node = 2 * loose[index];
      const sum = weights[node - 2] + weights[node - 1];
      const mentioning = last.values[node] * derivatives[node] + last.values[node + 1] * derivatives[node + 1];
      const free = value - mentioning;
      derivatives[node] = (derivatives[node] + free) / sum;
      derivatives[node + 1] = (derivatives[node + 1] + free) / sum;
    }
    return derivatives;
  }
}
