// Simplifications that keep the function over the kept variables: units, dead definitions, and replacing a variable by
// a literal that is equivalent to it.
import { IntList } from '../../base/int-list';
import { KEPT } from '../../choice/roles';
import { literalNode, literalOf } from '../../circuit/circuit';
import { clauseOf, type Clauses } from '../../formula/clauses';
import { ClauseIndex } from '../../formula/gates/clause-index';
import type { RecordHint } from '../../formula/hints';
import type { Budgets } from '../budgets';
import { gateOwners } from '../gate-owners';
import { Meter, type Task } from '../meter';
import { Residual } from '../residual';
import { Equivalences } from './equivalences';
import { narrowed } from './narrow';

const MOST_ROUNDS = 8;
/** A round that removes less than this share of the variables is the last. */
const WORTHWHILE = 0.04;

/** A formula on its way to the search. */
export interface Simplified extends Pick<RecordHint, 'added' | 'removed'> {
  /** They may have more variables than the circuit will. */
  clauses: Clauses;
  roles: Uint8Array;
  /** 1 for each variable that was assigned, dropped or replaced. */
  isGone: Uint8Array;
  /** The kept literals that every model has, as circuit nodes. */
  units: number[];
  /** Pairs of a kept variable that was replaced and its replacement, the earliest first. */
  twins: number[];
}

/** Without repeated literals, true clauses and repeated short clauses. */
export function normalised(clauses: Clauses): Clauses {
  const index = new ClauseIndex(clauses);
  const starts = new IntList(clauses.clauseCount + 1);
  starts.push(0);
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (index.width(clause) > 0 || clauses.starts[clause] === clauses.starts[clause + 1])
      starts.push(index.starts[clause + 1]);
  }
  return {
    variableCount: clauses.variableCount,
    clauseCount: starts.length - 1,
    starts: starts.view(),
    literals: index.literals,
  };
}

export function unsimplified(original: Clauses, originalRoles: Uint8Array, budgets: Budgets): Simplified {
  const { clauses, roles, added } = narrowed(normalised(original), originalRoles, budgets);
  return { clauses, roles, isGone: new Uint8Array(roles.length), units: [], twins: [], added, removed: [] };
}

function joinBinaryEquivalences(
  { implications: { starts, values: implied }, values }: Residual,
  equivalences: Equivalences,
): void {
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
function probe(residual: Residual, equivalences: Equivalences, mostWork: number): boolean {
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

/** A class whose representative has since become a unit stays as it is, or that variable would come back. */
export function withoutEquivalents(formula: Simplified, equivalences: Equivalences): Simplified {
  if (equivalences.found === 0) return formula;
  const { clauses, roles } = formula;
  const [isGone, twins, removed] = [formula.isGone.slice(), [...formula.twins], [...formula.removed]];
  const replacements = new Int32Array(roles.length);
  for (let variable = 1; variable < roles.length; variable++) {
    const representative = equivalences.find(variable);
    replacements[variable] = isGone[variable] || isGone[Math.abs(representative)] ? variable : representative;
    if (replacements[variable] === variable) continue;
    isGone[variable] = 1;
    removed.push([variable, -representative], [-variable, representative]);
    if (roles[variable] === KEPT) twins.push(variable, representative);
  }
  const literals = new Int32Array(clauses.literals.length);
  for (let at = 0; at < literals.length; at++)
    literals[at] = Math.sign(clauses.literals[at]) * replacements[Math.abs(clauses.literals[at])];
  return { ...formula, isGone, twins, removed, clauses: normalised({ ...clauses, literals }) };
}

/** For the prover: each true literal of the trail, and what is left of the gate of each dead variable. */
function removedBy({ trail, clauses, values }: Residual, owners: Int32Array): number[][] {
  const gates = new Map<number, number[][]>();
  for (const entry of trail.view()) if (entry < 0) gates.set(-entry, []);
  for (let clause = 0; clause < clauses.clauseCount && gates.size > 0; clause++) {
    const gate = gates.get(owners[clause]);
    if (!gate || clauseOf(clauses, clause).some((literal) => values[literalNode(literal)] === 1)) continue;
    const open = Array.from(clauseOf(clauses, clause)).filter((literal) => values[literalNode(literal)] >= 0);
    gate.push(open.sort((a, b) => Number(Math.abs(b) === owners[clause]) - Number(Math.abs(a) === owners[clause])));
  }
  return Array.from(trail.view()).flatMap((entry) => gates.get(-entry) ?? [[literalOf(entry)]]);
}

/** Gives nothing if the formula turns out to have no model. */
export function* simplify(start: Simplified, probingWork: number, meter: Meter): Task<Simplified | undefined> {
  let formula = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { clauses, roles } = formula;
    // The first round mostly removes copies, which make finding the gates dear.
    const owners = round === 0 ? new Int32Array(clauses.clauseCount) : gateOwners(clauses, roles);
    const residual = new Residual(clauses, owners);
    const equivalences = new Equivalences(roles);
    if (!residual.start()) return undefined;
    if (round > 0 && !probe(residual, equivalences, residual.work + probingWork / round ** 2)) return undefined;
    joinBinaryEquivalences(residual, equivalences);
    const entries = residual.trail.view();
    if (entries.length > 0) {
      const [isGone, units] = [formula.isGone.slice(), [...formula.units]];
      for (const entry of entries) {
        isGone[entry > 0 ? entry >> 1 : -entry] = 1;
        if (entry > 0 && roles[entry >> 1] === KEPT) units.push(entry);
      }
      const removed = formula.removed.concat(removedBy(residual, owners));
      formula = { ...formula, isGone, units, removed, clauses: residual.remainder() };
    }
    formula = withoutEquivalents(formula, equivalences);
    meter.work += residual.work + 12 * clauses.literals.length;
    if (meter.isDue()) yield;
    if (round > 0 && entries.length + equivalences.found <= WORTHWHILE * clauses.variableCount) break;
  }
  return formula;
}
