// Conflict-driven clause learning. SAT means that every variable of a clause has a value and propagation finds no
// conflict. UNSAT means that propagation refutes the assumptions, on clauses that each follow from the earlier ones
// in the same way. `Strategy` only chooses, and `Upkeep` only calls the files that say why their changes are sound.
import { IntList } from '../base/int-list.kernel';
import { Random } from '../base/random.kernel';
import type { Real } from '../base/real';
import { Analysis } from './analysis.kernel';
import type { SolverBudgets } from './budgets';
import { NEEDED } from './clause-store.kernel';
import { decode, encode, NONE } from './literals.kernel';
import { Propagator } from './propagator.kernel';
import { Strategy } from './strategy.kernel';
import { Upkeep } from './upkeep.kernel';

export const [UNSAT, SAT, UNKNOWN] = [0, 1, 2];

/** Literals are signed as in DIMACS. */
export class Cdcl {
  conflicts = 0;
  /** 1 for each variable that is true in the last model. */
  readonly model: Uint8Array;
  readonly state: Propagator;
  private readonly analysis: Analysis;
  private readonly strategy: Strategy;
  private readonly upkeep: Upkeep;
  /** The assumptions of the last call. Their levels stay, so that a call with a like beginning starts further on. */
  private readonly assumed = new IntList();
  /** The last call gave up, and nothing has changed since. The same call then goes on as if it had not. */
  private isPaused = false;
  /** There has been a conflict since the last decision. */
  private hasNews = false;
  private readonly scratch = new IntList();
  private readonly isInClause: Uint8Array;

  constructor(variableCount: number, budgets: SolverBudgets) {
    this.state = new Propagator(variableCount);
    this.analysis = new Analysis(this.state, budgets);
    this.strategy = new Strategy(this.state, budgets);
    this.upkeep = new Upkeep(this.state, this.analysis, this.strategy, budgets);
    this.model = new Uint8Array(variableCount + 1);
    this.isInClause = new Uint8Array(2 * variableCount + 2);
  }

  /** Clause visits and assignments so far: a measure of time that is the same on every machine. */
  get work(): Real {
    return this.state.work;
  }

  /** Each ends in 0. */
  addClauses(literals: Int32Array): void {
    for (let start = 0, end = 0; end < literals.length; start = ++end) {
      while (literals[end] !== 0) end++;
      this.addClause(literals, start, end);
    }
  }

  /** The literals may repeat or clash. */
  addClause(literals: Int32Array, start: number, end: number): void {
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
    const clause = isTrue ? NONE : state.admit(distinct.data, 0, distinct.length, NEEDED);
    if (clause !== NONE) state.clauses.watch(clause);
  }

  /** Under the first `count` assumptions. Gives up after about `workBudget` more work. */
  solve(assumptions: Int32Array, count: number, workBudget: Real): number {
    const limit = this.work + workBudget;
    const isSame = this.sharedLength(assumptions, count) === Math.max(count, this.assumed.length);
    if (!(this.isPaused && isSame)) this.assume(assumptions, count);
    const answer = this.search(limit);
    this.isPaused = answer === UNKNOWN;
    return answer;
  }

  /** Straight after the answer UNSAT: how many of the assumptions it rests on. `failedAssumption` then gives each. */
  findFailed(): number {
    const { scratch: failed, state } = this;
    failed.length = 0;
    if (state.isRefuted) return 0;
    failed.push(this.assumed.data[state.levelStarts.length]);
    this.analysis.findDecisions(failed.data, 0, 1, failed);
    return failed.length;
  }

  failedAssumption(index: number): number {
    return decode(this.scratch.data[index]);
  }

  /** Only propagates the assumptions, which must have a model. Gives the value of each literal 2v and 2v + 1. */
  propagateUnder(assumptions: Int32Array, count: number): Int8Array {
    this.assume(assumptions, count);
    const { assumed, state } = this;
    while (state.propagate() === NONE) {
      const level = state.levelStarts.length;
      if (level >= assumed.length || state.values[assumed.data[level]] < 0) return state.values;
      state.decide(assumed.data[level]);
    }
    // The next call would overlook a conflict that stayed.
    this.strategy.backtrack(Math.max(0, state.levelStarts.length - 1));
    return state.values;
  }

  isRefutedAtOnce(assumptions: Int32Array): boolean {
    const { state } = this;
    this.assume(assumptions, 0);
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

  /** The same for the first `count`, all assigned before any is propagated. That soon finds a conflict near them. */
  isRefutedTogether(assumptions: Int32Array, count: number): boolean {
    const { state } = this;
    this.assume(assumptions, 0);
    if (state.isRefuted || state.propagate() !== NONE) return true;
    let isRefuted = false;
    state.levelStarts.push(state.assigned);
    for (let at = 0; at < count && !isRefuted; at++) {
      const literal = encode(assumptions[at]);
      if (state.values[literal] === 0) state.assign(literal, NONE);
      isRefuted = state.values[literal] < 0;
    }
    isRefuted = isRefuted || state.propagate() !== NONE;
    state.backtrack(0);
    return isRefuted;
  }

  randomizePhases(seed: number): void {
    const random = new Random(seed);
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

  private sharedLength(assumptions: Int32Array, count: number): number {
    const { data, length } = this.assumed;
    let shared = 0;
    while (shared < count && shared < length && encode(assumptions[shared]) === data[shared]) shared++;
    return shared;
  }

  private assume(assumptions: Int32Array, count: number): void {
    const { assumed } = this;
    this.reopen((assumed.length = this.sharedLength(assumptions, count)));
    for (let at = assumed.length; at < count; at++) assumed.push(encode(assumptions[at]));
    this.state.work += assumed.length + 1;
    this.strategy.beginQuestion();
  }

  private search(limit: Real): number {
    const { state, strategy, assumed } = this;
    const { levelStarts, values } = state;
    while (!state.isRefuted) {
      const conflict = state.propagate();
      if (conflict !== NONE) {
        if (!state.isRefuted) this.learn(conflict);
        continue;
      }
      if (state.work > limit) return UNKNOWN;
      if (this.hasNews) {
        this.hasNews = false;
        if (this.upkeep.runIfDue(this.conflicts, assumed.length > 0)) continue;
        strategy.steer(assumed.length);
      }
      const literal = levelStarts.length < assumed.length ? assumed.data[levelStarts.length] : strategy.nextDecision();
      if (literal === NONE) {
        // An assigned variable's phase is its value.
        this.model.set(state.phases);
        if (!this.upkeep.eliminated.isEmpty) this.upkeep.eliminated.extend(this.model);
        return SAT;
      }
      if (values[literal] < 0) return UNSAT;
      state.decide(literal);
    }
    return UNSAT;
  }

  /** Learns a clause, and jumps back to where it forces a literal. */
  private learn(conflict: number): void {
    const { state, strategy, analysis } = this;
    analysis.learnFrom(conflict, strategy.isStable);
    const { data: literals, length: size } = analysis.learnt;
    state.announce(literals, 0, size);
    strategy.order.bump(analysis.involved);
    strategy.noteConflict(analysis.glue);
    strategy.backtrack(size === 1 ? 0 : state.levels[literals[1] >> 1]);
    const clause = size === 1 ? NONE : state.clauses.append(literals, 0, size, analysis.glue);
    if (clause !== NONE) state.clauses.watch(clause);
    state.assign(literals[0], clause);
    this.conflicts++;
    this.hasNews = true;
  }
}
