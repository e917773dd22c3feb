import type { Monitor } from '../base/monitor';
import { flagged } from '../base/variable-list';
import type { Clauses } from '../formula/clauses.kernel';
import type { Formula } from '../formula/formula';
import { DEFINABILITY_BUDGET, testDefinability } from './padoa';
import { explainByGates } from './structure';
import type { Wish } from './wish';

export interface Verdicts {
  /** With these kept as well, the other wanted variables are determined or assumed to be. */
  refuted: number[];
  assumed: Uint8Array;
}

/** Whether the other variables determine the `wanted` ones: by structure first, then by Padoa's test on what is left. */
export function judge(clauses: Clauses, wanted: Uint8Array, monitor: Monitor, settled?: Uint8Array): Verdicts {
  const { questioned, dependents } = explainByGates(clauses, wanted, settled);
  if (questioned.length === 0) return { refuted: [], assumed: new Uint8Array(wanted.length) };
  // What gates define from kept variables alone needs no second copy.
  const { refuted, unknown } = testDefinability(
    clauses,
    dependents(questioned),
    questioned,
    DEFINABILITY_BUDGET,
    monitor,
  );
  return { refuted: refuted.toSorted((a, b) => a - b), assumed: dependents(unknown) };
}

/** The formula's verdicts on a wish. Variables that went `earlier` cannot serve to define others. */
export function judgeWish(
  formula: Formula,
  { reason, wanted, anyShape }: Wish,
  monitor: Monitor,
  earlier?: Uint8Array,
): Verdicts {
  const fresh = flagged(wanted).filter((variable) => !earlier?.[variable]);
  const none = { refuted: [], assumed: new Uint8Array(wanted.length) };
  const addsEarlier = earlier?.some((wasForgotten, variable) => wasForgotten && !wanted[variable]);
  const areHelpers = formula.source && fresh[0] > formula.source.variableCount;
  if (fresh.length === 0 || ((reason === 'detected' || areHelpers) && !addsEarlier)) return none;
  const all = wanted.map((isWanted, variable) => isWanted | (earlier?.[variable] ?? 0));
  const verdicts = judge(anyShape?.formula ?? formula, all, monitor, earlier);
  return verdicts.refuted.some((variable) => earlier?.[variable]) ? { ...none, refuted: fresh } : verdicts;
}
