import { advice } from '../base/advice';
import type { Monitor } from '../base/monitor';
import { error, type Problem } from '../base/problem';
import { flagged, flagsOf } from '../base/variable-list';
import { checkDeterminism, overlapProblem } from '../circuit/checks/determinism';
import type { CheckedCircuit, Choice, ChoiceOptions } from './choice';
import { concludeSafely } from './conclude';
import { judgeWish, type Verdicts } from './verdicts';
import { wish, type Wish } from './wish';

/**
 * The circuit's own evidence where the formula proved nothing. The kept variables determine the others exactly when
 * every path mentions those and every OR stays deterministic without them.
 */
function judgeByCircuit(opened: CheckedCircuit, wanted: Uint8Array, verdicts: Verdicts, problems: Problem[]): Verdicts {
  const { circuit, earlier, loose } = opened;
  const forgotten = wanted.map((isWanted, variable) => (isWanted && !loose[variable] ? 1 : 0) | earlier[variable]);
  for (const variable of verdicts.refuted) forgotten[variable] = 0;
  let { assumed } = verdicts;
  while (forgotten.some((isForgotten, variable) => isForgotten && assumed[variable] && !earlier[variable])) {
    const { overlaps, unproved } = checkDeterminism(circuit, forgotten);
    const clashes = overlaps.flatMap((overlap) => overlap.clashes).filter((variable) => !earlier[variable]);
    for (const variable of clashes) forgotten[variable] = 0;
    if (clashes.length > 0) continue;
    if (overlaps.length > 0) problems.push(overlapProblem(opened.lines, overlaps[0]));
    else if (unproved.length === 0) assumed = new Uint8Array(assumed.length);
    break;
  }
  return { refuted: flagged(wanted).filter((variable) => !forgotten[variable]), assumed };
}

/**
 * What went in place was chosen by the reading of the gates that the sidecar alone gives, so that reading stands while
 * it covers them. Starting from the gone variables can turn other gates round, and an edit would then change the choice.
 */
function continuedWish({ circuit, formula, earlier, sidecar }: CheckedCircuit, options: ChoiceOptions): Wish {
  const recorded = flagsOf(circuit.variableCount, sidecar?.forgotten ?? []);
  const unedited = wish(circuit.variableCount, formula, options, recorded);
  const isCovered = flagged(earlier).every((variable) => recorded[variable] || unedited.wanted[variable]);
  return isCovered ? unedited : wish(circuit.variableCount, formula, options, earlier);
}

/** Chooses the variables to forget in a circuit that has no error. Problems in the formula name its file. */
export function chooseForCircuit(opened: CheckedCircuit, options: ChoiceOptions, monitor: Monitor): Choice {
  const { formula, earlier, sidecar } = opened;
  const recordedKeep = Array.isArray(options.forget) ? [] : (sidecar?.keep ?? []);
  // What the formula defines need not be determined by what is left of a projection.
  const forget = sidecar?.projected && !Array.isArray(options.forget) ? 'none' : options.forget;
  const wished = continuedWish(opened, { ...options, forget, keep: [...(options.keep ?? []), ...recordedKeep] });
  const problems: Problem[] = [];
  if ((options.forget === 'detected' || options.forget === 'defined') && !formula) {
    problems.push(error('not-defined', `detecting definitions needs the formula: ${advice('giveFormula')}`));
  }
  const lost = options.keep?.find((variable) => earlier[variable]);
  if (lost) problems.push(error('not-defined', `cannot keep variable ${lost}: this circuit has forgotten it already`));

  const byFormula =
    formula && !sidecar?.projected
      ? judgeWish(formula, wished, monitor, earlier)
      : { refuted: [], assumed: wished.wanted };
  const choice = concludeSafely(wished, judgeByCircuit(opened, wished.wanted, byFormula, problems), formula, earlier);
  if (earlier.includes(1)) {
    choice.forgottenGroups.unshift({
      reason: sidecar?.projected ? 'projected' : 'earlier',
      verdict: opened.isProved ? 'proved' : 'assumed',
      variables: flagged(earlier),
    });
  }
  const keptGroups = choice.keptGroups
    .map(({ reason, variables }) => ({ reason, variables: variables.filter((variable) => !earlier[variable]) }))
    .filter(({ variables }) => variables.length > 0);
  const placed = choice.problems.map((problem) => (problem.line ? { ...problem, file: opened.formulaName } : problem));
  return { ...choice, keptGroups, problems: [...problems, ...placed] };
}
