// The order of decisions matters most, so the longer the search takes, the more work goes into a simpler formula and a
// better decomposition. Once it has a circuit, it can try other orders.
import { createInKernel } from '../../base/kernel';
import { HIDDEN, KEPT } from '../../choice/roles';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { type Circuit, circuitOf, FALSE } from '../../circuit/circuit.kernel';
import type { Hint } from '../../formula/hints';
import type { Budgets } from '../budgets';
import type { Decomposition } from '../decomposition/decomposer.kernel';
import { costOf, decompose } from '../decomposition/decomposition';
import { primalGraph } from '../decomposition/graph';
import type { Recipe } from '../decomposition/graph.kernel';
import type { Assignment, Meter, Task } from '../meter';
import { eliminate } from '../preprocess/eliminate';
import { type Simplified, simplify, unsimplified } from '../preprocess/simplify';
import { sparsify } from '../preprocess/sparsify';
import { sweep } from '../preprocess/sweep';
import type { Branching } from './branching.kernel';
import { Search } from './search.kernel';
import { setUp } from './setup';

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

class TopDown {
  private seed = 0;
  private isSwept = false;
  private readonly budgets: Budgets;

  constructor(
    private readonly variableCount: number,
    private readonly manner: Manner,
    private readonly meter: Meter,
  ) {
    const { budgets } = meter;
    const thorough = {
      widestClique: budgets.widestThoroughClique,
      activity: budgets.thoroughActivity,
      solverStart: Infinity,
    };
    // The record is given up long before it could cost the search its memory.
    const recorded = Math.min(budgets.recorded, meter.mostBytes / 40);
    this.budgets = { ...budgets, recorded, ...(manner.isThorough && thorough) };
  }

  /** Gives nothing if the formula has no model. */
  *firstCircuit(start: Simplified): Task<{ plan: Plan; circuit: Circuit; hint?: Hint } | undefined> {
    const { budgets } = this;
    const { firstReview, thoroughSweep, reviewFactor, leastRemaining, tellingCost } = budgets;
    const { isThorough } = this.manner;
    let latest = isThorough ? yield* this.simpler(start, thoroughSweep) : start;
    if (!latest) return undefined;
    let plan = yield* isThorough ? this.thoroughPlan(latest) : this.planFor(latest, 0);
    let search = this.searchAlong(plan);
    let wasSpared = false;
    const patience = Math.max(firstReview, budgets.reviewPerLiteral * start.clauses.literals.length);
    for (let work = isThorough ? reviewFactor ** 2 * firstReview : patience; ; work *= reviewFactor) {
      let circuit = yield* this.advance(search, work / 2);
      const halfway = search.progress;
      circuit ??= yield* this.advance(search, work);
      if (circuit) {
        const [{ clauses, added, removed }, { branches }] = [plan.formula, search];
        return { plan, circuit, hint: branches.length > 0 ? { clauses, added, removed, branches } : undefined };
      }
      // At the pace of the second half, in multiples of the work so far.
      const { progress } = search;
      const estimate = (1 - progress) / (2 * Math.max(progress - halfway, 1e-9));
      // An estimate that has once been too low is believed no more.
      const remaining: number = wasSpared ? Math.max(estimate, leastRemaining) : estimate;
      wasSpared ||= remaining < leastRemaining;
      if (remaining < leastRemaining) continue;
      const sweeping = costOf(plan.decomposition) > tellingCost ? budgets.eagerSweep * work : work;
      const formula: Simplified | undefined = yield* this.simpler(latest, sweeping);
      if (!formula) return undefined;
      const other = yield* this.planFor((latest = formula), work / 3, 2 * work);
      const shrinking = Math.log2(plan.formula.clauses.literals.length / (formula.clauses.literals.length + 1));
      const gain = costOf(plan.decomposition) - costOf(other.decomposition) + budgets.shrinkingGain * shrinking;
      // Starting again throws work away, so a new plan must promise to halve the rest.
      const doubt = Math.max(0, costOf(plan.decomposition) - tellingCost) / budgets.doubtfulBits;
      if (gain > 1 + doubt) search = this.searchAlong((plan = other));
    }
  }

  /** Searches along other plans, each only while it is the smallest. */
  *retry(plan: Plan, first: Circuit, offer: (circuit: Circuit) => void): Task<void> {
    const formula = (yield* this.simpler(plan.formula, 100 * first.size))!;
    for (let [round, lastGain, size] = [0, 0, first.size]; round - lastGain < this.budgets.mostFailures; round++) {
      const search = this.searchAlong(yield* this.planFor(formula, 20 * size), [0.5, 0.1, 1.5][round % 3]);
      const circuit = yield* this.advance(search, Infinity, size);
      if (!circuit || circuit.size >= size) continue;
      offer(circuit);
      [lastGain, size] = [round, circuit.size];
    }
  }

  private *simpler(formula: Simplified, mostWork: number): Task<Simplified | undefined> {
    const { meter } = this;
    if (this.isSwept) return formula;
    const swept = yield* sweep(yield* sparsify(formula, mostWork * this.budgets.sparsifyShare, meter), mostWork, meter);
    this.isSwept = swept.isComplete;
    return (
      swept.formula &&
      (yield* withoutHidden(yield* sparsify(swept.formula, mostWork * this.budgets.sparsifyShare, meter), meter))
    );
  }

  private *thoroughPlan(formula: Simplified): Task<Plan> {
    const { meter } = this;
    const [start, most] = [meter.work, meter.budgets.thoroughPlan];
    let best = yield* this.planFor(formula, most / 20);
    while (meter.work - start < Math.min(most, this.budgets.planningPerBound * 2 ** costOf(best.decomposition))) {
      const other = yield* this.planFor(formula, most / 20);
      if (costOf(other.decomposition) < costOf(best.decomposition)) best = other;
    }
    return best;
  }

  /** The best of as many decompositions as the work allows: at least one, and a second while within `secondWork`. */
  private *planFor(formula: Simplified, mostWork: number, secondWork = mostWork): Task<Plan> {
    const { meter } = this;
    const start = meter.work;
    const graph = primalGraph(formula.clauses, this.budgets.widestClique, meter);
    let best = yield* decompose(graph, recipeFor(this.seed++), meter);
    for (
      let tries = 1;
      tries < this.budgets.mostPlans && meter.work - start < (tries === 1 ? secondWork : mostWork);
      tries++
    ) {
      const other = yield* decompose(graph, recipeFor(this.seed++), meter);
      if (costOf(other) < costOf(best)) best = other;
    }
    return { formula, decomposition: best };
  }

  private searchAlong(plan: Plan, activity = this.budgets.activity): Search {
    const setup = setUp(plan.formula, this.variableCount, branchingFor(plan, activity, this.manner), this.budgets);
    const search = createInKernel('Search', Search, setup.clauses.literals.length, setup);
    this.meter.work += search.work;
    this.meter.width = plan.decomposition.width;
    return search;
  }

  private *advance(search: Search, mostWork: number, mostSize = Infinity): Task<Circuit | undefined> {
    const { meter, budgets } = this;
    for (let before; (before = search.work) < mostWork && search.size <= mostSize;) {
      const circuit = search.advance(before + budgets.slice) && circuitOf(search.finish());
      meter.work += search.work - before;
      meter.size = search.size;
      if (circuit) return circuit;
      meter.claim(budgets.outgrownFactor * search.bytes + budgets.laterBytes * meter.size);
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
