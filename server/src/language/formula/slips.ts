// Slips of the pen, each with its fix.
import {
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  Position,
  type Range,
  TextEdit,
} from 'vscode-languageserver-types';
import { counted } from '../../base/words';
import { clauseOf } from '../../formula/clauses';
import type { LineEnd } from '../../formula/formula';
import { ALWAYS_TRUE, CONTRADICTS_UNIT, REPEATS_CLAUSE, REPEATS_LITERAL, SOUND } from '../../formula/redundancy';
import { CONTRADICTION_CODE, problemDiagnostic, REDUNDANT_CODE, SOURCE } from '../diagnostics';
import type { Action } from '../service';
import { literalLabel, variableLabel } from '../wording';
import type { FormulaAnalysis } from './analysis';
import { changeClauses, type ClauseChange } from './clause-edits';

const kind = CodeActionKind.QuickFix;

const FIXES: Record<number, string> = {
  [ALWAYS_TRUE]: 'Remove the always-true clause',
  [REPEATS_LITERAL]: 'Remove the repeated literal',
  [REPEATS_CLAUSE]: 'Remove the repeated clause',
  [CONTRADICTS_UNIT]: 'Remove the contradicting unit, which changes the count',
};

/** The index of the first literal that an earlier one repeats, or negates if `sign` is -1. */
function firstEcho(literals: Int32Array, sign: number): number {
  const seen = new Set<number>();
  return literals.findIndex((literal) => seen.has(sign * literal) || !seen.add(literal));
}

export function slipDiagnostic({ formula, places, redundancy, text }: FormulaAnalysis, clause: number): Diagnostic {
  const [flaw, partner, literals] = [redundancy.kinds[clause], redundancy.partners[clause], clauseOf(formula, clause)];
  const range = places.clauseRange(clause);
  const faded = {
    range,
    severity: DiagnosticSeverity.Hint,
    code: REDUNDANT_CODE,
    source: SOURCE,
    tags: [DiagnosticTag.Unnecessary],
  };
  if (flaw === ALWAYS_TRUE) {
    const label = variableLabel(formula, Math.abs(literals[firstEcho(literals, -1)]));
    return { ...faded, message: `This clause is always true: it has both signs of ${label}.` };
  }
  if (flaw === REPEATS_LITERAL) {
    const index = firstEcho(literals, 1);
    return {
      ...faded,
      range: places.literalRange(clause, index),
      message: `This clause has ${literalLabel(formula, literals[index])} already.`,
    };
  }
  const line = formula.positions.startLines[partner];
  const relatedInformation = [
    { location: { uri: text.uri, range: places.clauseRange(partner) }, message: 'the earlier clause' },
  ];
  if (flaw === REPEATS_CLAUSE)
    return { ...faded, relatedInformation, message: `This clause repeats the one on line ${line}.` };
  const message = `This unit contradicts the one on line ${line}, so the formula has no model.`;
  return { ...faded, code: CONTRADICTION_CODE, tags: undefined, relatedInformation, message };
}

function mended({ formula, redundancy }: FormulaAnalysis, clause: number): ClauseChange {
  const isKept = redundancy.kinds[clause] === REPEATS_LITERAL;
  return { clauses: [clause], replacement: isKept ? [[...new Set(clauseOf(formula, clause))]] : [] };
}

/** No edit that keeps the count can settle contradicting units, so cleaning up leaves them. */
export function slipActions(analysis: FormulaAnalysis, clause: number | undefined, isWholeFile: boolean): Action[] {
  const { kinds, flawed } = analysis.redundancy;
  const flaw = clause === undefined ? SOUND : kinds[clause];
  const actions: Action[] = [];
  if (flaw !== SOUND) {
    const edit = (): TextEdit[] => changeClauses(analysis, [mended(analysis, clause!)]);
    actions.push({
      title: FIXES[flaw],
      kind,
      diagnostic: slipDiagnostic(analysis, clause!),
      isPreferred: flaw !== CONTRADICTS_UNIT,
      edit,
    });
  }
  const redundant = isWholeFile || flaw !== SOUND ? flawed.filter((other) => kinds[other] !== CONTRADICTS_UNIT) : [];
  if (redundant.length > (actions[0]?.isPreferred ? 1 : 0)) {
    const edit = (): TextEdit[] =>
      changeClauses(
        analysis,
        Array.from(redundant, (other) => mended(analysis, other)),
      );
    actions.push({
      title: `Clean up all that is always true or repeated (${counted(redundant.length, 'clause')})`,
      kind,
      edit,
    });
  }
  return actions;
}

export function zeroActions(
  { formula, problems, text, homeRow }: Pick<FormulaAnalysis, 'formula' | 'problems' | 'text' | 'homeRow'>,
  { start, end }: Range,
  isWholeFile: boolean,
): Action[] {
  const { missingZeros } = formula;
  const adding = (ends: LineEnd[]) => (): TextEdit[] =>
    ends.map(({ line, column }) => TextEdit.insert(Position.create(line - 1, column), ' 0'));
  const here = missingZeros.find(({ line }) => start.line < line && line <= end.line + 1);
  const problem = here && problems.find(({ line }) => line === here.line);
  const actions: Action[] = [];
  if (here)
    actions.push({
      title: 'Add the missing 0',
      kind,
      diagnostic: problem && problemDiagnostic(text, problem, homeRow),
      isPreferred: true,
      edit: adding([here]),
    });
  if (here ? missingZeros.length > 1 : isWholeFile && missingZeros.length > 0)
    actions.push({
      title: `Add every missing 0 (${counted(missingZeros.length, 'line')})`,
      kind,
      edit: adding(missingZeros),
    });
  return actions;
}
