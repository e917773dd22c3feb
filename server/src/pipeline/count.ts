import { unmonitored } from '../base/monitor';
import { type Problem, refuseOnError, warning } from '../base/problem';
import { flagged, nameVariables } from '../base/variable-list';
import type { Choice } from '../choice/choice';
import { choose } from '../choice/choose';
import { HIDDEN } from '../choice/roles';
import type { Circuit } from '../circuit/circuit';
import { countModels } from '../circuit/queries/densities';
import { weightedCount } from '../circuit/queries/weighted';
import type { CompileOptions } from '../compiler/race';
import { type Formula, isWeighted } from '../formula/formula';
import { checkAgainstFormula, compileChosen } from './compile-formula';
import type { Input } from './open-circuit';

/** What `count --json` prints. Scripts depend on these fields. */
export interface CountReport {
  variables: number;
  /** Absent if only the projected count was asked for. */
  modelCount?: string;
  /** Only with a projection. */
  projectedCount?: string;
  /** Only with weights; over the shown variables if there is a projection. */
  weightedCount?: string;
  warnings: Problem[];
}

export interface CountOptions extends Partial<CompileOptions> {
  onlyProjected?: boolean;
  /** Hears the other counts before the total is compiled, which can take far longer. */
  onProjected?: (report: CountReport) => void;
}

/** A circuit and the variables that it is not counted over. */
interface Countable {
  circuit: Circuit;
  absent: Uint8Array;
}

function compiled(formula: Formula, choice: Choice, options: CompileOptions): Countable {
  const result = compileChosen(formula, choice, { ...options, effort: 'low' });
  const [[{ circuit }]] = result.rounds;
  options.monitor('verifying');
  checkAgainstFormula(circuit, formula, result);
  return { circuit, absent: choice.forgotten };
}

/** `isWhole`: the hidden variables are determined, so the total is the same. */
function projection(input: Input, formula: Formula, options: CompileOptions): Countable & { isWhole: boolean } {
  const choice = choose({ kind: 'formula', formula }, { goal: 'projection' });
  const { roles, forgotten } = choice;
  const isWhole = !roles.includes(HIDDEN);
  const isEnough =
    input.kind === 'circuit' &&
    (input.sidecar?.projected
      ? forgotten.every((flag, variable) => flag === input.earlier[variable])
      : isWhole && flagged(input.earlier).every((variable) => forgotten[variable]));
  return {
    ...(isEnough ? { circuit: input.circuit, absent: forgotten } : compiled(formula, choice, options)),
    isWhole,
  };
}

/** It throws a `Refusal` for input with an error. */
export function count(input: Input, { onlyProjected, onProjected, ...rest }: CountOptions = {}): CountReport {
  const options = { ...rest, monitor: rest.monitor ?? unmonitored };
  const { formula } = input;
  const { factor, weights } = formula ?? {};
  const file = input.kind === 'circuit' ? input.formulaName : undefined;
  const warnings = [...input.problems];
  if (weights?.unsupported) warnings.push({ ...weights.unsupported, file });
  refuseOnError(warnings);
  const total = (): Countable =>
    input.kind === 'formula'
      ? compiled(input.formula, choose(input, { goal: 'total' }, options.monitor), options)
      : { circuit: input.circuit, absent: input.earlier };
  const projected = formula?.shown && projection(input, formula, options);
  const { circuit, absent } = projected ?? total();
  const ignored = flagged(absent).filter((variable) => formula && isWeighted(formula, variable));
  if (ignored.length > 0) {
    const why = projected ? 'outside the projection' : 'forgotten in this circuit';
    warnings.push(
      warning('assumption', `the weighted count leaves out the weights of ${nameVariables(ignored)}, ${why}`),
    );
  }
  if (factor && (weights || projected)) {
    const message = `only the ${weights ? 'weighted' : 'projected'} count has the factor ${factor.text}; any other is that of this file's clauses`;
    warnings.push(warning('assumption', message, { file, line: factor.line }));
  }
  if (onlyProjected && !projected && !(input.kind === 'circuit' && input.sidecar?.projected))
    warnings.push(warning('assumption', 'there is no projection, so every variable is taken as shown'));

  options.monitor('counting');
  const models = countModels(circuit, absent);
  const counted = `${factor && !weights ? (models * factor.value.numerator) / factor.value.denominator : models}`;
  const report: CountReport = {
    variables: circuit.variableCount,
    modelCount: projected || onlyProjected ? undefined : counted,
    projectedCount: projected || onlyProjected ? counted : undefined,
    weightedCount: weights && weightedCount(circuit, weights, absent, factor?.value),
    warnings,
  };
  if (!projected || onlyProjected) return report;
  if (input.kind === 'formula' && projected.isWhole) return { ...report, modelCount: `${models}` };
  if (input.kind === 'formula') onProjected?.(report);
  const whole = total();
  return { ...report, modelCount: `${countModels(whole.circuit, whole.absent)}` };
}
