// A feature model's dead and false-optional features: from its counts, or by the solver where it is too hard to count.
import { LimitReached, type Monitor } from '../../base/monitor';
import { solverFor } from '../../formula/clauses';
import { type Anomalies, anomaliesByCount, type Feature, looksOptional } from '../../formula/feature-model';
import { featureModelOf, type Formula } from '../../formula/formula';
import type { Answers } from './find-answers';

const WORK_BETWEEN_REPORTS = 500_000;

/** Adds each as it is proved, so that those found in time stay when the monitor ends the work. */
function solveFor(found: Anomalies, formula: Formula, features: Feature[], monitor: Monitor): void {
  const solver = solverFor(formula);
  const [isSeen, isSeenMissing] = [new Uint8Array(features.length + 1), new Uint8Array(features.length + 1)];
  /** The features before `first` are settled. */
  function hasProduct(assumptions: number[], first: number): boolean {
    if (solver.isRefutedAtOnce(assumptions)) return false;
    // A feature is tried only for its own sake or for one below it, so that one product settles as many as it can.
    const isNeeded = new Uint8Array(features.length + 1);
    for (let variable = features.length; variable >= first; variable--) {
      const [feature, isWanted] = [features[variable - 1], isNeeded[variable] || !isSeen[variable]];
      if (isWanted || (looksOptional(feature) && !isSeenMissing[variable])) isNeeded[feature.group?.parent ?? 0] = 1;
      solver.prefer(isWanted ? variable : -variable);
    }
    let answer;
    do monitor('solving');
    while ((answer = solver.solve(assumptions, WORK_BETWEEN_REPORTS)) === 'unknown');
    if (answer === 'unsat') return false;
    features.forEach(({ group }, index) => {
      if (solver.isTrue(index + 1)) isSeen[index + 1] = 1;
      else if (group && solver.isTrue(group.parent)) isSeenMissing[index + 1] = 1;
    });
    return true;
  }
  if (!hasProduct([], 1)) return;
  features.forEach((feature, index) => {
    const variable = index + 1;
    if (!isSeen[variable] && !hasProduct([variable], variable)) found.dead.push(variable);
    else if (
      looksOptional(feature) &&
      !isSeenMissing[variable] &&
      !hasProduct([feature.group!.parent, -variable], variable)
    )
      found.falseOptional.push(variable);
  });
}

/** A model with no product gets none, since all its features would be dead. */
export function withAnomalies(formula: Formula, answers: Answers, nextMonitor: () => Monitor): Answers {
  const [model, counted] = [featureModelOf(formula), answers.marginals?.marginals];
  if (!model || answers.state === 'refused' || answers.counts?.modelCount === 0n) return answers;
  if (counted)
    return { ...answers, anomalies: anomaliesByCount(model, (variable) => counted[variable - 1].modelCount) };
  const anomalies: Anomalies = { dead: [], falseOptional: [] };
  try {
    solveFor(anomalies, formula, model.features, nextMonitor());
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { ...answers, anomalies: { ...anomalies, isPartial: true } };
  }
  return { ...answers, anomalies };
}
