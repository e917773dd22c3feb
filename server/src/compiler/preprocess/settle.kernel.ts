// What propagation alone shows of a formula: units, dead definitions, failed literals and equivalent literals.
import { IntList } from '../../base/int-list.kernel';
import { literalOf } from '../../base/literals.kernel';
import type { Real } from '../../base/real';
import type { Clauses } from '../../formula/clauses.kernel';
import { Residual } from '../residual.kernel';
import { Equivalences } from './equivalences.kernel';

/** The first three are as in `Residual`, and `parents` as in `Equivalences`. */
export interface Settled {
  trail: Int32Array;
  values: Int8Array;
  remainder: Clauses;
  parents: Int32Array;
  /** 1 if the formula has no model. */
  isRefuted: number;
  work: Real;
}

function joinBinaryEquivalences({ implications, values }: Residual, equivalences: Equivalences): void {
  const { starts, values: implied } = implications;
  const marks = new Int32Array(values.length);
  for (let literal = 2; literal < values.length; literal += 2) {
    if (values[literal] !== 0) continue;
    for (let at = starts[literal]; at < starts[literal + 1]; at++) marks[implied[at]] = literal;
    for (let at = starts[literal + 1]; at < starts[literal + 2]; at++)
      if (marks[implied[at] ^ 1] === literal && values[implied[at]] === 0)
        equivalences.join(literal >> 1, -literalOf(implied[at]));
  }
}

/** Tries both values of each variable: a conflict gives a unit, and opposite consequences an equivalence. False if both fail. */
function probe(residual: Residual, equivalences: Equivalences, mostWork: Real): boolean {
  const { trail, values } = residual;
  const impliedBy = new Int32Array(values.length);
  const units = new IntList();
  for (let literal = 2; literal < values.length && residual.work < mostWork; literal++) {
    if (values[literal] !== 0) continue;
    const mark = trail.length;
    if (!residual.propagate(literal)) units.push(literal ^ 1);
    for (let at = units.length > 0 ? trail.length : mark + 1; at < trail.length; at++) {
      const implied = trail.data[at];
      if (impliedBy[implied] === (literal ^ 1)) units.push(implied);
      else if (impliedBy[implied ^ 1] === (literal ^ 1)) equivalences.join(literalOf(literal), literalOf(implied));
      impliedBy[implied] = literal;
    }
    residual.undo(mark);
    while (units.length > 0) if (!residual.propagate(units.pop())) return false;
  }
  return true;
}

export function settle(clauses: Clauses, owners: Int32Array, roles: Uint8Array, probingWork: Real): Settled {
  const residual = new Residual(clauses, owners);
  const equivalences = new Equivalences(roles);
  const isOpen = residual.start() && probe(residual, equivalences, residual.work + probingWork);
  if (isOpen) joinBinaryEquivalences(residual, equivalences);
  const { trail, values, work } = residual;
  const remainder = trail.length > 0 ? residual.remainder() : clauses;
  return { trail: trail.view(), values, remainder, parents: equivalences.parents, isRefuted: isOpen ? 0 : 1, work };
}
