import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver-types';
import type { CircuitAnalysis } from './analysis';
import type { Target } from './places';

/** Highlights are asked for at every move of the cursor, so only so many rows on each side get them. */
const HIGHLIGHT_REACH = 1000;

function declarationOf({ places }: CircuitAnalysis, { kind, index }: Target): Range[] {
  return kind === 'node' ? [places.rangeOf(index)] : [];
}

/** From a reference to its node, and from a literal to its definition in the formula. */
export function circuitDefinition(analysis: CircuitAnalysis, position: Position): Location[] {
  const { text, places, variables, formula } = analysis;
  const { formulaUri } = analysis.surroundings;
  const target = places.targetAt(position);
  if (!target) return [];
  if (target.kind !== 'variable') return declarationOf(analysis, target).map((range) => ({ uri: text.uri, range }));
  const variable = analysis.originalLiteral(target.index);
  const clause = variables.definitionOf(variable)?.clauses[0];
  const line = clause === undefined ? formula?.names.get(variable)?.line : formula?.positions.startLines[clause];
  if (!formulaUri || !line) return [];
  const start = { line: line - 1, character: 0 };
  return [{ uri: formulaUri, range: { start, end: start } }];
}

/** A node's parents, or a variable's literals. */
export function circuitReferences(
  analysis: CircuitAnalysis,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const target = analysis.places.targetAt(position);
  if (!target) return [];
  const ranges = [...(includeDeclaration ? declarationOf(analysis, target) : []), ...analysis.places.uses(target)];
  return ranges.map((range) => ({ uri: analysis.text.uri, range }));
}

export function circuitHighlights(analysis: CircuitAnalysis, position: Position): DocumentHighlight[] {
  const target = analysis.places.targetAt(position);
  if (!target) return [];
  const uses = analysis.places.uses(target, position.line - HIGHLIGHT_REACH, position.line + HIGHLIGHT_REACH);
  return [
    ...declarationOf(analysis, target).map((range) => ({ range, kind: DocumentHighlightKind.Write })),
    ...uses.map((range) => ({ range, kind: DocumentHighlightKind.Read })),
  ];
}
