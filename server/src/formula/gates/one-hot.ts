// Three or more positive literals of which exactly one is true. Each follows from the others, so it looks like a gate's
// output, but it is a choice that users weigh and ask about.
import { IntList } from '../../base/int-list.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import type { Clauses } from '../clauses.kernel';
import { ClauseIndex } from './clause-index.kernel';

const LEAST_MEMBERS = 3;
/** Once so many members each rule out all the others, the rest are believed. That can only keep a variable. */
const MOST_TESTED = 32;
/** In implications followed. Past it, only clauses of two members are looked for. */
const WORK = 20_000_000;

const nodeOf = (literal: number): number => 2 * Math.abs(literal) + Number(literal < 0);

/** What clauses of two literals make of a true variable. Most encodings of "at most one" work through those alone. */
class Implications {
  private readonly implied: Multimap;
  private readonly marks: Int32Array;
  private stamp = 0;
  private work = WORK;

  constructor(index: ClauseIndex, variableCount: number) {
    const pairs = new IntList();
    for (let clause = 0; clause < index.clauseCount; clause++) {
      if (index.width(clause) !== 2) continue;
      const [first, second] = index.literalsOf(clause).map(nodeOf);
      pairs.pushPair(first ^ 1, second);
      pairs.pushPair(second ^ 1, first);
    }
    this.implied = multimapOf(2 * variableCount + 2, pairs);
    this.marks = new Int32Array(2 * variableCount + 2);
  }

  rulesOutOthers(member: number, members: number[]): boolean {
    const [{ starts, values }, { marks }, stamp] = [this.implied, this, ++this.stamp];
    for (const pending = [nodeOf(member)]; pending.length > 0 && this.work > 0;) {
      const node = pending.pop()!;
      this.work -= 1 + starts[node + 1] - starts[node];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (marks[values[at]] !== stamp) pending.push(values[at]);
        marks[values[at]] = stamp;
      }
    }
    return members.every((other) => other === member || marks[nodeOf(-other)] === stamp);
  }
}

function isPositive({ starts, literals }: Clauses, clause: number): boolean {
  for (let at = starts[clause]; at < starts[clause + 1]; at++) if (literals[at] < 0) return false;
  return starts[clause + 1] - starts[clause] >= LEAST_MEMBERS;
}

/** 1 for each member of a choice that has one of the `wanted` variables. */
export function oneHotMembers(clauses: Clauses, wanted: Uint8Array): Uint8Array {
  const isMember = new Uint8Array(clauses.variableCount + 1);
  let index: ClauseIndex | undefined;
  let implications: Implications | undefined;
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (!isPositive(clauses, clause)) continue;
    const written = clauses.literals.subarray(clauses.starts[clause], clauses.starts[clause + 1]);
    const members = written.some((variable) => wanted[variable]) ? [...new Set(written)] : [];
    if (members.length < LEAST_MEMBERS) continue;
    const pairs = (index ??= new ClauseIndex(clauses));
    const isPairwise = (member: number): boolean =>
      members.every((other) => other === member || pairs.binary(-member, -other) >= 0);
    const isImplied = (member: number): boolean =>
      (implications ??= new Implications(pairs, clauses.variableCount)).rulesOutOthers(member, members);
    const tested = members.slice(0, MOST_TESTED);
    // A NOR whose inputs exclude each other only through their own gates is how an and-inverter graph writes an XOR.
    if (tested.every(members.some(isPairwise) ? isPairwise : isImplied))
      for (const member of members) isMember[member] = 1;
  }
  return isMember;
}
