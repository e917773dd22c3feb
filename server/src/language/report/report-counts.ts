import { declaredVariables, type Formula } from '../../formula/formula';
import type { Pruned } from '../../pipeline/prune';
import type { Counts } from '../../pipeline/queries/count';

/**
 * The formula's own counts, as far as its report has them. The report counts over the kept variables: that is the total
 * if they are proved to determine the others, and the projected count if they are just those that are shown.
 */
export function countsInReport(formula: Formula, { report, forgotten }: Pruned): Counts | undefined {
  if (formula.factor) return undefined;
  const hidden = formula.shown && declaredVariables(formula)!;
  const isShown = hidden?.every((flag, variable) => flag === forgotten[variable]) === true;
  const isProved = report.forgottenGroups.every(
    ({ reason, verdict }) => reason === 'projected' || verdict === 'proved',
  );
  const isTotal = !report.projected;
  if (!isProved || !(isTotal || isShown)) return undefined;
  const models = BigInt(report.modelCount);
  return {
    modelCount: isTotal ? models : undefined,
    projectedCount: isShown ? models : undefined,
    weightedCount: isShown || !hidden ? report.weightedCount : undefined,
  };
}
