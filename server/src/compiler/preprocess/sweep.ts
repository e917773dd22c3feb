// What a SAT solver can show: literals that all models have, neighbours that are equivalent, and literals that a clause
// does not need. Each model that it finds answers many of the later questions. This often halves a formula's width.
import { IntList } from '../../base/int-list.kernel';
import { Random } from '../../base/random.kernel';
import { flagged } from '../../base/variable-list';
import { solverFor } from '../../formula/clauses';
import { ClauseList, type Clauses } from '../../formula/clauses.kernel';
import { type Answer, Solver } from '../../sat/solver';
import { gateOwners } from '../gate-owners';
import { Meter, type Task } from '../meter';
import { Equivalences } from './equivalences.kernel';
import { normalised } from './normalise';
import { type Simplified, simplify, withoutEquivalents } from './simplify';

const WIDEST_PAIRED = 6;
/** Each finding earns so much more work, up to a multiple of the budget. */
const REWARD = 20_000;
const MOST_EXTENSION = 60;
/** Nothing can be asked before the first model, so that may take a multiple of the budget. */
const FIRST_MODEL_EXTENSION = 3;

class Sweep {
  readonly equivalences: Equivalences;
  readonly units = new IntList();
  /** For each place in the clauses: 1 if a model has only that literal of the clause, 2 if the literal is dropped. */
  readonly marks: Uint8Array;
  private readonly solver: Solver;
  private readonly random = new Random(1);
  private firstModel: Uint8Array | undefined;
  /** For each variable: a hash of the models in which it differs from the first. */
  private readonly signatures: Int32Array;
  /** The variables that the clauses have. */
  private readonly used: Int32Array;
  private lastWork: number;
  private readonly latestWork: number;
  private readonly questionWork: number;

  constructor(
    private readonly clauses: Clauses,
    roles: Uint8Array,
    private readonly mostWork: number,
    private readonly meter: Meter,
  ) {
    this.solver = solverFor(clauses);
    this.equivalences = new Equivalences(roles);
    this.marks = new Uint8Array(clauses.literals.length);
    this.signatures = new Int32Array(roles.length);
    const isUsed = new Uint8Array(roles.length);
    for (let at = 0; at < clauses.literals.length; at++) isUsed[Math.abs(clauses.literals[at])] = 1;
    this.used = Int32Array.from(flagged(isUsed));
    this.lastWork = meter.work + mostWork;
    this.latestWork = meter.work + MOST_EXTENSION * mostWork;
    this.questionWork = mostWork / 50 + 4 * clauses.literals.length;
    meter.work += 12 * clauses.literals.length;
  }

  get isSpent(): boolean {
    return this.meter.work > this.lastWork;
  }

  /** Where models are dear, the units that make them cheap are often found with one. */
  *findModels(): Task<Answer> {
    const { meter, mostWork } = this;
    const start = meter.work;
    let answer: Answer = 'unknown';
    for (let models = 0; models < meter.budgets.firstModels && answer !== 'unsat';) {
      if (meter.work - start > (models === 0 ? FIRST_MODEL_EXTENSION : 0.5) * mostWork) break;
      if ((answer = this.ask([])) === 'sat') models++;
      if (meter.isDue()) yield;
    }
    this.lastWork = Math.max(this.lastWork, meter.work + mostWork / 2);
    return this.firstModel ? 'sat' : answer;
  }

  *findUnits(): Task<void> {
    const { signatures, solver } = this;
    let open = Array.from(this.used);
    for (const variable of open) {
      if (this.isSpent) return;
      if (signatures[variable] !== 0) continue;
      const literal = this.asAtFirst(variable);
      if (this.ask([-literal], open) === 'unsat') {
        solver.addClause([literal]);
        this.units.push(literal);
      } else open = open.filter((other) => signatures[other] === 0 && other > variable);
      if (this.meter.isDue()) yield;
    }
  }

  *findEquivalences(): Task<void> {
    const { starts, literals, clauseCount } = this.clauses;
    const { signatures, equivalences, solver } = this;
    for (let clause = 0; clause < clauseCount && !this.isSpent; clause++) {
      for (let second = starts[clause] + 1; second < starts[clause + 1]; second++) {
        for (let first = Math.max(starts[clause], second - WIDEST_PAIRED); first < second; first++) {
          if (signatures[Math.abs(literals[first])] !== signatures[Math.abs(literals[second])]) continue;
          const [one, other] = [this.asAtFirst(Math.abs(literals[first])), this.asAtFirst(Math.abs(literals[second]))];
          if (equivalences.find(one) === equivalences.find(other)) continue;
          if (this.ask([one, -other]) !== 'unsat' || this.ask([-one, other]) !== 'unsat') continue;
          solver.addClause([one, -other]);
          solver.addClause([-one, other]);
          equivalences.join(one, other);
        }
      }
      if (this.meter.isDue()) yield;
    }
  }

  /** The clauses of forgotten gates stay, or the search could no longer drop those. */
  *shortenClauses(owners: Int32Array): Task<void> {
    const { starts, literals, clauseCount } = this.clauses;
    const { marks } = this;
    for (let clause = 0; clause < clauseCount && !this.isSpent; clause++) {
      if (owners[clause] !== 0 || starts[clause + 1] - starts[clause] < 3) continue;
      for (let at = starts[clause + 1] - 1; at >= starts[clause] && !this.isSpent; at--) {
        if (marks[at] !== 0) continue;
        const others: number[] = [];
        for (let slot = starts[clause]; slot < starts[clause + 1]; slot++)
          if (slot !== at && marks[slot] !== 2) others.push(-literals[slot]);
        if (this.ask(others, undefined, clause) === 'unsat') marks[at] = 2;
        if (this.meter.isDue()) yield;
      }
    }
  }

  private asAtFirst(variable: number): number {
    return this.firstModel![variable] ? variable : -variable;
  }

  /** The solver tries to give the `doubted` variables another value than in the first model. */
  private ask(assumptions: number[], doubted: number[] = [], firstToMark = Infinity): Answer {
    const { solver, signatures, used } = this;
    const before = solver.work;
    let answer = solver.isRefutedAtOnce(assumptions) ? 'unsat' : (undefined as Answer | undefined);
    if (!answer) {
      solver.randomizePhases(this.random);
      for (let at = doubted.length - 1; at >= 0; at--) solver.prefer(-this.asAtFirst(doubted[at]));
      answer = solver.solve(assumptions, this.questionWork);
    }
    this.meter.work += 30 + 2 * (solver.work - before) + doubted.length;
    if (answer === 'unsat') this.lastWork = Math.min(this.lastWork + REWARD, this.latestWork);
    if (answer !== 'sat') return answer;
    this.meter.work += 2 * used.length;
    const { model } = solver;
    const first = (this.firstModel ??= model.slice());
    const salt = this.random.bits() | 1;
    for (let at = 0; at < used.length; at++) signatures[used[at]] += -(model[used[at]] ^ first[used[at]]) & salt;
    this.markSoleLiterals(model, firstToMark);
    return answer;
  }

  private markSoleLiterals(model: Uint8Array, first: number): void {
    const { starts, literals, clauseCount } = this.clauses;
    const { marks } = this;
    let visits = 0;
    for (let clause = Math.min(first, clauseCount); clause < clauseCount; clause++, visits++) {
      if (starts[clause + 1] - starts[clause] < 3) continue;
      let sole = -1;
      let count = 0;
      for (let at = starts[clause]; at < starts[clause + 1] && count < 2; at++, visits += 2) {
        if (model[Math.abs(literals[at])] === literals[at] >>> 31 || marks[at] === 2) continue;
        sole = at;
        count++;
      }
      if (count === 1) marks[sole] = 1;
    }
    this.meter.work += visits >> 3;
  }
}

/** Gives no formula if it has no model. `isComplete`: more work would find no more. */
export function* sweep(
  start: Simplified,
  mostWork: number,
  meter: Meter,
): Task<{ formula?: Simplified; isComplete: boolean }> {
  let isComplete = true;
  let formula: Simplified | undefined = start;
  for (const pass of ['units', 'equivalences', 'literals'] as const) {
    const clauses: Clauses = formula.clauses;
    const { roles } = start;
    const { starts, literals, clauseCount, variableCount } = clauses;
    const sweeping = new Sweep(clauses, roles, mostWork / 3, meter);
    const answer = yield* sweeping.findModels();
    if (answer !== 'sat') return { formula: answer === 'unsat' ? undefined : formula, isComplete: false };
    if (pass === 'units') yield* sweeping.findUnits();
    else if (pass === 'equivalences') yield* sweeping.findEquivalences();
    else yield* sweeping.shortenClauses(gateOwners(clauses, roles));
    isComplete &&= !sweeping.isSpent;
    if (sweeping.units.length + sweeping.equivalences.found === 0 && !sweeping.marks.includes(2)) continue;
    const list = new ClauseList();
    for (const unit of sweeping.units.view()) list.add([unit]);
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++)
        if (sweeping.marks[at] !== 2) list.literals.push(literals[at]);
      list.close();
    }
    const shorter: Simplified = { ...formula, clauses: normalised(list.finish(variableCount)) };
    formula = yield* simplify(withoutEquivalents(shorter, sweeping.equivalences), 0, meter);
    if (!formula) break;
  }
  return { formula, isComplete };
}
