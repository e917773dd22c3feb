// A minimal unsatisfiable set by deletion. Each group of clauses gets a switch, and is tried without. If the rest has no
// model, the solver names the switches that it used, and all others go. If it has one, the group is needed, and the model
// is rotated: where one flip breaks only one other group, that is needed too, with no call of the solver.
import { type Monitor, sparsely } from '../../../base/monitor';
import { clauseOf, solverFor } from '../../../formula/clauses';
import { ClauseList, type Clauses } from '../../../formula/clauses.kernel';
import { type Answer, Solver } from '../../../sat/solver';
import { Assignment } from './assignment';
import { NOBODY } from './statements';

const STAGE = 'explaining';
const WORK_BETWEEN_REPORTS = 500_000;

interface Groups {
  clauses: Clauses;
  /** For each clause: its group, from 0, or `NOBODY` if it always holds. */
  owners: Int32Array;
  count: number;
}

function settle(solver: Solver, assumptions: number[], report: () => void): Answer {
  for (;;) {
    report();
    const answer = solver.solve(assumptions, WORK_BETWEEN_REPORTS);
    if (answer !== 'unknown') return answer;
  }
}

/** The switch of group g is the variable `first + g`. */
function switchedSolver({ clauses, owners, count }: Groups): { solver: Solver; first: number } {
  const [solver, first] = [new Solver(clauses.variableCount + count), clauses.variableCount + 1];
  owners.forEach((owner, clause) => {
    const literals = clauseOf(clauses, clause);
    solver.addClause(owner === NOBODY ? literals : [...literals, -(first + owner)]);
  });
  return { solver, first };
}

/** Only the groups `kept`, numbered by their places there, over the variables that they need. */
function restricted({ clauses, owners }: Groups, kept: number[]): Groups {
  const places = new Map(kept.map((group, place) => [group, place])).set(NOBODY, NOBODY);
  const [list, keptOwners, numbers] = [new ClauseList(), [] as number[], new Int32Array(clauses.variableCount + 1)];
  let variableCount = 0;
  const renamed = (literal: number): number => Math.sign(literal) * (numbers[Math.abs(literal)] ||= ++variableCount);
  owners.forEach((owner, clause) => {
    if (!places.has(owner)) return;
    list.add(clauseOf(clauses, clause).map(renamed));
    keptOwners.push(places.get(owner)!);
  });
  return { clauses: list.finish(variableCount), owners: Int32Array.from(keptOwners), count: kept.length };
}

class Deletion {
  private readonly isNeeded: Uint8Array;
  private readonly isDropped: Uint8Array;
  private readonly assignment: Assignment;

  constructor(private readonly groups: Groups) {
    this.isNeeded = new Uint8Array(groups.count);
    this.isDropped = new Uint8Array(groups.count);
    this.assignment = new Assignment(groups.clauses);
  }

  /** The groups together must have no model. The last is the first to go. */
  run(monitor: Monitor): Uint8Array {
    const { isNeeded, isDropped, groups } = this;
    const { solver, first } = switchedSolver(groups);
    let open = Array.from({ length: groups.count }, (_, group) => group);
    while (open.length > 0) {
      const tried = open.at(-1)!;
      const switches = open.map((group) => (group === tried ? -1 : 1) * (first + group));
      if (settle(solver, switches, () => monitor(STAGE, 1 - open.length / groups.count)) === 'sat')
        this.rotate(solver.model.slice(), tried, sparsely(monitor, STAGE));
      else {
        const used = new Set(solver.failedAssumptions());
        for (const group of open) isDropped[group] = Number(!used.has(first + group));
      }
      const isSettled = (group: number): boolean => isNeeded[group] === 1 || isDropped[group] === 1;
      for (const group of open.filter(isSettled)) solver.addClause([(isNeeded[group] ? 1 : -1) * (first + group)]);
      open = open.filter((group) => !isSettled(group));
    }
    return isNeeded;
  }

  /** `model` breaks `group` and no other that is left. So does each assignment on the way, for a group of its own. */
  private rotate(model: Uint8Array, group: number, report: () => void): void {
    const { clauses, owners } = this.groups;
    const { assignment } = this;
    assignment.adopt(model);
    const isBroken = (clause: number): boolean => !this.isDropped[owners[clause]] && !assignment.satisfies(clause);
    const path: { broken: number[]; tried: number; flipped: number }[] = [];
    const enter = (broken: number[], flipped: number): void => {
      this.isNeeded[owners[broken[0]]] = 1;
      path.push({ broken, tried: 0, flipped });
    };
    enter(
      [...owners.keys()].filter((clause) => owners[clause] === group && isBroken(clause)),
      0,
    );
    while (path.length > 0) {
      report();
      const step = path.at(-1)!;
      const variable = Math.abs(clauseOf(clauses, step.broken[0])[step.tried++]);
      if (!variable) {
        assignment.flip(path.pop()!.flipped);
        continue;
      }
      assignment.flip(variable);
      const broken = [...new Set([...step.broken, ...assignment.clausesWith(variable)])].filter(isBroken);
      const owner = owners[broken[0]];
      if (owner !== NOBODY && !this.isNeeded[owner] && broken.every((clause) => owners[clause] === owner))
        enter(broken, variable);
      else assignment.flip(variable);
    }
  }
}

/** Groups that have no model, of which none can be spared, ascending; nothing if all together have a model. */
export function minimalCore(groups: Groups, monitor: Monitor): number[] | undefined {
  const report = (): void => monitor(STAGE);
  // Switches slow the solver down, and most formulas have a model.
  if (settle(solverFor(groups.clauses), [], report) === 'sat') return undefined;
  const { solver, first } = switchedSolver(groups);
  const switches = Array.from({ length: groups.count }, (_, group) => first + group);
  settle(solver, switches, report);
  const used = Array.from(solver.failedAssumptions(), (literal) => literal - first).sort((a, b) => a - b);
  const isNeeded = new Deletion(restricted(groups, used)).run(monitor);
  return used.filter((_, place) => isNeeded[place]);
}
