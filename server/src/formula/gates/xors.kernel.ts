// An XOR of k variables is the 2^(k-1) clauses over them whose numbers of negations are all even, or all odd.
// Any of the variables can be read as the output.
import { sortBy } from '../../base/ordering.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import { mix } from '../../base/random.kernel';
import type { ClauseIndex } from './clause-index.kernel';
import { type Candidates, XOR } from './gate.kernel';

const WIDEST = 6;

/** Reads groups of clauses whose hashes agree, and adds the gates of each that really is one whole XOR. */
class XorReader {
  /** Those of the group's first clause, ascending. */
  private readonly variables = new Int32Array(WIDEST);
  private width = 0;
  /** For each pattern of negations: one more than its clause, or 0. And the patterns in the order in which they came. */
  private readonly bySigns = new Int32Array(1 << WIDEST);
  private readonly patterns = new Int32Array(1 << WIDEST);

  constructor(
    private readonly index: ClauseIndex,
    private readonly candidates: Candidates,
  ) {}

  read(head: number, next: Int32Array): void {
    const { index, variables, bySigns, patterns, candidates } = this;
    const width = (this.width = index.width(head));
    for (let at = 0; at < width; at++) variables[at] = Math.abs(index.literals[index.starts[head] + at]);
    sortBy(variables, 0, width);
    const isOdd = hasOddBits(this.signsOf(head));
    let count = 0;
    bySigns.fill(0);
    for (let clause = head; clause >= 0; clause = next[clause]) {
      const signs = this.signsOf(clause);
      if (signs < 0 || hasOddBits(signs) !== isOdd) continue;
      if (bySigns[signs] === 0) patterns[count++] = signs;
      bySigns[signs] = clause + 1;
    }
    for (let output = 0; output < width && count === 1 << (width - 1); output++) {
      // Clauses with an odd number of negations forbid the assignments with an odd number of true variables.
      const negated = isOdd ? -1 : output === 0 ? 1 : 0;
      for (let at = 0; at < width; at++)
        if (at !== output) candidates.inputs.push(at === negated ? -variables[at] : variables[at]);
      for (let at = 0; at < count; at++) candidates.clauses.push(bySigns[patterns[at]] - 1);
      candidates.close(XOR, variables[output]);
    }
  }

  /** A bit for each negated variable, or -1 if the clause has other variables. */
  private signsOf(clause: number): number {
    const { index, variables, width } = this;
    if (index.width(clause) !== width) return -1;
    let signs = 0;
    for (let at = index.starts[clause]; at < index.starts[clause + 1]; at++) {
      let place = 0;
      while (place < width && variables[place] !== Math.abs(index.literals[at])) place++;
      if (place === width) return -1;
      if (index.literals[at] < 0) signs |= 1 << place;
    }
    return signs;
  }
}

function hasOddBits(bits: number): boolean {
  let isOdd = false;
  for (let rest = bits; rest !== 0; rest &= rest - 1) isOdd = !isOdd;
  return isOdd;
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
  const reader = new XorReader(index, candidates);
  for (let head = 0; head < clauseCount; head++) if (sizes[head] >= 4) reader.read(head, next);
}
