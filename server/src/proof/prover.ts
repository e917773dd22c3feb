// The routes to a proof. Each returns only once the whole claim is shown. It throws `Refuted` if the claim is
// false, and `Unproved` if the route does not get there.
import { callInKernel } from '../base/kernel';
import { flagsOf } from '../base/variable-list';
import type { Hint } from '../formula/hints';
import type { Budget } from './budget';
import { byOrder } from './by-order.kernel';
import { byRecord } from './by-record';
import { type Claim, cnfOf, flattened, type Flaw, keptLiterals, listed, Refuted, Unproved } from './claim';
import type { Cnf } from './cnf.kernel';
import { mentionsAny } from './decomposable.kernel';
import { definitionsOf } from './definitions.kernel';
import { checkDetermined } from './determined';
import { checkDecomposable, violatingLiterals } from './passes';
import { compare, type Reference } from './polynomial';
import type { Polynomial } from './polynomial-builder.kernel';
import {
  type Definition,
  extraModel,
  looseVariable,
  missingModel,
  overlap,
  type Question,
  sharedVariable,
} from './questions';

function allDefinitions(cnf: Cnf, budget: Budget): Definition[] {
  const { variables, starts, clauses } = budget.call('definitionsOf', definitionsOf, cnf.clauses.literals.length, cnf);
  const input = variables.find((_, at) => starts[at] === starts[at + 1]);
  if (input) throw new Unproved(`no gate defines variable ${input}, so a solver cannot rule out extra models`);
  const all = listed(cnf.clauses);
  return Array.from(variables, (variable, at) => ({
    variable,
    clauses: Array.from(clauses.subarray(starts[at], starts[at + 1]), (clause) => all[clause]),
  }));
}

function diagramOf(cnf: Cnf, order: Int32Array, budget: Budget): Polynomial {
  return budget.call('byOrder', byOrder, cnf.clauses.literals.length, cnf, order);
}

/** Questions that all have no model exactly if the claim holds. A variable beyond the formula's stands for true. */
export function obligations(claim: Claim, budget: Budget): Question[] {
  const [{ circuit }, cnf] = [claim, cnfOf(claim)];
  const definitions = allDefinitions(cnf, budget);
  const ofForm = [sharedVariable(circuit, cnf), overlap(circuit, cnf), looseVariable(cnf, definitions)];
  return [...ofForm, missingModel(circuit, cnf), extraModel(circuit, cnf, definitions)];
}

/** A flaw is found far sooner than its absence is shown, and a missing model is what sampling is worst at. */
export const QUESTIONS = ['missing-model', 'extra-model', 'overlap'] as const;

export class Prover {
  private readonly ruledOut = new Set<Flaw>();
  private lazyCnf: Cnf | undefined;
  private isDecomposable = false;
  private isFormShown = false;

  constructor(private readonly claim: Claim) {
    if (claim.circuit.variableCount !== claim.formula.variableCount)
      throw new Error('the circuit and the formula have different variables');
  }

  /** Builds the formula's polynomial as the hint says, or by choices of its own, and compares the circuit's with it. */
  replay(hint: Hint | undefined, budget: Budget): void {
    this.compareWith(hint, budget);
    const { circuit, forgotten } = this.claim;
    // The comparison takes every forgotten literal as true, so it cannot see one with the wrong sign.
    const entries = circuit.entries;
    if (forgotten.includes(1) && callInKernel('mentionsAny', mentionsAny, entries, circuit, forgotten))
      this.askAbout('missing-model', budget);
  }

  private compareWith(hint: Hint | undefined, budget: Budget): void {
    const cnf = this.cnf(budget);
    this.checkForm(budget);
    const reference: Reference =
      hint?.negated === undefined
        ? [this.polynomial(cnf, hint, !this.claim.isProjection, budget)]
        : this.difference(hint, hint.negated, budget);
    compare(this.claim.circuit, reference, cnf, budget);
  }

  /**
   * For a circuit that keeps all variables, with a hint from compiling without the `defined` ones. If it is right
   * without those, each assignment to the others that has a model makes it true in one way. If it also has only models of
   * the formula, that way gives the defined variables the only values that they can have.
   */
  replayWithout(defined: Uint8Array, hint: Hint | undefined, budget: Budget): void {
    if (this.claim.forgotten.includes(1)) throw new Unproved('the hint is for a circuit that keeps all variables');
    this.checkForm(budget);
    this.checkKeptClauses(budget);
    const lighter = new Prover({ ...this.claim, forgotten: defined, isProjection: false });
    lighter.isDecomposable = true;
    try {
      lighter.compareWith(hint, budget);
    } catch (thrown) {
      if (!(thrown instanceof Refuted)) throw thrown;
      if (thrown.flaw === 'not-defined') throw new Unproved('the hint leaves out a variable that is not determined');
      const cnf = this.cnf(budget);
      const solver = budget.solverFor(cnf.clauses.variableCount, listed(cnf.clauses));
      budget.hasModel(solver, thrown.assignment);
      throw new Refuted(thrown.flaw, keptLiterals(cnf, solver.isTrue.bind(solver)));
    }
  }

  ask(budget: Budget): void {
    for (const flaw of QUESTIONS) this.askAbout(flaw, budget);
    this.checkForm(budget);
  }

  /** Returns if the circuit does not have this one flaw, which proves nothing by itself. */
  askAbout(flaw: (typeof QUESTIONS)[number], budget: Budget): void {
    if (this.ruledOut.has(flaw)) return;
    const { circuit } = this.claim;
    budget.spend(25 * circuit.edges.length);
    budget.hold(300 * circuit.edges.length + (circuit.edges.length > 2 ** 23 ? Infinity : 0));
    const cnf = this.cnf(budget);
    budget.spend(10 * cnf.clauses.literals.length);
    const refuteBy = ({ variableCount, clauses }: Question): void => {
      const solver = budget.solverFor(variableCount, clauses);
      if (budget.hasModel(solver)) throw new Refuted(flaw, keptLiterals(cnf, solver.isTrue.bind(solver)));
    };
    if (flaw === 'extra-model') {
      this.checkDecomposable(budget);
      const others = this.checkKeptClauses(budget);
      if (others.length > 0) refuteBy(extraModel(circuit, cnf, allDefinitions(cnf, budget), others));
    } else refuteBy(flaw === 'overlap' ? overlap(circuit, cnf) : missingModel(circuit, cnf));
    this.ruledOut.add(flaw);
  }

  private checkDecomposable(budget: Budget): void {
    if (!this.isDecomposable) checkDecomposable(this.claim.circuit, budget);
    this.isDecomposable = true;
  }

  private cnf(budget: Budget): Cnf {
    if (!this.lazyCnf) budget.spend(2 * this.claim.formula.literals.length + 4 * this.claim.formula.variableCount);
    return (this.lazyCnf ??= cnfOf(this.claim));
  }

  /** The two parts of the claim that speak of only the circuit, or only the formula. */
  private checkForm(budget: Budget): void {
    this.checkDecomposable(budget);
    const { forgotten, isProjection, determined } = this.claim;
    const wanted = isProjection ? determined : forgotten;
    if (!this.isFormShown && wanted?.includes(1)) checkDetermined(this.cnf(budget), wanted, budget);
    this.isFormShown = true;
  }

  /** Checks that the circuit implies the clauses that have only kept variables, and gives the others. */
  private checkKeptClauses(budget: Budget): number[][] {
    const cnf = this.cnf(budget);
    const isKept = (clause: number[]): boolean => clause.every((literal) => cnf.kept[Math.abs(literal)]);
    const clauses = listed(cnf.clauses);
    const literals = violatingLiterals(this.claim.circuit, clauses.filter(isKept), budget);
    if (literals) throw new Refuted('extra-model', keptLiterals(cnf, literals.has.bind(literals)));
    return clauses.filter((clause) => !isKept(clause));
  }

  private polynomial(cnf: Cnf, hint: Hint | undefined, isDetermined: boolean, budget: Budget): Polynomial {
    return hint && 'order' in hint ? diagramOf(cnf, hint.order, budget) : byRecord(cnf, hint, isDetermined, budget);
  }

  /** If the other clauses determine a clause's variables, each of their models has the clause either true or false. */
  private difference(hint: Hint, clause: number[], budget: Budget): Reference {
    const { formula, forgotten } = this.claim;
    budget.spend(15 * formula.literals.length);
    const clauses = listed(formula);
    const others = clauses.filter((other) => other.length !== clause.length || String(other) !== String(clause));
    if (others.length === clauses.length) throw new Unproved('the hint negates a clause that the formula lacks');
    const [without, opposite] = [others, [...others, ...clause.map((literal) => [-literal])]].map((own) =>
      cnfOf({ formula: flattened(formula.variableCount, own), forgotten }),
    );
    try {
      checkDetermined(without, flagsOf(formula.variableCount, clause.map(Math.abs)), budget);
    } catch (thrown) {
      throw thrown instanceof Refuted
        ? new Unproved('the negated clause has a variable that is not determined')
        : thrown;
    }
    return [diagramOf(without, new Int32Array(0), budget), this.polynomial(opposite, hint, false, budget)];
  }
}
