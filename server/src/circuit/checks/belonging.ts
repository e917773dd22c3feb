// A circuit belongs to a formula when both have the same models over the variables that the circuit has not forgotten.
// Deciding that is as hard as compiling, so this looks for a counterexample in each direction, within a budget.
import { callInKernel } from '../../base/kernel';
import { Random } from '../../base/random.kernel';
import { variablesWhere } from '../../base/variable-list';
import { clauseOf, solverFor } from '../../formula/clauses';
import type { Clauses } from '../../formula/clauses.kernel';
import type { Solver } from '../../sat/solver';
import { type Circuit, FALSE } from '../circuit.kernel';
import { allModels } from '../queries/models';
import { forget } from '../steps/forget';
import { assuming } from '../substitute';
import { checkDeterminism } from './determinism';
import { unentailedClause } from './entailment.kernel';
import { LANES, Simulation } from './simulation';

const ENTAILMENT_EDGES = 60_000_000;
const SIMULATED_EDGES = 10_000_000;
const MOST_ROUNDS = 4;
/** For the rounds after the first, which no budget cuts short, and for any one sample. */
const SOLVER_WORK = 1_500_000;

export interface Mismatch {
  flaw: 'extra-model' | 'missing-model';
  /** A literal for each kept variable, if they are known. */
  assignment: number[];
  /** The one that an extra model violates. */
  clause?: number;
}

function violatingLanes({ starts, literals }: Clauses, clause: number, assignment: Int32Array): number {
  let satisfied = 0;
  for (let at = starts[clause]; at < starts[clause + 1]; at++)
    satisfied |= literals[at] > 0 ? assignment[literals[at]] : ~assignment[-literals[at]];
  return ~satisfied;
}

function hasFlagged({ starts, literals }: Clauses, clause: number, flags: Uint8Array): boolean {
  for (let at = starts[clause]; at < starts[clause + 1]; at++) if (flags[Math.abs(literals[at])]) return true;
  return false;
}

class MismatchSearch {
  private readonly simulation: Simulation;
  private readonly solver: Solver;
  private readonly random = new Random(2);
  private readonly rounds: number;
  private readonly solverWork: number;

  constructor(
    private readonly circuit: Circuit,
    private readonly clauses: Clauses,
    private readonly forgotten: Uint8Array,
    private readonly share: number,
  ) {
    this.simulation = new Simulation(circuit, new Uint8Array(forgotten.length));
    this.solver = solverFor(clauses);
    this.solverWork = Math.max(SOLVER_WORK, 8 * clauses.literals.length);
    const roundCost = circuit.edges.length + clauses.literals.length + 20 * LANES * clauses.variableCount;
    this.rounds = Math.min(MOST_ROUNDS, Math.floor((share * SIMULATED_EDGES) / roundCost));
  }

  modelOfCircuitOnly(): Mismatch | undefined {
    const { circuit, clauses, forgotten, simulation } = this;
    if (circuit.root === FALSE) return undefined;
    const isPruned = forgotten.includes(1);
    const tested: number[] = [];
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      if (!isPruned || !hasFlagged(clauses, clause, forgotten)) tested.push(clause);
    }
    if (
      Math.ceil(tested.length / LANES) * (circuit.edges.length + circuit.firstGate) <=
      this.share * ENTAILMENT_EDGES
    ) {
      const doubted = Int32Array.from(tested);
      const entries = circuit.entries + clauses.literals.length;
      const clause = callInKernel('unentailedClause', unentailedClause, entries, circuit, clauses, doubted);
      if (clause >= 0) {
        const negation = Array.from(clauseOf(clauses, clause), (literal) => -literal);
        const [assignment] = allModels(assuming(forget(circuit, forgotten), negation), this.kept);
        return { flaw: 'extra-model', assignment, clause };
      }
      if (!isPruned) return undefined;
    }
    for (let round = 0; this.mayGoOn(round, 0); round++) {
      simulation.sampleModels(this.random, () => circuit.root);
      const lanesOf = (clause: number): number => violatingLanes(clauses, clause, simulation.assignment);
      const clause = tested.find(lanesOf);
      const lanes = clause !== undefined ? lanesOf(clause) : isPruned ? this.laneThatDoesNotExtend() : 0;
      if (lanes) return { flaw: 'extra-model', assignment: this.assignmentIn(lanes), clause };
    }
    return undefined;
  }

  /** The formula gives the forgotten variables their values, so any literals of them that are left must agree. */
  modelOfFormulaOnly(): Mismatch | undefined {
    const { solver, simulation } = this;
    const { assignment } = simulation;
    const workBefore = solver.work;
    for (let round = 0, lanes = -1; lanes === -1 && this.mayGoOn(round, workBefore); round++) {
      lanes = 0;
      assignment.fill(0);
      for (let lane = 0; lane < LANES; lane++) {
        solver.randomizePhases(this.random);
        // A helper that is decided forces many inputs, which makes for unusual models. So half begin with the inputs.
        for (let variable = 1; lane % 2 === 0 && variable < assignment.length; variable++)
          if (!this.forgotten[variable]) solver.prefer(this.random.bits() & 1 ? variable : -variable);
        if (solver.solve([], this.solverWork) !== 'sat') break;
        lanes |= 1 << lane;
        const { model } = solver;
        for (let variable = 1; variable < assignment.length; variable++)
          assignment[variable] |= model[variable] << lane;
      }
      if (lanes === 0) break;
      simulation.evaluate();
      const missing = lanes & ~simulation.values[this.circuit.root];
      if (missing) return { flaw: 'missing-model', assignment: this.assignmentIn(missing) };
    }
    return undefined;
  }

  private mayGoOn(round: number, workBefore: number): boolean {
    return round === 0 || (round < this.rounds && this.solver.work - workBefore < this.share * SOLVER_WORK);
  }

  private get kept(): number[] {
    return variablesWhere(this.circuit.variableCount, (variable) => !this.forgotten[variable]);
  }

  /** That of the first of the lanes. */
  private assignmentIn(lanes: number, kept = this.kept): number[] {
    return kept.map((variable) => (this.simulation.assignment[variable] & lanes & -lanes ? variable : -variable));
  }

  /** As a bit, or 0. */
  private laneThatDoesNotExtend(): number {
    const { solver, solverWork, kept } = this;
    for (let lane = 0; lane < LANES; lane++) {
      const answer = solver.solve(this.assignmentIn(1 << lane, kept), solverWork);
      if (answer !== 'sat') return answer === 'unsat' ? 1 << lane : 0;
    }
    return 0;
  }
}

/** A circuit that was pruned in places still has forgotten literals, and those must not let a model count twice. */
export function modelWithBothValues(circuit: Circuit, forgotten: Uint8Array, share: number): Mismatch | undefined {
  if (!forgotten.includes(1)) return undefined;
  const isInPlaces = circuit.mentionedVariables().some((isMentioned, variable) => isMentioned && forgotten[variable]);
  const overlaps = isInPlaces && checkDeterminism(circuit, forgotten, share).overlaps.length > 0;
  return overlaps ? { flaw: 'extra-model', assignment: [] } : undefined;
}

/** The circuit must be decomposable and have the formula's variables. `share` scales the budgets. */
export function findMismatch(
  circuit: Circuit,
  clauses: Clauses,
  forgotten: Uint8Array,
  share = 1,
): Mismatch | undefined {
  const search = new MismatchSearch(circuit, clauses, forgotten, share);
  return search.modelOfCircuitOnly() ?? search.modelOfFormulaOnly();
}
