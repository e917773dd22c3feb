// What a count has to compile: the formula without the definitions that nothing constrains.
import type { Monitor } from '../base/monitor';
import { flagsOf } from '../base/variable-list';
import { declaredVariables, type Formula, isWeighted } from '../formula/formula';
import { findUnconstrained, type Unconstrained, withoutUnconstrained } from '../formula/unconstrained';
import type { Choice } from './choice';
import { choose, rolesWithout, withRoles } from './choose';
import { DEFINED } from './roles';

export interface CountingTask {
  /** With the forgotten variables quantified away, it is the same function as the input. */
  formula: Formula;
  choice: Choice;
  /** What it lacks of the input. */
  gone?: Unconstrained;
}

/** What a total can do without, if the evidence is on `keep`. */
export function unconstrainedBeside(formula: Formula, keep: number[]): Unconstrained {
  const isKept = flagsOf(formula.variableCount, keep);
  return findUnconstrained(formula, (variable) => isKept[variable] || isWeighted(formula, variable));
}

export function taskForTotal(whole: Formula, keep: number[], monitor: Monitor): CountingTask {
  const gone = unconstrainedBeside(whole, keep);
  const formula = withoutUnconstrained(whole, gone);
  const { roles } = choose({ kind: 'formula', formula }, { goal: 'total', keep }, monitor);
  return {
    formula,
    gone,
    choice: withRoles(roles.map((role, variable) => (gone.variables[variable] ? DEFINED : role))),
  };
}

/** With `keep`, only a count is wanted, so other shown variables may go where the remaining ones determine them. */
export function taskForProjection(whole: Formula, keep?: number[]): CountingTask {
  const hidden = declaredVariables(whole)!;
  const isKept = flagsOf(whole.variableCount, keep ?? []);
  const isNeeded = (variable: number): unknown =>
    !hidden[variable] && (!keep || isKept[variable] || isWeighted(whole, variable));
  let gone = findUnconstrained(whole, isNeeded);
  const hiddenOrGone = (): Uint8Array => hidden.map((isHidden, variable) => isHidden | gone.variables[variable]);
  if (gone.variables.some((isGone, variable) => isGone && !hidden[variable])) {
    // One that follows from a hidden variable can tell two projected models apart.
    const roles = rolesWithout(whole, hiddenOrGone());
    gone = findUnconstrained(whole, (variable) => !hidden[variable] && roles[variable] !== DEFINED);
  }
  const formula = withoutUnconstrained(whole, gone);
  return { formula, gone, choice: withRoles(rolesWithout(formula, hiddenOrGone())) };
}
