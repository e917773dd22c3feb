// The claim as questions for a SAT solver. Each gate gets a variable that equals it, so each question has a model just
// where the circuit has that flaw. That no model is extra needs a value for each forgotten variable, which its
// definition gives: if the circuit's model extends to one of the formula at all, it does so with those values.
import { literalOf } from '../base/literals.kernel';
import { AND, type Circuit } from '../circuit/circuit.kernel';
import { type Flaw, listed } from './claim';
import type { Cnf } from './cnf.kernel';

/** The other variables of its clauses are kept, or come earlier. */
export interface Definition {
  variable: number;
  clauses: number[][];
}

/** Clauses that have no model unless there is the flaw. The formula's variables keep their numbers. */
export class Question {
  readonly clauses: number[][] = [];

  constructor(
    readonly flaw: Flaw,
    public variableCount: number,
  ) {}

  add(clauses: number[][]): this {
    for (const clause of clauses) this.clauses.push(clause);
    return this;
  }

  /** A literal that equals the AND of these. */
  all(literals: number[]): number {
    if (literals.length === 1) return literals[0];
    const output = ++this.variableCount;
    for (const literal of literals) this.clauses.push([-output, literal]);
    this.clauses.push([output, ...literals.map((literal) => -literal)]);
    return output;
  }

  any(literals: number[]): number {
    return -this.all(literals.map((literal) => -literal));
  }

  /** A literal that is true where two or more of these are. */
  several([first, ...others]: number[]): number {
    let earlier = first;
    const seconds = others.map((literal, at) => {
      if (at > 0) earlier = this.any([earlier, others[at - 1]]);
      return this.all([earlier, literal]);
    });
    return this.any(seconds);
  }

  /** A literal for each node. */
  gates(circuit: Circuit, kept: Uint8Array): number[] {
    const truth = this.all([]);
    const literals = [-truth, truth];
    for (let node = 2; node < circuit.firstGate; node++) literals.push(kept[node >> 1] ? literalOf(node) : truth);
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      const children = Array.from(circuit.children(node), (child) => literals[child]);
      literals.push(circuit.kinds[node] === AND ? this.all(children) : this.any(children));
    }
    return literals;
  }

  /** A literal that is true where one of the variable's positive clauses needs it. */
  meaning({ variable, clauses }: Definition): number {
    const positive = clauses.filter((clause) => clause.includes(variable));
    return this.any(positive.map((clause) => -this.any(clause.filter((literal) => literal !== variable))));
  }
}

/** The formula gives the forgotten variables their values, so their literals are read as they stand. */
export function missingModel(circuit: Circuit, cnf: Cnf): Question {
  const question = new Question('missing-model', cnf.clauses.variableCount).add(listed(cnf.clauses));
  return question.add([
    [
      -question.gates(
        circuit,
        cnf.kept.map(() => 1),
      )[circuit.root],
    ],
  ]);
}

/** Every forgotten variable must have a definition. One of `clauses` is to be false. */
export function extraModel(
  circuit: Circuit,
  cnf: Cnf,
  definitions: Definition[],
  clauses = listed(cnf.clauses),
): Question {
  const question = new Question('extra-model', cnf.clauses.variableCount);
  for (const definition of definitions) {
    const meaning = question.meaning(definition);
    question.add([[definition.variable, -meaning]]).add([[-definition.variable, meaning]]);
  }
  return question.add([
    [question.gates(circuit, cnf.kept)[circuit.root]],
    clauses.map((clause) => -question.any(clause)),
  ]);
}

/** A model of the formula in which a variable is true though its definition does not need that. */
export function looseVariable(cnf: Cnf, definitions: Definition[]): Question {
  const question = new Question('not-defined', cnf.clauses.variableCount).add(listed(cnf.clauses));
  return question.add([definitions.map((own) => question.all([own.variable, -question.meaning(own)]))]);
}

/** Two true children of one OR. An OR of two that plainly have opposite literals is left out. */
export function overlap(circuit: Circuit, cnf: Cnf): Question {
  const question = new Question('overlap', cnf.clauses.variableCount);
  const literals = question.gates(circuit, cnf.kept);
  const asserted = (node: number): number[] =>
    (circuit.isAnd(node) ? Array.from(circuit.children(node)) : [node]).filter(
      (child) => circuit.isLiteral(child) && cnf.kept[child >> 1],
    );
  const overlaps: number[] = [];
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    if (circuit.kinds[node] === AND) continue;
    const children = Array.from(circuit.children(node));
    const own = new Set(asserted(children[0]));
    if (children.length === 2 && asserted(children[1]).some((literal) => own.has(literal ^ 1))) continue;
    overlaps.push(question.several(children.map((child) => literals[child])));
  }
  return question.add([overlaps]);
}

/** One variable is picked, a node's literal says that it mentions that one, and two children of an AND do. */
export function sharedVariable(circuit: Circuit, { clauses: { variableCount } }: Cnf): Question {
  const question = new Question('not-decomposable', variableCount);
  const picks = Array.from({ length: variableCount }, (_, at) => at + 1);
  const never = question.any([]);
  const mentions = Array.from({ length: circuit.firstGate }, (_, node) => picks[(node >> 1) - 1] ?? never);
  const overlaps: number[] = [];
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const children = Array.from(circuit.children(node), (child) => mentions[child]);
    mentions.push(question.any(children));
    if (circuit.kinds[node] === AND) overlaps.push(question.several(children));
  }
  return question.add([[-question.several(picks)], overlaps]);
}
