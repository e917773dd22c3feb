import { formatRational } from '../base/rational';
import { flagged } from '../base/variable-list';
import type { ByLiteral } from '../circuit/queries/double-pass';
import { Evaluator as CircuitEvaluator } from '../circuit/queries/evaluator';
import { declaredVariables, isWeighted, weightsOf } from '../formula/formula';
import { label, refusal } from '../pipeline/queries/evidence';
import { chosenWeighting } from '../pipeline/queries/models';
import type { Subject, View } from '../pipeline/queries/subject';
import { weighingOf } from '../pipeline/weighing';
import { checkValue, WEIGHTING } from './options';
import type { Evaluator } from './types';
import { forPrograms, inWording } from './wording';

/** More than a double holds. */
const DIGITS = 20;

function checkArray(name: string, array: ByLiteral, length: number, weights?: ByLiteral): void {
  if (!(array instanceof Float64Array || array instanceof Float32Array) || array.length !== length)
    throw new TypeError(`${name} must be a Float64Array or Float32Array of ${length} entries`);
  if (array === weights) throw new TypeError(`${name} must be another array than the weights`);
}

/** The variables that the circuit lacks, and whose weights its formula's own evaluator uses. */
function lostVariables({ input, description, hasTotal }: Subject, absent: Uint8Array): number[] {
  const declared = declaredVariables(description);
  const isProjectedAway = input.kind === 'circuit' && input.sidecar?.projected && hasTotal;
  const isDeclared = (variable: number): unknown =>
    declared?.[variable] && (description.shown || !isWeighted(description, variable));
  return isProjectedAway ? [] : flagged(absent).filter((variable) => !isDeclared(variable));
}

export function evaluatorOf(subject: Subject, { circuit, variables, absent }: View): Evaluator {
  const evaluator = new CircuitEvaluator(circuit, variables);
  const { variableCount } = circuit;
  const lost = Int32Array.from(lostVariables(subject, absent));
  const checkWeights = (weights: ByLiteral): void => {
    checkArray('weights', weights, 2 * variableCount);
    for (let at = 0; at < lost.length; at++) {
      if (weights[2 * lost[at] - 2] === 1 && weights[2 * lost[at] - 1] === 1) continue;
      const remedy = "prune with it in 'keep', or leave both its weights at 1";
      throw refusal(`cannot weigh ${label(subject.input, lost[at])}: it is forgotten in this circuit; ${remedy}`);
    }
  };
  return {
    weights(weighting) {
      if (weighting !== undefined) checkValue('weighting', weighting, WEIGHTING);
      const entry = inWording(forPrograms, () => chosenWeighting(subject, weighting));
      const used = weighingOf(subject.input, absent).weights;
      return new Float64Array(2 * variableCount).map((_, index) => {
        const variable = (index >> 1) + 1;
        const own = weightsOf(absent[variable] ? subject.description.weights : used, variable);
        return own ? Number(formatRational((index & 1 ? own.negative : own.positive)[entry], DIGITS)) : 1;
      });
    },
    evaluate(weights, gradient) {
      checkWeights(weights);
      if (!gradient) return evaluator.evaluate(weights);
      checkArray('gradient', gradient, 2 * variableCount, weights);
      const value = evaluator.differentiate(weights, gradient);
      for (let at = 0; at < lost.length; at++) gradient[2 * lost[at] - 2] = gradient[2 * lost[at] - 1] = NaN;
      return value;
    },
    probabilities(weights, probabilities) {
      checkWeights(weights);
      checkArray('probabilities', probabilities, variableCount);
      return evaluator.marginalise(weights, probabilities);
    },
  };
}
