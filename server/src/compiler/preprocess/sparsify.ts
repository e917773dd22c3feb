// A clause that unit propagation derives from the others says nothing, but ties its variables together.
import { IntList } from '../../base/int-list';
import { type Multimap, multimapOf } from '../../base/multimap';
import { literalNode } from '../../circuit/circuit';
import { ClauseList, type Clauses } from '../../formula/clauses';
import { gateOwners } from '../gate-owners';
import { Meter, type Task } from '../meter';
import type { Simplified } from './simplify';

/** Each dropped clause earns so much more work. */
const REWARD = 1000;

class Propagation {
  readonly isDropped: Uint8Array;
  private readonly literals: Int32Array;
  /** For each literal: its clauses, of which those up to `ends` are not known to be dropped. */
  private readonly occurrences: Multimap;
  private readonly ends: Int32Array;
  /** For each clause of two: the XOR of its literals. Otherwise 0. */
  private readonly pairs: Int32Array;
  /** For each literal: the last clause under whose negation it was false, counted from 1. */
  private readonly falseUnder: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly clauses: Clauses,
    private readonly meter: Meter,
  ) {
    const { starts, clauseCount, variableCount } = clauses;
    const literals = (this.literals = clauses.literals.map(literalNode));
    const entries = new IntList(2 * literals.length);
    this.pairs = new Int32Array(clauseCount);
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++) entries.pushPair(literals[at], clause);
      if (starts[clause + 1] - starts[clause] === 2)
        this.pairs[clause] = literals[starts[clause]] ^ literals[starts[clause] + 1];
    }
    this.occurrences = multimapOf(2 * variableCount + 2, entries);
    this.ends = this.occurrences.starts.slice(1);
    this.isDropped = new Uint8Array(clauseCount);
    this.falseUnder = new Int32Array(2 * variableCount + 2);
    this.queue = new Int32Array(2 * variableCount + 2);
  }

  /** Whether the other clauses refute the clause's negation, within the work. */
  isDerived(derived: number, mostWork: number): boolean {
    const { literals, falseUnder, queue, isDropped, pairs, ends } = this;
    const { starts } = this.clauses;
    const { starts: firsts, values: occurrences } = this.occurrences;
    const stamp = derived + 1;
    let end = 0;
    let work = 0;
    let isRefuted = false;
    for (let at = starts[derived]; at < starts[derived + 1]; at++) falseUnder[(queue[end++] = literals[at])] = stamp;
    for (let next = 0; next < end && work < mostWork && !isRefuted; next++) {
      const literal = queue[next];
      let at = firsts[literal];
      for (; at < ends[literal] && !isRefuted; at++) {
        const clause = occurrences[at];
        if (isDropped[clause]) occurrences[at--] = occurrences[--ends[literal]];
        if (isDropped[clause] || clause === derived) continue;
        const unit = pairs[clause] !== 0 ? pairs[clause] ^ literal : this.lastLiteral(clause, stamp);
        if (unit < 0 || falseUnder[unit ^ 1] === stamp) continue;
        if (unit === 0 || falseUnder[unit] === stamp) isRefuted = true;
        else falseUnder[(queue[end++] = unit ^ 1)] = stamp;
      }
      work += 2 + 1.5 * (at - firsts[literal]);
    }
    this.meter.work += 5 + work;
    return isRefuted;
  }

  /** The one literal that is not false; 0 if there is none, and -1 if there are more. */
  private lastLiteral(clause: number, stamp: number): number {
    const { literals, falseUnder } = this;
    const { starts } = this.clauses;
    let unit = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      if (falseUnder[literals[at]] === stamp) continue;
      if (unit !== 0) return -1;
      unit = literals[at];
    }
    return unit;
  }
}

/** Drops such clauses, the longest first, but for those of forgotten gates. */
export function* sparsify(formula: Simplified, mostWork: number, meter: Meter): Task<Simplified> {
  const { clauses, roles } = formula;
  const { starts, literals, clauseCount, variableCount } = clauses;
  const owners = gateOwners(clauses, roles);
  const tried = owners.map((_, clause) => clause).filter((clause) => owners[clause] === 0);
  tried.sort((a, b) => starts[b + 1] - starts[b] - (starts[a + 1] - starts[a]) || b - a);
  const propagation = new Propagation(clauses, meter);
  const { isDropped } = propagation;
  let lastWork = meter.work + mostWork + 30 * tried.length;
  for (let index = 0; index < tried.length && meter.work < lastWork; index++) {
    if (propagation.isDerived(tried[index], 2 * REWARD + (4 * (lastWork - meter.work)) / (tried.length - index))) {
      isDropped[tried[index]] = 1;
      lastWork += REWARD;
    }
    if (meter.isDue()) yield;
  }
  meter.work += 8 * literals.length;
  if (!isDropped.includes(1)) return formula;
  const left = new ClauseList();
  for (let clause = 0; clause < clauseCount; clause++)
    if (!isDropped[clause]) left.add(literals, starts[clause], starts[clause + 1]);
  return { ...formula, clauses: left.finish(variableCount) };
}
