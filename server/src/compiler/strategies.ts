// The ways to compile. The scheduler's clock counts work: a row does `share` units for each of the clock's.
import { ASSUMED, KEPT } from '../choice/roles';
import { findCandidates } from '../formula/gates/detect';
import type { Budgets } from './budgets';
import { byDiagram } from './diagram/strategy';
import { byFrontiers, looksWritten } from './frontier/strategy';
import type { Assignment, Meter, Offer, Task } from './meter';
import { type Negation, negationOf } from './negation/asserted-or';
import { byNegatedSearch, bySearch } from './search/strategy';

/** An assignment with what decides which rows apply. */
export interface Job extends Assignment {
  budgets: Budgets;
  negation?: Negation;
  hasManyGates: boolean;
  isWritten: boolean;
}

export interface Strategy {
  /** It offers ever smaller circuits. */
  run(job: Job, meter: Meter, offer: Offer): Task<void>;
  applies(job: Job): unknown;
  /** The first row of a group to have a circuit ends the others, and goes on with the group's work and memory. */
  group: number;
  share: number;
  /** Its part of the memory, beside the other rows that apply. */
  memory: number;
  /** The clock at its start. A row that starts late is worth a thread. */
  after?(job: Job): number;
  /** The clock at which it gives up if it has no circuit. */
  until?(job: Job): number;
  /** If it wins with a small circuit for its work, it gets extra time to rebuild that. */
  rebuilds?: boolean;
}

const isNegated = ({ negation }: Job): unknown => negation;
const isDirect = ({ negation }: Job): unknown => !negation;
const unlessPlain = ({ isPlain }: Job): unknown => !isPlain;
const manyGates = (job: Job): unknown => !job.isPlain && job.hasManyGates;
const fewGates = (job: Job): unknown => !job.isPlain && !job.hasManyGates;
const unthreaded = ({ budgets }: Job): number => budgets.unthreaded;
const afterOrder = ({ budgets }: Job): number => budgets.unthreaded + budgets.soleOrder;
const afterSearch = ({ budgets, clauses }: Job): number =>
  budgets.unthreaded * (clauses.literals.length <= budgets.smallFormula ? budgets.reluctance : 1);
const afterDiagram = (job: Job): number => afterSearch(job) + job.budgets.soleDiagram * job.clauses.literals.length;
const mayFollowFrontiers = ({ roles, decidesOnlyKept }: Job): unknown => !decidesOnlyKept && !roles.includes(ASSUMED);
const afterGlance = (job: Job): number => (job.isPlain ? job.budgets.firstReview : job.isWritten ? 0 : unthreaded(job));
const glance = (job: Job): number => (job.hasManyGates ? unthreaded(job) : job.budgets.glance);
const mainOrder = byDiagram({ isConnected: true, deepestFirst: true });
const interleaved = byDiagram({ interleaves: true, isReversed: true, deepestFirst: true });

// prettier-ignore
export const STRATEGIES: Strategy[] = [
  { run: bySearch({}), applies: isDirect, group: 0, share: 1, memory: 65, rebuilds: true },
  // The search splits an AND but not an OR, so the negation of an asserted OR gets most of the work.
  { run: byNegatedSearch, applies: isNegated, group: 0, share: 5 / 6, memory: 45, rebuilds: true },
  { run: bySearch({}), applies: isNegated, group: 0, share: 1 / 6, memory: 20, rebuilds: true },
  // Many a diagram is done before a thread could start.
  { run: mainOrder, applies: unlessPlain, group: 1, share: 1 / 3, memory: 4, until: glance },
  // Whether a diagram stays small depends erratically on its first order.
  { run: mainOrder, applies: manyGates, group: 1, share: 1, memory: 23, after: unthreaded },
  { run: interleaved, applies: manyGates, group: 1, share: 0.16, memory: 4, after: afterOrder },
  { run: byDiagram({ hubsFirst: true }), applies: manyGates, group: 1, share: 0.11, memory: 4, after: afterOrder },
  { run: byDiagram({}), applies: manyGates, group: 1, share: 0.08, memory: 4, after: afterOrder },
  // With few gates a diagram wins at once or hardly ever, so a second search soon takes its place.
  { run: mainOrder, applies: fewGates, group: 1, share: 1, memory: 7, after: afterSearch, until: afterDiagram },
  { run: bySearch({ isThorough: true }), applies: fewGates, group: 1, share: 1, memory: 28, after: afterDiagram },
  // It counts its work many times over until an order looks good.
  { run: byFrontiers, applies: mayFollowFrontiers, group: 2, share: 1, memory: 35, after: afterGlance },
];

export function jobFor(assignment: Assignment, budgets: Budgets): Job {
  const { roles, decidesOnlyKept } = assignment;
  const { variableCount, clauseCount, starts, literals } = assignment.clauses;
  const hasManyGates = roles.filter((role) => role !== KEPT).length >= budgets.fewForgotten * roles.length;
  // A negated circuit has ORs that are no decisions.
  const negation = decidesOnlyKept ? undefined : negationOf(assignment);
  const clauses = { variableCount, clauseCount, starts, literals, gates: findCandidates(assignment.clauses) };
  const isWritten = looksWritten(assignment, hasManyGates, budgets);
  return { ...assignment, clauses, budgets, negation, hasManyGates, isWritten };
}
