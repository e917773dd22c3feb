// Where names, weights and the projection come from: an option, else the formula, else the sidecar.
import { error, Refusal } from '../base/problem';
import { nameVariables } from '../base/variable-list';
import type { Circuit } from '../circuit/circuit.kernel';
import type { Sidecar } from '../formats/circuit/sidecar';
import { type DefaultWeight, withDefaultWeight } from '../formats/formula/weight-reader';
import { type Description, type Formula, inputCount, ownVariableCount } from '../formula/formula';
import { type List, Vocabulary } from './vocabulary';

export type Described =
  | { kind: 'formula'; formula: Formula }
  | {
      kind: 'circuit';
      circuit: Circuit;
      formula?: Formula;
      /** It stands in for a formula that is not at hand. */
      recorded?: Description;
    };

export function descriptionOf(input: Described): Description {
  if (input.kind === 'formula') return input.formula;
  return input.formula ?? input.recorded ?? { variableCount: input.circuit.variableCount, names: new Map() };
}

export function withDescription<T extends Described>(input: T, change: Partial<Description>): T {
  return { ...input, [input.formula ? 'formula' : 'recorded']: { ...descriptionOf(input), ...change } };
}

export function vocabularyOf(input: Described): Vocabulary {
  return new Vocabulary(descriptionOf(input), input.formula !== undefined);
}

/** Applies `--show`, which takes the place of the file's own projection. */
export function showing<T extends Described>(input: T, list: List | undefined): T {
  if (list === undefined) return input;
  const [variables, count] = [vocabularyOf(input).readVariables(list), ownVariableCount(descriptionOf(input))];
  const outside = variables.filter((variable) => variable > count);
  if (outside.length > 0)
    throw new Refusal(error('query', `cannot show ${nameVariables(outside)}: the input has only ${count}`));
  return withDescription(input, { shown: { variables, lines: [], isOption: true } });
}

/** The options that a circuit was pruned with hold for its later runs, unless those have their own. */
export function underOptions<T extends Described>(input: T, sidecar: Sidecar | undefined, own?: DefaultWeight): T {
  const description = descriptionOf(input);
  const defaultWeight = own ?? description.defaultWeight ?? sidecar?.options?.defaultWeight;
  const weights = withDefaultWeight(description.weights, defaultWeight);
  const weighed =
    defaultWeight === description.defaultWeight
      ? input
      : withDescription(input, {
          defaultWeight,
          weights: weights && { ...weights, lastUnlisted: inputCount(description) },
        });
  return sidecar?.options?.show ? showing(weighed, sidecar.shown) : weighed;
}
