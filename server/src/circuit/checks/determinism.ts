// Determinism is hard to decide in general, so this goes from cheap to dear: decisions are plain to see, most other
// ORs can be taken apart, simulation finds most overlaps, and a SAT solver settles the rest as far as its budget reaches.
import { literalOf } from '../../base/literals.kernel';
import { error, type Problem } from '../../base/problem';
import { Random } from '../../base/random.kernel';
import { Solver } from '../../sat/solver';
import { cone, AND, type Circuit } from '../circuit.kernel';
import { forgottenLiterals, propagateTruth } from '../truth';
import { decisionVariable, undecidedOrs } from './decisions';
import { unexcluded } from './exclusion';
import { LANES, Simulation } from './simulation';

const SIMULATED_EDGES = 40_000_000;
const MOST_ENCODED_EDGES = 200_000;
const SOLVER_WORK = 4_000_000;
const EXCLUSION_WORK_PER_EDGE = 2000;
const MOST_EXCLUSION_WORK = 60_000_000;
const HASTY_SHARE = 1 / 128;
const MOST_OVERLAPS = 100;

export interface Overlap {
  node: number;
  /** Kept literals under which two children are both true. */
  witness: number[];
  /** The forgotten variables on which those two children disagree. */
  clashes: number[];
}

export interface Determinism {
  overlaps: Overlap[];
  /** The ORs that were neither proved deterministic nor found to overlap. */
  unproved: Int32Array;
}

class OverlapSearch {
  readonly overlaps = new Map<number, Overlap>();
  private readonly simulation: Simulation;

  constructor(
    private readonly circuit: Circuit,
    private readonly forgotten: Uint8Array,
  ) {
    this.simulation = new Simulation(circuit, forgotten);
  }

  /** A model of one child is the likeliest assignment to satisfy another, so the lanes start at the suspects. */
  simulate(suspects: Int32Array, edgeBudget: number): void {
    const random = new Random(1);
    const rounds = Math.max(2, Math.min(edgeBudget / this.circuit.edges.length, 8 + suspects.length / 8, 256));
    for (let round = 0; round < rounds; round++) {
      this.simulation.sampleModels(random, (lane) =>
        lane < LANES / 4 ? suspects[suspects.length - 1] : suspects[random.below(suspects.length)],
      );
      this.recordOverlaps();
    }
  }

  /** Gives the suspects that the solver could not settle. */
  solve(suspects: Int32Array, mostWork: number): Int32Array {
    const encoding = this.encode(suspects);
    if (!encoding) return suspects;
    const { solver, literalFor } = encoding;
    return suspects.filter((node) => {
      const children = this.circuit.children(node);
      for (let second = 1; second < children.length; second++) {
        for (let first = 0; first < second; first++) {
          if (solver.work >= mostWork || this.overlaps.size >= MOST_OVERLAPS) return true;
          const pair = [literalFor(children[first]), literalFor(children[second])];
          const answer = solver.solve(pair, mostWork - solver.work);
          if (answer === 'unknown') return true;
          if (answer === 'unsat') continue;
          const { assignment } = this.simulation;
          for (let variable = 1; variable < assignment.length; variable++)
            assignment[variable] = solver.isTrue(variable) ? -1 : 0;
          this.recordOverlaps();
          return false;
        }
      }
      return false;
    });
  }

  /** Each gate gets a variable that implies it, which is enough to ask whether two gates can hold together. */
  private encode(suspects: Int32Array): { solver: Solver; literalFor: (node: number) => number } | undefined {
    const { circuit, forgotten } = this;
    const { starts, firstGate, nodeCount } = circuit;
    const needed = cone(circuit, suspects);
    const variables = new Int32Array(nodeCount);
    const truth = circuit.variableCount + 1;
    let variableCount = truth;
    let edgeCount = 0;
    for (let node = firstGate; node < nodeCount; node++) {
      if (!needed[node]) continue;
      variables[node] = ++variableCount;
      edgeCount += starts[node + 1] - starts[node];
    }
    if (edgeCount > MOST_ENCODED_EDGES) return undefined;
    const literalFor = (node: number): number =>
      node >= firstGate ? variables[node] : forgotten[node >> 1] ? truth : literalOf(node);
    const solver = new Solver(variableCount);
    solver.addClause([truth]);
    for (let node = firstGate; node < nodeCount; node++) {
      if (!needed[node]) continue;
      const children = circuit.children(node).map(literalFor);
      if (circuit.kinds[node] === AND) for (const child of children) solver.addClause([-variables[node], child]);
      else solver.addClause([-variables[node], ...children]);
    }
    return { solver, literalFor };
  }

  private recordOverlaps(): void {
    const { simulation, overlaps, forgotten } = this;
    for (const node of simulation.evaluate()) {
      if (overlaps.size >= MOST_OVERLAPS) return;
      if (overlaps.has(node)) continue;
      const [first, second] = simulation.overlapOf(node);
      const asserted = new Set(first);
      const witness = [...new Set([...first, ...second])].filter((literal) => !forgotten[Math.abs(literal)]);
      overlaps.set(node, {
        node,
        witness: witness.sort((a, b) => Math.abs(a) - Math.abs(b)),
        clashes: second.filter((literal) => asserted.has(-literal)).map(Math.abs),
      });
    }
  }
}

function examine(
  circuit: Circuit,
  forgotten: Uint8Array,
  suspects: Int32Array,
  share: number,
  proofShare = share,
): Determinism {
  if (suspects.length === 0) return { overlaps: [], unproved: suspects };
  const search = new OverlapSearch(circuit, forgotten);
  search.simulate(suspects, share * SIMULATED_EDGES);
  const unproved = search.solve(
    suspects.filter((node) => !search.overlaps.has(node)),
    proofShare * SOLVER_WORK,
  );
  return { overlaps: [...search.overlaps.values()].sort((a, b) => a.node - b.node), unproved };
}

/**
 * Whether a decomposable circuit is deterministic once the literals of `forgotten` are true. `share` scales the budgets.
 * `isHasty`: it tests as usual, but proves only what is quick to prove.
 */
export function checkDeterminism(circuit: Circuit, forgotten: Uint8Array, share = 1, isHasty = false): Determinism {
  const proofShare = isHasty ? share * HASTY_SHARE : share;
  const work = Math.min(EXCLUSION_WORK_PER_EDGE * circuit.edges.length, proofShare * MOST_EXCLUSION_WORK);
  const suspects = unexcluded(circuit, forgotten, undecidedOrs(circuit, forgotten), work);
  return examine(circuit, forgotten, suspects, share, proofShare);
}

/**
 * The same for the ORs that plainly decide on a forgotten variable: gives the variables whose branches overlap.
 * It never misses a branch of forgotten literals alone, which forgetting would fold away together with its sibling.
 */
export function checkDecisions(circuit: Circuit, forgotten: Uint8Array): { clashes: number[]; isProved: boolean } {
  const suspects = undecidedOrs(circuit, forgotten).filter((node) => forgotten[decisionVariable(circuit, node)]);
  const isTrue = propagateTruth(circuit, forgottenLiterals(circuit, forgotten));
  const { overlaps, unproved } = examine(circuit, forgotten, suspects, 1 / 8);
  const overlapping = [...suspects.filter((node) => isTrue[node]), ...overlaps.map(({ node }) => node)];
  // Simulation also sees ORs that are no such decision. Those refute no variable, and leave nothing proved.
  const clashes = new Set(overlapping.map((node) => decisionVariable(circuit, node)));
  return {
    clashes: [...clashes].filter((variable) => forgotten[variable]),
    isProved: unproved.length === 0 && overlapping.length === 0,
  };
}

export function overlapProblem(lines: Int32Array, { node, witness }: Overlap): Problem {
  const literals = `${witness.slice(0, 12).join(' ')}${witness.length > 12 ? ' …' : ''}`;
  const when = witness.length > 0 ? ` under the literals ${literals}` : '';
  return error('not-deterministic', `not deterministic: two branches of this OR are both true${when}`, {
    line: lines[node],
  });
}
