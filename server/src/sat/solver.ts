// Conflict-driven clause learning, with two watched literals, activity-based decisions, saved phases and restarts.
// Inside, the literal v is 2v and its negation 2v + 1.
import { Heap } from '../base/heap';
import { IntList } from '../base/int-list';
import type { Random } from '../base/random';

/** A clause in the arena is its size, its glue (0 if it is an original), a link for each watch, then its literals. */
const GLUE = 1;
const LINKS = 2;
const LITERALS = 4;
const NONE = 0;
const RESTART_CONFLICTS = 100;

export type Answer = 'sat' | 'unsat' | 'unknown';

function encode(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

export class Solver {
  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  work = 0;
  conflicts = 0;
  private readonly arena = new IntList();
  /** For each literal: the first clause that watches it. The others follow through the links. */
  private readonly watches: Int32Array;
  /** For each literal: 1 true, -1 false, 0 open. */
  private readonly values: Int8Array;
  private readonly levels: Int32Array;
  private readonly reasons: Int32Array;
  private readonly phases: Uint8Array;
  private readonly model: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly activities: Float64Array;
  private readonly order: Heap;
  private readonly trail: IntList;
  private readonly levelStarts = new IntList();
  /** The assumptions of the last call. Their levels stay, so that a call with a like beginning starts further on. */
  private readonly assumed: number[] = [];
  private propagated = 0;
  private bump = 1;
  private learntCount = 0;
  private mostLearnt = 4000;
  private isUnsatisfiable = false;

  constructor(readonly variableCount: number) {
    const size = variableCount + 1;
    this.watches = new Int32Array(2 * size);
    this.values = new Int8Array(2 * size);
    this.levels = new Int32Array(size);
    this.reasons = new Int32Array(size);
    this.phases = new Uint8Array(size);
    this.model = new Uint8Array(size);
    this.seen = new Uint8Array(size);
    this.activities = new Float64Array(size);
    this.order = new Heap(this.activities);
    this.trail = new IntList(size);
    this.arena.push(NONE);
  }

  /** Takes DIMACS literals, which may repeat or clash. */
  addClause(literals: ArrayLike<number>): void {
    this.backtrack(0);
    const { seen, values } = this;
    const open: number[] = [];
    let isTrue = false;
    for (let at = 0; at < literals.length; at++) {
      const literal = encode(literals[at]);
      if (values[literal] > 0 || seen[literal >> 1] === 2 - (literal & 1)) isTrue = true;
      else if (values[literal] === 0 && !seen[literal >> 1])
        seen[literal >> 1] = 1 + (open[open.push(literal) - 1] & 1);
    }
    for (const literal of open) {
      seen[literal >> 1] = 0;
      if (!this.order.has(literal >> 1)) this.order.update(literal >> 1);
    }
    if (isTrue) return;
    if (open.length === 0) this.isUnsatisfiable = true;
    else if (open.length === 1) this.assign(open[0], NONE);
    else this.store(open, 0);
  }

  /** Gives up after about `workBudget` more work. */
  solve(assumptions: ArrayLike<number>, workBudget: number): Answer {
    const limit = this.work + workBudget;
    this.assume(assumptions);
    for (let restarts = 1; ; restarts++) {
      const answer = this.search(this.conflicts + RESTART_CONFLICTS * (restarts & -restarts), limit);
      if (answer) return answer;
      this.backtrack(assumptions.length);
      if (this.learntCount > this.mostLearnt) this.forgetLearnt();
    }
  }

  /** Only propagates the assumptions, which must have a model, for `impliedLiteral`. */
  propagateUnder(assumptions: ArrayLike<number>): void {
    this.assume(assumptions);
    const { assumed, levelStarts, values } = this;
    while (levelStarts.length < assumed.length) {
      const literal = assumed[levelStarts.length];
      levelStarts.push(this.trail.length);
      if (values[literal] === 0) this.assign(literal, NONE);
      this.propagate();
    }
  }

  /** The variable's true literal as 2v or 2v + 1, or 0 if it is open. */
  impliedLiteral(variable: number): number {
    const value = this.values[2 * variable];
    return value === 0 ? 0 : 2 * variable + (value > 0 ? 0 : 1);
  }

  private assume(assumptions: ArrayLike<number>): void {
    const { assumed } = this;
    let shared = 0;
    while (shared < assumptions.length && encode(assumptions[shared]) === assumed[shared]) shared++;
    this.backtrack(shared);
    assumed.length = shared;
    for (let at = shared; at < assumptions.length; at++) assumed.push(encode(assumptions[at]));
    this.work += assumed.length + 1;
  }

  /** In the last model. */
  isTrue(variable: number): boolean {
    return this.model[variable] === 1;
  }

  /** Also shuffles the decisions, so that the next model is unlike the last. */
  randomizePhases(random: Random): void {
    this.backtrack(0);
    for (let variable = 1; variable <= this.variableCount; variable++) {
      if (this.values[2 * variable] === 0) this.phases[variable] = random.bits() & 1;
      if (!this.order.has(variable)) continue;
      this.activities[variable] = random.fraction() * this.bump;
      this.order.update(variable);
    }
  }

  /** Gives nothing when it is time to restart. */
  private search(lastConflict: number, limit: number): Answer | undefined {
    const { levelStarts, assumed, values } = this;
    while (!this.isUnsatisfiable) {
      const conflict = this.propagate();
      if (conflict !== NONE) {
        if (levelStarts.length === 0) this.isUnsatisfiable = true;
        else this.learn(conflict);
        continue;
      }
      if (this.work > limit) return 'unknown';
      if (this.conflicts >= lastConflict || this.learntCount > this.mostLearnt) return undefined;
      const literal = levelStarts.length < assumed.length ? assumed[levelStarts.length] : this.nextDecision();
      if (literal === NONE) {
        this.model.set(this.phases);
        return 'sat';
      }
      if (values[literal] < 0) return 'unsat';
      levelStarts.push(this.trail.length);
      if (values[literal] === 0) this.assign(literal, NONE);
    }
    return 'unsat';
  }

  private nextDecision(): number {
    while (this.order.size > 0) {
      const variable = this.order.pop();
      this.work++;
      if (this.values[2 * variable] === 0) return 2 * variable + 1 - this.phases[variable];
    }
    return NONE;
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.phases[literal >> 1] = 1 - (literal & 1);
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private backtrack(level: number): void {
    const { trail, levelStarts, values, order } = this;
    if (levelStarts.length <= level) return;
    while (trail.length > levelStarts.data[level]) {
      const literal = trail.pop();
      values[literal] = values[literal ^ 1] = 0;
      if (!order.has(literal >> 1)) order.update(literal >> 1);
    }
    levelStarts.length = level;
    this.propagated = trail.length;
  }

  private store(literals: ArrayLike<number>, glue: number): number {
    const { arena, watches } = this;
    const clause = arena.length;
    arena.push(literals.length);
    arena.push(glue);
    for (let side = 0; side < 2; side++) {
      arena.push(watches[literals[side]]);
      watches[literals[side]] = clause;
    }
    for (let at = 0; at < literals.length; at++) arena.push(literals[at]);
    if (glue > 0) this.learntCount++;
    return clause;
  }

  /** Gives a clause that has become false, if any. */
  private propagate(): number {
    const { watches, values, trail } = this;
    const arena = this.arena.data;
    while (this.propagated < trail.length) {
      const falsified = trail.data[this.propagated++] ^ 1;
      let previousLink = NONE;
      let visits = 1;
      for (let clause = watches[falsified], next; clause !== NONE; clause = next, visits++) {
        const first = clause + LITERALS;
        const side = arena[first] === falsified ? 0 : 1;
        const other = arena[first + 1 - side];
        const link = clause + LINKS + side;
        next = arena[link];
        if (values[other] <= 0) {
          const end = first + arena[clause];
          let at = first + 2;
          while (at < end && values[arena[at]] < 0) at++;
          if (at < end) {
            const watched = (arena[first + side] = arena[at]);
            arena[at] = falsified;
            if (previousLink === NONE) watches[falsified] = next;
            else arena[previousLink] = next;
            arena[link] = watches[watched];
            watches[watched] = clause;
            continue;
          }
          if (values[other] < 0) return clause;
          this.assign(other, clause);
        }
        previousLink = link;
      }
      this.work += visits;
    }
    return NONE;
  }

  /** Learns the clause of the first unique implication point and jumps back to where it propagates. */
  private learn(conflict: number): void {
    const { seen, levels, reasons, trail } = this;
    const arena = this.arena.data;
    const earlier: number[] = [];
    let pivot = NONE;
    let open = 0;
    let at = trail.length;
    do {
      const clause = pivot === NONE ? conflict : reasons[pivot >> 1];
      for (let slot = clause + LITERALS; slot < clause + LITERALS + arena[clause]; slot++) {
        const variable = arena[slot] >> 1;
        if (arena[slot] === pivot || seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.raiseActivity(variable);
        if (levels[variable] === this.levelStarts.length) open++;
        else earlier.push(arena[slot]);
      }
      this.work += arena[clause];
      do pivot = trail.data[--at];
      while (!seen[pivot >> 1]);
      seen[pivot >> 1] = 0;
    } while (--open > 0);
    const rest = earlier
      .filter((literal) => !this.isRedundant(literal))
      .sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    for (const literal of earlier) seen[literal >> 1] = 0;
    const glue =
      1 + rest.filter((literal, index) => index === 0 || levels[literal >> 1] !== levels[rest[index - 1] >> 1]).length;
    this.backtrack(rest.length === 0 ? 0 : levels[rest[0] >> 1]);
    this.assign(pivot ^ 1, rest.length === 0 ? NONE : this.store([pivot ^ 1, ...rest], glue));
    this.conflicts++;
    this.bump /= 0.95;
  }

  private isRedundant(literal: number): boolean {
    const arena = this.arena.data;
    const reason = this.reasons[literal >> 1];
    if (reason === NONE) return false;
    for (let slot = reason + LITERALS; slot < reason + LITERALS + arena[reason]; slot++) {
      if (!this.seen[arena[slot] >> 1] && this.levels[arena[slot] >> 1] > 0) return false;
    }
    return true;
  }

  private raiseActivity(variable: number): void {
    const { activities } = this;
    if ((activities[variable] += this.bump) > 1e100) {
      for (let other = 0; other < activities.length; other++) activities[other] *= 1e-100;
      this.bump *= 1e-100;
    }
    if (this.order.has(variable)) this.order.update(variable);
  }

  /** Keeps the half of the learnt clauses that span the fewest levels. Level 0 never reads its reasons, so clauses can move. */
  private forgetLearnt(): void {
    this.backtrack(0);
    const old = this.arena.view().slice();
    const learnt: number[] = [];
    const keep = (clause: number): number =>
      this.store(old.subarray(clause + LITERALS, clause + LITERALS + old[clause]), old[clause + GLUE]);
    this.arena.length = 1;
    this.learntCount = this.propagated = 0;
    this.watches.fill(NONE);
    for (let clause = 1; clause < old.length; clause += LITERALS + old[clause]) {
      if (old[clause + GLUE] === 0) keep(clause);
      else learnt.push(clause);
    }
    learnt.sort((a, b) => old[a + GLUE] - old[b + GLUE] || b - a);
    learnt.slice(0, learnt.length >> 1).forEach(keep);
    this.mostLearnt += 200;
  }
}
