// What another tool would make of an edited file.
import { expect } from 'vitest';
import { modelsOf, modelsOfClauses, nodesOf, readNnf, rowsOf, structureOf, without } from '../../support/oracle';

export function readCnf(text) {
  const [[, , variables, announced], ...body] = rowsOf(text.replace(/(?<=\s0[ \t]+)c .*/g, ''));
  const clauses: number[][] = [[]];
  for (const literal of body.flat().map(Number)) {
    if (literal === 0) clauses.push([]);
    else clauses.at(-1)!.push(literal);
  }
  return { variableCount: Number(variables), announced: Number(announced), clauses: clauses.slice(0, -1) };
}

export function cnfModels(text) {
  const { variableCount, clauses } = readCnf(text);
  return modelsOfClauses(clauses, variableCount);
}

/** The circuit with the literals of `forgotten` true: its models, and its properties. */
export function inspectCircuit(text, variableCount, forgotten) {
  const root = readNnf(text);
  for (const node of nodesOf(root)) {
    if (forgotten.includes(Math.abs(node.literal!))) Object.assign(node, { kind: 'A', literal: undefined });
  }
  return { models: without(modelsOf(root, variableCount), forgotten), ...structureOf(root, variableCount) };
}

/** The strictest readers trust c2d's header, and take d4's ids to run without gaps in the order declared. */
export function expectExactNumbers(text) {
  const [first, ...others] = rowsOf(text);
  if (first[0] === 'nnf') {
    const edges = others.reduce((sum, [letter, ...numbers]) => sum + numbers.length - (letter === 'O' ? 2 : 1), 0);
    expect(first.slice(1, 3).map(Number)).toEqual([others.length, edges]);
  } else {
    const ids = [first, ...others].filter(([head]) => /[oatf]/.test(head)).map(([, id]) => Number(id));
    expect(ids).toEqual(ids.map((_, index) => ids[0] + index));
  }
}
