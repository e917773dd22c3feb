// The clauses and a partial assignment, kept closed under unit propagation by two watched literals. A watched literal
// is false only if its clause is true by a literal of no later level, or if it has not been propagated yet.
import { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import { AGE, ClauseStore, CURSOR, GARBAGE, GLUE, LITERALS } from './clause-store.kernel';
import { decode, NONE } from './literals.kernel';

export class Propagator {
  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  work: Real = 0;
  /** If set, it gets each derived clause, signed and ending in 0. Propagation on the earlier ones refutes its negation. */
  derived: IntList | undefined;
  /** The empty clause has been derived. */
  isRefuted = false;
  readonly clauses: ClauseStore;
  /** For each literal: 1 true, -1 false, 0 open. */
  readonly values: Int8Array;
  /** For each variable: 1 if it was true when it last had a value. */
  readonly phases: Uint8Array;
  /** For each assigned variable: its level, its place on the trail, and above level 0 the clause that forced it, if any. */
  readonly levels: Int32Array;
  readonly places: Int32Array;
  readonly reasons: Int32Array;
  /** The true literals are `trail[0 .. assigned)`. Level l begins at `levelStarts.data[l - 1]`. */
  readonly trail: Int32Array;
  assigned = 0;
  readonly levelStarts = new IntList();
  private propagated = 0;

  constructor(readonly variableCount: number) {
    const size = variableCount + 1;
    this.clauses = new ClauseStore(2 * size);
    this.values = new Int8Array(2 * size);
    this.phases = new Uint8Array(size);
    this.levels = new Int32Array(size);
    this.places = new Int32Array(size);
    this.reasons = new Int32Array(size);
    this.trail = new Int32Array(size);
  }

  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.phases[variable] = ~literal & 1;
    this.levels[variable] = this.levelStarts.length;
    this.reasons[variable] = reason;
    this.places[variable] = this.assigned;
    this.trail[this.assigned++] = literal;
  }

  /** Opens a level, which stays empty if the literal is true already. */
  decide(literal: number): void {
    this.levelStarts.push(this.assigned);
    if (this.values[literal] === 0) this.assign(literal, NONE);
  }

  backtrack(level: number): void {
    const { trail, levelStarts, values, assigned } = this;
    if (levelStarts.length <= level) return;
    const start = levelStarts.data[level];
    for (let at = start; at < assigned; at++) values[trail[at]] = values[trail[at] ^ 1] = 0;
    levelStarts.length = level;
    this.propagated = this.assigned = start;
  }

  announce(literals: Int32Array, start: number, size: number): void {
    const { derived } = this;
    if (derived) for (let at = 0; at <= size; at++) derived.push(at < size ? decode(literals[start + at]) : 0);
  }

  /** At level 0, takes a clause of distinct variables. Gives its place, unless it is true or a unit. It is not watched yet. */
  admit(literals: Int32Array, start: number, size: number, glue: number): number {
    const { values } = this;
    let open = 0;
    for (let at = start; at < start + size; at++) {
      if (values[literals[at]] > 0) return NONE;
      if (values[literals[at]] === 0) literals[start + open++] = literals[at];
    }
    if (open < size) this.announce(literals, start, open);
    if (open > 1) return this.clauses.append(literals, start, open, glue);
    if (open === 1) this.assign(literals[start], NONE);
    else this.isRefuted = true;
    return NONE;
  }

  /** At level 0, drops the garbage, the true clauses and the false literals, and watches all that is left. */
  collect(): void {
    const { clauses, values } = this;
    const { arena, end } = clauses;
    clauses.end = 1;
    for (let clause = 1, next = 0; clause < end; clause = next) {
      next = clause + LITERALS + arena[clause];
      if (arena[clause + GLUE] === GARBAGE) continue;
      let slot = clause + LITERALS;
      while (slot < next && values[arena[slot]] === 0) slot++;
      if (slot < next) {
        const age = arena[clause + AGE];
        const shorter = this.admit(arena, clause + LITERALS, arena[clause], arena[clause + GLUE]);
        if (shorter !== NONE) arena[shorter + AGE] = age;
      } else if (clauses.end === clause) clauses.end = next;
      else for (let at = clause; at < next; at++) arena[clauses.end++] = arena[at];
    }
    clauses.watchAnew();
    this.work += end;
  }

  /** Gives a clause that has become false, if any. */
  propagate(): number {
    const { values, trail, phases, levels, reasons, places } = this;
    const { arena, watches } = this.clauses;
    const { starts, ends } = watches;
    const level = this.levelStarts.length;
    let { pool } = watches;
    let { propagated, assigned } = this;
    let conflict = NONE;
    let work = 0;
    while (propagated < assigned && conflict === NONE) {
      const falsified = trail[propagated++] ^ 1;
      const end = ends[falsified];
      let kept = starts[falsified];
      let at = kept;
      work += 8 + ((end - at) >> 1);
      while (at < end) {
        let other = (pool[kept] = pool[at]);
        let clause = (pool[kept + 1] = pool[at + 1]);
        at += 2;
        kept += 2;
        let value = values[other];
        if (value > 0) continue;
        if (clause < 0) clause = -clause;
        else {
          const first = clause + LITERALS;
          other = pool[kept - 2] = arena[first] ^ arena[first + 1] ^ falsified;
          value = values[other];
          work += 6;
          if (value > 0) continue;
          // Going on from where the last search ended keeps a long clause from taking quadratic time.
          const middle = clause + arena[clause + CURSOR];
          const last = first + arena[clause];
          let slot = middle;
          while (slot < last && values[arena[slot]] < 0) slot++;
          work += 2 + slot - middle;
          if (slot === last) {
            slot = first + 2;
            while (slot < middle && values[arena[slot]] < 0) slot++;
            work += slot - first - 2;
            if (slot === middle) slot = NONE;
          }
          if (slot !== NONE) {
            const found = arena[slot];
            arena[clause + CURSOR] = slot - clause;
            if (values[found] > 0) pool[kept - 2] = found;
            else {
              arena[first] = other;
              arena[first + 1] = found;
              arena[slot] = falsified;
              watches.add(found, other, clause);
              pool = watches.pool;
              kept -= 2;
            }
            continue;
          }
        }
        if (value < 0) {
          conflict = clause;
          while (at < end) pool[kept++] = pool[at++];
          break;
        }
        // This is `assign`, with the counts in locals.
        const variable = other >> 1;
        values[other] = 1;
        values[other ^ 1] = -1;
        phases[variable] = ~other & 1;
        levels[variable] = level;
        reasons[variable] = clause;
        places[variable] = assigned;
        trail[assigned++] = other;
      }
      ends[falsified] = kept;
    }
    this.propagated = propagated;
    this.assigned = assigned;
    this.work += work >> 2;
    if (conflict !== NONE && level === 0) this.isRefuted = true;
    return conflict;
  }
}
