import type { Monitor } from '../../../base/monitor';
import { ClauseList } from '../../../formula/clauses.kernel';
import { type Formula, isCnf } from '../../../formula/formula';
import { chainOf } from './chain';
import { minimalCore } from './minimal-core';
import { statementsOfSource } from './source-statements';
import { type Passage, type Statement, statementsOfCnf } from './statements';
import { implicationText } from './wording';

export interface Reason extends Passage {
  /** The terms of a DNF are alternatives, of which each is ruled out. All other reasons hold together. */
  kind: Statement['kind'];
  text: string;
}

export interface Explanation {
  /** In the order in which one leads to the next. */
  reasons: Reason[];
  /** The evidence that is needed. */
  assumed: number[];
}

/**
 * Why the formula has no model with the evidence: parts of both that have none, and of which no one can be spared.
 * Gives nothing if there is a model. The formula must have been read with no error.
 */
export function explain(formula: Formula, evidence: readonly number[], monitor: Monitor): Explanation | undefined {
  const { clauses, owners, statement } = isCnf(formula) ? statementsOfCnf(formula) : statementsOfSource(formula);
  const statementCount = owners.reduce((count, owner) => Math.max(count, owner + 1), 0);
  const literals = [...new Set(evidence)];
  const [all, allOwners] = [new ClauseList(), new Int32Array(owners.length + literals.length)];
  for (let clause = 0; clause < clauses.clauseCount; clause++)
    all.add(clauses.literals, clauses.starts[clause], clauses.starts[clause + 1]);
  allOwners.set(owners);
  literals.forEach((literal, index) => {
    allOwners[all.count] = statementCount + index;
    all.add([literal]);
  });
  const count = statementCount + literals.length;
  const core = minimalCore({ clauses: all.finish(clauses.variableCount), owners: allOwners, count }, monitor);
  if (!core) return undefined;

  const assumed = core.filter((group) => group >= statementCount).map((group) => literals[group - statementCount]);
  const links = chainOf(core.filter((group) => group < statementCount).map(statement), assumed);
  const reasons = links.flatMap(({ statement: { kind, passages }, premises, conclusions }) =>
    passages.map((passage) => ({
      kind,
      ...passage,
      text: passage.text ?? implicationText(formula, premises, conclusions),
    })),
  );
  return { reasons, assumed };
}
