export const EFFORTS = ['low', 'normal', 'high'] as const;
export type Effort = (typeof EFFORTS)[number];

/**
 * Every tuned number of the compiler, with its unit and its reason; the strategies' shares stand in their own rows. A unit
 * of work is about ten nanoseconds. Tests cut these, so that small inputs take the paths of large ones.
 */
export const BUDGETS = {
  // The scheduler
  slice: 50_000, // work between two pauses of an engine: half a millisecond
  turn: 8, // slices of one strategy in a row: a limit still strikes within a few milliseconds
  unthreaded: 24_000_000, // work before a thread is started: until then the other core is busy warming up this one
  glance: 6_000_000, // work by which a diagram of few gates is done, if a thread would come too late for it
  soleOrder: 30_000_000, // work of the diagram's first order alone: it wins most races by then
  soleDiagram: 300, // work per literal for a diagram of few gates: it wins by then, or hardly ever
  smallFormula: 40_000, // literals: with fewer and few gates, the first search mostly suffices
  reluctance: 4, // times `unthreaded` before a second search then counts: a cold one only slows the first
  fewForgotten: 1 / 3, // share of the variables: with fewer forgotten, a diagram is the wrong tool
  reservedMiB: 100, // MiB that Node and a thread take before they compile
  doubtfulWork: 200_000_000, // work with no circuit, after which a wide decomposition is a bad sign
  doubtfulWidth: 50, // variables in such a decomposition's widest bag

  // After the first circuit
  normal: 100_000, // work that `normal` adds at least: enough to rebuild a tiny circuit
  normalShare: 1 / 20, // of the first circuit's work, which `normal` adds too: users do not notice it
  mostNormal: 5_000_000, // work that this share adds at most: no engine gets far with a large circuit
  high: 100_000_000, // work that `high` adds at least: a second or two
  highFactor: 300, // times the first circuit's work, which `high` adds too: annealing needs that long
  highest: 1_800_000_000, // work in all under `high`: it ends within a minute
  laborious: 500, // work per operation: a slower search has often written one function in many ways
  rebuilding: 800, // work per operation that a diagram then gets to undo that
  mostRebuilding: 26_000_000, // work that it gets at most: a quarter of a second
  largestRebuilt: 54_000, // operations: a larger circuit is not rebuilt within that
  retryShare: 1 / 2, // of the rebuilding's work, for other plans: they gain less
  mostFailures: 12, // plans in a row that bring nothing, before the rest are given up

  // Preprocessing
  widestClause: 256, // literals: a longer clause is cut into OR gates, or each decision would scan it
  piece: 16, // literals in each of those gates
  probing: 300_000, // work on failed literals: the cheap ones are most of them
  elimination: 70_000_000, // work on eliminating hidden variables, which each cost a projection dearly
  resolvedPairs: 4000, // pairs of clauses: a variable with more stays, as it would hardly shrink the formula
  widestResolvent: 24, // literals: a variable with a longer resolvent stays too
  firstModels: 8, // models before the solver is asked about any literal: they rule out most candidates
  sparsifyShare: 1 / 5, // of a sweep's work, for dropping implied clauses before and after it

  // Decomposing
  widestClique: 16, // literals: a longer clause is a chain in the graph, since it is only ever true or open
  widestThoroughClique: 200, // the same for the thorough search, so that the two differ
  matrixRows: 16_384, // vertices up to which the graph is a matrix of bits: 32 MiB
  fillDegree: 40, // neighbours above which the fill is only estimated: counting it is quadratic
  hopelessDegree: 400, // neighbours past which no order helps, and the rest is taken as a clique
  smallestPart: 24, // vertices: least fill does as well as dissection on fewer
  mostPlans: 24, // decompositions in one review: more seldom find a better one
  thoroughPlan: 40_000_000, // work on the thorough search's decomposition, in twenty rounds
  planningPerBound: 30, // work for each unit of the bound that it gives: about a tenth of the search
  thoroughSweep: 300_000_000, // work on its formula: planning problems shrink for that long

  // Reviewing a search
  firstReview: 2_000_000, // work before it looks for a simpler formula and a better decomposition
  reviewPerLiteral: 150, // work for each literal before that: a review reads the formula some twenty times
  reviewFactor: 5, // times the work between two reviews, so that they take a fixed share
  leastRemaining: 2, // times its work so far: a search that is nearer its end is left alone
  tellingCost: 60, // bits of a decomposition's bound: past this, it bounds nothing that could be done
  eagerSweep: 3, // times the work on a simpler formula, which is then the best hope
  shrinkingGain: 4, // bits that halving the formula is worth beside a better decomposition
  doubtfulBits: 15, // bits past `tellingCost` for each further bit that a new plan must gain

  // Searching
  activity: 0.3, // weight of conflicts beside occurrences: the decomposition leads
  thoroughActivity: 1, // the same for the thorough search, which halves planning problems so
  widestListed: 4, // literals: shorter clauses are followed along lists of neighbours, which is faster
  bundledEdges: 1_000_000, // edges from which wide branches are bundled: below, `merge` does better
  widestAnd: 24, // operands of a branch that is left as it is
  compared: 600, // variables compared for each unit of weight on occurrences: the rest have too low a priority
  solverStart: 200_000, // work lost in dead ends before the solver is asked about a branch
  solverCall: 200_000, // work for one such question
  lemmas: 2000, // learnt clauses between two clean-ups
  waitingLemmas: 100, // learnt clauses that wait to force a literal further up
  recorded: 300_000, // numbers in the prover's record: a longer replay is not worth it unasked
  outgrownFactor: 2, // times a search's bytes: the kernel never frees the arrays that it has outgrown
  laterBytes: 24, // bytes per operation that the steps take afterwards

  // Frontiers
  largestGroup: 128, // variables in a group: each demand on it has a move for every one
  rowsPerParameter: 64, // rows of a table for each parameter, past which writing them all out is not worth it
  writtenFormula: 8000, // literals up to which a formula's orders are tried at once: that takes a few milliseconds
  eagerPlanning: 600_000, // work on orders that counts only once: enough for a formula that is written by hand
  planningHandicap: 24, // times that further work on orders counts: most formulas have no good one
  mostOrders: 12, // orders of each kind: a good one comes early or never
  narrowFront: 8, // bits that a line remembers on average, below which a straighter one gains nothing
  explodedWidth: 2 ** 16, // frontiers at one place, past which a trial that still explodes is dropped
  hopelessBound: 2 ** 40, // frontiers that an order allows at one place, past which it bounds nothing
  promisingTrial: 100_000_000, // expected work up to which a trial counts no more than it takes
  trialCredit: 8, // times its work so far that adds to this: a trial that has come far goes on
  growingShare: 0.4, // of the places, within which its growth counts against it: most orders are widest in the middle
  explodingShare: 0.45, // of the places, within which it can be exploding
  explodingGrowth: 3.5, // times the width for eight times the work, from which it is
  hopelessTrial: 4_000_000_000, // expected work at which it is dropped
  leastHandicap: 0.5, // times that a trial's work counts at least: one that ends mostly wins
  explodingHandicap: 16, // the same while it explodes: so do the first rows of a board, but briefly
  mostHandicap: 48, // and at most

  // Diagrams and trees
  turnOver: 10, // times the levels that an order must copy, beside its reverse: below, the count tells little
  firstReordering: 4000, // nodes at the first collection and reordering: smaller ones are quick in any order
  firstSifting: 3_000_000, // work on reordering before any building has paid for it
  diagramCache: 2 ** 21, // entries up to which the cache grows: more miss the processor's own
  fewNodes: 4, // nodes per variable: with fewer, no order is much better
  mostSiftings: 6, // passes over a finished diagram, each twice as thorough
  leastSiftingGain: 0.03, // share of the nodes that a pass must save for another to follow
  firstSweeps: 6, // sweeps in the first round of annealing: it gives `normal` a tree
  sweepGrowth: 1.7, // times the sweeps in each next round
  mostSweeps: 6000, // sweeps in a round: longer ones gain nothing
  mostIdle: 5, // rounds in a row that gain under half a percent, before annealing ends
};
export type Budgets = typeof BUDGETS;
