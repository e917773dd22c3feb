// Judges orders by the frontiers that they make. The trial whose end looks nearest goes on, and each round adds others.
import { callInKernel, createInKernel } from '../../base/kernel';
import { HIDDEN, KEPT } from '../../choice/roles';
import { type Circuit, circuitOf } from '../../circuit/circuit.kernel';
import { findCandidates } from '../../formula/gates/detect';
import type { Budgets } from '../budgets';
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
  /** The width each time that the work has doubled, the latest first. */
  widths: number[];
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

/** A width that grows as fast as the work, with most places to come, is exploding: the estimate is far too low. */
function handicapOf(
  { frontiers: { work, width, pace, place }, order, estimate, widths, bound }: Trial,
  budgets: Budgets,
): number {
  if (work > budgets.slice * 2 ** widths.length) widths.unshift(width);
  const growth = 2.5 * place < order.length ? Math.max(1, widths[0] / widths[3] || 1) : 1;
  const feared = Math.min(estimate * growth, work + bound * (pace + 1));
  return Math.min(Math.max(feared / (budgets.promisingTrial + 8 * work), budgets.leastHandicap), budgets.mostHandicap);
}

/** Gives the first to finish, unless all are expected to take more than `mostWork`. Hopeless ones leave the list. */
function* firstOf(trials: Trial[], mostWork: number, meter: Meter): Task<Trial | undefined> {
  const { slice, hopelessTrial } = meter.budgets;
  while (trials.sort((a, b) => a.estimate - b.estimate)[0]?.estimate <= mostWork) {
    const [trial] = trials;
    const { frontiers, order, bound } = trial;
    const before = frontiers.work;
    const isOver = frontiers.advance(before + slice);
    const { work, width, pace, place } = frontiers;
    trial.estimate = work + Math.min(bound, (width * (order.length + 1 - place)) / 2) * pace;
    meter.work += handicapOf(trial, meter.budgets) * (work - before);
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
      trials.push({ ...plan, frontiers, estimate: 0, widths: [] });
      planning.work += frontiers.work;
      yield;
    }
  }
  for (let round = 0; round < budgets.trialRounds; round++) {
    yield* handicapped(addTrials(round), planning, meter, budgets.planningHandicap * 2 ** round);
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

/** Whether it is worth a try before any thread: a small formula that is not mostly gates, or one that is mostly parameters. */
export function looksWritten({ clauses, roles }: Assignment, hasManyGates: boolean, budgets: Budgets): boolean {
  if (clauses.literals.length <= budgets.writtenFormula) return !hasManyGates || roles.includes(HIDDEN);
  if (hasManyGates) return false;
  const { outputs, inputs } = findCandidates(clauses);
  const isParameter = new Uint8Array(roles.length);
  for (let at = 0; at < outputs.length; at++) isParameter[outputs.data[at]] = Number(roles[outputs.data[at]] === KEPT);
  for (let at = 0; at < inputs.length; at++) isParameter[Math.abs(inputs.data[at])] = 0;
  return 2 * isParameter.reduce((sum, flag) => sum + flag, 0) > roles.length;
}

export function* byFrontiers(assignment: Assignment, meter: Meter, offer: Offer): Task<void> {
  const circuit = yield* firstCircuit(assignment, meter, offer);
  yield;
  if (circuit && circuit.size > 0) yield* rebuild(circuit, assignment.roles, meter, offer);
}
