// Conflict-driven clause learning, with two watched literals, decisions on the latest conflicts' variables, saved phases and restarts.
// Inside, the literal v is 2v and its negation 2v + 1.
import { IntList } from '../base/int-list';
import type { Random } from '../base/random';
import { SOLVER_BUDGETS, type SolverBudgets } from './budgets';
import { DecisionQueue } from './decision-queue';
import { Watches } from './watches';

/** A clause in the arena is its size, its glue (0 if it is an original), then its literals. */
const GLUE = 1;
const LITERALS = 2;
const NONE = 0;

export type Answer = 'sat' | 'unsat' | 'unknown';

function encode(literal: number): number {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

export class Solver {
  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  work = 0;
  conflicts = 0;
  private readonly arena = new IntList();
  private readonly watches: Watches;
  /** For each literal: 1 true, -1 false, 0 open. */
  private readonly values: Int8Array;
  private readonly levels: Int32Array;
  private readonly reasons: Int32Array;
  private readonly phases: Uint8Array;
  /** 1 for each variable that is true in the last model. */
  readonly model: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly queue: DecisionQueue;
  private readonly scratch = new IntList();
  private readonly involved = new IntList();
  private readonly trail: IntList;
  private readonly levelStarts = new IntList();
  /** The assumptions of the last call. Their levels stay, so that a call with a like beginning starts further on. */
  private readonly assumed: number[] = [];
  private propagated = 0;
  private learntCount = 0;
  private mostLearnt: number;
  private isUnsatisfiable = false;

  constructor(
    readonly variableCount: number,
    private readonly budgets: SolverBudgets = SOLVER_BUDGETS,
  ) {
    this.mostLearnt = budgets.firstReduction;
    const size = variableCount + 1;
    this.watches = new Watches(2 * size);
    this.values = new Int8Array(2 * size);
    this.levels = new Int32Array(size);
    this.reasons = new Int32Array(size);
    this.phases = new Uint8Array(size);
    this.model = new Uint8Array(size);
    this.seen = new Uint8Array(size);
    this.queue = new DecisionQueue(size);
    this.trail = new IntList(size);
    this.arena.push(NONE);
  }

  /** Takes DIMACS literals, which may repeat or clash. */
  addClause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    this.backtrack(0);
    const { seen, values, queue, scratch: open } = this;
    let isTrue = false;
    open.length = 0;
    for (let at = start; at < end; at++) {
      const literal = encode(literals[at]);
      if (values[literal] > 0 || seen[literal >> 1] === 2 - (literal & 1)) isTrue = true;
      else if (values[literal] === 0 && !seen[literal >> 1]) {
        seen[literal >> 1] = 1 + (literal & 1);
        open.push(literal);
      }
    }
    for (let at = 0; at < open.length; at++) {
      seen[open.data[at] >> 1] = 0;
      if (queue.stamps[open.data[at] >> 1] === 0) queue.moveToFront(open.data[at] >> 1);
    }
    if (isTrue) return;
    if (open.length === 0) this.isUnsatisfiable = true;
    else if (open.length === 1) this.assign(open.data[0], NONE);
    else this.store(open.data, 0, open.length, 0);
  }

  /** Gives up after about `workBudget` more work. */
  solve(assumptions: ArrayLike<number>, workBudget: number): Answer {
    const limit = this.work + workBudget;
    this.assume(assumptions);
    for (let restarts = 1; ; restarts++) {
      const answer = this.search(this.conflicts + this.budgets.restart * (restarts & -restarts), limit);
      if (answer) return answer;
      this.backtrack(assumptions.length);
      if (this.learntCount > this.mostLearnt) this.forgetLearnt();
    }
  }

  /** Straight after the answer `unsat`: those of the assumptions that it rests on. */
  failedAssumptions(): number[] {
    if (this.isUnsatisfiable) return [];
    const { trail, reasons, levels } = this;
    const arena = this.arena.data;
    const failed = [this.assumed[this.levelStarts.length]];
    const causes = new Set([failed[0] >> 1]);
    for (let at = trail.length - 1; at >= 0 && levels[trail.data[at] >> 1] > 0; at--) {
      if (!causes.has(trail.data[at] >> 1)) continue;
      const reason = reasons[trail.data[at] >> 1];
      if (reason === NONE) failed.push(trail.data[at]);
      else for (let slot = 0; slot < arena[reason]; slot++) causes.add(arena[reason + LITERALS + slot] >> 1);
    }
    return failed.map((literal) => (literal & 1 ? -1 : 1) * (literal >> 1));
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

  /** Whether propagation alone refutes the assumptions. That is far cheaper than a model. */
  isRefutedAtOnce(assumptions: ArrayLike<number>): boolean {
    this.assume([]);
    if (this.isUnsatisfiable || this.propagate() !== NONE) return (this.isUnsatisfiable = true);
    let isRefuted = false;
    this.levelStarts.push(this.trail.length);
    for (let at = 0; at < assumptions.length && !isRefuted; at++) {
      const literal = encode(assumptions[at]);
      if (this.values[literal] === 0) this.assign(literal, NONE);
      isRefuted = this.values[literal] < 0 || this.propagate() !== NONE;
    }
    this.backtrack(0);
    return isRefuted;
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
    const { values, queue, variableCount } = this;
    for (let variable = 1; variable <= variableCount; variable++) {
      if (values[2 * variable] !== 0) continue;
      const bits = random.bits();
      this.phases[variable] = bits & 1;
      if ((bits & 6) === 0 && queue.stamps[variable] > 0) queue.moveToFront(variable);
    }
    this.work += variableCount >> 1;
  }

  /** The next decisions try this literal first. */
  prefer(literal: number): void {
    const variable = Math.abs(literal);
    if (this.values[2 * variable] !== 0) return;
    this.phases[variable] = literal > 0 ? 1 : 0;
    this.queue.moveToFront(variable);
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
    const variable = this.queue.nextOpen(this.values);
    return variable === 0 ? NONE : 2 * variable + 1 - this.phases[variable];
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
    const { trail, levelStarts, values, queue } = this;
    if (levelStarts.length <= level) return;
    while (trail.length > levelStarts.data[level]) {
      const literal = trail.pop();
      values[literal] = values[literal ^ 1] = 0;
      queue.noteUnassigned(literal >> 1);
    }
    levelStarts.length = level;
    this.propagated = trail.length;
  }

  private store(literals: Int32Array, start: number, end: number, glue: number): number {
    const { arena, watches } = this;
    const clause = arena.length;
    arena.push(end - start);
    arena.push(glue);
    for (let at = start; at < end; at++) arena.push(literals[at]);
    const watched = end - start === 2 ? -clause : clause;
    watches.add(literals[start], literals[start + 1], watched);
    watches.add(literals[start + 1], literals[start], watched);
    if (glue > 0) this.learntCount++;
    return clause;
  }

  /** Gives a clause that has become false, if any. */
  private propagate(): number {
    const { watches, values, trail } = this;
    const arena = this.arena.data;
    let conflict = NONE;
    let work = 0;
    while (this.propagated < trail.length && conflict === NONE) {
      const falsified = trail.data[this.propagated++] ^ 1;
      let { pool } = watches;
      const end = watches.ends[falsified];
      let kept = watches.starts[falsified];
      work += 8 + ((end - kept) >> 1);
      for (let at = kept; at < end; at += 2) {
        const blocker = (pool[kept++] = pool[at]);
        const clause = (pool[kept++] = pool[at + 1]);
        if (values[blocker] > 0 || conflict !== NONE) continue;
        let other = blocker;
        if (clause > 0) {
          const first = clause + LITERALS;
          other = pool[kept - 2] = arena[first] ^ arena[first + 1] ^ falsified;
          work += 6;
          if (values[other] > 0) continue;
          const last = first + arena[clause];
          let slot = first + 2;
          while (slot < last && values[arena[slot]] < 0) slot++;
          work += slot - first;
          if (slot < last) {
            arena[first] = other;
            arena[first + 1] = arena[slot];
            arena[slot] = falsified;
            watches.add(arena[first + 1], other, clause);
            ({ pool } = watches);
            kept -= 2;
            continue;
          }
        }
        if (values[other] < 0) conflict = Math.abs(clause);
        else this.assign(other, Math.abs(clause));
      }
      watches.ends[falsified] = kept;
    }
    this.work += work >> 2;
    return conflict;
  }

  /** Learns the clause of the first unique implication point and jumps back to where it propagates. */
  private learn(conflict: number): void {
    const { seen, levels, reasons, trail, scratch: learnt, involved, queue } = this;
    const arena = this.arena.data;
    let pivot = NONE;
    let open = 0;
    let at = trail.length;
    learnt.length = 1;
    involved.length = 0;
    do {
      const clause = pivot === NONE ? conflict : reasons[pivot >> 1];
      for (let slot = clause + LITERALS; slot < clause + LITERALS + arena[clause]; slot++) {
        const variable = arena[slot] >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        involved.push(variable);
        if (levels[variable] === this.levelStarts.length) open++;
        else learnt.push(arena[slot]);
      }
      do pivot = trail.data[--at];
      while (!seen[pivot >> 1]);
    } while (--open > 0);
    learnt.data[0] = pivot ^ 1;
    const glue = this.tidyLearnt();
    for (const variable of involved.view().sort((a, b) => queue.stamps[a] - queue.stamps[b])) {
      seen[variable] = 0;
      queue.moveToFront(variable);
    }
    this.work += 20 + 8 * involved.length;
    this.backtrack(learnt.length === 1 ? 0 : levels[learnt.data[1] >> 1]);
    this.assign(pivot ^ 1, learnt.length === 1 ? NONE : this.store(learnt.data, 0, learnt.length, glue));
    this.conflicts++;
  }

  /** Drops the literals that the others imply, and puts the latest second. Gives the number of levels. */
  private tidyLearnt(): number {
    const { levels, scratch: learnt } = this;
    const { data } = learnt;
    const spanned = new Set<number>();
    let length = 1;
    for (let at = 1; at < learnt.length; at++) {
      const literal = data[at];
      if (this.isRedundant(literal)) continue;
      spanned.add(levels[literal >> 1]);
      data[length++] = literal;
      if (levels[literal >> 1] <= levels[data[1] >> 1]) continue;
      data[length - 1] = data[1];
      data[1] = literal;
    }
    learnt.length = length;
    return spanned.size + 1;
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

  /** Keeps the half of the learnt clauses that span the fewest levels. Level 0 never reads its reasons, so clauses can move. */
  private forgetLearnt(): void {
    this.backtrack(0);
    const old = this.arena.view().slice();
    const learnt: number[] = [];
    const keep = (clause: number): number =>
      this.store(old, clause + LITERALS, clause + LITERALS + old[clause], old[clause + GLUE]);
    this.arena.length = 1;
    this.learntCount = this.propagated = 0;
    this.watches.clear();
    this.work += old.length;
    for (let clause = 1; clause < old.length; clause += LITERALS + old[clause]) {
      if (old[clause + GLUE] === 0) keep(clause);
      else learnt.push(clause);
    }
    learnt.sort((a, b) => old[a + GLUE] - old[b + GLUE] || b - a);
    learnt.slice(0, learnt.length >> 1).forEach(keep);
    this.mostLearnt += this.budgets.reductionStep;
  }
}
