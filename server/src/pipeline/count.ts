import { type Monitor, unmonitored } from '../base/monitor';
import { type Problem, refuseOnError, warning } from '../base/problem';
import { flagged, flagsOf, nameVariables } from '../base/variable-list';
import type { Circuit } from '../circuit/circuit';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import { compile } from '../compiler/compile';
import { DEFINED, HIDDEN, KEPT } from '../compiler/roles';
import { chooseForgotten } from '../formula/choice';
import { declaredVariables, type Formula, isWeighted } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import { explainByGates } from '../formula/verdicts';
import type { Input } from './prune';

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

/** Leaving out variables that are proved to be defined changes no count, and makes the search much shorter. */
function compileForCount(formula: Formula, options: CountOptions): Countable {
  const proved =
    formula.auxiliary && !formula.shown
      ? chooseForgotten(formula, {}, options.monitor).forgottenGroups.flatMap((group) =>
          group.verdict === 'proved' ? group.variables : [],
        )
      : detectGates(formula)
          .map(({ output }) => output)
          .filter((variable) => !isWeighted(formula, variable));
  const absent = flagsOf(formula.variableCount, proved);
  const roles = absent.map((isAbsent) => (isAbsent ? DEFINED : KEPT));
  return { circuit: compile(formula, roles, options), absent };
}

function project(formula: Formula, whole: Countable, options: CountOptions): Countable {
  const hidden = declaredVariables(formula)!;
  const { questioned, dependents } = explainByGates(formula, hidden);
  if (questioned.length === 0 && flagged(whole.absent).every((variable) => hidden[variable]))
    return { circuit: whole.circuit, absent: hidden };
  const undetermined = dependents(questioned);
  const roles = hidden.map((isHidden, variable) => (!isHidden ? KEPT : undetermined[variable] ? HIDDEN : DEFINED));
  return { circuit: compile(formula, roles, options), absent: hidden };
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
      ? compileForCount(input.formula, options)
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
  monitor('counting');
  return {
    variables: circuit.variableCount,
    modelCount: countModels(whole.circuit, whole.absent).toString(),
    projectedCount: projected && countModels(circuit, absent).toString(),
    weightedCount: formula?.weights && weightedCount(circuit, formula.weights, absent),
    warnings,
  };
}
