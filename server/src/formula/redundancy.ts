import { IntList } from '../base/int-list.kernel';
import { mix } from '../base/random.kernel';
import type { Clauses } from './clauses.kernel';

export const SOUND = 0;
export const ALWAYS_TRUE = 1;
export const REPEATS_LITERAL = 2;
export const REPEATS_CLAUSE = 3;
export const CONTRADICTS_UNIT = 4;

export interface Redundancy {
  /** For each clause: the first of the above that fits, a repeated clause before a repeated literal. */
  kinds: Uint8Array;
  /** For a repeated clause or a contradicting unit: the earlier clause. */
  partners: Int32Array;
  /** The clauses that are not sound, ascending. */
  flawed: Int32Array;
}

/** In an XOR a repeated or negated literal means something else, so those count as sound. */
export function findRedundancy(
  { variableCount, clauseCount, starts, literals }: Clauses,
  isXor?: Uint8Array,
): Redundancy {
  const [kinds, partners, flawed] = [new Uint8Array(clauseCount), new Int32Array(clauseCount), new IntList()];
  // By literal: the last clause that has it, and the first unit clause, both from 1.
  const [marks, units] = [0, 1].map(() => new Int32Array(2 * variableCount + 1));
  const [hashes, widths] = [0, 1].map(() => new Int32Array(clauseCount));
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * clauseCount + 1)));
  const isWithin = (earlier: number, clause: number): boolean => {
    for (let at = starts[earlier]; at < starts[earlier + 1]; at++)
      if (marks[variableCount + literals[at]] !== clause + 1) return false;
    return true;
  };
  for (let clause = 0; clause < clauseCount; clause++) {
    if (isXor?.[clause]) continue;
    let hash = 0;
    let kind = SOUND;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      const literal = literals[at];
      if (marks[variableCount - literal] === clause + 1) kind = ALWAYS_TRUE;
      else if (marks[variableCount + literal] === clause + 1) kind ||= REPEATS_LITERAL;
      else {
        marks[variableCount + literal] = clause + 1;
        hash = (hash + mix(literal)) | 0;
        widths[clause]++;
      }
    }
    hashes[clause] = hash;
    for (let slot = hash & (slots.length - 1); kind !== ALWAYS_TRUE; slot = (slot + 1) & (slots.length - 1)) {
      const earlier = slots[slot] - 1;
      if (earlier < 0) slots[slot] = clause + 1;
      else if (hashes[earlier] !== hash || widths[earlier] !== widths[clause] || !isWithin(earlier, clause)) continue;
      else [kind, partners[clause]] = [REPEATS_CLAUSE, earlier];
      break;
    }
    if (widths[clause] === 1 && (kind === SOUND || kind === REPEATS_LITERAL)) {
      const literal = literals[starts[clause]];
      units[variableCount + literal] = clause + 1;
      if (kind === SOUND && units[variableCount - literal])
        [kind, partners[clause]] = [CONTRADICTS_UNIT, units[variableCount - literal] - 1];
    }
    kinds[clause] = kind;
    if (kind !== SOUND) flawed.push(clause);
  }
  return { kinds, partners, flawed: flawed.view() };
}
