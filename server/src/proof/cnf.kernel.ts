import type { IntList } from '../base/int-list.kernel';
import { literalNode, literalOf } from '../base/literals.kernel';
import { sortBy } from '../base/ordering.kernel';
import { ClauseList, type Clauses } from '../formula/clauses.kernel';

export interface Cnf {
  /** Each has its variables ascending and once. Those above the claim's are helpers, which are not kept. */
  clauses: Clauses;
  /** 1 for each variable that is kept. */
  kept: Uint8Array;
}

export function pushLiterals(row: IntList, { starts, literals }: Clauses, clause: number): void {
  for (let at = starts[clause]; at < starts[clause + 1]; at++) row.push(literals[at]);
}

/** Sorts the literals from `start` on by variable, and leaves each once. If they have both signs of one, all go. */
export function tidy(row: IntList, start: number): boolean {
  const { data, length } = row;
  for (let at = start; at < length; at++) data[at] = literalNode(data[at]);
  sortBy(data, start, length);
  let end = start;
  row.length = start;
  for (let at = start, last = 0; at < length; at++) {
    const node = data[at];
    if (node === (last ^ 1)) return false;
    if (node !== last) data[end++] = literalOf(node);
    last = node;
  }
  row.length = end;
  return true;
}

export function addTidied(list: ClauseList, clauses: Clauses, clause: number): void {
  const start = list.literals.length;
  pushLiterals(list.literals, clauses, clause);
  if (tidy(list.literals, start)) list.close();
}

export function addAllTidied(list: ClauseList, clauses: Clauses): void {
  for (let clause = 0; clause < clauses.clauseCount; clause++) addTidied(list, clauses, clause);
}

/** Leaves out the clauses that have both signs of a variable. */
export function tidied(clauses: Clauses): Clauses {
  const list = new ClauseList();
  addAllTidied(list, clauses);
  return list.finish(clauses.variableCount);
}

export function hasLiteral({ starts, literals }: Clauses, clause: number, literal: number): boolean {
  for (let at = starts[clause]; at < starts[clause + 1]; at++) if (literals[at] === literal) return true;
  return false;
}

/** Whether some variable but `pivot` has opposite signs in two tidy clauses, so that their resolvent is always true. */
export function clash({ starts, literals }: Clauses, first: number, second: number, pivot: number): boolean {
  const end = starts[second + 1];
  let other = starts[second];
  for (let at = starts[first]; at < starts[first + 1]; at++) {
    const variable = Math.abs(literals[at]);
    while (other < end && Math.abs(literals[other]) < variable) other++;
    if (other < end && literals[other] === -literals[at] && variable !== pivot) return true;
  }
  return false;
}

/** For each literal, as a circuit node: its clauses are `clauses[starts[node] .. starts[node + 1])`. */
export class Occurrences {
  readonly starts: Int32Array;
  readonly clauses: Int32Array;

  constructor({ variableCount, clauseCount, starts: firsts, literals }: Clauses) {
    const starts = (this.starts = new Int32Array(2 * variableCount + 4));
    const clauses = (this.clauses = new Int32Array(literals.length));
    for (let at = 0; at < literals.length; at++) starts[literalNode(literals[at]) + 2]++;
    for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
    for (let clause = 0; clause < clauseCount; clause++)
      for (let at = firsts[clause]; at < firsts[clause + 1]; at++)
        clauses[starts[literalNode(literals[at]) + 1]++] = clause;
  }
}
