// What is drawn into the rows that are in view.
import type { InlayHint, Range } from 'vscode-languageserver-types';
import { clauseOf } from '../../formula/clauses';
import { summaryHint } from '../live/answered';
import type { MarkedLiteral } from '../service';
import type { Token } from '../text';
import { HINT_LENGTH, literalLabel, trailingHint, variableLabel } from '../wording';
import type { FormulaAnalysis } from './analysis';
import { formulaSummary } from './findings';

/** `rain → wet`, if a variable of the clause has a name. */
function spellClause(analysis: FormulaAnalysis, clause: number): string | undefined {
  const { formula } = analysis;
  const literals = [...clauseOf(formula, clause).subarray(0, HINT_LENGTH)];
  if (!literals.some((literal) => formula.names.has(Math.abs(literal)))) return undefined;
  if (literals.length === 1 || analysis.isXor(clause))
    return literals.map((literal) => literalLabel(formula, literal)).join(' ⊕ ');
  const side = (sign: number, operator: string): string =>
    literals.flatMap((literal) => (sign * literal > 0 ? variableLabel(formula, sign * literal) : [])).join(operator);
  const [premise, conclusion] = [side(-1, ' ∧ '), side(1, ' ∨ ')];
  return !premise ? conclusion : conclusion ? `${premise} → ${conclusion}` : `¬(${premise})`;
}

function clauseHint(analysis: FormulaAnalysis, clause: number): string {
  const { formula, variables, occurrences } = analysis;
  const definition = analysis.definitionWith(clause);
  const meaning = definition
    ? definition.clauses[0] === clause && variables.spell(definition)
    : spellClause(analysis, clause);
  const literals = clauseOf(formula, clause);
  // A variable with a name has its remark there, and a unit needs none.
  const remarks = Array.from(new Set(literals.length > 1 ? literals.map(Math.abs) : []), (variable) => {
    const remark =
      occurrences.of(variable)[0] === clause && !formula.names.has(variable) && variables.answered.remarkOn(variable);
    return remark && `(${variable} is ${remark})`;
  });
  return [meaning, ...remarks].filter(Boolean).join(' ');
}

/** The variables' numbers in the comments that name them. */
function namings({ text, formula, places }: FormulaAnalysis, { start, end }: Range): Token[] {
  const tokens: Token[] = [];
  for (let row = start.line; formula.names.size > 0 && row <= Math.min(end.line, text.rowCount - 1); row++) {
    const token = places.commentTokens(row).find(({ value }) => value);
    if (token && formula.names.get(Math.abs(token.value))?.line === row + 1) tokens.push(token);
  }
  return tokens;
}

export function formulaHints(analysis: FormulaAnalysis, range: Range): InlayHint[] {
  const { text, places, variables, homeRow } = analysis;
  const { start, end } = range;
  const hints: InlayHint[] = [];
  const [first, last] = places.clausesOnRows(start.line, end.line);
  for (let clause = first; clause < last; clause++) {
    const place = places.clauseRange(clause).end;
    const label = place.line <= end.line && clauseHint(analysis, clause);
    if (label) hints.push(trailingHint(place, label));
  }
  for (const token of namings(analysis, range)) {
    const remark = token.value > 0 && variables.answered.remarkOn(token.value);
    if (remark) hints.push(trailingHint(text.endOf(token.range.start.line), remark));
  }
  const isHomeInView = start.line <= homeRow && homeRow <= end.line;
  return [...(isHomeInView ? [summaryHint(text.uri, text.endOf(homeRow), formulaSummary(analysis))] : []), ...hints];
}

export function formulaMarks(analysis: FormulaAnalysis, range: Range): MarkedLiteral[] {
  const { places, variables } = analysis;
  const tokens = namings(analysis, range);
  const [first, last] = places.clausesOnRows(range.start.line, range.end.line);
  for (let clause = first; clause < last; clause++)
    for (const token of places.clauseTokens(clause, range.start.line, range.end.line)) tokens.push(token);
  return tokens
    .flatMap(({ value, range }) => (value ? variables.mark(Math.abs(value), range) : []))
    .sort(({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character);
}
