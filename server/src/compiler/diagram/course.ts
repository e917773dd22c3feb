import { ASSUMED, forgottenBy } from '../../choice/roles';
import { Circuit } from '../../circuit/circuit';
import { countModels } from '../../circuit/queries/densities';
import { forget } from '../../circuit/steps/forget';
import type { Assignment, Offer } from '../lane';
import type { Meter, Task } from '../meter';
import { firstOf, type Way } from '../team';
import { shrink } from '../tree/shrink';
import { type Built, construct } from './built';
import { circuitOfDiagram } from './diagram-circuit';
import { firstOrder, type Walk } from './first-order';
import { netlistOfCircuit, netlistOfClauses } from './netlist';

/** The first gets the most work. */
const WALKS: Walk[] = [
  { isConnected: true, deepestFirst: true },
  { interleaves: true, isReversed: true, deepestFirst: true },
  { hubsFirst: true },
  {},
];

/** Builds from several first orders in turns, until one is done. */
export function* buildBottomUp({ clauses, roles }: Assignment, meter: Meter): Task<Built | undefined> {
  // Charged first, so that a race that is over by then does not pay for it.
  meter.work += 15 * clauses.literals.length;
  if (meter.isDue()) yield;
  const netlist = netlistOfClauses(clauses, roles);
  const wayOf = (walk: Walk, index: number): Way<Built> => ({
    share: index === 0 ? 0.7 : 0.1,
    pace: (work) => (index === 0 ? work : work < meter.budgets.soleOrder ? 0 : work / (2 + 2 * index)),
    *start(own): Task<Built | undefined> {
      own.work += 10 * netlist.size;
      return yield* construct(netlist, roles, firstOrder(netlist, walk), own);
    },
  });
  return yield* firstOf(WALKS.map(wayOf), meter);
}

export function* offerAndShrink(built: Built, meter: Meter, offer: Offer): Task<void> {
  const { diagram } = built;
  const [first, order] = [circuitOfDiagram(diagram, meter), diagram.order];
  yield* shrink(built, first, meter, (engine, circuit) =>
    offer(engine, circuit, circuit === first ? { order } : undefined),
  );
}

/** Builds a finished circuit again as a diagram, in the order of its decisions. */
export function* rebuild(source: Circuit, roles: Uint8Array, meter: Meter, offer: Offer): Task<void> {
  meter.work += 20 * source.edges.length;
  yield;
  const forgotten = forgottenBy(roles);
  const netlist = netlistOfCircuit(forget(source, forgotten));
  const built = (yield* construct(netlist, roles, firstOrder(netlist, {}), meter))!;
  const first = circuitOfDiagram(built.diagram, meter);
  // If an assumed variable is not determined, the source counts some models twice, and the search must refute it.
  if (!roles.includes(ASSUMED) || countModels(first, forgotten) === countModels(source, forgotten))
    yield* shrink(built, first, meter, offer);
}
