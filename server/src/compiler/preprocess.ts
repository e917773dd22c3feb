// Simplifications that keep the function over the kept variables: units, failed literals, dead definitions, and
// replacing a forgotten variable by a literal that is equivalent to it.
import type { Monitor } from '../base/monitor';
import { IntList } from '../base/int-list';
import { variablesWhere } from '../base/variable-list';
import type { Clauses } from '../formula/clauses';
import { ClauseIndex } from '../formula/gates/clause-index';
import { literalOf } from '../circuit/circuit';
import { Residual } from './residual';
import { KEPT } from '../choice/roles';

const MOST_ROUNDS = 8;
const PROBING_WORK = 1_000_000;
/** A round that removes less than this share of the variables is the last. */
const WORTHWHILE = 0.04;

export interface Preprocessed {
  clauses: Clauses;
  /** The kept literals that every model has, as circuit nodes. They are gone from the clauses. */
  units: number[];
  /** The variables that were not assigned, dropped or replaced. */
  variables: number[];
}

/** Classes of equivalent literals. The one with the lowest role stands for its class. */
class Equivalences {
  found = 0;
  private readonly parents: Int32Array;

  constructor(private readonly roles: Uint8Array) {
    this.parents = new Int32Array(roles.length);
  }

  find(literal: number): number {
    const { parents } = this;
    let root = literal;
    while (parents[Math.abs(root)] !== 0) root = Math.sign(root) * parents[Math.abs(root)];
    for (let at = literal; at !== root;) {
      const next = Math.sign(at) * parents[Math.abs(at)];
      parents[Math.abs(at)] = Math.sign(at) * root;
      at = next;
    }
    return root;
  }

  /** Two kept variables both stay, with the clauses that tie them. */
  join(first: number, second: number): void {
    const { roles } = this;
    const [stays, goes] = [this.find(first), this.find(second)].sort((a, b) => roles[Math.abs(a)] - roles[Math.abs(b)]);
    if (Math.abs(stays) === Math.abs(goes) || roles[Math.abs(goes)] === KEPT) return;
    this.parents[Math.abs(goes)] = Math.sign(goes) * stays;
    this.found++;
  }
}

/** Without repeated literals, true clauses and repeated short clauses. */
function normalised(clauses: Clauses): Clauses {
  const index = new ClauseIndex(clauses);
  const starts = new IntList(clauses.clauseCount + 1);
  starts.push(0);
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    if (index.width(clause) > 0 || clauses.starts[clause] === clauses.starts[clause + 1])
      starts.push(index.starts[clause + 1]);
  }
  return { ...clauses, clauseCount: starts.length - 1, starts: starts.view(), literals: index.literals };
}

function joinBinaryEquivalences(clauses: Clauses, equivalences: Equivalences): void {
  const index = new ClauseIndex(clauses);
  for (let clause = 0; clause < index.clauseCount; clause++) {
    if (index.width(clause) !== 2) continue;
    const [first, second] = index.literalsOf(clause);
    if (index.binary(-first, -second) > clause) equivalences.join(first, -second);
  }
}

/** Tries both values of each variable: a conflict gives a unit, and opposite consequences an equivalence. False if both fail. */
function probe(residual: Residual, equivalences: Equivalences): boolean {
  const { trail, values } = residual;
  const impliedBy = new Int32Array(values.length);
  for (let literal = 2; literal < values.length && residual.work < PROBING_WORK; literal++) {
    if (values[literal] !== 0) continue;
    const mark = trail.length;
    const units = residual.propagate(literal) ? [] : [literal ^ 1];
    for (let at = units.length > 0 ? trail.length : mark + 1; at < trail.length; at++) {
      const implied = trail.data[at];
      if (impliedBy[implied] === (literal ^ 1)) units.push(implied);
      else if (impliedBy[implied ^ 1] === (literal ^ 1)) equivalences.join(literalOf(literal), literalOf(implied));
      impliedBy[implied] = literal;
    }
    residual.undo(mark);
    if (!units.every((unit) => residual.propagate(unit))) return false;
  }
  return true;
}

/** A class whose representative has since become a unit stays as it is, or that variable would come back. */
function replaceEquivalents(clauses: Clauses, equivalences: Equivalences, isGone: Uint8Array): Clauses {
  const replacement = (literal: number): number => {
    const representative = equivalences.find(literal);
    return isGone[Math.abs(representative)] ? literal : representative;
  };
  const literals = clauses.literals.map(replacement);
  for (let variable = 1; variable < isGone.length; variable++)
    if (replacement(variable) !== variable) isGone[variable] = 1;
  return normalised({ ...clauses, literals });
}

/** Gives nothing if the formula turns out to have no model. */
export function preprocess(original: Clauses, roles: Uint8Array, monitor: Monitor): Preprocessed | undefined {
  const units: number[] = [];
  const isGone = new Uint8Array(roles.length);
  let clauses = normalised(original);
  for (let round = 0, probingWork = 0; round < MOST_ROUNDS; round++) {
    monitor('preprocessing');
    const residual = new Residual(clauses, roles);
    const equivalences = new Equivalences(roles);
    residual.work = probingWork;
    if (!residual.start() || !probe(residual, equivalences)) return undefined;
    probingWork = residual.work;
    for (const literal of residual.trail.view()) if (literal > 0 && roles[literal >> 1] === KEPT) units.push(literal);
    if (residual.trail.length > 0) clauses = residual.remainder();
    if (probingWork >= PROBING_WORK) joinBinaryEquivalences(clauses, equivalences);
    for (const entry of residual.trail.view()) isGone[entry > 0 ? entry >> 1 : -entry] = 1;
    if (equivalences.found > 0) clauses = replaceEquivalents(clauses, equivalences, isGone);
    if (residual.trail.length + equivalences.found <= WORTHWHILE * clauses.variableCount) break;
  }
  return { clauses, units, variables: variablesWhere(clauses.variableCount, (variable) => !isGone[variable]) };
}
