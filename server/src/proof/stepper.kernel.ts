// Compiles the formula again by trying both values of each variable down a tree. A variable's function is the sum of its two
// branches, and a branch the product of its kept literal and the children's functions. A clause is checked at its last
// variable. At the head of a step, a function is remembered under a key that is compared whole.
//
// A variable that is not kept needs only one value if that satisfies all of its clauses that are still open: the other
// then allows nothing more. With no kept variable below it, its function is 1 if either branch has a model.
import { IntList } from '../base/int-list.kernel';
import { type Multimap, multimapOf } from '../base/multimap.kernel';
import type { Real } from '../base/real';
import { RowTable } from '../base/row-table.kernel';
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import type { StepsHint } from '../formula/hints';
import type { Cnf } from './cnf.kernel';
import { type Polynomial, PolynomialBuilder } from './polynomial-builder.kernel';
import type { Replayed } from './replay.kernel';
import { StepTree } from './step-tree.kernel';
import { Tally } from './tally.kernel';

const UNKNOWN = -1;
const SLICE = 1000;

class Stepper {
  private work: Real = 0;
  /** 1 for each variable that is not kept, and had a model on both sides with kept variables below. */
  readonly decided: Uint8Array;
  private readonly tree: StepTree;
  /** For each literal: the clauses that end with it, and its other clauses. */
  private readonly ended: Multimap;
  private readonly passed: Multimap;
  private readonly isTrue: Uint8Array;
  private readonly hasKept: Uint8Array;
  /** For each variable on the path: its literal, whether the other is still to be tried, its key, and its results so far. */
  private readonly literals: Int32Array;
  private readonly isFirst: Uint8Array;
  private readonly keyOf: Int32Array;
  private readonly products: Int32Array;
  private readonly sums: Int32Array;
  private readonly keys = new RowTable();
  private readonly known = new IntList();
  private readonly key: Int32Array;
  /** The lowest variable of the path, and the child that it needs next, or 0. */
  private variable = 0;
  private child = 0;

  constructor(
    private readonly clauses: Clauses,
    private readonly isKept: Uint8Array,
    hint: StepsHint,
    private readonly builder: PolynomialBuilder,
    private readonly tally: Tally,
  ) {
    const size = clauses.variableCount + 1;
    const { literals, parents, firstChildren } = (this.tree = new StepTree(clauses, hint, tally));
    this.isTrue = new Uint8Array(2 * size);
    this.decided = new Uint8Array(size);
    this.isFirst = new Uint8Array(size);
    this.literals = new Int32Array(size);
    this.keyOf = new Int32Array(size);
    this.products = new Int32Array(size).fill(TRUE);
    this.sums = new Int32Array(size);
    this.key = new Int32Array(2 + ((size + clauses.clauseCount) >> 5));
    this.hasKept = new Uint8Array(size);
    for (let variable = 1; variable < size; variable++)
      for (let above = variable; isKept[variable] && !this.hasKept[above]; above = parents[above])
        this.hasKept[above] = 1;
    const [ended, passed] = [new IntList(), new IntList()];
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      const last = clauses.starts[clause + 1] - 1;
      if (last < clauses.starts[clause]) this.products[0] = FALSE;
      for (let at = clauses.starts[clause]; at <= last; at++)
        (at === last ? ended : passed).pushPair(literals[at], clause);
    }
    this.ended = multimapOf(2 * size, ended);
    this.passed = multimapOf(2 * size, passed);
    this.child = firstChildren[0];
  }

  run(): Polynomial {
    while (this.advance()) {
      this.tally.spend(this.work);
      this.tally.hold(2 * (this.keys.bytes + this.known.data.byteLength + this.builder.bytes));
      this.work = 0;
    }
    this.tally.spend(this.work);
    return this.builder.finish(this.products[0]);
  }

  /** False once it is over. */
  private advance(): boolean {
    while (this.work < SLICE) {
      if (this.child !== 0 && this.products[this.variable] !== FALSE) this.enter(this.child);
      else if (this.variable === 0) return false;
      else this.endBranch(this.variable);
    }
    return true;
  }

  private enter(variable: number): void {
    this.work += 2;
    if (this.tree.isHead[variable]) {
      const key = (this.keyOf[variable] = this.keyAt(variable));
      if (key === this.known.length) this.known.push(UNKNOWN);
      if (this.known.data[key] !== UNKNOWN) return this.deliver(variable, this.known.data[key]);
    }
    let literal = 2 * variable;
    let isOnly = this.hasOpen(this.ended, literal);
    if (this.hasOpen(this.ended, literal + 1)) {
      if (isOnly) return this.conclude(variable, FALSE);
      isOnly = true;
      literal++;
    }
    if (!isOnly && !this.isKept[variable]) {
      isOnly = !this.hasOpen(this.passed, literal + 1);
      if (!isOnly && (isOnly = !this.hasOpen(this.passed, literal))) literal++;
    }
    this.isFirst[variable] = isOnly ? 0 : 1;
    this.sums[variable] = FALSE;
    this.beginBranch(literal);
  }

  private beginBranch(literal: number): void {
    const variable = (this.variable = literal >> 1);
    this.isTrue[(this.literals[variable] = literal)] = 1;
    this.products[variable] = TRUE;
    this.child = this.tree.firstChildren[variable];
  }

  private endBranch(variable: number): void {
    const { builder, sums } = this;
    const literal = this.literals[variable];
    const term = this.isKept[variable] ? builder.product(literal, this.products[variable]) : this.products[variable];
    this.isTrue[literal] = 0;
    if (term !== FALSE && !this.hasKept[variable]) return this.conclude(variable, TRUE);
    if (term !== FALSE && sums[variable] !== FALSE && !this.isKept[variable]) this.decided[variable] = 1;
    if (term !== FALSE) sums[variable] = sums[variable] === FALSE ? term : builder.sum(sums[variable], term);
    if (!this.isFirst[variable]) return this.conclude(variable, sums[variable]);
    this.isFirst[variable] = 0;
    this.beginBranch(literal ^ 1);
  }

  private conclude(variable: number, node: number): void {
    if (this.tree.isHead[variable]) this.known.data[this.keyOf[variable]] = node;
    this.deliver(variable, node);
  }

  private deliver(variable: number, node: number): void {
    const { products } = this;
    const parent = (this.variable = this.tree.parents[variable]);
    products[parent] = products[parent] === TRUE ? node : this.builder.product(products[parent], node);
    this.child = this.tree.siblings[variable];
  }

  /** Whether one of the literal's clauses has no true literal yet. */
  private hasOpen({ starts, values: clauses }: Multimap, literal: number): boolean {
    for (let at = starts[literal]; at < starts[literal + 1]; at++)
      if (this.lacksTrue(this.clauses.starts[clauses[at]], this.clauses.starts[clauses[at] + 1])) return true;
    return false;
  }

  private lacksTrue(start: number, end: number): boolean {
    const { literals } = this.tree;
    let at = start;
    while (at < end && !this.isTrue[literals[at]]) at++;
    this.work += 0.5;
    return at === end;
  }

  private keyAt(head: number): number {
    const { key } = this;
    const { starts, values: tests } = this.tree.tests;
    const length = 1 + ((this.tree.bitCounts[head] + 31) >> 5);
    key[0] = head;
    key.fill(0, 1, length);
    for (let at = starts[head]; at < starts[head + 1]; at += 3)
      if (this.lacksTrue(tests[at + 1], tests[at + 2])) key[1 + (tests[at] >> 5)] |= 1 << (tests[at] & 31);
    this.work += 8;
    return this.keys.numberOf(key, 0, length);
  }
}

export function stepped({ clauses, kept }: Cnf, hint: StepsHint, variableCount: number): Replayed {
  const tally = new Tally();
  const stepper = new Stepper(clauses, kept, hint, new PolynomialBuilder(variableCount), tally);
  const polynomial = stepper.run();
  tally.settle();
  return { polynomial, decided: stepper.decided };
}
