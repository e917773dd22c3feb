// Judges orders by the frontiers that they make. The trial whose end looks nearest goes on, and each round adds others.
import { callInKernel, createInKernel } from '../../base/kernel';
import { type Circuit, circuitOf } from '../../circuit/circuit.kernel';
import { rebuild } from '../diagram/strategy';
import { type Assignment, Meter, type Offer, OutOfMemory, type Task } from '../meter';
import { Frontiers } from './frontiers.kernel';
import { grouped } from './grouping.kernel';
import { type Plan, Planner } from './plans';

/** Work for each literal. */
const GROUPING_WORK = 15;

interface Trial extends Plan {
  frontiers: Frontiers;
  /** The work in all, if the places that are left had half as many frontiers as this one. */
  estimate: number;
}

/** Its work counts several times over, so it takes little from the others while it promises little. */
function* handicapped<Result>(task: Task<Result>, own: Meter, meter: Meter, factor: number): Task<Result> {
  for (;;) {
    const before = own.work;
    const next = task.next();
    const eager = Math.max(0, Math.min(own.work, own.budgets.eagerPlanning) - before);
    meter.work += eager + factor * (own.work - before - eager);
    if (meter.isDue()) yield;
    if (next.done) return next.value;
  }
}

/** Gives the first to finish, unless all are expected to take more than `mostWork`. Hopeless ones leave the list. */
function* firstOf(trials: Trial[], mostWork: number, meter: Meter): Task<Trial | undefined> {
  const { slice, hopelessTrial, promisingTrial, mostHandicap, leastHandicap } = meter.budgets;
  while (trials.sort((a, b) => a.estimate - b.estimate)[0]?.estimate <= mostWork) {
    const [trial] = trials;
    const { frontiers, order, bound } = trial;
    const before = frontiers.work;
    const isOver = frontiers.advance(before + slice);
    const { work, width, pace, place } = frontiers;
    trial.estimate = work + Math.min(bound, (width * (order.length + 1 - place)) / 2) * pace;
    const handicap = Math.min(Math.max(trial.estimate / (promisingTrial + 4 * work), leastHandicap), mostHandicap);
    meter.work += handicap * (work - before);
    if (isOver && !frontiers.isSpoilt) return trial;
    const bytes = trials.reduce((sum, own) => sum + own.frontiers.bytes, 0);
    if (isOver || trial.estimate > hopelessTrial) trials.shift();
    else if (meter.budgets.outgrownFactor * bytes > meter.mostBytes && trials.pop() === trial) throw new OutOfMemory();
    if (meter.isDue()) yield;
  }
  return undefined;
}

function* firstFinished({ clauses, roles }: Assignment, meter: Meter): Task<[Planner, Trial] | undefined> {
  const { budgets } = meter;
  const { length } = clauses.literals;
  const planning = new Meter(meter.mostBytes, budgets);
  const trials: Trial[] = [];
  let planner: Planner | undefined;
  function* addTrials(round: number): Task<void> {
    // Charged first, so that a race that is over by then does not pay for it.
    planning.work += GROUPING_WORK * length;
    yield;
    planner ??= new Planner(
      callInKernel('grouped', grouped, length, clauses, roles, budgets),
      clauses,
      roles,
      planning,
    );
    for (const plan of yield* planner.next(round)) {
      const frontiers = createInKernel('Frontiers', Frontiers, length, planner.grouping, roles, plan.order);
      trials.push({ ...plan, frontiers, estimate: 0 });
      planning.work += frontiers.work;
      yield;
    }
  }
  for (let round = 0; round < budgets.trialRounds; round++) {
    yield* handicapped(addTrials(round), planning, meter, budgets.planningHandicap * (round + 1));
    const mostWork = round < budgets.trialRounds - 1 ? budgets.promisingTrial * 2.5 ** (round + 1) : Infinity;
    const trial = yield* firstOf(trials, mostWork, meter);
    if (trial) return [planner!, trial];
  }
  return undefined;
}

function* firstCircuit(assignment: Assignment, meter: Meter, offer: Offer): Task<Circuit | undefined> {
  const found = yield* firstFinished(assignment, meter);
  if (!found) return undefined;
  const circuit = circuitOf(found[1].frontiers.finish());
  offer('frontier', circuit, found[0].hintFor(found[1].order));
  return circuit;
}

export function* byFrontiers(assignment: Assignment, meter: Meter, offer: Offer): Task<void> {
  const circuit = yield* firstCircuit(assignment, meter, offer);
  yield;
  if (circuit && circuit.size > 0) yield* rebuild(circuit, assignment.roles, meter, offer);
}
