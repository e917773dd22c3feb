// CryptoMiniSat's XOR clauses, as plain ones. A long XOR becomes a chain, each link of which defines one helper.
import { IntList } from '../base/int-list.kernel';
import { LIMITS, pastLimit } from '../base/limits';
import { error, Refusal } from '../base/problem';
import { flagsOf, variablesWhere } from '../base/variable-list';
import { clauseOf } from './clauses';
import { ClauseList } from './clauses.kernel';
import { type ClausePositions, type Formula, ownVariableCount } from './formula';
import type { Gate } from './gates/gate.kernel';

/** Up to here, writing all 2^(k-1) clauses takes no more of them than a chain does. */
const WIDEST_WHOLE = 4;

/** The variables that do not cancel, ascending, and whether an odd number of them is to be true. */
function parityOf(literals: Int32Array): { variables: number[]; isOdd: boolean } {
  const variables: number[] = [];
  for (const variable of literals.map(Math.abs).sort()) {
    if (variables.at(-1) === variable) variables.pop();
    else variables.push(variable);
  }
  return { variables, isOdd: literals.filter((literal) => literal < 0).length % 2 === 0 };
}

/** Each clause rules out the one assignment that makes its negated variables true. */
function addParity(clauses: ClauseList, variables: number[], isOdd: boolean): void {
  for (let signs = 0; signs < 1 << variables.length; signs++) {
    const clause = variables.map((variable, at) => ((signs >> at) & 1 ? -variable : variable));
    if (clause.filter((literal) => literal < 0).length % 2 !== Number(isOdd)) clauses.add(clause);
  }
}

/** `written` is the file as the DIMACS reader gives it, with its XORs as if they were clauses. */
export function expandXors(written: Formula, isXor: Uint8Array): Formula {
  const { variableCount, clauseCount, starts, literals, positions, weights, header } = written;
  const [clauses, origins] = [new ClauseList(), new IntList()];
  let highest = variableCount;
  const addXor = (clause: number): void => {
    // In one order, the chains of several XORs run side by side, which keeps the circuit narrow.
    const { variables, isOdd } = parityOf(clauseOf(written, clause));
    if (variables.length <= WIDEST_WHOLE) return addParity(clauses, variables, isOdd);
    if (highest + variables.length - 3 > LIMITS.variables) {
      const message = pastLimit('the formula', LIMITS.variables, 'variables and links of XOR clauses');
      throw new Refusal(error('limit', message, { line: positions.startLines[clause] }));
    }
    let [sum] = variables;
    for (const variable of variables.slice(1, -2)) addParity(clauses, [sum, variable, (sum = ++highest)], false);
    addParity(clauses, [sum, ...variables.slice(-2)], isOdd);
  };
  for (let clause = 0; clause < clauseCount; clause++) {
    if (isXor[clause]) addXor(clause);
    else clauses.add(literals, starts[clause], starts[clause + 1]);
    while (origins.length < clauses.count) origins.push(clause);
  }
  const placed = (part: keyof ClausePositions): Int32Array => origins.view().map((origin) => positions[part][origin]);
  return {
    ...written,
    ...clauses.finish(highest),
    source: { format: 'cnf', variableCount, line: header?.line ?? 1 },
    unexpanded: { variableCount, clauseCount, starts, literals, positions, isXor, origins: origins.view() },
    weights: weights && { ...weights, lastUnlisted: variableCount },
    positions: {
      startLines: placed('startLines'),
      startColumns: placed('startColumns'),
      endLines: placed('endLines'),
      endColumns: placed('endColumns'),
    },
  };
}

/** The formula with one clause for each that its file has. It serves to show and edit the text, never to count. */
export function asWritten(formula: Formula): Formula {
  if (!formula.unexpanded) return formula;
  const { variableCount, clauseCount, starts, literals, positions } = formula.unexpanded;
  return { ...formula, variableCount, clauseCount, starts, literals, positions };
}

/** A CNF with more variables, which are free. */
export function widened(formula: Formula, variableCount: number): Formula {
  const wider = { ...asWritten(formula), variableCount };
  return formula.unexpanded ? expandXors(wider, formula.unexpanded.isXor) : wider;
}

/** The variables, but for each helper those of its XOR clause that are `eligible`. */
export function inPlaceOfLinks(formula: Formula, variables: number[], eligible: Uint8Array): number[] {
  const { unexpanded } = formula;
  if (!unexpanded || variables.length === 0) return variables;
  const isListed = flagsOf(formula.variableCount, variables);
  const isListedLink = (literal: number): boolean =>
    Math.abs(literal) > unexpanded.variableCount && isListed[Math.abs(literal)] === 1;
  for (const origin of new Set(unexpanded.origins.filter((_, clause) => clauseOf(formula, clause).some(isListedLink))))
    for (const variable of clauseOf(unexpanded, origin).map(Math.abs)) isListed[variable] |= eligible[variable];
  return variablesWhere(unexpanded.variableCount, (variable) => isListed[variable]);
}

/** The gates of the user's own variables, over the clauses of `asWritten`. */
export function gatesAsWritten(formula: Formula, gates: Gate[]): Gate[] {
  const { unexpanded } = formula;
  if (!unexpanded) return gates;
  const { isXor, origins } = unexpanded;
  const ownCount = ownVariableCount(formula);
  return gates.flatMap((gate): Gate | [] => {
    const { output } = gate;
    if (output > ownCount) return [];
    const clauses = [...new Set(gate.clauses.map((clause) => origins[clause]))];
    if (!clauses.some((clause) => isXor[clause])) return { ...gate, clauses };
    const { variables, isOdd } = parityOf(clauseOf(unexpanded, clauses[0]));
    // A gate that takes a part of an XOR, or a unit, has no lines that say just what it does.
    if (clauses.length > 1 || variables.length < 2) return [];
    const inputs = variables.filter((variable) => variable !== output);
    if (isOdd) inputs[0] = -inputs[0];
    return { kind: inputs.length > 1 ? 'xor' : 'equivalence', output, inputs, clauses };
  });
}
