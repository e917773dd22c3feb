// What would be forgotten if all of it turned out to be defined.
import { error, type Problem } from '../base/problem';
import { flagsOf, nameVariables, variablesWhere } from '../base/variable-list';
import { declaredVariables, type Formula, isNamed, isWeighted } from '../formula/formula';
import { detectGates, protectedVariables } from '../formula/gates/detect';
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

/** To ProbLog any name may be a query, whatever it looks like. */
export function mayBeQuery(formula: Formula | undefined, options: ChoiceOptions, variable: number): boolean {
  return options.for === 'problog' && formula?.names.has(variable) === true;
}

/** Variables that went `earlier` are outputs, however the gates could be read otherwise. */
export function wish(
  variableCount: number,
  formula: Formula | undefined,
  options: ChoiceOptions,
  earlier?: Uint8Array,
): Wish {
  const { forget = 'auto' } = options;
  const problems = rangeProblems(options, variableCount);
  const keep = flagsOf(variableCount, options.keep ?? []);
  const declared = formula && forget === 'auto' ? declaredVariables(formula) : undefined;
  const reason = Array.isArray(forget) ? 'listed' : declared ? 'declared' : 'detected';
  const isQuery = (variable: number): boolean => mayBeQuery(formula, options, variable);
  const wanted = declared ?? flagsOf(variableCount, Array.isArray(forget) ? forget : []);
  if (reason === 'detected' && formula && forget !== 'none') {
    const inputs = protectedVariables(formula).map((flag, variable) => flag | keep[variable] | +isQuery(variable));
    for (const { output } of detectGates(formula, { inputs, outputs: earlier })) wanted[output] = 1;
  }
  const keptGroups: KeptGroup[] = [];
  const protect = (why: KeptGroup['reason'], isProtected: (variable: number) => unknown): void => {
    const variables = variablesWhere(variableCount, (variable) => wanted[variable] && isProtected(variable));
    for (const variable of variables) wanted[variable] = 0;
    if (variables.length > 0) keptGroups.push({ reason: why, variables });
  };
  protect('requested', (variable) => keep[variable]);
  if (formula && forget === 'auto') {
    protect('weighted', (variable) => isWeighted(formula, variable));
    protect('named', (variable) => isQuery(variable) || (!declared && isNamed(formula, variable)));
  }
  return { reason, wanted, keptGroups, problems };
}
