// Conflict-driven clause learning. `sat` means that every variable of a clause has a value and propagation finds no
// conflict. `unsat` means that propagation refutes the assumptions, on clauses that each follow from the earlier ones
// in the same way. `Strategy` only chooses, and `Upkeep` only calls the files that say why their changes are sound.
import { IntList } from '../base/int-list';
import type { Random } from '../base/random';
import { Analysis } from './analysis';
import { SOLVER_BUDGETS, type SolverBudgets } from './budgets';
import { NEEDED } from './clause-store';
import { decode, encode, NONE } from './literals';
import { Propagator } from './propagator';
import { Strategy } from './strategy';
import { Upkeep } from './upkeep';

export type Answer = 'sat' | 'unsat' | 'unknown';

/** Literals are signed as in DIMACS. */
export class Solver {
  conflicts = 0;
  /** 1 for each variable that is true in the last model. */
  readonly model: Uint8Array;
  private readonly state: Propagator;
  private readonly analysis: Analysis;
  private readonly strategy: Strategy;
  private readonly upkeep: Upkeep;
  /** The assumptions of the last call. Their levels stay, so that a call with a like beginning starts further on. */
  private readonly assumed: number[] = [];
  /** The last call gave up, and nothing has changed since. The same call then goes on as if it had not. */
  private isPaused = false;
  /** There has been a conflict since the last decision. */
  private hasNews = false;
  private readonly scratch = new IntList();
  private readonly isInClause: Uint8Array;

  /** `onDerived` hears each clause that the solver derives. Propagation on the earlier ones refutes its negation. */
  constructor(
    readonly variableCount: number,
    budgets: SolverBudgets = SOLVER_BUDGETS,
    onDerived?: (literals: number[]) => void,
  ) {
    this.state = new Propagator(variableCount, onDerived);
    this.analysis = new Analysis(this.state, budgets);
    this.strategy = new Strategy(this.state, budgets);
    this.upkeep = new Upkeep(this.state, this.analysis, this.strategy, budgets);
    this.model = new Uint8Array(variableCount + 1);
    this.isInClause = new Uint8Array(2 * variableCount + 2);
  }

  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.state.work;
  }

  /** The literals may repeat or clash. */
  addClause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    this.reopen(0);
    const { isInClause, state, scratch: distinct } = this;
    const { queue } = this.strategy;
    let isTrue = false;
    distinct.length = 0;
    for (let at = start; at < end; at++) {
      const literal = encode(literals[at]);
      if (isInClause[literal ^ 1]) isTrue = true;
      else if (!isInClause[literal]) {
        isInClause[literal] = 1;
        distinct.push(literal);
      }
    }
    for (let at = 0; at < distinct.length; at++) {
      const literal = distinct.data[at];
      isInClause[literal] = 0;
      if (state.values[literal] === 0 && !queue.has(literal >> 1)) queue.moveToFront(literal >> 1);
    }
    const clause = isTrue ? NONE : state.admit(distinct.data, distinct.length, NEEDED);
    if (clause !== NONE) state.clauses.watch(clause);
  }

  /** Gives up after about `workBudget` more work. */
  solve(assumptions: ArrayLike<number>, workBudget: number): Answer {
    const limit = this.work + workBudget;
    const isSame = this.sharedLength(assumptions) === Math.max(assumptions.length, this.assumed.length);
    if (!(this.isPaused && isSame)) this.assume(assumptions);
    const answer = this.search(limit);
    this.isPaused = answer === 'unknown';
    return answer;
  }

  /** In the last model. */
  isTrue(variable: number): boolean {
    return this.model[variable] === 1;
  }

  /** Straight after the answer `unsat`: those of the assumptions that it rests on. */
  failedAssumptions(): number[] {
    if (this.state.isRefuted) return [];
    const failed = new IntList();
    failed.push(this.assumed[this.state.levelStarts.length]);
    this.analysis.findDecisions(Int32Array.of(failed.data[0]), failed);
    return Array.from(failed.view(), decode);
  }

  /** Only propagates the assumptions, which must have a model, for `impliedLiteral`. */
  propagateUnder(assumptions: ArrayLike<number>): void {
    this.assume(assumptions);
    const { assumed, state } = this;
    while (state.propagate() === NONE) {
      const level = state.levelStarts.length;
      if (level >= assumed.length || state.values[assumed[level]] < 0) return;
      state.decide(assumed[level]);
    }
    // The next call would overlook a conflict that stayed.
    this.strategy.backtrack(Math.max(0, state.levelStarts.length - 1));
  }

  /** The variable's true literal as 2v or 2v + 1, or 0 if it is open. */
  impliedLiteral(variable: number): number {
    const value = this.state.values[2 * variable];
    return value === 0 ? 0 : 2 * variable + (value > 0 ? 0 : 1);
  }

  /** Whether propagation alone refutes the assumptions. That is far cheaper than a model. */
  isRefutedAtOnce(assumptions: ArrayLike<number>): boolean {
    const { state } = this;
    this.assume([]);
    if (state.isRefuted || state.propagate() !== NONE) return true;
    let isRefuted = false;
    state.levelStarts.push(state.assigned);
    for (let at = 0; at < assumptions.length && !isRefuted; at++) {
      const literal = encode(assumptions[at]);
      if (state.values[literal] === 0) state.assign(literal, NONE);
      isRefuted = state.values[literal] < 0 || state.propagate() !== NONE;
    }
    state.backtrack(0);
    return isRefuted;
  }

  /** Also shuffles the decisions, so that the next model is unlike the last. */
  randomizePhases(random: Random): void {
    this.reopen(0);
    const { values, phases, variableCount } = this.state;
    const { queue } = this.strategy;
    for (let variable = 1; variable <= variableCount; variable++) {
      if (values[2 * variable] !== 0) continue;
      const bits = random.bits();
      phases[variable] = bits & 1;
      if ((bits & 6) === 0 && queue.has(variable)) queue.moveToFront(variable);
    }
    this.state.work += variableCount >> 1;
  }

  /** The next decisions try this literal first. */
  prefer(literal: number): void {
    this.reopen(this.state.levelStarts.length);
    const variable = Math.abs(literal);
    if (this.state.values[2 * variable] !== 0) return;
    this.state.phases[variable] = literal > 0 ? 1 : 0;
    this.strategy.queue.moveToFront(variable);
  }

  /** Ends the last question, and keeps its first levels at the most. */
  private reopen(level: number): void {
    this.isPaused = false;
    this.upkeep.restore();
    this.strategy.backtrack(level);
  }

  private sharedLength(assumptions: ArrayLike<number>): number {
    let shared = 0;
    while (shared < assumptions.length && encode(assumptions[shared]) === this.assumed[shared]) shared++;
    return shared;
  }

  private assume(assumptions: ArrayLike<number>): void {
    const { assumed } = this;
    this.reopen((assumed.length = this.sharedLength(assumptions)));
    for (let at = assumed.length; at < assumptions.length; at++) assumed.push(encode(assumptions[at]));
    this.state.work += assumed.length + 1;
    this.strategy.beginQuestion();
  }

  private search(limit: number): Answer {
    const { state, strategy, assumed } = this;
    const { levelStarts, values } = state;
    while (!state.isRefuted) {
      const conflict = state.propagate();
      if (conflict !== NONE) {
        if (!state.isRefuted) this.learn(conflict);
        continue;
      }
      if (state.work > limit) return 'unknown';
      if (this.hasNews) {
        this.hasNews = false;
        if (this.upkeep.runIfDue(this.conflicts, assumed.length > 0)) continue;
        strategy.steer(assumed.length);
      }
      const literal = levelStarts.length < assumed.length ? assumed[levelStarts.length] : strategy.nextDecision();
      if (literal === NONE) {
        // An assigned variable's phase is its value.
        this.model.set(state.phases);
        if (!this.upkeep.eliminated.isEmpty) this.upkeep.eliminated.extend(this.model);
        return 'sat';
      }
      if (values[literal] < 0) return 'unsat';
      state.decide(literal);
    }
    return 'unsat';
  }

  /** Learns a clause, and jumps back to where it forces a literal. */
  private learn(conflict: number): void {
    const { state, strategy, analysis } = this;
    analysis.learnFrom(conflict, strategy.isStable);
    const { data: literals, length: size } = analysis.learnt;
    state.announce(literals, size);
    strategy.order.bump(analysis.involved);
    strategy.noteConflict(analysis.glue);
    strategy.backtrack(size === 1 ? 0 : state.levels[literals[1] >> 1]);
    const clause = size === 1 ? NONE : state.clauses.append(literals, size, analysis.glue);
    if (clause !== NONE) state.clauses.watch(clause);
    state.assign(literals[0], clause);
    this.conflicts++;
    this.hasNews = true;
  }
}
