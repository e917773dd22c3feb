import { IntList } from '../../base/int-list.kernel';
import type { Clauses } from '../../formula/clauses.kernel';
import { Meter } from '../meter';
import { type Graph } from './graph.kernel';

/** Joins the variables that share a clause, but in one of more than `widestClique` only those that stand side by side. */
export function primalGraph(clauses: Clauses, widestClique: number, meter: Meter): Graph {
  const { variableCount, clauseCount, starts, literals } = clauses;
  const variables = new Int32Array(literals.length);
  // Each variable's places in `variables`, as a list through `earlier`.
  const latest = new Int32Array(variableCount + 1).fill(-1);
  const earlier = new Int32Array(variables.length);
  const clauseAt = new Int32Array(variables.length);
  for (let clause = 0; clause < clauseCount; clause++) {
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      const variable = (variables[at] = Math.abs(literals[at]));
      clauseAt[at] = clause;
      earlier[at] = latest[variable];
      latest[variable] = at;
    }
  }
  const marks = new Int32Array(variableCount + 1);
  const ends = new Int32Array(variableCount + 2);
  const neighbours = new IntList(2 * literals.length);
  let visits = 0;
  for (let variable = 1; variable <= variableCount; variable++) {
    marks[variable] = variable;
    for (let at = latest[variable]; at >= 0; at = earlier[at]) {
      const start = starts[clauseAt[at]];
      const end = starts[clauseAt[at] + 1];
      const reach = end - start > widestClique ? 1 : widestClique;
      for (
        let slot = Math.max(start, at - reach), last = Math.min(end, at + reach + 1);
        slot < last;
        slot++, visits++
      ) {
        if (marks[variables[slot]] !== variable) neighbours.push(variables[slot]);
        marks[variables[slot]] = variable;
      }
    }
    ends[variable + 1] = neighbours.length;
  }
  meter.work += literals.length + (visits >> 1);
  return { vertexCount: variableCount, starts: ends, neighbours: neighbours.view() };
}
