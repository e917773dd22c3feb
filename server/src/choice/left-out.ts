// A defined variable has one value in each model, so a circuit of the formula mentions it on every path. Where it does
// not, the circuit was pruned in place, by the editor or another tool, and only the formula tells which variables went.
import type { Monitor } from '../base/monitor';
import { flagged, flagsOf } from '../base/variable-list';
import { declaredVariables, type Formula, isWeighted } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import type { Verdict } from './choice';
import { conclude } from './conclude';
import { neverFree } from './flips';
import { judgeWish } from './verdicts';
import { wish, type Wish } from './wish';

export interface LeftOut {
  variables: number[];
  isProved: boolean;
}

/** Release 0.1.0 knew other names, took labels for weights, and read XORs and equivalences by their numbers alone. */
function firstReleaseWish(formula: Formula): Wish {
  const { variableCount, names, labelled } = formula;
  const declared = declaredVariables(formula);
  const inputs = new Uint8Array(variableCount + 1).map((_, variable) => {
    const isKept = declared ? !declared[variable] : names.get(variable)?.protectedAtFirst;
    return Number(isKept || isWeighted(formula, variable) || labelled?.has(variable) || false);
  });
  const direction = { numbering: 1, leanings: new Int8Array(variableCount + 1) };
  const wanted =
    declared ??
    flagsOf(
      variableCount,
      detectGates(formula, { inputs, direction }).map(({ output }) => output),
    );
  for (const variable of flagged(inputs)) wanted[variable] = 0;
  return { reason: declared ? 'declared' : 'detected', wanted, keptGroups: [], problems: [] };
}

/**
 * The sets of variables that the circuit may have lost beyond the `recorded` ones: by today's choice, and by the first
 * release's if that differs.
 */
export function leftOutReadings(
  written: Formula,
  loose: Uint8Array,
  recorded: Uint8Array,
  isRecorded: boolean,
  monitor: Monitor,
  forget?: 'defined',
): LeftOut[] {
  // A default weight belongs to this run, not to the one that pruned.
  const formula = written.weights?.unlisted
    ? { ...written, weights: { ...written.weights, unlisted: undefined } }
    : written;
  if (!loose.some((isLoose, variable) => isLoose && !recorded[variable])) return [{ variables: [], isProved: true }];
  const [current, first] = [
    wish(formula.variableCount, formula, { forget, goal: 'reading' }, recorded),
    firstReleaseWish(formula),
  ].map((wished) => ({
    ...wished,
    wanted: wished.wanted.map((isWanted, variable) => isWanted & loose[variable]),
  }));
  const isSame = current.wanted.every((isWanted, variable) => isWanted === first.wanted[variable]);
  return (isSame || forget || formula.source ? [current] : [current, first]).map((wished) => {
    const { forgottenGroups } = conclude(wished, judgeWish(formula, wished, monitor, recorded), formula, recorded);
    const withVerdict = (verdict: Verdict): number[] =>
      forgottenGroups.flatMap((group) => (group.verdict === verdict ? group.variables : []));
    // One that is only assumed to be defined may just be free, and then its values count.
    const assumed = isRecorded ? [] : neverFree(formula, withVerdict('assumed'));
    return { variables: [...withVerdict('proved'), ...assumed].sort((a, b) => a - b), isProved: assumed.length === 0 };
  });
}
