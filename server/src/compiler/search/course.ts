// The search's lane: the formula, and its negation where that splits better. The first circuit then goes on to other
// orders, and to the bottom-up engines.
import type { Circuit } from '../../circuit/circuit';
import { rebuild } from '../diagram/course';
import type { Assignment, Course, Offer } from '../lane';
import type { Meter, Task } from '../meter';
import { type Negation, negationOf } from '../negation/asserted-or';
import { negate } from '../negation/negate';
import { firstOf, Team } from '../team';
import { type Found, searchFor } from './top-down';

/** The formula itself gets this part of its negation's work. */
const DIRECT_PACE = 0.2;
const NEGATING_WORK = 8;

function* searchNegated(negation: Negation, meter: Meter): Task<Found> {
  const { circuit, hint, retry } = yield* searchFor(negation, { decidesOnlyKept: true }, meter);
  const negated = (opposite: Circuit, own: Meter): Circuit => {
    own.work += NEGATING_WORK * opposite.size;
    return negate(opposite, negation.given);
  };
  return {
    circuit: negated(circuit, meter),
    hint: hint && { ...hint, negated: negation.asserted },
    retry: retry && ((own, offer) => retry(own, (opposite) => offer(negated(opposite, own)))),
  };
}

function* searchEitherWay(assignment: Assignment, meter: Meter): Task<Found | undefined> {
  const negation = !assignment.decidesOnlyKept && negationOf(assignment);
  if (!negation) return yield* searchFor(assignment, {}, meter);
  return yield* firstOf(
    [
      { share: 0.7, pace: (work) => work, start: (own) => searchNegated(negation, own) },
      { share: 0.3, pace: (work) => DIRECT_PACE * work, start: (own) => searchFor(assignment, {}, own) },
    ],
    meter,
  );
}

export function* offerAndImprove(found: Found, roles: Uint8Array, meter: Meter, offer: Offer): Task<void> {
  const { circuit, hint, retry } = found;
  offer('search', circuit, hint);
  yield;
  if (!retry || circuit.size === 0) return;
  const team = new Team(meter);
  const rebuilding = team.add(0.5, (own) => rebuild(circuit, roles, own, offer));
  const retrying = team.add(0.5, (own) => retry(own, (smaller) => offer('search', smaller)));
  for (let work = meter.work + meter.budgets.firstReview; !rebuilding.isOver || !retrying.isOver; work *= 1.5) {
    yield* rebuilding.run(2 * work);
    yield* retrying.run(work);
    meter.wasShortOfMemory ||= team.wasShortOfMemory;
  }
}

export const topDown: Course = function* (assignment, meter, offer) {
  const found = yield* searchEitherWay(assignment, meter);
  if (found) yield* offerAndImprove(found, assignment.roles, meter, offer);
};
