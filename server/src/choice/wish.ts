// What would be forgotten if all of it turned out to be defined.
import { error, type Problem } from '../base/problem';
import { flagsOf, nameVariables, variablesWhere } from '../base/variable-list';
import { declaredVariables, type Formula, isNamed, isWeighted } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import type { ChoiceOptions, ForgottenGroup, KeptGroup } from './choice';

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
