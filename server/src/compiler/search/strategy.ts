// A search's first circuit goes on to the bottom-up engines, and to other plans.
import type { Circuit } from '../../circuit/circuit.kernel';
import { rebuild } from '../diagram/strategy';
import { type Assignment, Meter, type Offer, type Task } from '../meter';
import type { Negation } from '../negation/asserted-or';
import { negate } from '../negation/negate';
import { type Found, type Manner, searchFor } from './top-down';

/** Work for each operation. */
const NEGATING_WORK = 8;

function* offerAndImprove({ circuit, hint, retry }: Found, roles: Uint8Array, meter: Meter, offer: Offer): Task<void> {
  offer('search', circuit, hint);
  yield;
  if (!retry || circuit.size === 0) return;
  const { retryShare, firstReview } = meter.budgets;
  const [rebuilding, retrying] = [0, 1].map(() => new Meter(meter.mostBytes / 2, meter.budgets));
  const tasks = new Map([
    [rebuilding, rebuild(circuit, roles, rebuilding, offer)],
    [retrying, retry(retrying, (smaller) => offer('search', smaller))],
  ]);
  for (const start = meter.work; tasks.size > 0; yield) {
    const isRetryDue = retrying.work + start + firstReview < retryShare * rebuilding.work;
    const own = tasks.has(retrying) && (isRetryDue || !tasks.has(rebuilding)) ? retrying : rebuilding;
    if (own.step(tasks.get(own)!)) tasks.delete(own);
    meter.work = start + rebuilding.work + retrying.work;
    meter.wasShortOfMemory ||= own.wasShortOfMemory;
  }
}

export function bySearch(manner: Manner): (assignment: Assignment, meter: Meter, offer: Offer) => Task<void> {
  return function* (assignment, meter, offer) {
    yield* offerAndImprove(yield* searchFor(assignment, manner, meter), assignment.roles, meter, offer);
  };
}

export function* byNegatedSearch(job: Assignment & { negation?: Negation }, meter: Meter, offer: Offer): Task<void> {
  const { given, asserted } = job.negation!;
  const { circuit, hint, retry } = yield* searchFor(job.negation!, { decidesOnlyKept: true }, meter);
  const negated = (opposite: Circuit, own: Meter): Circuit => {
    own.work += NEGATING_WORK * opposite.size;
    return negate(opposite, given);
  };
  const found: Found = {
    circuit: negated(circuit, meter),
    hint: hint && { ...hint, negated: asserted },
    retry: retry && ((own, hear) => retry(own, (opposite) => hear(negated(opposite, own)))),
  };
  yield* offerAndImprove(found, job.roles, meter, offer);
}
