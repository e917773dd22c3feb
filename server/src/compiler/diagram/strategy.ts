import { ASSUMED, forgottenBy } from '../../choice/roles';
import type { Circuit } from '../../circuit/circuit.kernel';
import { countModels } from '../../circuit/queries/densities';
import { forget } from '../../circuit/steps/forget';
import type { Assignment, Meter, Offer, Task } from '../meter';
import { shrink } from '../tree/shrink';
import { construct } from './built';
import { circuitOfDiagram } from './diagram-circuit';
import { betterWayUp } from './direction';
import { firstOrder, type Walk } from './first-order';
import { netlistOfCircuit, netlistOfClauses } from './netlist';

/** Builds a diagram from the order that a walk of the gates gives, and then shrinks it. */
export function byDiagram(walk: Walk): (assignment: Assignment, meter: Meter, offer: Offer) => Task<void> {
  return function* ({ clauses, roles }, meter, offer) {
    // Charged first, so that a race that is over by then does not pay for it.
    meter.work += 15 * clauses.literals.length;
    if (meter.isDue()) yield;
    const netlist = netlistOfClauses(clauses, roles);
    meter.work += 10 * netlist.size;
    const order = betterWayUp(netlist, firstOrder(netlist, walk), meter.budgets.turnOver);
    const built = yield* construct(netlist, roles, order, meter);
    if (!built) return;
    const { diagram } = built;
    const first = circuitOfDiagram(diagram, meter);
    const hint = { order: diagram.order };
    yield* shrink(built, first, meter, (engine, circuit) =>
      offer(engine, circuit, circuit === first ? hint : undefined),
    );
  };
}

/** Builds a finished circuit again as a diagram, in the order of its decisions. */
export function* rebuild(source: Circuit, roles: Uint8Array, meter: Meter, offer: Offer): Task<void> {
  // Charged first and in full: most allowances end before a rebuilding could.
  meter.work += 60 * source.edges.length;
  yield;
  const forgotten = forgottenBy(roles);
  const netlist = netlistOfCircuit(forget(source, forgotten));
  const built = (yield* construct(netlist, roles, firstOrder(netlist, {}), meter))!;
  const first = circuitOfDiagram(built.diagram, meter);
  // If an assumed variable is not determined, the source counts some models twice, and the search must refute it.
  if (!roles.includes(ASSUMED) || countModels(first, forgotten) === countModels(source, forgotten))
    yield* shrink(built, first, meter, offer);
}
