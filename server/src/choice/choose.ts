import { advice } from '../base/advice';
import { type Monitor, unmonitored } from '../base/monitor';
import { error } from '../base/problem';
import { flagged } from '../base/variable-list';
import { Circuit } from '../circuit/circuit.kernel';
import { declaredVariables, type Formula, isCnf, isWeighted, ownVariableCount } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import { reviewAssumed } from './assumed';
import { chooseForCircuit } from './by-circuit';
import type { Choice, ChoiceInput, ChoiceOptions } from './choice';
import { conclude, concludeSafely } from './conclude';
import { ASSUMED, DEFINED, forgottenBy, HIDDEN, KEPT } from './roles';
import { explainByGates } from './structure';
import { judgeWish, type Verdicts } from './verdicts';
import { mayBeQuery, wish, type Wish } from './wish';

function fromVerdicts(formula: Formula, wished: Wish, verdicts: Verdicts): Choice {
  const choice = concludeSafely(wished, verdicts, formula);
  if (!choice.roles.includes(ASSUMED)) return choice;
  const review = (compiled: Circuit): Choice => {
    const { refuted, assumed } = verdicts;
    const { refuted: clashes, isProved } = reviewAssumed(compiled, choice.roles);
    if (clashes.length > 0)
      return fromVerdicts(formula, wished, { refuted: [...refuted, ...clashes].sort((a, b) => a - b), assumed });
    return isProved ? conclude(wished, { refuted, assumed: new Uint8Array(assumed.length) }, formula) : choice;
  };
  return { ...choice, review };
}

/** A choice that no user sees. */
export function withRoles(roles: Uint8Array): Choice {
  return { roles, forgotten: forgottenBy(roles), forgottenGroups: [], keptGroups: [], problems: [] };
}

export function keepingAll(variableCount: number): Choice {
  return withRoles(new Uint8Array(variableCount + 1).fill(KEPT));
}

/** Leaving out variables that are proved to be defined changes no count, and makes the search much shorter. */
function forTotal(formula: Formula, keep: number[], monitor: Monitor): Choice {
  if (formula.auxiliary && !formula.shown) {
    const { roles } = choose({ kind: 'formula', formula }, { keep }, monitor);
    return withRoles(roles.map((role) => (role === DEFINED ? DEFINED : KEPT)));
  }
  const { roles } = keepingAll(formula.variableCount);
  for (const { output } of detectGates(formula)) if (!isWeighted(formula, output)) roles[output] = DEFINED;
  for (const variable of keep) roles[variable] = KEPT;
  return withRoles(roles);
}

export function rolesWithout(formula: Formula, hidden: Uint8Array): Uint8Array {
  const { questioned, dependents } = explainByGates(formula, hidden);
  const undetermined = dependents(questioned);
  return hidden.map((isHidden, variable) => (!isHidden ? KEPT : undetermined[variable] ? HIDDEN : DEFINED));
}

function projecting(formula: Formula, options: ChoiceOptions): Choice {
  const { variableCount } = formula;
  const { forget = 'auto' } = options;
  const isDeclared = forget === 'auto' && (isCnf(formula) || formula.shown);
  const declared = isDeclared ? declaredVariables(formula) : undefined;
  if (!declared && !Array.isArray(forget)) {
    const message = `there is nothing to project on: ${advice('giveProjection')}`;
    return { ...keepingAll(variableCount), problems: [error('not-defined', message)] };
  }
  const list = declared
    ? flagged(declared).filter(
        (variable) => variable <= ownVariableCount(formula) && !mayBeQuery(formula, options, variable),
      )
    : forget;
  return projection(formula, wish(variableCount, formula, { ...options, forget: list }));
}

function projection(formula: Formula, wished: Wish): Choice {
  const verdicts = { refuted: [], assumed: new Uint8Array(formula.variableCount + 1) };
  const choice = conclude({ ...wished, reason: 'projected' }, verdicts, formula);
  return { ...choice, roles: rolesWithout(wished.anyShape?.formula ?? formula, choice.forgotten) };
}

/** Whether a choice has had to keep hidden variables that only a projection can lose, and the user allows one. */
export function callsForProjection(
  formula: Formula | undefined,
  options: ChoiceOptions,
  { keptGroups }: Choice,
): boolean {
  const { forget = 'auto', project } = options;
  const isAllowed = formula?.shown !== undefined && project !== false && (forget === 'auto' || forget === 'defined');
  return isAllowed && keptGroups.some(({ reason }) => reason === 'refuted' || reason === 'unproved');
}

/** Each variable's role and the reason for it, by the rules in docs/method.md. */
export function choose(input: ChoiceInput, options: ChoiceOptions = {}, monitor: Monitor = unmonitored): Choice {
  if (input.kind === 'circuit') return chooseForCircuit(input, options, monitor);
  const { formula } = input;
  if (options.goal === 'total') return forTotal(formula, options.keep ?? [], monitor);
  if (options.project) return projecting(formula, options);
  const wished = wish(formula.variableCount, formula, options);
  const choice = fromVerdicts(formula, wished, judgeWish(formula, wished, monitor));
  return callsForProjection(formula, options, choice) ? projection(formula, wished) : choice;
}

/** At least how many more variables definitions of any shape would forget than the default did. */
export function furtherDefined(formula: Formula | undefined, options: ChoiceOptions, forgotten: Uint8Array): number {
  if (!formula || formula.shown || !isCnf(formula) || options.project || (options.forget ?? 'auto') !== 'auto')
    return 0;
  const { wanted } = wish(formula.variableCount, formula, { ...options, forget: 'defined', goal: 'advice' });
  const declared = declaredVariables(formula);
  const total = (flags: Uint8Array): number => flagged(flags).filter((variable) => !declared?.[variable]).length;
  return Math.max(0, total(wanted) - total(forgotten));
}
