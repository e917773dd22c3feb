// Shortening learnt clauses. A clause's literals are made false one by one. Once that gives a conflict, or makes one of
// them true, the decisions that led there are a clause too, by propagation alone, and it is part of the old one.
import { IntList } from '../base/int-list.kernel';
import { type Ordering, sortBy } from '../base/ordering.kernel';
import type { Real } from '../base/real';
import type { Analysis } from './analysis.kernel';
import { GARBAGE, GLUE, LITERALS, NEEDED, TRIED } from './clause-store.kernel';
import { NONE } from './literals.kernel';
import type { Propagator } from './propagator.kernel';

/** A candidate is its place in a list, which has its clause, its size, and its literals. */
const [SIZE, FIRST] = [1, 2];

class CommonFirst implements Ordering {
  constructor(readonly counts: Int32Array) {}

  compare(first: number, second: number): number {
    return this.counts[second] - this.counts[first] || first - second;
  }
}

/** Like clauses come together, so that each can keep the decisions of the one before. */
class ByLiterals implements Ordering {
  constructor(
    private readonly list: Int32Array,
    private readonly literals: CommonFirst,
  ) {}

  compare(first: number, second: number): number {
    const { list } = this;
    for (let at = FIRST, end = FIRST + Math.min(list[first + SIZE], list[second + SIZE]); at < end; at++)
      if (list[first + at] !== list[second + at]) return this.literals.compare(list[first + at], list[second + at]);
    return list[first + SIZE] - list[second + SIZE] || first - second;
  }
}

export class Vivification {
  private readonly list = new IntList();
  private readonly candidates = new IntList();
  private readonly commonFirst: CommonFirst;
  private readonly shorter = new IntList();
  /** The new clauses, in the form of `list` but with the glue in place of the clause. */
  private readonly found = new IntList();
  private readonly phases: Uint8Array;

  constructor(
    private readonly state: Propagator,
    private readonly analysis: Analysis,
  ) {
    this.commonFirst = new CommonFirst(new Int32Array(state.values.length));
    this.phases = new Uint8Array(state.phases.length);
  }

  /** At level 0, with all propagated. The clauses must be collected afterwards. */
  run(mostGlue: number, workBudget: Real): void {
    const { state, list, candidates, shorter, found } = this;
    const { arena } = state.clauses;
    const limit = state.work + workBudget;
    this.phases.set(state.phases);
    this.gather(mostGlue);
    found.length = 0;
    for (let index = 0; index < candidates.length && state.work <= limit; index++) {
      const candidate = candidates.data[index];
      const clause = list.data[candidate];
      this.probe(candidate);
      arena[clause + TRIED] = 1;
      if (shorter.length === list.data[candidate + SIZE]) continue;
      state.announce(shorter.data, 0, shorter.length);
      found.pushPair(Math.min(arena[clause + GLUE], shorter.length), shorter.length);
      for (let at = 0; at < shorter.length; at++) found.push(shorter.data[at]);
      arena[clause + GLUE] = GARBAGE;
    }
    state.backtrack(0);
    state.phases.set(this.phases);
    for (let at = 0; at < found.length; at += FIRST + found.data[at + SIZE])
      state.admit(found.data, at + FIRST, found.data[at + SIZE], found.data[at]);
  }

  private gather(mostGlue: number): void {
    const { state, list, candidates, commonFirst } = this;
    const { clauses } = state;
    const { arena, end } = clauses;
    const counts = commonFirst.counts.fill(0);
    list.length = candidates.length = 0;
    for (let clause = 1; clause < end; clause = clauses.next(clause)) {
      const glue = arena[clause + GLUE];
      if (glue <= NEEDED || glue > mostGlue || arena[clause] === 2 || arena[clause + TRIED]) continue;
      candidates.push(list.length);
      list.pushPair(clause, arena[clause]);
      for (let slot = clause + LITERALS; slot < clauses.next(clause); slot++) {
        list.push(arena[slot]);
        counts[arena[slot]]++;
      }
      state.work += 10 * arena[clause];
    }
    for (let at = 0; at < list.length; at += FIRST + list.data[at + SIZE])
      sortBy(list.data, at + FIRST, at + FIRST + list.data[at + SIZE], commonFirst);
    sortBy(candidates.data, 0, candidates.length, new ByLiterals(list.data, commonFirst));
  }

  /** Puts into `shorter` those of the clause's literals that are enough. */
  private probe(candidate: number): void {
    const { state, shorter } = this;
    const { values, levels, levelStarts, trail } = state;
    const { arena } = state.clauses;
    const list = this.list.data;
    let [level, conflict, implied] = [0, NONE, NONE];
    for (let at = 0; at < list[candidate + SIZE] && conflict === NONE && implied === NONE; at++) {
      const literal = list[candidate + FIRST + at];
      if (level < levelStarts.length && trail[levelStarts.data[level]] === (literal ^ 1)) level++;
      else if (values[literal] >= 0 || levels[literal >> 1] > level) {
        state.backtrack(level);
        if (values[literal] > 0) implied = literal;
        else {
          state.decide(literal ^ 1);
          level++;
          conflict = state.propagate();
        }
      }
    }
    shorter.length = 0;
    const clause = conflict || list[candidate];
    if (implied === NONE) this.analysis.findDecisions(arena, clause + LITERALS, arena[clause], shorter);
    else this.analysis.findDecisions(trail, state.places[implied >> 1], 1, shorter);
    for (let at = 0; at < shorter.length; at++) shorter.data[at] ^= 1;
    if (implied !== NONE) shorter.push(implied);
    if (conflict !== NONE) state.backtrack(level - 1);
  }
}
