import type { Monitor } from '../base/monitor';
import type { Formula } from '../formula/formula';
import type { Verdict } from './choice';
import { conclude } from './conclude';
import { neverFree } from './flips';
import { judgeWish } from './verdicts';
import { wish } from './wish';

/**
 * A defined variable has one value in each model, so a circuit of the formula mentions it on every path. Where it does
 * not, the circuit was pruned in place, by the editor or another tool.
 */
export function leftOutVariables(
  formula: Formula,
  loose: Uint8Array,
  recorded: Uint8Array,
  isRecorded: boolean,
  monitor: Monitor,
): { variables: number[]; isProved: boolean } {
  const wished = wish(formula.variableCount, formula, {});
  wished.wanted = wished.wanted.map((isWanted, variable) => isWanted & loose[variable]);
  const { forgottenGroups } = conclude(wished, judgeWish(formula, wished, monitor, recorded), formula, recorded);
  const withVerdict = (verdict: Verdict): number[] =>
    forgottenGroups.find((group) => group.verdict === verdict)?.variables ?? [];
  // One that is only assumed to be defined may just be free, and then its values count.
  const assumed = isRecorded ? [] : neverFree(formula, withVerdict('assumed'));
  return { variables: [...withVerdict('proved'), ...assumed].sort((a, b) => a - b), isProved: assumed.length === 0 };
}
