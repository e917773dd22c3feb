import { Range, type SemanticTokens, type SemanticTokensLegend, uinteger } from 'vscode-languageserver-types';
import type { MarkedLiteral } from '../../language/service';

const SLICE_ROWS = 1000;
const TOKEN_NUMBERS = 5;

/** For Tseitin and kept; always true and always false. All but `literal`, which needs no look, are standard names. */
export const LEGEND: SemanticTokensLegend = {
  tokenTypes: ['macro', 'literal'],
  tokenModifiers: ['readonly', 'deprecated'],
};

/** Those on the rows of the range: a clause that reaches past them has others too. */
export function encodeMarks(marks: MarkedLiteral[], rows: Range): SemanticTokens {
  const data: number[] = [];
  let last = { line: 0, character: 0 };
  for (const { range, isTseitin, always } of marks) {
    const { start, end } = range;
    if (start.line < rows.start.line || start.line > rows.end.line) continue;
    data.push(start.line - last.line, start.character - (start.line === last.line ? last.character : 0));
    data.push(end.character - start.character, isTseitin ? 0 : 1, always === undefined ? 0 : always ? 1 : 2);
    last = start;
  }
  return { data };
}

/** A slice at a time, so that in a long file neither a key nor a hover waits for all of them. */
export async function wholeFileTokens(
  rowCount: number,
  tokensOf: (rows: Range) => Promise<SemanticTokens>,
): Promise<SemanticTokens> {
  const data: number[] = [];
  let lastRow = 0;
  for (let first = 0; first < rowCount; first += SLICE_ROWS) {
    const slice = (await tokensOf(Range.create(first, 0, first + SLICE_ROWS - 1, uinteger.MAX_VALUE))).data;
    if (slice.length > 0) slice[0] -= lastRow;
    for (let at = 0; at < slice.length; at += TOKEN_NUMBERS) lastRow += slice[at];
    for (const value of slice) data.push(value);
  }
  return { data };
}
