// Simplifications that keep the function over the kept variables: units, dead definitions, and replacing a variable by
// a literal that is equivalent to it.
import { callInKernel } from '../../base/kernel';
import { literalNode, literalOf } from '../../base/literals.kernel';
import { KEPT } from '../../choice/roles';
import { clauseOf } from '../../formula/clauses';
import type { Clauses } from '../../formula/clauses.kernel';
import type { RecordHint } from '../../formula/hints';
import type { Budgets } from '../budgets';
import { gateOwners } from '../gate-owners';
import { Meter, type Task } from '../meter';
import { Equivalences } from './equivalences.kernel';
import { narrowed } from './narrow';
import { normalised } from './normalise';
import { settle, type Settled } from './settle.kernel';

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

export function unsimplified(original: Clauses, originalRoles: Uint8Array, budgets: Budgets): Simplified {
  const { clauses, roles, added } = narrowed(normalised(original), originalRoles, budgets);
  return { clauses, roles, isGone: new Uint8Array(roles.length), units: [], twins: [], added, removed: [] };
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
function removedBy({ trail, values }: Settled, clauses: Clauses, owners: Int32Array): number[][] {
  const gates = new Map<number, number[][]>();
  for (const entry of trail) if (entry < 0) gates.set(-entry, []);
  for (let clause = 0; clause < clauses.clauseCount && gates.size > 0; clause++) {
    const gate = gates.get(owners[clause]);
    if (!gate || clauseOf(clauses, clause).some((literal) => values[literalNode(literal)] === 1)) continue;
    const open = Array.from(clauseOf(clauses, clause)).filter((literal) => values[literalNode(literal)] >= 0);
    gate.push(open.sort((a, b) => Number(Math.abs(b) === owners[clause]) - Number(Math.abs(a) === owners[clause])));
  }
  return Array.from(trail).flatMap((entry) => gates.get(-entry) ?? [[literalOf(entry)]]);
}

/** Gives nothing if the formula turns out to have no model. */
export function* simplify(start: Simplified, probingWork: number, meter: Meter): Task<Simplified | undefined> {
  let formula = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { clauses, roles } = formula;
    // The first round mostly removes copies, which make finding the gates dear.
    const owners = round === 0 ? new Int32Array(clauses.clauseCount) : gateOwners(clauses, roles);
    const mostProbing = round === 0 ? 0 : probingWork / round ** 2;
    const settled = callInKernel('settle', settle, clauses.literals.length, clauses, owners, roles, mostProbing);
    if (settled.isRefuted) return undefined;
    const [entries, equivalences] = [settled.trail, new Equivalences(roles, settled.parents)];
    if (entries.length > 0) {
      const [isGone, units] = [formula.isGone.slice(), [...formula.units]];
      for (const entry of entries) {
        isGone[entry > 0 ? entry >> 1 : -entry] = 1;
        if (entry > 0 && roles[entry >> 1] === KEPT) units.push(entry);
      }
      const removed = formula.removed.concat(removedBy(settled, clauses, owners));
      formula = { ...formula, isGone, units, removed, clauses: settled.remainder };
    }
    formula = withoutEquivalents(formula, equivalences);
    meter.work += settled.work + 12 * clauses.literals.length;
    if (meter.isDue()) yield;
    if (round > 0 && entries.length + equivalences.found <= WORTHWHILE * clauses.variableCount) break;
  }
  return formula;
}
