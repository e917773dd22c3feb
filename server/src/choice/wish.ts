// What would be forgotten if all of it turned out to be defined.
import { callInKernel } from '../base/kernel';
import { error, type Problem } from '../base/problem';
import { flagsOf, nameVariables, variablesWhere } from '../base/variable-list';
import { declaredVariables, type Formula, hiddenVariables, isCnf, isNamed, isWeighted } from '../formula/formula';
import { detectAnyShape } from '../formula/gates/any-shape';
import { detectGates, protectedVariables } from '../formula/gates/detect';
import { oneHotMembers } from '../formula/gates/one-hot.kernel';
import type { Choice, ChoiceOptions, ForgottenGroup, KeptGroup } from './choice';
import { explainByGates } from './structure';

export interface Wish extends Pick<Choice, 'anyShape'> {
  reason: ForgottenGroup['reason'];
  wanted: Uint8Array;
  /** Those of `wanted` that are there by a definition, beside the declared ones. */
  undeclared?: Uint8Array;
  keptGroups: KeptGroup[];
  problems: Problem[];
}

function rangeProblems({ forget, keep = [] }: ChoiceOptions, variableCount: number): Problem[] {
  const outside = [...(Array.isArray(forget) ? forget : []), ...keep].filter((variable) => variable > variableCount);
  if (outside.length === 0) return [];
  return [error('not-defined', `the list names ${nameVariables(outside)}, but the input has only ${variableCount}`)];
}

/** These weigh variables after we have written the circuit, so we cannot refuse a weight on a forgotten one. */
const WEIGHING_TOOLS = ['problog', 'python-nnf', 'klay'];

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
  const ownCount = formula?.source?.variableCount ?? variableCount;
  const problems = rangeProblems(options, ownCount);
  const keep = flagsOf(variableCount, options.keep ?? []);
  const isProtective = forget === 'auto' || forget === 'defined';
  const declared = formula && isProtective ? declaredVariables(formula) : undefined;
  const reason = Array.isArray(forget) ? 'listed' : declared ? 'declared' : 'detected';
  const isQuery = (variable: number): boolean => mayBeQuery(formula, options, variable);
  const wanted = declared?.slice() ?? flagsOf(variableCount, Array.isArray(forget) ? forget : []);
  // Whoever keeps every variable of a CNF expects the file's own, and no links of its XORs.
  if (forget !== 'none' || (formula && isCnf(formula))) wanted.fill(1, ownCount + 1);
  let anyShape: Wish['anyShape'];
  if (formula && (forget === 'defined' || (reason === 'detected' && forget !== 'none'))) {
    const inputs = protectedVariables(formula).map((flag, variable) => flag | keep[variable] | +isQuery(variable));
    const preferences = { inputs, outputs: earlier };
    anyShape = forget === 'defined' ? detectAnyShape(formula, preferences, options.goal === 'advice') : undefined;
    const gates = anyShape?.gates ?? detectGates(formula, preferences);
    // A projection says of every variable whether it is wanted.
    for (const { output } of declared && formula.shown ? [] : gates) wanted[output] = 1;
  }
  const keptGroups: KeptGroup[] = [];
  const protect = (why: KeptGroup['reason'], isProtected: (variable: number) => unknown): void => {
    const variables = variablesWhere(variableCount, (variable) => wanted[variable] && isProtected(variable));
    for (const variable of variables) wanted[variable] = 0;
    if (variables.length > 0) keptGroups.push({ reason: why, variables });
  };
  protect('requested', (variable) => keep[variable]);
  if (formula && isProtective) {
    const hidden = hiddenVariables(formula);
    protect('weighted', (variable) => !hidden?.[variable] && isWeighted(formula, variable));
    protect('named', (variable) => isQuery(variable) || (!declared?.[variable] && isNamed(formula, variable)));
    const isDetected = (variable: number): boolean => variable <= ownCount && !declared?.[variable];
    const detected = flagsOf(
      variableCount,
      variablesWhere(variableCount, (variable) => wanted[variable] && isDetected(variable)),
    );
    const isMember =
      options.goal !== 'reading' &&
      detected.includes(1) &&
      callInKernel('oneHotMembers', oneHotMembers, formula.literals.length, formula, detected);
    protect('one-hot', (variable) => isMember && isMember[variable] && detected[variable]);
    if (forget === 'auto' && WEIGHING_TOOLS.includes(options.for!) && formula.names.size === 0)
      protect('undeclared', isDetected);
  }
  if (!anyShape || !declared) return { reason, wanted, keptGroups, problems, anyShape };
  // A definition may read a declared variable that in turn follows only from its output.
  const { questioned, dependents } = explainByGates(anyShape.formula, wanted);
  const isDoubtful = dependents(questioned);
  const undeclared = wanted.map((isWanted, variable) => isWanted & ~declared[variable] & ~isDoubtful[variable]);
  const safe = wanted.map((isWanted, variable) => (isWanted & declared[variable]) | undeclared[variable]);
  return { reason, wanted: safe, undeclared, keptGroups, problems, anyShape };
}
