// Three or more positive literals of which exactly one is true. Each follows from the others, so it looks like a gate's
// output, but it is a choice that users weigh and ask about.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import type { Clauses } from '../clauses.kernel';
import { ClauseIndex } from './clause-index.kernel';

const LEAST_MEMBERS = 3;
/** Once so many members each rule out all the others, the rest are believed. That can only keep a variable. */
const MOST_TESTED = 32;
/** In implications followed. Past it, only clauses of two members are looked for. */
const WORK = 20_000_000;

class Exclusions {
  private readonly index: ClauseIndex;
  /** What clauses of two literals make of a true variable. Most encodings of "at most one" work through those alone. */
  private readonly implied: Multimap;
  private readonly marks: Int32Array;
  private readonly pending = new IntList();
  private stamp = 0;
  private work = WORK;

  constructor(clauses: Clauses) {
    const index = (this.index = new ClauseIndex(clauses));
    const pairs = new IntList();
    for (let clause = 0; clause < index.clauseCount; clause++) {
      if (index.width(clause) !== 2) continue;
      const first = literalNode(index.literals[index.starts[clause]]);
      const second = literalNode(index.literals[index.starts[clause] + 1]);
      pairs.pushPair(first ^ 1, second);
      pairs.pushPair(second ^ 1, first);
    }
    this.implied = multimapOf(2 * clauses.variableCount + 2, pairs);
    this.marks = new Int32Array(2 * clauses.variableCount + 2);
  }

  isChoice(members: IntList): boolean {
    // A NOR whose inputs exclude each other only through their own gates is how an and-inverter graph writes an XOR.
    let isPairwise = false;
    for (let at = 0; at < members.length && !isPairwise; at++)
      isPairwise = this.excludesByPairs(members.data[at], members);
    for (let at = 0; at < Math.min(members.length, MOST_TESTED); at++) {
      const member = members.data[at];
      if (!(isPairwise ? this.excludesByPairs(member, members) : this.excludesByImplication(member, members)))
        return false;
    }
    return true;
  }

  private excludesByPairs(member: number, { data, length }: IntList): boolean {
    for (let at = 0; at < length; at++)
      if (data[at] !== member && this.index.binary(-member, -data[at]) < 0) return false;
    return true;
  }

  private excludesByImplication(member: number, { data, length }: IntList): boolean {
    const { starts, values } = this.implied;
    const { marks, pending } = this;
    const stamp = ++this.stamp;
    pending.length = 0;
    for (pending.push(2 * member); pending.length > 0 && this.work > 0;) {
      const node = pending.pop();
      this.work -= 1 + starts[node + 1] - starts[node];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (marks[values[at]] !== stamp) pending.push(values[at]);
        marks[values[at]] = stamp;
      }
    }
    for (let at = 0; at < length; at++) if (data[at] !== member && marks[2 * data[at] + 1] !== stamp) return false;
    return true;
  }
}

/** 1 for each member of a choice that has one of the `wanted` variables. */
export function oneHotMembers(clauses: Clauses, wanted: Uint8Array): Uint8Array {
  const { variableCount, clauseCount, starts, literals } = clauses;
  const [isMember, lastClauses, members] = [
    new Uint8Array(variableCount + 1),
    new Int32Array(variableCount + 1).fill(-1),
    new IntList(),
  ];
  let exclusions: Exclusions | undefined = undefined;
  for (let clause = 0; clause < clauseCount; clause++) {
    let [at, wantedCount] = [starts[clause], 0];
    for (members.length = 0; at < starts[clause + 1] && literals[at] > 0; at++) {
      if (lastClauses[literals[at]] !== clause) members.push(literals[at]);
      lastClauses[literals[at]] = clause;
      wantedCount += wanted[literals[at]];
    }
    if (at < starts[clause + 1] || wantedCount === 0 || members.length < LEAST_MEMBERS) continue;
    if (!exclusions) exclusions = new Exclusions(clauses);
    if (exclusions.isChoice(members)) for (at = 0; at < members.length; at++) isMember[members.data[at]] = 1;
  }
  return isMember;
}
