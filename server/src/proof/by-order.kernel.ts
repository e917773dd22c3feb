// The formula's decision diagram under a given order. Each defined variable is replaced by its definition, which every
// model obeys, and the clauses are conjoined. A further input is quantified away after the last clause that depends on
// it. What is left decides only on kept variables, so it is 1 on the formula's models and 0 elsewhere, in any order.
import { IntList } from '../base/int-list.kernel';
import { ByKey, type Ordering, sortBy } from '../base/ordering.kernel';
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import { clash, type Cnf, hasLiteral } from './cnf.kernel';
import { type Definitions, findDefinitions } from './definitions.kernel';
import { Diagrams } from './diagrams.kernel';
import { type Polynomial, PolynomialBuilder } from './polynomial-builder.kernel';
import { Tally } from './tally.kernel';

/** The hinted variables, then the others. */
function wholeOrder(hinted: Int32Array, variableCount: number): Int32Array {
  const [order, isPlaced] = [new IntList(), new Uint8Array(variableCount + 1)];
  for (let at = 0; at < hinted.length + variableCount; at++) {
    const variable = at < hinted.length ? hinted[at] : at - hinted.length + 1;
    if (variable <= 0 || variable > variableCount || isPlaced[variable] === 1) continue;
    isPlaced[variable] = 1;
    order.push(variable);
  }
  return order.view();
}

/** Edges from the bottom up, so that each operand only adds to the top of the result. */
class BottomUp implements Ordering {
  constructor(private readonly diagrams: Diagrams) {}

  compare(first: number, second: number): number {
    return this.diagrams.level(second) - this.diagrams.level(first);
  }
}

class Conjunction {
  private readonly clauses: Clauses;
  private readonly definitions: Definitions;
  private readonly diagrams: Diagrams;
  private readonly bottomUp: BottomUp;
  /** For each variable: its diagram, and the highest level that this can depend on. */
  private readonly edges: Int32Array;
  private readonly tops: Int32Array;
  private lastVariableEdge = 0;
  /** 1 for each of a definition's clauses that has its variable as a positive literal. */
  private readonly isPositive: Uint8Array;
  /** The clauses that no definition makes true, from the top down, and each clause's top. */
  private readonly rest = new IntList();
  private readonly clauseTops: Int32Array;
  /** For each variable: the first place in `rest` of a clause that depends on it, or the length of that list. */
  private readonly firstReaders: Int32Array;
  private readonly operands = new IntList();

  constructor(
    private readonly cnf: Cnf,
    private readonly order: Int32Array,
    private readonly tally: Tally,
  ) {
    const { clauses } = cnf;
    const [definitions, diagrams] = [findDefinitions(cnf, order, tally), new Diagrams(tally)];
    this.clauses = clauses;
    this.definitions = definitions;
    this.diagrams = diagrams;
    this.bottomUp = new BottomUp(diagrams);
    this.edges = new Int32Array(order.length + 1);
    this.tops = new Int32Array(order.length + 1);
    this.isPositive = new Uint8Array(definitions.clauses.length);
    this.clauseTops = new Int32Array(clauses.clauseCount);
    this.firstReaders = new Int32Array(order.length + 1);
    for (let level = 0; level < order.length; level++) {
      this.tops[order[level]] = level;
      this.edges[order[level]] = diagrams.decision(level, FALSE, TRUE);
      this.lastVariableEdge = this.edges[order[level]] | 1;
    }
  }

  polynomial(): Polynomial {
    const { diagrams, order } = this;
    this.tally.spend(4 * this.clauses.literals.length + 10 * order.length);
    this.findRest();
    this.findReaders();
    const root = this.conjoin(this.define());
    const builder = new PolynomialBuilder(order.length);
    const { data, length } = diagrams.edgesBelow(root);
    for (let at = 0; at < length; at++) {
      const variable = order[diagrams.level(data[at])];
      if (this.cnf.kept[variable] === 0) throw new Error('a forgotten variable is left in the diagram');
      const high = builder.product(2 * variable, diagrams.imageOfBranch(data[at], 1));
      const low = builder.product(2 * variable + 1, diagrams.imageOfBranch(data[at], 0));
      diagrams.images[data[at]] = builder.sum(high, low);
    }
    return builder.finish(diagrams.images[root]);
  }

  /** A definition makes its positive clauses true, and each negative one that clashes with all of those. */
  private findRest(): void {
    const { clauses, isPositive, rest, clauseTops } = this;
    const { variables, starts, clauses: defining } = this.definitions;
    const isMet = new Uint8Array(clauses.clauseCount);
    const positive = new IntList();
    for (let index = 0; index < variables.length; index++) {
      const variable = variables[index];
      if (starts[index] === starts[index + 1]) continue;
      let top = (this.tops[variable] = this.order.length);
      positive.length = 0;
      for (let own = starts[index]; own < starts[index + 1]; own++) {
        if (!hasLiteral(clauses, defining[own], variable)) continue;
        isPositive[own] = isMet[defining[own]] = 1;
        positive.push(defining[own]);
        top = Math.min(top, this.topOf(defining[own]));
      }
      this.tops[variable] = top;
      for (let own = starts[index]; own < starts[index + 1]; own++) {
        if (isPositive[own] === 1) continue;
        let at = 0;
        while (at < positive.length && clash(clauses, defining[own], positive.data[at], variable)) at++;
        this.tally.spend(2 * at);
        if (at === positive.length) isMet[defining[own]] = 1;
      }
    }
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      if (isMet[clause] === 1) continue;
      clauseTops[clause] = this.topOf(clause);
      rest.push(clause);
    }
    sortBy(rest.data, 0, rest.length, new ByKey(clauseTops, 0, -1));
  }

  private topOf(clause: number): number {
    const { starts, literals } = this.clauses;
    let top = this.order.length;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) top = Math.min(top, this.tops[Math.abs(literals[at])]);
    return top;
  }

  private findReaders(): void {
    const { rest, firstReaders } = this;
    const { variables, starts, clauses } = this.definitions;
    firstReaders.fill(rest.length);
    for (let place = 0; place < rest.length; place++) this.noteReader(rest.data[place], place);
    for (let index = variables.length - 1; index >= 0; index--)
      for (let own = starts[index]; own < starts[index + 1]; own++)
        if (this.isPositive[own] === 1) this.noteReader(clauses[own], firstReaders[variables[index]]);
  }

  private noteReader(clause: number, place: number): void {
    const { firstReaders } = this;
    const { starts, literals } = this.clauses;
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      firstReaders[Math.abs(literals[at])] = Math.min(firstReaders[Math.abs(literals[at])], place);
  }

  /** Builds the definitions that are read. Gives the further inputs that are, by their first readers. */
  private define(): IntList {
    const { operands } = this;
    const { variables, starts, clauses } = this.definitions;
    const inputs = new IntList();
    for (let index = 0; index < variables.length; index++) {
      const variable = variables[index];
      if (this.firstReaders[variable] === this.rest.length) continue;
      if (starts[index] === starts[index + 1]) inputs.push(variable);
      else {
        for (let own = starts[index]; own < starts[index + 1]; own++)
          if (this.isPositive[own] === 1) operands.push(this.anyOf(clauses[own], variable));
        this.edges[variable] = this.allFrom(0) ^ 1;
      }
    }
    sortBy(inputs.data, 0, inputs.length, new ByKey(this.firstReaders, 0, 1));
    return inputs;
  }

  /** From the bottom up. Clauses with the same top are gathered in a bucket first. */
  private conjoin(inputs: IntList): number {
    const { diagrams, rest, clauseTops } = this;
    const isLeaving = new Uint8Array(this.order.length + 1);
    let [whole, bucket] = [TRUE, TRUE];
    for (let place = rest.length - 1; place >= 0; place--) {
      bucket = diagrams.and(bucket, this.anyOf(rest.data[place], 0));
      if (place > 0 && clauseTops[rest.data[place - 1]] === clauseTops[rest.data[place]]) continue;
      whole = diagrams.and(whole, bucket);
      bucket = TRUE;
      const before = inputs.length;
      while (inputs.length > 0 && this.firstReaders[inputs.data[inputs.length - 1]] >= place)
        isLeaving[inputs.pop()] = 1;
      if (inputs.length < before) whole = this.quantified(whole, isLeaving);
    }
    return whole;
  }

  private quantified(root: number, isLeaving: Uint8Array): number {
    const { diagrams } = this;
    const { data, length } = diagrams.edgesBelow(root);
    for (let at = 0; at < length; at++) {
      const level = diagrams.level(data[at]);
      const [low, high] = [diagrams.imageOfBranch(data[at], 0), diagrams.imageOfBranch(data[at], 1)];
      const isGone = isLeaving[this.order[level]] === 1;
      diagrams.images[data[at]] = isGone ? diagrams.and(low ^ 1, high ^ 1) ^ 1 : diagrams.decision(level, low, high);
    }
    return diagrams.images[root];
  }

  /** The OR of a clause's literals but one. */
  private anyOf(clause: number, struck: number): number {
    const { starts, literals } = this.clauses;
    const start = this.operands.length;
    for (let at = starts[clause]; at < starts[clause + 1]; at++)
      if (literals[at] !== struck) this.operands.push(this.edges[Math.abs(literals[at])] ^ (literals[at] > 0 ? 1 : 0));
    return this.allFrom(start) ^ 1;
  }

  /** Takes the operands from `start` on off their stack, and gives their AND. Variables go in at one stroke. */
  private allFrom(start: number): number {
    const { diagrams } = this;
    const { data, length } = this.operands;
    let [gates, variables] = [TRUE, TRUE];
    if (length - start > 2) sortBy(data, start, length, this.bottomUp);
    for (let at = start; at < length; at++) {
      if (data[at] > this.lastVariableEdge) gates = diagrams.and(gates, data[at]);
      else variables = diagrams.and(variables, data[at]);
    }
    this.operands.length = start;
    return diagrams.and(gates, variables);
  }
}

export function byOrder(cnf: Cnf, hinted: Int32Array): Polynomial {
  const tally = new Tally();
  const polynomial = new Conjunction(cnf, wholeOrder(hinted, cnf.clauses.variableCount), tally).polynomial();
  tally.settle();
  return polynomial;
}
