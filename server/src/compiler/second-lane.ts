// A diagram wins where most variables are forgotten gates, or else at once. On other formulas this lane soon turns to a
// second search, which simplifies and plans as thoroughly from the start as the first does only after a long time.
import { KEPT } from '../choice/roles';
import { buildBottomUp, offerAndShrink } from './diagram/course';
import { Built } from './diagram/built';
import type { Course } from './lane';
import { offerAndImprove } from './search/course';
import { type Found, searchFor } from './search/top-down';
import { firstOf, type Way } from './team';

const FEW_FORGOTTEN = 1 / 3;
/** Beside the search, the diagram keeps this part of the work. */
const DIAGRAM_PACE = 1 / 16;

export function hasFewForgotten(roles: Uint8Array): boolean {
  return roles.filter((role) => role !== KEPT).length < FEW_FORGOTTEN * roles.length;
}

export const secondLane: Course = function* (assignment, meter, offer) {
  const { roles, clauses } = assignment;
  const soleDiagram = meter.budgets.soleDiagram * clauses.literals.length;
  const hasSearch = hasFewForgotten(roles);
  const diagram: Way<Built | Found> = {
    share: hasSearch ? 0.2 : 1,
    pace: (work) => Math.min(work, soleDiagram) + DIAGRAM_PACE * work,
    start: (own) => buildBottomUp(assignment, own),
  };
  const search: Way<Built | Found> = {
    share: 0.8,
    pace: (work) => work - soleDiagram,
    start: (own) => searchFor(assignment, { isThorough: true }, own),
  };
  const result = yield* hasSearch ? firstOf([diagram, search], meter) : buildBottomUp(assignment, meter);
  if (!result) return;
  yield* result instanceof Built ? offerAndShrink(result, meter, offer) : offerAndImprove(result, roles, meter, offer);
};
