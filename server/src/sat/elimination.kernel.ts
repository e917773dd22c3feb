// Bounded variable elimination (Eén and Biere). A variable's clauses are replaced by their resolvents on it, where those
// are not many more. The resolvents follow from the clauses, so a refutation stays one; and any model of them can be given
// a value of the variable that fits its clauses, which are kept for that. Where some of the clauses define the variable,
// the resolvents of the others with each other follow from the rest, and are left out.
import { Heap } from '../base/heap.kernel';
import { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import type { SolverBudgets } from './budgets';
import { GARBAGE, GLUE, LITERALS, NEEDED } from './clause-store.kernel';
import { Occurrences } from './occurrences.kernel';
import type { Propagator } from './propagator.kernel';

/** The clauses that have gone with their variables. */
export class Eliminated {
  /** For each clause: its literals, the variable's first, and then their number. */
  readonly stack = new IntList();

  get isEmpty(): boolean {
    return this.stack.length === 0;
  }

  push(pivot: number, arena: Int32Array, clause: number): void {
    this.stack.push(pivot);
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++)
      if (arena[slot] !== pivot) this.stack.push(arena[slot]);
    this.stack.push(arena[clause]);
  }

  /** Makes a model of the clauses that are left one of all, the latest clause first. */
  extend(model: Uint8Array): void {
    const { data, length } = this.stack;
    for (let end = length - 1; end > 0; end -= data[end] + 1) {
      const pivot = data[end - data[end]];
      let at = end - data[end];
      while (at < end && model[data[at] >> 1] === (data[at] & 1)) at++;
      if (at === end) model[pivot >> 1] = ~pivot & 1;
    }
  }
}

/** One round, at level 0. The clauses must be collected afterwards. */
export class Elimination {
  /** The variables that have gone. */
  readonly gone = new IntList();
  private readonly occurrences: Occurrences;
  /** The clauses of the variable at hand by its sign, and how many at the start of each list define it. */
  private readonly sides: IntList[] = [new IntList(), new IntList()];
  private readonly definingCounts = new Int32Array(2);
  private readonly marks: Uint8Array;
  private readonly resolvent = new IntList();

  constructor(
    private readonly state: Propagator,
    private readonly eliminated: Eliminated,
    private readonly budgets: SolverBudgets,
  ) {
    this.occurrences = new Occurrences(state, budgets.mostOccurrences);
    this.marks = new Uint8Array(state.values.length);
  }

  /** A variable may leave `growth` more clauses than it had. Gives whether all were tried before the work reached `limit`. */
  run(growth: number, limit: Real): boolean {
    const { state, occurrences } = this;
    const { counts, touched, isTouched } = occurrences;
    const ease = new Float64Array(state.variableCount + 1);
    const heap = new Heap(ease);
    for (;;) {
      occurrences.subsume(limit);
      while (touched.length > 0) {
        const variable = touched.pop();
        const positive: Real = counts[2 * variable];
        const negative: Real = counts[2 * variable + 1];
        isTouched[variable] = 0;
        ease[variable] = -(positive * negative + positive + negative);
        heap.update(variable);
        state.work += 8;
      }
      if (heap.size === 0 || state.work >= limit || state.isRefuted) break;
      this.tryVariable(heap.pop(), growth);
    }
    this.dropLearnt();
    return heap.size === 0;
  }

  private tryVariable(variable: number, growth: number): void {
    const { state, occurrences, sides } = this;
    const most = Math.max(occurrences.counts[2 * variable], occurrences.counts[2 * variable + 1]);
    if (state.values[2 * variable] !== 0 || most === 0 || most > this.budgets.mostOccurrences) return;
    for (let sign = 0; sign < 2; sign++) occurrences.find(2 * variable + sign, sides[sign]);
    this.definingCounts.fill(0);
    if (!this.findAnd(2 * variable)) this.findAnd(2 * variable + 1);
    if (!this.resolveAll(variable, sides[0].length + sides[1].length + growth, false)) return;
    this.resolveAll(variable, Infinity, true);
    for (let sign = 0; sign < 2; sign++) {
      for (let at = 0; at < sides[sign].length; at++) {
        const clause = sides[sign].data[at];
        this.eliminated.push(2 * variable + sign, state.clauses.arena, clause);
        occurrences.remove(clause);
      }
    }
    this.gone.push(variable);
  }

  /** Looks for a clause `output ∨ ¬a ∨ ¬b …` with the clauses `¬output ∨ a`, `¬output ∨ b` …, and moves them to the front. */
  private findAnd(output: number): boolean {
    const { marks } = this;
    const { arena } = this.state.clauses;
    const [own, others] = [this.sides[output & 1], this.sides[~output & 1]];
    for (let at = 0; at < others.length; at++) marks[this.inputOf(others.data[at], output)] = 1;
    let found = -1;
    for (let at = 0; at < own.length && found < 0; at++) {
      let slot = own.data[at] + LITERALS;
      const end = slot + arena[own.data[at]];
      while (slot < end && (arena[slot] === output || marks[arena[slot] ^ 1])) slot++;
      if (slot === end) found = at;
    }
    for (let at = 0; at < others.length; at++) marks[this.inputOf(others.data[at], output)] = 0;
    if (found < 0) return false;
    const defining = own.data[found];
    this.toFront(found, output & 1);
    this.markLiterals(defining, 1);
    for (let at = 0; at < others.length; at++)
      if (marks[this.inputOf(others.data[at], output) ^ 1]) this.toFront(at, ~output & 1);
    this.markLiterals(defining, 0);
    return true;
  }

  /** The `a` of a clause `¬output ∨ a`, or 0 for a longer one. */
  private inputOf(clause: number, output: number): number {
    const { arena } = this.state.clauses;
    return arena[clause] === 2 ? arena[clause + LITERALS] ^ arena[clause + LITERALS + 1] ^ output ^ 1 : 0;
  }

  private toFront(at: number, sign: number): void {
    const { data } = this.sides[sign];
    const [front, clause] = [this.definingCounts[sign]++, data[at]];
    data[at] = data[front];
    data[front] = clause;
  }

  /** Gives whether there are at most `most` resolvents, none too long. `adds`: they become clauses. */
  private resolveAll(variable: number, most: Real, adds: boolean): boolean {
    const { marks, resolvent, state } = this;
    const [positive, negative] = [this.sides[0], this.sides[1]];
    const [definingPositive, definingNegative] = [this.definingCounts[0], this.definingCounts[1]];
    let left = most;
    for (let at = 0; at < positive.length && left >= 0; at++) {
      // The definition's own resolvents are all true.
      const start = at < definingPositive ? definingNegative : 0;
      const end = definingPositive > 0 && at >= definingPositive ? definingNegative : negative.length;
      this.markLiterals(positive.data[at], 1);
      marks[2 * variable] = 0;
      for (let other = start; other < end && left >= 0; other++) {
        const size = this.resolventSize(positive.data[at], negative.data[other]);
        if (size < 0) continue;
        left = size > this.budgets.longestResolvent ? -1 : left - 1;
        if (!adds) continue;
        resolvent.length = 0;
        const { arena } = state.clauses;
        const [first, second] = [positive.data[at], negative.data[other]];
        for (let slot = first + LITERALS; slot < first + LITERALS + arena[first]; slot++)
          if (marks[arena[slot]]) resolvent.push(arena[slot]);
        for (let slot = second + LITERALS; slot < second + LITERALS + arena[second]; slot++)
          if (!marks[arena[slot]] && arena[slot] >> 1 !== variable) resolvent.push(arena[slot]);
        this.occurrences.add(resolvent);
      }
      this.markLiterals(positive.data[at], 0);
    }
    return left >= 0;
  }

  private markLiterals(clause: number, mark: number): void {
    const { arena } = this.state.clauses;
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++) this.marks[arena[slot]] = mark;
  }

  /** -1 if it has both signs of a variable. The first clause is marked, but for the pivot. */
  private resolventSize(first: number, second: number): number {
    const { marks } = this;
    const { arena } = this.state.clauses;
    let size = arena[first] + arena[second] - 2;
    this.state.work += 2 + arena[second];
    for (let slot = second + LITERALS, end = slot + arena[second]; slot < end; slot++) {
      if (marks[arena[slot] ^ 1]) return -1;
      size -= marks[arena[slot]];
    }
    return size;
  }

  /** A learnt clause would give a value to a variable that has gone. */
  private dropLearnt(): void {
    const { marks } = this;
    const { clauses } = this.state;
    const { arena } = clauses;
    const { data, length } = this.gone;
    for (let at = 0; at < length; at++) marks[2 * data[at]] = marks[2 * data[at] + 1] = 1;
    for (let clause = 1; clause < clauses.end; clause = clauses.next(clause))
      for (let slot = clause + LITERALS; slot < clauses.next(clause) && arena[clause + GLUE] > NEEDED; slot++)
        if (marks[arena[slot]]) arena[clause + GLUE] = GARBAGE;
  }
}
