// An XOR of k variables is the 2^(k-1) clauses over them whose numbers of negations are all even, or all odd.
// Any of the variables can be read as the output.
import { PairTable } from '../../base/pair-table';
import { mix } from '../../base/random';
import type { ClauseIndex } from './clause-index';
import type { Candidates } from './gate';

const WIDEST = 6;

function byVariable(a: number, b: number): number {
  return Math.abs(a) - Math.abs(b);
}

/** Adds the gates of a group of clauses whose hashes agree, if they really are one whole XOR. */
function addXor(index: ClauseIndex, group: number[], candidates: Candidates): void {
  const variables = index.literalsOf(group[0]).map(Math.abs).sort(byVariable);
  const isOdd = (literals: number[]): boolean => literals.filter((literal) => literal < 0).length % 2 === 1;
  const parity = isOdd(index.literalsOf(group[0]));
  const bySigns = new Map<number, number>();
  for (const clause of group) {
    const literals = index.literalsOf(clause).sort(byVariable);
    if (literals.length !== variables.length || isOdd(literals) !== parity) continue;
    if (literals.some((literal, at) => Math.abs(literal) !== variables[at])) continue;
    bySigns.set(
      literals.reduce((signs, literal) => 2 * signs + (literal < 0 ? 1 : 0), 0),
      clause,
    );
  }
  if (bySigns.size < 2 ** (variables.length - 1)) return;
  for (const output of variables) {
    const inputs = variables.filter((variable) => variable !== output);
    // Clauses with an odd number of negations forbid the assignments with an odd number of true variables.
    if (!parity) inputs[0] = -inputs[0];
    candidates.add({ kind: 'xor', output, inputs, clauses: [...bySigns.values()] });
  }
}

export function findXors(index: ClauseIndex, candidates: Candidates): void {
  const { starts, literals, clauseCount } = index;
  const groups = new PairTable();
  // Each group is a list through `next`, headed by its first clause.
  const next = new Int32Array(clauseCount).fill(-1);
  const sizes = new Int32Array(clauseCount);
  for (let clause = 0; clause < clauseCount; clause++) {
    if (index.width(clause) < 3 || index.width(clause) > WIDEST) continue;
    let hash = 0;
    let sum = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      hash = (hash + mix(Math.abs(literals[at]))) | 0;
      sum = (sum + 2 * Math.abs(literals[at])) ^ (literals[at] < 0 ? 1 : 0);
    }
    const head = (groups.get(hash, sum) || groups.add(hash, sum, clause + 1)) - 1;
    sizes[head]++;
    if (head === clause) continue;
    next[clause] = next[head];
    next[head] = clause;
  }
  for (let head = 0; head < clauseCount; head++) {
    if (sizes[head] < 4) continue;
    const group: number[] = [];
    for (let clause = head; clause >= 0; clause = next[clause]) group.push(clause);
    addXor(index, group, candidates);
  }
}
