export const EFFORTS = ['low', 'normal', 'high'] as const;
export type Effort = (typeof EFFORTS)[number];

/** In units of work unless named otherwise. Tests cut them, so that small inputs take the paths of large ones. */
export const BUDGETS = {
  /** Between two pauses of an engine. */
  slice: 50_000,
  /** The search runs so long before it looks for a simpler formula and a better decomposition. */
  firstReview: 2_000_000,
  /** Nodes of a diagram at its first collection and reordering. */
  firstReordering: 4000,
  /** With fewer nodes for each variable, no order is much better. */
  fewNodes: 4,
  /** The diagram's first order runs alone for so long. */
  soleOrder: 30_000_000,
  /** Until the search has done so much, the bottom-up lane takes turns with it, and has one part of the work in so many. */
  unthreaded: 8_000_000,
  turn: 3,
  /** The least that the efforts above `low` allow after the first result, and the most that `high` does. */
  normal: 100_000,
  high: 100_000_000,
  highest: 1_800_000_000,
};
export type Budgets = typeof BUDGETS;

/** How much work each lane may do, once the first result has taken `first`. */
export function allowance(effort: Effort, first: number, budgets: Budgets): number {
  if (effort === 'low') return first;
  const normal = 1.05 * first + budgets.normal;
  return effort === 'normal' ? normal : Math.max(normal, Math.min(budgets.high + 300 * first, budgets.highest));
}

const WORK_PER_OPERATION = { ofLaboriousSearch: 500, ofRebuilding: 800 };
const MOST_REBUILDING = 16_000_000;

/** A search that laboured for a small circuit has often written one function in many ways, which a diagram undoes. */
export function allowanceToRebuild(first: number, size: number): number {
  if (first < WORK_PER_OPERATION.ofLaboriousSearch * size) return first;
  return first + Math.min(first / 2, WORK_PER_OPERATION.ofRebuilding * size, MOST_REBUILDING);
}
