// Judges orders by the frontiers that they make. The trial whose end looks nearest goes on.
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
function* handicapped<Result>(task: Task<Result>, own: Meter, meter: Meter): Task<Result> {
  for (;;) {
    const before = own.work;
    const next = task.next();
    const eager = Math.max(0, Math.min(own.work, own.budgets.eagerPlanning) - before);
    meter.work += eager + own.budgets.planningHandicap * (own.work - before - eager);
    if (meter.isDue()) yield;
    if (next.done) return next.value;
  }
}

/**
 * How many times its work counts, or Infinity if it is hopeless. A width that grows as fast as the work, with many places
 * to come, makes the estimate far too low. If it has never narrowed either, the order is likely to merge nothing.
 */
function handicapOf({ frontiers, order, estimate, widths, bound }: Trial, budgets: Budgets): number {
  const { work, width, pace, place, hasNarrowed } = frontiers;
  if (work > budgets.slice * 2 ** widths.length) widths.unshift(width);
  const growth = Math.max(1, widths[0] / widths[3] || 1);
  const [share, most] = [place / order.length, work + bound * (pace + 1)];
  const isExploding =
    !hasNarrowed && share < budgets.explodingShare && growth > budgets.explodingGrowth && most > budgets.hopelessTrial;
  if (estimate > budgets.hopelessTrial || (isExploding && width > budgets.explodedWidth)) return Infinity;
  const feared = Math.min(share < budgets.growingShare ? estimate * growth : estimate, most);
  const least = isExploding ? budgets.explodingHandicap : budgets.leastHandicap;
  return Math.max(feared / (budgets.promisingTrial + budgets.trialCredit * work), least);
}

function* firstOf(trials: Trial[], meter: Meter): Task<Trial | undefined> {
  const { slice, mostHandicap, outgrownFactor } = meter.budgets;
  while (trials.length > 0) {
    const [trial] = trials.sort((a, b) => a.estimate - b.estimate);
    const { frontiers, order, bound } = trial;
    const before = frontiers.work;
    const isOver = frontiers.advance(before + slice);
    const { work, width, pace, place } = frontiers;
    trial.estimate = work + Math.min(bound, (width * (order.length + 1 - place)) / 2) * pace;
    const handicap = handicapOf(trial, meter.budgets);
    meter.work += Math.min(handicap, mostHandicap) * (work - before);
    if (isOver && !frontiers.isSpoilt) return trial;
    const bytes = trials.reduce((sum, own) => sum + own.frontiers.bytes, 0);
    if (isOver || handicap === Infinity) trials.shift();
    else if (outgrownFactor * bytes > meter.mostBytes && trials.pop() === trial) throw new OutOfMemory();
    if (meter.isDue()) yield;
  }
  return undefined;
}

function* prepare({ clauses, roles }: Assignment, meter: Meter): Task<[Planner, Trial[]]> {
  const { length } = clauses.literals;
  // Charged first, so that a race that is over by then does not pay for it.
  meter.work += GROUPING_WORK * length;
  yield;
  const grouping = callInKernel('grouped', grouped, length, clauses, roles, meter.budgets);
  const [planner, trials] = [new Planner(grouping, clauses, roles, meter), [] as Trial[]];
  for (const plan of yield* planner.plans()) {
    const frontiers = createInKernel('Frontiers', Frontiers, length, grouping, roles, plan.order);
    trials.push({ ...plan, frontiers, estimate: 0, widths: [] });
    meter.work += frontiers.work;
    yield;
  }
  return [planner, trials];
}

function* firstCircuit(assignment: Assignment, meter: Meter, offer: Offer): Task<Circuit | undefined> {
  const planning = new Meter(meter.mostBytes, meter.budgets);
  const [planner, trials] = yield* handicapped(prepare(assignment, planning), planning, meter);
  const trial = yield* firstOf(trials, meter);
  if (!trial) return undefined;
  const circuit = circuitOf(trial.frontiers.finish());
  offer('frontier', circuit, planner.hintFor(trial.order));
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
