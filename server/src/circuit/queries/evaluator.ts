// Nearly all weights are evaluated in doubles on the circuit as it is. Where that cannot be trusted, they go to a
// smoothed copy or to numbers of a wider range, each made when first needed. The route depends on the weights alone.
import { scopeRowsOf } from '../checks/scope-rows.kernel';
import { Scopes } from '../checks/scopes.kernel';
import type { Circuit } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import { type ByLiteral, DoublePass } from './double-pass';
import { WideProgram } from './wide-program';

type Task = 'evaluate' | 'differentiate' | 'marginalise';

/** Weighted counts in doubles, for a circuit that mentions only `variables`. No call allocates, once it has run. */
export class Evaluator {
  private readonly variables: Int32Array;
  private readonly plain: DoublePass;
  private smoothed: DoublePass | undefined;
  private wide: WideProgram | undefined;

  constructor(
    private readonly circuit: Circuit,
    variables: number[],
  ) {
    const isLoose = circuit.mentionedVariables().map((isMentioned) => 1 - isMentioned);
    for (const variable of (scopeRowsOf(circuit) ?? new Scopes(circuit)).unevenVariables()) isLoose[variable] = 1;
    this.variables = Int32Array.from(variables);
    this.plain = new DoublePass(circuit, this.variables, isLoose);
    if (!variables.some((variable) => isLoose[variable])) this.smoothed = this.plain;
  }

  evaluate(weights: ByLiteral): number {
    return this.perform('evaluate', weights, weights);
  }

  /** Evaluates, and fills in the derivative by each weight. */
  differentiate(weights: ByLiteral, gradient: ByLiteral): number {
    return this.perform('differentiate', weights, gradient.fill(0));
  }

  /** Evaluates, and fills in the probability of variable v at v - 1. */
  marginalise(weights: ByLiteral, probabilities: ByLiteral): number {
    return this.perform('marginalise', weights, probabilities.fill(NaN));
  }

  private perform(task: Task, weights: ByLiteral, results: ByLiteral): number {
    const { plain, variables } = this;
    const outcome = plain[task](weights, results);
    if (outcome === 'done') return plain.value;
    const smoothed = (this.smoothed ??= new DoublePass(smooth(this.circuit, variables), variables));
    if (outcome === 'smooth' && smoothed[task](weights, results) === 'done') return smoothed.value;
    const wide = (this.wide ??= new WideProgram(smoothed.program));
    const value = wide.run(weights);
    if (task === 'differentiate') wide.gradient(variables, results);
    if (task === 'marginalise') wide.probabilities(variables, results);
    return value;
  }
}
