// A formula of gates and one clause has, for each assignment to its inputs, either that clause or all its opposite
// literals. If the clause asserts an OR, those literals assert an AND, which the search can split.
import { literalNode } from '../../base/literals.kernel';
import { DEFINED, KEPT } from '../../choice/roles';
import { clauseOf } from '../../formula/clauses';
import { ClauseList, type Clauses } from '../../formula/clauses.kernel';
import { findCandidates } from '../../formula/gates/detect';
import { orient } from '../../formula/gates/orientation';
import type { Assignment } from '../meter';
import { normalised } from '../preprocess/normalise';
import { Residual } from '../residual.kernel';

export interface Negation extends Assignment {
  /** The clause whose literals are negated. */
  asserted: number[];
  /** The kept literals that unit clauses fix. They hold in the formula and in its negation. */
  given: number[];
}

/** The clauses that are part of no gate, if gates define each forgotten variable that no unit clause fixes. */
function besideGates({ clauses, roles }: Assignment): { rest: number[]; isInput: Uint8Array } | undefined {
  const { starts, literals, clauseCount } = clauses;
  const candidates = findCandidates(clauses);
  const isInput = roles.map((role) => Number(role === KEPT));
  for (let clause = 0; clause < clauseCount; clause++)
    if (starts[clause + 1] - starts[clause] === 1) isInput[Math.abs(literals[starts[clause]])] = 1;
  for (const output of candidates.outputs.view()) isInput[output] = Number(roles[output] === KEPT);
  const { taken } = orient(candidates, isInput, []);
  if (taken.length < isInput.reduce((count, flag) => count + 1 - flag, 0)) return undefined;
  const isInGate = new Uint8Array(clauseCount);
  const [firsts, members] = [candidates.clauseStarts.data, candidates.clauses.data];
  for (const gate of taken) for (let at = firsts[gate]; at < firsts[gate + 1]; at++) isInGate[members[at]] = 1;
  const rest: number[] = [];
  for (let clause = 0; clause < clauseCount; clause++) if (!isInGate[clause]) rest.push(clause);
  return { rest, isInput };
}

/** How many variables the unit clauses settle, or -1 if they clash. */
function settledBy(clauses: Clauses): number {
  const tidy = normalised(clauses);
  const residual = new Residual(tidy, new Int32Array(tidy.clauseCount));
  return residual.start() ? residual.trail.length : -1;
}

/** Nothing unless the formula has that shape, and its negation settles more variables at once. */
export function negationOf(assignment: Assignment): Negation | undefined {
  const { clauses, roles } = assignment;
  const found = roles.some((role) => role !== KEPT) && besideGates(assignment);
  if (!found) return undefined;
  const isGiven = (clause: Int32Array): boolean => clause.length === 1 && found.isInput[Math.abs(clause[0])] === 1;
  const [index, another] = found.rest.filter((clause) => !isGiven(clauseOf(clauses, clause)));
  if (index === undefined || another !== undefined) return undefined;
  const asserted = Array.from(clauseOf(clauses, index));
  const list = new ClauseList();
  for (let clause = 0; clause < clauses.clauseCount; clause++)
    if (clause !== index) list.add(clauses.literals, clauses.starts[clause], clauses.starts[clause + 1]);
  for (const literal of asserted) list.add([-literal]);
  const opposite = list.finish(clauses.variableCount);
  if (settledBy(opposite) <= Math.max(0, settledBy(clauses))) return undefined;
  const units = found.rest.filter((clause) => clause !== index).map((clause) => clauseOf(clauses, clause)[0]);
  const given = [...new Set(units)].filter((literal) => roles[Math.abs(literal)] === KEPT).map(literalNode);
  return { clauses: opposite, roles: roles.map((role) => (role === KEPT ? KEPT : DEFINED)), asserted, given };
}
