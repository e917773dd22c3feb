// Compiles the formula again by plain search, taking the choices from a record. With no record it makes its own.
//
// The function. A part is the sum of its two branches, and a branch the product of its kept literals and its parts. A
// part with no kept variable is 1 if it has a model. Each result has only models of its part. It can lack some only by
// an answer of the solver, which speaks of all the clauses: a branch with no model, or a literal that must hold. That is
// true of the part alone if every part beside it, at every depth, has a model. If one has none, the branch around both
// comes out as 0, rightly, and all that was remembered within that branch is withdrawn.
//
// Determinism. Two ways to make the result true under one assignment part at some decision, and extend to two models
// that differ on its variable. So there are none if that variable is kept, or determined by those that are.
import { IntList } from '../base/int-list.kernel';
import { FALSE, literalNode, literalOf, TRUE } from '../circuit/circuit.kernel';
import type { RecordHint } from '../formula/hints';
import type { Solver } from '../sat/solver';
import type { Budget } from './budget';
import { type Cnf, listed, Refuted, tidied, Unproved } from './claim';
import { checkDetermined } from './definitions';
import { checkExtends } from './extension';
import { type Polynomial, PolynomialBuilder } from './polynomial-builder.kernel';
import { type Advice, SearchRecord } from './record';
import { Remainder } from './remainder';

/** Yields the tasks that it would call, and is given their results: the stack can be as deep as there are variables. */
type Task = Generator<Task, number, number>;

function run(task: Task): number {
  let result = 0;
  for (const stack = [task]; stack.length > 0;) {
    const next = stack[stack.length - 1].next(result);
    if (!next.done) stack.push(next.value);
    else [result] = [next.value, stack.pop()];
  }
  return result;
}

class Replay {
  /** The variables that are not kept, and had a model on both sides of a decision. */
  readonly decided = new Set<number>();
  private readonly remainder: Remainder;
  private solver: Solver | undefined;
  private readonly path = new IntList();
  /** For each part: its node, or -1. */
  private readonly results = new IntList();
  private readonly remembered = new IntList();

  constructor(
    private readonly cnf: Cnf,
    private readonly record: SearchRecord,
    private readonly builder: PolynomialBuilder,
    private readonly budget: Budget,
  ) {
    this.remainder = new Remainder(cnf, budget);
  }

  root(): number {
    const { clauses, variableCount } = this.cnf;
    if (clauses.some((clause) => clause.length === 0)) return FALSE;
    const units = clauses.filter((clause) => clause.length === 1).map(([literal]) => literalNode(literal));
    return run(
      this.branch(
        units,
        new Int32Array(variableCount).map((_, at) => at + 1),
        this.record.root,
      ),
    );
  }

  /** Whether the clauses have a model with the decisions so far and one more literal, if that is given. */
  private hasModel(literal?: number): boolean {
    const { cnf, budget, path } = this;
    this.solver ??= budget.solverFor(cnf.variableCount, cnf.clauses);
    if (literal) path.push(literalOf(literal));
    const answer = budget.hasModel(this.solver, path.view());
    if (literal) path.pop();
    return answer;
  }

  /** A step outside the part at hand would change another part, so it is passed over. */
  private follow(steps: Int32Array, variables: Int32Array): boolean {
    const { remainder } = this;
    for (let at = 0; at < steps.length; at++) {
      const variable = steps[at] > 0 ? steps[at] >> 1 : -steps[at];
      if (!remainder.isOpen(variable) || !variables.includes(variable)) continue;
      this.budget.spend(4 + (variables.length >> 5));
      if (steps[at] > 0 && !this.hasModel(steps[at] ^ 1) && !remainder.assign(steps[at])) return false;
      if (steps[at] < 0 && !this.cnf.isKept(variable)) remainder.dropIfBlocked(variable);
    }
    return true;
  }

  private *branch(literals: number[], variables: Int32Array, advice: Advice | undefined): Task {
    const { remainder, results, remembered, builder } = this;
    const { trail } = remainder;
    const [trailLength, rememberedLength] = [trail.length, remembered.length];
    this.budget.spend(100);
    this.budget.hold(remainder.bytes + builder.bytes);
    let isAlive =
      literals.every((literal) => remainder.assign(literal)) &&
      (advice ? this.follow(advice.steps, variables) : this.hasModel());
    const factors: number[] = [];
    for (let at = trailLength; at < trail.length; at++)
      if (trail.data[at] > 0 && this.cnf.isKept(trail.data[at] >> 1)) factors.push(trail.data[at]);
    const parts = isAlive ? remainder.split(variables) : [];
    for (let at = 0; at < parts.length && isAlive; at++) {
      const part = parts[at];
      while (results.length <= part) results.push(-1);
      if (results.data[part] < 0) {
        const node = yield this.decide(remainder.variablesOf(part), advice?.components ?? []);
        results.data[part] = node;
        remembered.push(part);
      }
      factors.push(results.data[part]);
      isAlive = results.data[part] !== FALSE;
    }
    remainder.undo(trailLength);
    while (!isAlive && remembered.length > rememberedLength) results.data[remembered.pop()] = -1;
    return isAlive ? builder.productOf(Int32Array.from(factors), 0, factors.length) : FALSE;
  }

  private *decide(variables: Int32Array, components: number[]): Task {
    const { record, path } = this;
    const { isKept } = this.cnf;
    const kept = variables.find(isKept);
    const component = components.find((other) => variables.includes(record.variableOf(other))) ?? 0;
    const variable = record.variableOf(component) || kept;
    if (!variable) return this.hasModel() ? TRUE : FALSE;
    const advice = [record.branch(component, 0), record.branch(component, 1)];
    const terms: number[] = [];
    for (const sign of advice[0] ? [0, 1] : [1, 0]) {
      path.push(sign ? -variable : variable);
      const term = yield this.branch([2 * variable + sign], variables, advice[sign]);
      path.pop();
      if (term !== FALSE && !kept) return TRUE;
      terms.push(term);
    }
    if (!terms.includes(FALSE) && !isKept(variable)) this.decided.add(variable);
    return this.builder.sum(terms[0], terms[1]);
  }
}

/** The clauses that were searched, and the formula with the new variables, to whose models theirs extend. */
function checkedPreprocessing(cnf: Cnf, hint: RecordHint, budget: Budget): { searched: Cnf; widened: Cnf } {
  const { added, removed } = hint;
  budget.spend(10 * (hint.clauses.literals.length + 4 * removed.length));
  const variableCount = Math.max(cnf.variableCount, hint.clauses.variableCount);
  const staying = removed.filter(([literal]) => cnf.isKept(Math.abs(literal)));
  const leaving = removed.filter(([literal]) => !cnf.isKept(Math.abs(literal)));
  const searched = { ...cnf, variableCount, clauses: tidied([...staying, ...listed(hint.clauses)]) };
  const widened = { ...cnf, variableCount, clauses: [...cnf.clauses, ...tidied(added)] };
  const isLiteral = (literal: number): boolean => literal !== 0 && Math.abs(literal) <= variableCount;
  if (![searched.clauses, added, removed].every((clauses) => clauses.every((clause) => clause.every(isLiteral))))
    throw new Unproved('the record has variables that its formula lacks');
  const lemmas = tidied(removed.filter((clause) => clause.length <= 2));
  checkExtends({ ...cnf, variableCount }, added, [...lemmas, ...searched.clauses], budget);
  checkExtends(searched, leaving.reverse(), widened.clauses, budget);
  return { searched, widened };
}

/** `isDetermined`: that is already proved of all the formula's variables. */
export function byRecord(cnf: Cnf, hint: RecordHint | undefined, isDetermined: boolean, budget: Budget): Polynomial {
  const { searched, widened } = hint ? checkedPreprocessing(cnf, hint, budget) : { searched: cnf, widened: cnf };
  const builder = new PolynomialBuilder(cnf.variableCount);
  const replay = new Replay(searched, new SearchRecord(hint?.branches ?? new Int32Array(0)), builder, budget);
  const root = replay.root();
  const isDoubted = (variable: number): boolean =>
    replay.decided.has(variable) && (!isDetermined || variable > cnf.variableCount);
  try {
    if ([...replay.decided].some(isDoubted)) checkDetermined(widened, isDoubted, budget);
  } catch (thrown) {
    throw thrown instanceof Refuted ? new Unproved('the search decided on a variable that is not determined') : thrown;
  }
  return builder.finish(root);
}
