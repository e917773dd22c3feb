import { printable } from '../base/words';
import type { Description } from './formula';

const MOST_TELLING = 2;

/**
 * A label for each entry of the weight vector, such as `2 (smokes(a))`. aspmc asks one query in each, by giving its
 * negation the weight 0 there, so the label names the literals that only this entry forces.
 */
export function weightingLabels(formula: Description | undefined): string[] {
  if (!formula?.weights) return [];
  const { weights, names } = formula;
  const forced = Array.from({ length: weights.weightings }, (): string[] => []);
  for (const [variable, { positive, negative }] of weights.weightings > 1 ? weights.byVariable : []) {
    const name = names.has(variable) ? printable(names.get(variable)!.name) : `variable ${variable}`;
    for (const [opposite, literal] of [
      [negative, name],
      [positive, `not ${name}`],
    ] as const) {
      const zeros = [...opposite.keys()].filter((entry) => opposite[entry].numerator === 0n);
      if (zeros.length === 1) forced[zeros[0]].push(literal);
    }
  }
  return forced.map((literals, entry) =>
    literals.length > 0 && literals.length <= MOST_TELLING ? `${entry + 1} (${literals.join(', ')})` : `${entry + 1}`,
  );
}
