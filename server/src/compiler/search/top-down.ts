// The order of decisions matters most, so the longer the search takes, the more work goes into a simpler formula and a
// better decomposition. Once it has a circuit, it can try other orders.
import { HIDDEN, KEPT } from '../../choice/roles';
import { CircuitBuilder } from '../../circuit/builder';
import { Circuit, FALSE } from '../../circuit/circuit';
import type { Hint } from '../../formula/hints';
import type { Decomposition } from '../decomposition/decomposer';
import { costOf, decompose } from '../decomposition/decomposition';
import { primalGraph, type Recipe } from '../decomposition/graph';
import type { Assignment } from '../lane';
import { Meter, type Task } from '../meter';
import { eliminate } from '../preprocess/eliminate';
import { type Simplified, simplify, unsimplified } from '../preprocess/simplify';
import { sparsify } from '../preprocess/sparsify';
import { sweep } from '../preprocess/sweep';
import type { Branching } from './branching';
import { Runner, type Searched } from './runner';
import { setUp } from './setup';

const REVIEW_FACTOR = 5;
/** A search that is so near its end is left alone. */
const LEAST_REMAINING = 2;
const MOST_TRIES = 24;
/** A thorough plan may take so much work for each unit of the bound that it gives: about a tenth of the search. */
const PLANNING_PER_BOUND = 30;
/** Past this cost a decomposition bounds nothing that could be done, and a small gain in it means little. */
const TELLING_COST = 60;
/** A simpler formula is then the best hope, and gets so many times the work. */
const EAGER_SWEEP = 3;
/** Bytes for each operation that the steps after the search take. */
const LATER_BYTES = 24;
/** The kernel never frees the arrays that a search has outgrown. */
const OUTGROWN_FACTOR = 2;
/** Other plans are given up after so many in a row bring nothing. */
const MOST_FAILURES = 12;

/** A formula with an order in which to search it. */
interface Plan {
  formula: Simplified;
  decomposition: Decomposition;
}

export interface Manner {
  /** Every OR is to be a decision on a kept variable. */
  decidesOnlyKept?: boolean;
  /**
   * Much work goes into the formula and the plan before the first decision. It then follows its own conflicts more, and
   * so leaves no dead end to the solver, which would hide them.
   */
  isThorough?: boolean;
}

export interface Found {
  circuit: Circuit;
  hint?: Hint;
  /** Searches along other plans, and offers each circuit that is smaller than the last. */
  retry?: (meter: Meter, offer: (circuit: Circuit) => void) => Task<void>;
}

function recipeFor(seed: number): Recipe {
  return {
    seed,
    noise: seed % 3 === 2 ? 0.3 : 0,
    thinning: [4, 8, 3, 12][(seed >> 1) % 4],
    leastShare: [0.2, 0.33, 0.1][(seed >> 1) % 3],
    tries: seed % 2 === 0 ? 0 : seed < 6 ? 3 : 6,
  };
}

/** The decomposition rules where it is narrow, and occurrences and conflicts where it is wide. */
function branchingFor(
  { formula: { roles, isGone }, decomposition: { depths, width } }: Plan,
  activityWeight: number,
  { decidesOnlyKept }: Manner,
): Branching {
  const count = isGone.reduce((rest, flag) => rest - flag, isGone.length);
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 1);
  const occurrenceWeight = Math.min(Math.max((deepest * count) / (100 * Math.exp(count / (width + 1))), 0.02), 100);
  const isLate = (role: number): boolean => (decidesOnlyKept ? role !== KEPT : role === HIDDEN);
  const priorities = Float64Array.from(depths, (depth, variable) => -depth - (isLate(roles[variable]) ? 1e12 : 0));
  return { priorities, occurrenceWeight, activityWeight: activityWeight * Math.max(1, occurrenceWeight) };
}

function hintFrom({ clauses, added, removed }: Simplified, { branches }: Searched): Hint | undefined {
  return branches.length > 0 ? { clauses, added, removed, branches } : undefined;
}

class TopDown {
  private seed = 0;
  private isSwept = false;

  constructor(
    private readonly variableCount: number,
    private readonly manner: Manner,
    private readonly meter: Meter,
  ) {}

  /** Gives nothing if the formula has no model. */
  *firstCircuit(start: Simplified): Task<{ plan: Plan; circuit: Circuit; hint?: Hint } | undefined> {
    const { meter } = this;
    const { firstReview, thoroughSweep } = meter.budgets;
    const { isThorough } = this.manner;
    let latest = isThorough ? yield* this.simpler(start, thoroughSweep) : start;
    if (!latest) return undefined;
    let plan = yield* isThorough ? this.thoroughPlan(latest) : this.planFor(latest, 0);
    let runner = this.searchAlong(plan);
    let wasSpared = false;
    for (let work = isThorough ? REVIEW_FACTOR ** 2 * firstReview : firstReview; ; work *= REVIEW_FACTOR) {
      let searched = yield* this.advance(runner, work / 2);
      const halfway = runner.search.progress;
      searched ??= yield* this.advance(runner, work);
      if (searched) return { plan, circuit: searched.circuit, hint: hintFrom(plan.formula, searched) };
      // At the pace of the second half, in multiples of the work so far.
      const { progress } = runner.search;
      const estimate = (1 - progress) / (2 * Math.max(progress - halfway, 1e-9));
      // An estimate that has once been too low is believed no more.
      const remaining: number = wasSpared ? Math.max(estimate, LEAST_REMAINING) : estimate;
      wasSpared ||= remaining < LEAST_REMAINING;
      if (remaining < LEAST_REMAINING) continue;
      const sweeping = costOf(plan.decomposition) > TELLING_COST ? EAGER_SWEEP * work : work;
      const formula: Simplified | undefined = yield* this.simpler(latest, sweeping);
      if (!formula) return undefined;
      const other = yield* this.planFor((latest = formula), work / 3, 2 * work);
      const shrinking = Math.log2(plan.formula.clauses.literals.length / (formula.clauses.literals.length + 1));
      const gain = costOf(plan.decomposition) - costOf(other.decomposition) + 4 * shrinking;
      // Starting again throws work away, so the nearer the end is, the more a new plan must promise.
      const doubt = Math.max(0, costOf(plan.decomposition) - TELLING_COST) / 15;
      if (gain > 1 + 5 / remaining + doubt) runner = this.searchAlong((plan = other));
    }
  }

  /** Searches along other plans, each only while it is the smallest. */
  *retry(plan: Plan, first: Circuit, offer: (circuit: Circuit) => void): Task<void> {
    const formula = (yield* this.simpler(plan.formula, 100 * first.size))!;
    for (let [round, lastGain, size] = [0, 0, first.size]; round - lastGain < MOST_FAILURES; round++) {
      const runner = this.searchAlong(yield* this.planFor(formula, 20 * size), [0.5, 0.1, 1.5][round % 3]);
      const circuit = (yield* this.advance(runner, Infinity, size))?.circuit;
      if (!circuit || circuit.size >= size) continue;
      offer(circuit);
      [lastGain, size] = [round, circuit.size];
    }
  }

  private *simpler(formula: Simplified, mostWork: number): Task<Simplified | undefined> {
    const { meter } = this;
    if (this.isSwept) return formula;
    const swept = yield* sweep(yield* sparsify(formula, mostWork / 5, meter), mostWork, meter);
    this.isSwept = swept.isComplete;
    return swept.formula && (yield* withoutHidden(yield* sparsify(swept.formula, mostWork / 5, meter), meter));
  }

  private *thoroughPlan(formula: Simplified): Task<Plan> {
    const { meter } = this;
    const [start, most] = [meter.work, meter.budgets.thoroughPlan];
    let best = yield* this.planFor(formula, most / 20);
    while (meter.work - start < Math.min(most, PLANNING_PER_BOUND * 2 ** costOf(best.decomposition))) {
      const other = yield* this.planFor(formula, most / 20);
      if (costOf(other.decomposition) < costOf(best.decomposition)) best = other;
    }
    return best;
  }

  /** The best of as many decompositions as the work allows: at least one, and a second while within `secondWork`. */
  private *planFor(formula: Simplified, mostWork: number, secondWork = mostWork): Task<Plan> {
    const { meter } = this;
    const start = meter.work;
    const { widestClique, widestThoroughClique } = meter.budgets;
    const graph = primalGraph(formula.clauses, this.manner.isThorough ? widestThoroughClique : widestClique, meter);
    let best = yield* decompose(graph, recipeFor(this.seed++), meter);
    for (let tries = 1; tries < MOST_TRIES && meter.work - start < (tries === 1 ? secondWork : mostWork); tries++) {
      const other = yield* decompose(graph, recipeFor(this.seed++), meter);
      if (costOf(other) < costOf(best)) best = other;
    }
    return { formula, decomposition: best };
  }

  private searchAlong(plan: Plan, activityWeight = this.manner.isThorough ? 1 : 0.3): Runner {
    const { budgets, mostBytes } = this.meter;
    // The record is given up long before it could cost the search its memory.
    const own = { ...budgets, recorded: Math.min(budgets.recorded, mostBytes / 40) };
    if (this.manner.isThorough) own.solverStart = Infinity;
    const setup = setUp(plan.formula, this.variableCount, branchingFor(plan, activityWeight, this.manner), own);
    const runner = new Runner(setup);
    this.meter.work += runner.search.work;
    this.meter.width = plan.decomposition.width;
    return runner;
  }

  private *advance(runner: Runner, mostWork: number, mostSize = Infinity): Task<Searched | undefined> {
    const { meter } = this;
    for (let before; (before = runner.search.work) < mostWork && runner.search.size <= mostSize;) {
      const searched = runner.advance(before + meter.budgets.slice);
      const { work, size, bytes } = runner.search;
      meter.work += work - before;
      meter.size = size;
      if (searched) return searched;
      meter.claim(OUTGROWN_FACTOR * bytes + LATER_BYTES * size);
      if (meter.isDue()) yield;
    }
    return undefined;
  }
}

function* withoutHidden(formula: Simplified, meter: Meter): Task<Simplified | undefined> {
  if (!formula.roles.some((role, variable) => role === HIDDEN && !formula.isGone[variable])) return formula;
  return yield* simplify(yield* eliminate(formula, meter.budgets.elimination, meter), meter.budgets.probing, meter);
}

export function* searchFor({ clauses, roles, decidesOnlyKept }: Assignment, given: Manner, meter: Meter): Task<Found> {
  const manner = { decidesOnlyKept, ...given };
  const { variableCount } = clauses;
  const simplified = yield* simplify(unsimplified(clauses, roles, meter.budgets), meter.budgets.probing, meter);
  const start = simplified && (yield* withoutHidden(simplified, meter));
  const found = start && (yield* new TopDown(variableCount, manner, meter).firstCircuit(start));
  if (!found) return { circuit: new CircuitBuilder(variableCount).finish(FALSE) };
  const { plan, circuit, hint } = found;
  return { circuit, hint, retry: (own, offer) => new TopDown(variableCount, manner, own).retry(plan, circuit, offer) };
}
