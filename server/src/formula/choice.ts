import { type Monitor, unmonitored } from '../base/monitor';
import { error, type Problem, warning } from '../base/problem';
import { flagged, flagsOf, nameVariables, variablesWhere } from '../base/variable-list';
import { declaredVariables, type Formula, isNamed, isWeighted } from './formula';
import { detectGates } from './gates/detect';
import { judge, type Verdicts } from './verdicts';

export type Verdict = 'proved' | 'refuted' | 'assumed';

export interface ForgottenGroup {
  /** `earlier`: the input is a pruned circuit that had lost them already. */
  reason: 'declared' | 'detected' | 'listed' | 'earlier';
  verdict: Exclude<Verdict, 'refuted'>;
  variables: number[];
}

export interface KeptGroup {
  /** `refuted`: the kept variables do not determine them. `requested`: by `--keep`. */
  reason: 'weighted' | 'named' | 'requested' | 'refuted';
  variables: number[];
}

/** The variables to forget, and why. A variable in no group is an input. */
export interface Choice {
  /** 1 for each variable to forget. */
  forgotten: Uint8Array;
  forgottenGroups: ForgottenGroup[];
  keptGroups: KeptGroup[];
  /** Their lines are the formula's. */
  problems: Problem[];
}

export interface ChoiceOptions {
  forget?: 'auto' | 'detected' | 'none' | number[];
  keep?: number[];
}

/** What would be forgotten if all of it turned out to be defined. */
export interface Wish {
  reason: ForgottenGroup['reason'];
  wanted: Uint8Array;
  keptGroups: KeptGroup[];
  problems: Problem[];
}

function rangeProblems({ forget, keep = [] }: ChoiceOptions, variableCount: number): Problem[] {
  const outside = [...(Array.isArray(forget) ? forget : []), ...keep].filter((variable) => variable > variableCount);
  if (outside.length === 0) return [];
  return [error('not-defined', `the list names ${nameVariables(outside)}, but the input has only ${variableCount}`)];
}

export function wish(variableCount: number, formula: Formula | undefined, options: ChoiceOptions): Wish {
  const { forget = 'auto' } = options;
  const problems = rangeProblems(options, variableCount);
  const keep = flagsOf(variableCount, options.keep ?? []);
  const declared = formula && forget === 'auto' ? declaredVariables(formula) : undefined;
  const reason = Array.isArray(forget) ? 'listed' : declared ? 'declared' : 'detected';
  const detected = reason === 'detected' && formula && forget !== 'none' ? detectGates(formula, keep) : [];
  const wanted =
    declared ?? flagsOf(variableCount, Array.isArray(forget) ? forget : detected.map(({ output }) => output));
  const keptGroups: KeptGroup[] = [];
  const protect = (why: KeptGroup['reason'], isProtected: (variable: number) => unknown): void => {
    const variables = variablesWhere(variableCount, (variable) => wanted[variable] && isProtected(variable));
    for (const variable of variables) wanted[variable] = 0;
    if (variables.length > 0) keptGroups.push({ reason: why, variables });
  };
  protect('requested', (variable) => keep[variable]);
  if (formula && forget === 'auto') {
    protect('weighted', (variable) => isWeighted(formula, variable));
    if (!declared) protect('named', (variable) => isNamed(formula, variable));
  }
  return { reason, wanted, keptGroups, problems };
}

/** Turns a wish into a choice. The `earlier` variables are gone from the circuit already and get no group here. */
export function conclude(
  { reason, wanted, ...rest }: Wish,
  { refuted, assumed }: Verdicts,
  formula?: Formula,
  earlier?: Uint8Array,
): Choice {
  const problems = [...rest.problems];
  const keptGroups = [...rest.keptGroups];
  const forgotten = wanted.map((isWanted, variable) => isWanted | (earlier?.[variable] ?? 0));
  const place = reason === 'declared' ? { line: (formula?.shown ?? formula?.auxiliary)?.lines[0] } : {};
  if (refuted.length > 0) {
    for (const variable of refuted) forgotten[variable] = 0;
    keptGroups.push({ reason: 'refuted', variables: refuted });
    const [subject, cause] = [nameVariables(refuted), 'two models agree on the kept variables and differ there'];
    problems.push(
      reason === 'listed'
        ? error('not-defined', `cannot forget ${subject}: ${cause}, so the count would change`)
        : warning('not-defined', `keeping ${subject}, not defined: ${cause}`, place),
    );
  }
  const fresh = flagged(forgotten).filter((variable) => !earlier?.[variable]);
  const forgottenGroups = (['proved', 'assumed'] as const)
    .map((verdict) => ({
      reason,
      verdict,
      variables: fresh.filter((variable) => (assumed[variable] ? 'assumed' : 'proved') === verdict),
    }))
    .filter(({ variables }) => variables.length > 0);
  const unproved = fresh.filter((variable) => assumed[variable]);
  if (unproved.length > 0) {
    const why = formula ? 'the proof ran out of its budget' : 'there is no formula to prove it from';
    problems.push(
      warning('assumption', `assuming that the kept variables determine ${nameVariables(unproved)}: ${why}`, place),
    );
  }
  const weighted = fresh.filter((variable) => formula && isWeighted(formula, variable));
  if (weighted.length > 0) {
    problems.push(
      warning('assumption', `the weighted count changes: the weights of ${nameVariables(weighted)} are forgotten too`),
    );
  }
  return { forgotten, forgottenGroups, keptGroups, problems };
}

/** The formula's verdicts on a wish. Variables that went `earlier` cannot serve to define others. */
export function judgeWish(
  formula: Formula,
  { reason, wanted }: Wish,
  monitor: Monitor,
  earlier?: Uint8Array,
): Verdicts {
  const fresh = flagged(wanted).filter((variable) => !earlier?.[variable]);
  const none = { refuted: [], assumed: new Uint8Array(wanted.length) };
  const addsEarlier = earlier?.some((wasForgotten, variable) => wasForgotten && !wanted[variable]);
  if (fresh.length === 0 || (reason === 'detected' && !addsEarlier)) return none;
  const all = wanted.map((isWanted, variable) => isWanted | (earlier?.[variable] ?? 0));
  const verdicts = judge(formula, all, monitor, earlier);
  return verdicts.refuted.some((variable) => earlier?.[variable]) ? { ...none, refuted: fresh } : verdicts;
}

/** Chooses the variables to forget in a formula, by the rules in docs/method.md. */
export function chooseForgotten(formula: Formula, options: ChoiceOptions = {}, monitor: Monitor = unmonitored): Choice {
  const wished = wish(formula.variableCount, formula, options);
  return conclude(wished, judgeWish(formula, wished, monitor), formula);
}
