// From a conflict to a clause, by resolution with the reasons of its literals. It ends at the first unique implication
// point. Then each earlier level's literals are replaced by one that implies them all, where that brings in nothing new
// (Fleury and Biere's shrinking), or else those are dropped that the others imply. So propagation refutes its negation.
import { grown } from '../base/arrays';
import { IntList } from '../base/int-list.kernel';
import type { SolverBudgets } from './budgets';
import { AGE, GLUE, LITERALS } from './clause-store.kernel';
import { NONE } from './literals.kernel';
import type { Propagator } from './propagator.kernel';

/** A variable's marks: it took part in the conflict; the clause's literals imply it, or do not; it waits to be resolved. */
const [INVOLVED, IMPLIED, NOT_IMPLIED, WAITING] = [1, 2, 4, 8];

export class Analysis {
  /** The literal that it forces comes first, and the latest of the others second. */
  readonly learnt = new IntList();
  /** The number of its levels, not counting the conflict's. */
  glue = 0;
  /** The variables that took part. */
  readonly involved = new IntList();
  private readonly marks: Uint8Array;
  private readonly marked = new IntList();
  /** The clause's variables of earlier levels, and those levels. */
  private readonly earlier = new IntList();
  private readonly spanned = new IntList();
  /** For each level: how many of `earlier` it has, and the first and last of their places on the trail. */
  private counts = new Int32Array(0);
  private firsts = new Int32Array(0);
  private lasts = new Int32Array(0);
  /** For each level: the last clause in which it was counted. */
  private visits = new Int32Array(0);
  private visit = 0;

  constructor(
    private readonly state: Propagator,
    private readonly budgets: SolverBudgets,
  ) {
    this.marks = new Uint8Array(state.variableCount + 1);
  }

  /** `marksReasons`: the variables that forced the clause's literals count as involved too. */
  learnFrom(conflict: number, marksReasons: boolean): void {
    const { state, learnt, involved, marks, marked, spanned } = this;
    const levelCount = state.levelStarts.length + 1;
    if (this.counts.length < levelCount) {
      this.counts = grown(this.counts, levelCount);
      this.firsts = grown(this.firsts, levelCount);
      this.lasts = grown(this.lasts, levelCount);
      this.visits = grown(this.visits, levelCount);
    }
    learnt.length = involved.length = marked.length = spanned.length = this.earlier.length = 0;
    learnt.push(this.resolve(conflict) ^ 1);
    this.glue = spanned.length;
    this.shorten();
    if (marksReasons) this.involveReasons();
    for (let at = 0; at < involved.length; at++) marks[involved.data[at]] = 0;
    for (let at = 0; at < marked.length; at++) marks[marked.data[at]] = 0;
    for (let at = 0; at < spanned.length; at++) this.counts[spanned.data[at]] = 0;
    state.work += 20 + 6 * involved.length + 2 * marked.length;
  }

  /** Adds the decisions that have given the `size` literals from `start` on their values to `found`. */
  findDecisions(literals: Int32Array, start: number, size: number, found: IntList): void {
    const { marks, marked, state } = this;
    const { levels, reasons, trail, places } = state;
    const { arena } = state.clauses;
    marked.length = 0;
    for (let at = start; at < start + size; at++) this.mark(literals[at] >> 1, INVOLVED);
    for (let at = 0; at < marked.length; at++) {
      const variable = marked.data[at];
      const reason = reasons[variable];
      if (levels[variable] === 0) continue;
      if (reason === NONE) found.push(trail[places[variable]]);
      else
        for (let slot = reason + LITERALS, end = slot + arena[reason]; slot < end; slot++)
          if (marks[arena[slot] >> 1] === 0) this.mark(arena[slot] >> 1, INVOLVED);
    }
    for (let at = 0; at < marked.length; at++) marks[marked.data[at]] = 0;
    state.work += 2 * marked.length;
  }

  private mark(variable: number, flag: number): void {
    if (this.marks[variable] === 0) this.marked.push(variable);
    this.marks[variable] |= flag;
  }

  /** Gives the one literal of the conflict's level that is left. */
  private resolve(conflict: number): number {
    const { marks, involved, counts, firsts, lasts, state } = this;
    const { levels, reasons, trail, places } = state;
    const { arena } = state.clauses;
    const top = state.levelStarts.length;
    let open = 0;
    for (let clause = conflict, at = state.assigned; ; clause = reasons[trail[at] >> 1]) {
      arena[clause + AGE] = 0;
      if (arena[clause + GLUE] > this.budgets.coreGlue) this.lowerGlue(clause);
      for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end; slot++) {
        const variable = arena[slot] >> 1;
        if (marks[variable] !== 0) continue;
        const level = levels[variable];
        if (level === 0) continue;
        marks[variable] = INVOLVED;
        involved.push(variable);
        if (level === top) {
          open++;
          continue;
        }
        this.earlier.push(variable);
        const place = places[variable];
        if (counts[level]++ === 0) {
          this.spanned.push(level);
          firsts[level] = lasts[level] = place;
        } else if (place < firsts[level]) firsts[level] = place;
        else if (place > lasts[level]) lasts[level] = place;
      }
      do at--;
      while (marks[trail[at] >> 1] === 0);
      if (--open === 0) return trail[at];
    }
  }

  private lowerGlue(clause: number): void {
    const { visits } = this;
    const { levels } = this.state;
    const { arena } = this.state.clauses;
    const visit = (this.visit = (this.visit + 1) & 0x3fffffff);
    const known = arena[clause + GLUE];
    let glue = -1;
    for (let slot = clause + LITERALS, end = slot + arena[clause]; slot < end && glue < known; slot++) {
      const level = levels[arena[slot] >> 1];
      if (visits[level] !== visit) glue++;
      visits[level] = visit;
    }
    if (glue < known) arena[clause + GLUE] = Math.max(glue, 1);
  }

  /** Puts the earlier levels into the clause. */
  private shorten(): void {
    const { learnt, earlier, spanned, counts, lasts } = this;
    const { levels, trail, places } = this.state;
    for (let at = 0; at < spanned.length; at++) {
      const level = spanned.data[at];
      const point = counts[level] === 1 ? trail[lasts[level]] : this.implicationPoint(level);
      if (point === NONE) continue;
      learnt.push(point ^ 1);
      lasts[level] = -1;
    }
    for (let at = 0; at < earlier.length; at++) {
      const variable = earlier.data[at];
      if (lasts[levels[variable]] >= 0 && !this.followsFromOthers(variable, 0))
        learnt.push(trail[places[variable]] ^ 1);
    }
    const { data } = learnt;
    for (let at = 2; at < learnt.length; at++) {
      const literal = data[at];
      if (levels[literal >> 1] <= levels[data[1] >> 1]) continue;
      data[at] = data[1];
      data[1] = literal;
    }
  }

  /** A literal of the level that implies all of the clause's there, with the help of only its earlier ones. */
  private implicationPoint(level: number): number {
    const { marks, state } = this;
    const { levels, reasons, trail } = state;
    const { arena } = state.clauses;
    let open = this.counts[level];
    for (let at = this.lasts[level]; ; at--) {
      const resolved = trail[at] >> 1;
      if ((marks[resolved] & (INVOLVED | WAITING)) === 0) continue;
      if (--open === 0) return trail[at];
      const reason = reasons[resolved];
      for (let slot = reason + LITERALS, end = slot + arena[reason]; slot < end; slot++) {
        const variable = arena[slot] >> 1;
        if (levels[variable] < level) {
          if (!this.isImplied(variable, 1)) return NONE;
        } else if ((marks[variable] & (INVOLVED | WAITING)) === 0) {
          this.mark(variable, WAITING);
          open++;
        }
      }
    }
  }

  /** Whether the variable of an earlier level is in the clause, or has its value from those that are. */
  private isImplied(variable: number, depth: number): boolean {
    const marks = this.marks[variable];
    if ((marks & (INVOLVED | IMPLIED)) !== 0 || this.state.levels[variable] === 0) return true;
    if ((marks & NOT_IMPLIED) !== 0 || depth > this.budgets.minimizationDepth) return false;
    const isImplied = this.followsFromOthers(variable, depth);
    this.mark(variable, isImplied ? IMPLIED : NOT_IMPLIED);
    return isImplied;
  }

  private followsFromOthers(variable: number, depth: number): boolean {
    const { levels, reasons, places } = this.state;
    const { arena } = this.state.clauses;
    const level = levels[variable];
    // It takes an earlier literal of the same level to force one. This also rules out the level's decision.
    if (this.counts[level] === 0 || places[variable] <= this.firsts[level]) return false;
    const reason = reasons[variable];
    for (let slot = reason + LITERALS, end = slot + arena[reason]; slot < end; slot++)
      if (arena[slot] >> 1 !== variable && !this.isImplied(arena[slot] >> 1, depth + 1)) return false;
    return true;
  }

  private involveReasons(): void {
    const { learnt, marks, involved } = this;
    const { levels, reasons } = this.state;
    const { arena } = this.state.clauses;
    for (let at = 0; at < learnt.length; at++) {
      const reason = reasons[learnt.data[at] >> 1];
      if (reason === NONE) continue;
      for (let slot = reason + LITERALS, end = slot + arena[reason]; slot < end; slot++) {
        const variable = arena[slot] >> 1;
        if ((marks[variable] & INVOLVED) !== 0 || levels[variable] === 0) continue;
        marks[variable] |= INVOLVED;
        involved.push(variable);
      }
    }
  }
}
