// The formula's decision diagram under a given order. Each defined variable is replaced by its definition, which every
// model obeys, and the clauses are conjoined. A further input is quantified away after the last clause that depends on
// it. What is left decides only on kept variables, so it is 1 on the formula's models and 0 elsewhere, in any order.
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { Budget } from './budget';
import type { Cnf } from './claim';
import { clash, type Definition, definitionsOf } from './definitions';
import { Diagrams } from './diagrams';
import { type Polynomial, PolynomialBuilder } from './polynomial-builder.kernel';

/** The clauses that a definition makes true: the positive ones, and each negative one that clashes with all of those. */
function metClauses({ variable, clauses = [] }: Definition): number[][] {
  const positive = clauses.filter((clause) => clause.includes(variable));
  return clauses.filter(
    (clause) => clause.includes(variable) || positive.every((other) => clash(clause, other, variable)),
  );
}

export function byOrder(cnf: Cnf, hinted: Int32Array, budget: Budget): Polynomial {
  const { variableCount, isKept } = cnf;
  const given = Array.from(hinted).filter((variable) => variable > 0 && variable <= variableCount);
  const order = [...new Set([...given, ...Array.from({ length: variableCount }, (_, at) => at + 1)])];
  const definitions = definitionsOf(cnf, budget, given);
  const diagrams = new Diagrams(budget);
  const tops = new Int32Array(variableCount + 1);
  order.forEach((variable, level) => (tops[variable] = level));
  const edges = Array.from(tops, (level) => diagrams.decision(level, FALSE, TRUE));
  const topOf = (literals: number[]): number =>
    literals.reduce((top, literal) => Math.min(top, tops[Math.abs(literal)]), variableCount);
  // From the bottom up, so that each operand only adds to the top of the result. Variables go in at one stroke.
  const chain = (operands: number[]): number =>
    operands.sort((a, b) => diagrams.level(b) - diagrams.level(a)).reduce((all, edge) => diagrams.and(all, edge), TRUE);
  const lastVariable = edges.reduce((last, edge) => Math.max(last, edge)) + 1;
  const allOf = (operands: number[]): number =>
    diagrams.and(
      chain(operands.filter((edge) => edge > lastVariable)),
      chain(operands.filter((edge) => edge <= lastVariable)),
    );
  const anyOf = (literals: number[]): number =>
    allOf(literals.map((literal) => edges[Math.abs(literal)] ^ (literal > 0 ? 1 : 0))) ^ 1;

  const conditions = definitions.map(({ variable, clauses }) =>
    clauses
      ?.filter((clause) => clause.includes(variable))
      .map((clause) => clause.filter((other) => other !== variable)),
  );
  definitions.forEach(({ variable }, at) => conditions[at] && (tops[variable] = topOf(conditions[at].flat())));
  const met = new Set(definitions.flatMap(metClauses));
  const rest = cnf.clauses.filter((clause) => !met.has(clause)).map((clause) => ({ clause, top: topOf(clause) }));
  rest.sort((a, b) => b.top - a.top);

  const lastReaders = new Int32Array(variableCount + 1).fill(-1);
  const read = (literals: number[], index: number): void =>
    literals.forEach((literal) => (lastReaders[Math.abs(literal)] = Math.max(lastReaders[Math.abs(literal)], index)));
  rest.forEach(({ clause }, index) => read(clause, index));
  for (let at = definitions.length - 1; at >= 0; at--)
    read(conditions[at]?.flat() ?? [], lastReaders[definitions[at].variable]);
  const leaving = new Set<number>();
  const lastUses = rest.map((): number[] => []);
  definitions.forEach(({ variable }, at) => {
    if (lastReaders[variable] < 0) return;
    if (conditions[at]) edges[variable] = allOf(conditions[at].map(anyOf)) ^ 1;
    else lastUses[lastReaders[variable]].push(variable);
  });

  let [whole, bucket] = [TRUE, TRUE];
  rest.forEach(({ clause, top }, index) => {
    bucket = diagrams.and(bucket, anyOf(clause));
    for (const variable of lastUses[index]) leaving.add(variable);
    if (rest[index + 1]?.top === top) return;
    [whole, bucket] = [diagrams.and(whole, bucket), TRUE];
    if (leaving.size === 0) return;
    whole = diagrams.fold(whole, (level, low, high) =>
      leaving.has(order[level]) ? diagrams.and(low ^ 1, high ^ 1) ^ 1 : diagrams.decision(level, low, high),
    );
    leaving.clear();
  });

  const builder = new PolynomialBuilder(variableCount);
  return builder.finish(
    diagrams.fold(whole, (level, low, high) => {
      if (!isKept(order[level])) throw new Error('a forgotten variable is left in the diagram');
      return builder.sum(builder.product(2 * order[level], high), builder.product(2 * order[level] + 1, low));
    }),
  );
}
