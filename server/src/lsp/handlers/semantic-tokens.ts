import type { SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver-types';
import type { MarkedLiteral } from '../../language/service';

/** For Tseitin and kept; always true and always false. All but `literal`, which needs no look, are standard names. */
export const LEGEND: SemanticTokensLegend = {
  tokenTypes: ['macro', 'literal'],
  tokenModifiers: ['readonly', 'deprecated'],
};

export function encodeMarks(marks: MarkedLiteral[]): SemanticTokens {
  let last = { line: 0, character: 0 };
  const data = marks.flatMap(({ range: { start, end }, isTseitin, always }) => {
    const step = [start.line - last.line, start.character - (start.line === last.line ? last.character : 0)];
    last = start;
    return [...step, end.character - start.character, isTseitin ? 0 : 1, always === undefined ? 0 : always ? 1 : 2];
  });
  return { data };
}
