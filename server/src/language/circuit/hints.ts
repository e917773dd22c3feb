// What is drawn into the rows that are in view.
import { type InlayHint, Position, type Range } from 'vscode-languageserver-types';
import { literalOf } from '../../base/literals.kernel';
import { grouped } from '../../base/words';
import { TRUE } from '../../circuit/circuit.kernel';
import { LITERAL } from '../../formats/circuit/source';
import { summaryHint } from '../live/answered';
import type { MarkedLiteral } from '../service';
import { HINT_LENGTH, literalLabel, shortened, shortModels, trailingHint } from '../wording';
import { CircuitAnalysis } from './analysis';
import { circuitSummary } from './findings';

/** As wide as a digit, and not trimmed as a space would be. */
const FIGURE_SPACE = '\u2007';

function nodeHint(analysis: CircuitAnalysis, node: number, isWrittenAsLiteral: boolean): string {
  const { measures, variables } = analysis;
  const { named } = variables;
  if (!measures) return '';
  if (node < 0) return 'unused';
  if (node <= TRUE) return node === TRUE ? 'true' : 'false';
  if (isWrittenAsLiteral) {
    const name = named?.names.has(node >> 1) && shortened(literalLabel(named, literalOf(node)), 22);
    return [name, variables.isForgotten(node >> 1) && 'Tseitin', variables.answered.remarkOn(node >> 1)]
      .filter(Boolean)
      .join(' · ');
  }
  const savings = analysis.savingsOf(node);
  return `${shortModels(measures.modelCount(node))}${savings === undefined ? '' : ` · artifact, saves ${grouped(savings)}`}`;
}

/** An arc is only hinted at where it is an artifact itself or its literals have names. */
function arcHint(analysis: CircuitAnalysis, arc: number): string {
  const { source, opened } = analysis;
  const { named } = analysis.variables;
  if (source.syntax !== 'd4') return '';
  const node = opened.arcNodes[arc];
  if (analysis.savingsOf(node) !== undefined && opened.lines[node] === source.arcLines[arc])
    return nodeHint(analysis, node, false);
  const written = source.literals.subarray(source.literalStarts[arc], source.literalStarts[arc + 1]);
  const literals = Array.from(written.subarray(0, HINT_LENGTH), (literal) => analysis.originalLiteral(literal));
  if (!literals.some((literal) => named?.names.has(Math.abs(literal)))) return '';
  return literals.map((literal) => literalLabel(named, literal)).join(' ∧ ');
}

export function circuitHints(analysis: CircuitAnalysis, { start, end }: Range): InlayHint[] {
  const { text, source, opened, places, homeRow } = analysis;
  const hints: InlayHint[] = [];
  for (let row = start.line; row <= Math.min(end.line, text.rowCount - 1); row++) {
    const [written, arc] = [places.nodeOnRow(row), places.arcOnRow(row)];
    let label = '';
    if (written !== undefined) label = nodeHint(analysis, opened.nodes[written], source.kinds[written] === LITERAL);
    else if (arc !== undefined) label = arcHint(analysis, arc);
    else if (row === homeRow) hints.push(summaryHint(text.uri, text.endOf(row), circuitSummary(analysis)));
    if (written !== undefined && source.syntax === 'c2d') {
      const number = `${written}`.padStart(`${source.nodeCount - 1}`.length, FIGURE_SPACE);
      hints.push({ position: Position.create(row, 0), label: `${number}:`, paddingRight: true });
    }
    if (label) hints.push(trailingHint(text.endOf(row), label));
  }
  return hints;
}

export function circuitMarks(analysis: CircuitAnalysis, { start, end }: Range): MarkedLiteral[] {
  const { text, places, variables } = analysis;
  const marks: MarkedLiteral[] = [];
  for (let row = start.line; row <= Math.min(end.line, text.rowCount - 1); row++) {
    for (const { kind, index, range } of places.targetsOnRow(row))
      if (kind === 'variable') marks.push(...variables.mark(analysis.originalLiteral(index), range));
  }
  return marks;
}
