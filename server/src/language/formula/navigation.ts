import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Hover,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver-types';
import { counted, grouped } from '../../base/words';
import { clauseOf } from '../../formula/clauses';
import { firstPassing, type Token } from '../text';
import { escaped, hoverOf } from '../wording';
import type { FormulaAnalysis } from './analysis';
import { formulaSummary } from './findings';

/**
 * Highlights are asked for at every move of the cursor, so only so many clauses on each side get them, and of a
 * clause only so many rows.
 */
const HIGHLIGHT_REACH = 500;

/** A literal, or the comment that names one. */
export function subjectAt({ formula, places, text }: FormulaAnalysis, position: Position): Token | undefined {
  const literal = places.literalAt(position);
  if (literal) return literal;
  const named = places.commentTokens(position.line).find(({ value }) => value);
  const isNaming = named && formula.names.get(Math.abs(named.value))?.line === position.line + 1;
  return isNaming ? { ...named, range: text.rangeOf(position.line) } : undefined;
}

function variableAt(analysis: FormulaAnalysis, position: Position): number {
  return Math.abs(subjectAt(analysis, position)?.value ?? 0);
}

function rangesIn({ places }: FormulaAnalysis, clause: number, variable: number, rows: number[] = []): Range[] {
  return places
    .clauseTokens(clause, ...rows)
    .flatMap(({ value, range }) => (Math.abs(value) === variable ? range : []));
}

function describeOccurrences(analysis: FormulaAnalysis, variable: number): string {
  const { formula, occurrences } = analysis;
  const all = occurrences.of(variable);
  const clauses = all.filter((clause) => !analysis.isXor(clause));
  const xors = all.length - clauses.length;
  if (all.length === 0) return 'No clause mentions it, so it is free.';
  const having = (literal: number): string =>
    grouped(clauses.filter((clause) => clauseOf(formula, clause).includes(literal)).length);
  const signs = `${having(variable)} positive, ${having(-variable)} negative`;
  return `In ${counted(all.length, 'clause')}: ${signs}${xors > 0 ? `, ${grouped(xors)} XOR` : ''}.`;
}

export function formulaHover(analysis: FormulaAnalysis, position: Position): Hover | undefined {
  const { text, formula, variables, homeRow } = analysis;
  if (formula.header && position.line === homeRow) {
    const further = analysis.furtherDefined();
    const advice =
      further > 0 &&
      `Gates of other shapes define ${grouped(further)} more: set tseitin.forget to 'defined' for those.`;
    return hoverOf(text.rangeOf(homeRow), [...formulaSummary(analysis).details.map(escaped), advice]);
  }
  const token = subjectAt(analysis, position);
  if (!token) return undefined;
  const variable = Math.abs(token.value);
  return hoverOf(token.range, [...variables.describe(variable), describeOccurrences(analysis, variable)]);
}

/** Its definition; for an input, where it is named or weighted, or else its first use. */
export function formulaDefinition(analysis: FormulaAnalysis, position: Position): Location[] {
  const variable = variableAt(analysis, position);
  if (!variable) return [];
  const definition = analysis.variables.definitionOf(variable);
  const annotation = definition ? undefined : analysis.places.annotations(variable)[0];
  const range =
    annotation?.range ??
    rangesIn(analysis, definition?.clauses[0] ?? analysis.occurrences.of(variable)[0], variable)[0];
  return range ? [{ uri: analysis.text.uri, range }] : [];
}

export function formulaReferences(
  analysis: FormulaAnalysis,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const variable = variableAt(analysis, position);
  if (!variable) return [];
  const annotations = includeDeclaration ? analysis.places.annotations(variable).map(({ range }) => range) : [];
  const uses = [...analysis.occurrences.of(variable)]
    .filter((clause) => includeDeclaration || analysis.definitionWith(clause)?.output !== variable)
    .flatMap((clause) => rangesIn(analysis, clause, variable));
  return [...annotations, ...uses].map((range) => ({ uri: analysis.text.uri, range }));
}

export function formulaHighlights(analysis: FormulaAnalysis, position: Position): DocumentHighlight[] {
  const variable = variableAt(analysis, position);
  if (!variable) return [];
  const clauses = analysis.occurrences.of(variable);
  const [nearest] = analysis.places.clausesOnRows(position.line, position.line);
  const middle = firstPassing(clauses.length, (index) => clauses[index] >= nearest);
  return [...clauses.subarray(Math.max(0, middle - HIGHLIGHT_REACH), middle + HIGHLIGHT_REACH)].flatMap((clause) => {
    const isDefining = analysis.definitionWith(clause)?.output === variable;
    const kind = isDefining ? DocumentHighlightKind.Write : DocumentHighlightKind.Read;
    const { start, end } = analysis.places.clauseRange(clause);
    const nearestRow = Math.min(Math.max(position.line, start.line), end.line);
    const rows = [nearestRow - HIGHLIGHT_REACH, nearestRow + HIGHLIGHT_REACH];
    return rangesIn(analysis, clause, variable, rows).map((range) => ({ range, kind }));
  });
}
