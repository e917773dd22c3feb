import { type Monitor, unmonitored } from '../base/monitor';
import { type Problem, refuseOnError, warning } from '../base/problem';
import { flagged, nameVariables } from '../base/variable-list';
import type { Choice } from '../choice/choice';
import { choose } from '../choice/choose';
import { HIDDEN } from '../choice/roles';
import type { Circuit } from '../circuit/circuit';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import { compile } from '../compiler/compile';
import { type Formula, isWeighted } from '../formula/formula';
import type { Input } from './open-circuit';

/** What `count --json` prints. Scripts depend on these fields. */
export interface CountReport {
  variables: number;
  modelCount: string;
  /** Only with a projection. */
  projectedCount?: string;
  /** Only with weights; over the shown variables if there is a projection. */
  weightedCount?: string;
  warnings: Problem[];
}

interface CountOptions {
  memoryMiB?: number;
  monitor: Monitor;
}

/** A circuit and the variables that it is not counted over. */
interface Countable {
  circuit: Circuit;
  absent: Uint8Array;
}

function compiled(formula: Formula, { roles, forgotten }: Choice, options: CountOptions): Countable {
  return { circuit: compile(formula, roles, options), absent: forgotten };
}

function project(formula: Formula, whole: Countable, options: CountOptions): Countable {
  const choice = choose({ kind: 'formula', formula }, { goal: 'projection' });
  const { roles, forgotten } = choice;
  const isWholeEnough = !roles.includes(HIDDEN) && flagged(whole.absent).every((variable) => forgotten[variable]);
  return isWholeEnough ? { circuit: whole.circuit, absent: forgotten } : compiled(formula, choice, options);
}

/** It throws a `Refusal` for input with an error. */
export function count(input: Input, { memoryMiB, monitor = unmonitored }: Partial<CountOptions> = {}): CountReport {
  const { formula } = input;
  const file = input.kind === 'circuit' ? input.formulaName : undefined;
  const warnings = [...input.problems];
  if (formula?.weights?.unsupported) warnings.push({ ...formula.weights.unsupported, file });
  refuseOnError(warnings);
  const options = { memoryMiB, monitor };
  const whole =
    input.kind === 'formula'
      ? compiled(input.formula, choose(input, { goal: 'total' }, monitor), options)
      : { circuit: input.circuit, absent: input.earlier };
  const projected = formula?.shown && project(formula, whole, options);
  const { circuit, absent } = projected ?? whole;
  const ignored = flagged(absent).filter((variable) => formula && isWeighted(formula, variable));
  if (ignored.length > 0) {
    const why = projected ? 'outside the projection' : 'forgotten in this circuit';
    warnings.push(
      warning('assumption', `the weighted count leaves out the weights of ${nameVariables(ignored)}, ${why}`),
    );
  }
  const { factor, weights } = formula ?? {};
  if (factor && (weights || projected)) {
    const message = `only the ${weights ? 'weighted' : 'projected'} count has the factor ${factor.text}; the others are those of this file's clauses`;
    warnings.push(warning('assumption', message, { file, line: factor.line }));
  }
  const multiplier = factor && !weights ? factor.value.numerator / factor.value.denominator : 1n;
  monitor('counting');
  return {
    variables: circuit.variableCount,
    modelCount: (countModels(whole.circuit, whole.absent) * (projected ? 1n : multiplier)).toString(),
    projectedCount: projected && (countModels(circuit, absent) * multiplier).toString(),
    weightedCount: weights && weightedCount(circuit, weights, absent, factor?.value),
    warnings,
  };
}
