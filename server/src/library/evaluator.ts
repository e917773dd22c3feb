import { formatRational } from '../base/rational';
import type { ByLiteral } from '../circuit/queries/double-pass';
import { Evaluator as CircuitEvaluator } from '../circuit/queries/evaluator';
import { weightsOf } from '../formula/formula';
import { chosenWeighting } from '../pipeline/queries/models';
import type { Subject, View } from '../pipeline/queries/subject';
import { checkValue, WEIGHTING } from './options';
import type { Evaluator } from './types';

/** More than a double holds. */
const DIGITS = 20;

function checkArray(name: string, array: ByLiteral, length: number, weights?: ByLiteral): void {
  if (!(array instanceof Float64Array || array instanceof Float32Array) || array.length !== length)
    throw new TypeError(`${name} must be a Float64Array or Float32Array of ${length} entries`);
  if (array === weights) throw new TypeError(`${name} must be another array than the weights`);
}

export function evaluatorOf(subject: Subject, { circuit, variables }: View): Evaluator {
  const evaluator = new CircuitEvaluator(circuit, variables);
  const { variableCount } = circuit;
  return {
    weights(weighting) {
      if (weighting !== undefined) checkValue('weighting', weighting, WEIGHTING);
      const entry = chosenWeighting(subject, weighting);
      return new Float64Array(2 * variableCount).map((_, index) => {
        const own = weightsOf(subject.input.formula?.weights, (index >> 1) + 1);
        return own ? Number(formatRational((index & 1 ? own.negative : own.positive)[entry], DIGITS)) : 1;
      });
    },
    evaluate(weights, gradient) {
      checkArray('weights', weights, 2 * variableCount);
      if (!gradient) return evaluator.evaluate(weights);
      checkArray('gradient', gradient, 2 * variableCount, weights);
      return evaluator.differentiate(weights, gradient);
    },
    probabilities(weights, probabilities) {
      checkArray('weights', weights, 2 * variableCount);
      checkArray('probabilities', probabilities, variableCount);
      return evaluator.marginalise(weights, probabilities);
    },
  };
}
