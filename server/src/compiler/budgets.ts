export const EFFORTS = ['low', 'normal', 'high'] as const;
export type Effort = (typeof EFFORTS)[number];

/**
 * Every threshold that picks a code path, in units of work unless named otherwise. Tests cut them, so that small inputs
 * take the paths of large ones.
 */
export const BUDGETS = {
  /** Between two pauses of an engine. */
  slice: 50_000,

  /** A clause of more literals is cut into OR gates, each of so many. */
  widestClause: 256,
  piece: 16,
  /** For failed literals, and for eliminating hidden variables. */
  probing: 300_000,
  elimination: 40_000_000,
  /** A variable stays if it has more pairs of clauses, or a resolvent of more literals. */
  resolvedPairs: 4000,
  widestResolvent: 24,
  /** So many models are found before the solver is asked about any literal. */
  firstModels: 8,

  /**
   * A clause of more literals joins only its neighbouring ones in the graph. It is either true already or not, so it
   * ties its variables far less than a clique would say. The two searches differ in this.
   */
  widestClique: 16,
  widestThoroughClique: 200,
  /** Up to so many vertices, the graph is a matrix of bits. It then takes 32 MiB. */
  matrixRows: 16_384,
  /** Above this degree the fill is estimated from the degree. */
  fillDegree: 40,
  /** Past this degree no order is of any use, and the rest is taken as a clique. */
  hopelessDegree: 400,
  /** Least fill does as well as dissection on parts of fewer vertices. */
  smallestPart: 24,

  /** The search runs so long before it looks for a simpler formula and a better decomposition. */
  firstReview: 2_000_000,
  /** The thorough search spends so much on those before it starts. Findings earn the first more. */
  thoroughSweep: 300_000_000,
  thoroughPlan: 40_000_000,
  /** Components are found along lists of neighbours for the clauses of up to so many literals. */
  widestListed: 4,
  /** In a circuit of so many edges, the operands of a wider branch are bundled. In a smaller one `merge` does better. */
  bundledEdges: 1_000_000,
  widestAnd: 24,
  /** So many variables are compared for each unit of weight on the occurrences, the highest priorities first. */
  compared: 600,
  /** So much is lost in dead ends before the solver is asked about a branch, and it has so much for one question. */
  solverStart: 200_000,
  solverCall: 200_000,
  /** So many clauses are learnt between two clean-ups, and so many wait to force a literal further up. */
  lemmas: 2000,
  waitingLemmas: 100,
  /** The record for the prover is given up at so many numbers. Replaying more is not worth it unless that is asked for. */
  recorded: 300_000,

  /** Nodes of a diagram at its first collection and reordering. */
  firstReordering: 4000,
  /** Reordering may take this much before any building has paid for it. */
  firstSifting: 3_000_000,
  /** The diagram's cache grows with it up to so many entries. */
  diagramCache: 2 ** 21,
  /** With fewer nodes for each variable, no order is much better. */
  fewNodes: 4,
  /** The diagram's first order runs alone for so long. */
  soleOrder: 30_000_000,
  /** The diagram has its lane to itself for so much work for each literal. */
  soleDiagram: 300,

  /** Until the search has done so much, the second lane takes turns with it, and has one part of the work in so many. */
  unthreaded: 24_000_000,
  turn: 3,
  /**
   * A thread slows the search until both are warm. So where a diagram wins at once or not at all, and the formula is so
   * short that it has had its chance, the turns end so many times sooner, and the thread starts so many times later.
   */
  reluctance: 2,
  reluctantLiterals: 40_000,
  /** The least that the efforts above `low` allow after the first result, and the most that `high` does. */
  normal: 100_000,
  high: 100_000_000,
  highest: 1_800_000_000,
};
export type Budgets = typeof BUDGETS;

/** After a long race the circuit is large, and no engine gets far with it in a twentieth of the time. */
const MOST_NORMAL = 5_000_000;

/** How much work each lane may do, once the first result has taken `first`. */
export function allowance(effort: Effort, first: number, budgets: Budgets): number {
  if (effort === 'low') return first;
  const normal = first + Math.min(first / 20, MOST_NORMAL) + budgets.normal;
  return effort === 'normal' ? normal : Math.max(normal, Math.min(budgets.high + 300 * first, budgets.highest));
}

const WORK_PER_OPERATION = { ofLaboriousSearch: 500, ofQuickRebuilding: 480, ofRebuilding: 800 };
const MOST_REBUILDING = 26_000_000;

/** A search that laboured for a small circuit has often written one function in many ways, which a diagram undoes. */
export function allowanceToRebuild(first: number, size: number): number {
  if (first < WORK_PER_OPERATION.ofLaboriousSearch * size) return first;
  if (MOST_REBUILDING < WORK_PER_OPERATION.ofQuickRebuilding * size) return first;
  return first + Math.min(first / 2, WORK_PER_OPERATION.ofRebuilding * size, MOST_REBUILDING);
}
