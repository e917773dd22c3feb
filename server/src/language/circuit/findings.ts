// What a circuit shows without being asked: diagnostics, hints and the summary.
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type InlayHint,
  Position,
  type Range,
} from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted, grouped } from '../../base/words';
import { literalOf, TRUE } from '../../circuit/circuit';
import { LITERAL } from '../../formats/circuit/source';
import { ARTIFACT_CODE, diagnosticsOf, SOURCE } from '../diagnostics';
import type { Summary } from '../service';
import { HINT_LENGTH, literalLabel, shortCount, shortened, trailingHint } from '../wording';
import type { CircuitAnalysis } from './analysis';
import type { Measures } from './measures';

/** As wide as a digit, and not trimmed as a space would be. */
const FIGURE_SPACE = '\u2007';

function shortModels(count: bigint): string {
  return `${shortCount(count)} model${count === 1n ? '' : 's'}`;
}

export function artifactReason(measures: Measures, artifact: number): string {
  const keptCount = measures.keptCount(artifact);
  const count = keptCount <= 40 ? `${grouped(2 ** keptCount)} = ` : '';
  return `${count}2^${keptCount} models over ${counted(keptCount, 'kept variable')}, so it is always true.`;
}

export function artifactDiagnostic(analysis: CircuitAnalysis, artifact: number): Diagnostic {
  const savings = counted(analysis.savingsOf(artifact)!, 'operation');
  const pad = analysis.isSmooth ? ', less the pad that keeps the file smooth' : '';
  return {
    range: analysis.text.rangeOf(analysis.opened.lines[artifact] - 1),
    severity: DiagnosticSeverity.Information,
    code: ARTIFACT_CODE,
    source: SOURCE,
    message: `Tseitin artifact: always true over the kept variables. Pruning it saves ${savings}${pad}.`,
    tags: [DiagnosticTag.Unnecessary],
  };
}

export function circuitDiagnostics(analysis: CircuitAnalysis): Diagnostic[] {
  const { nodes, savings } = analysis.artifacts;
  return diagnosticsOf(analysis.text, analysis.problems, analysis.homeRow, {
    ranked: [...nodes.keys()].sort((a, b) => savings[b] - savings[a]),
    diagnose: (index) => artifactDiagnostic(analysis, nodes[index]),
    selection: `largest of ${counted(nodes.length, 'artifact')}`,
    code: ARTIFACT_CODE,
  });
}

export function circuitSummary(analysis: CircuitAnalysis): Summary {
  const { circuit, measures, variables, problems } = analysis;
  const formulaName = analysis.opened.formulaName;
  const pairing = formulaName ? `Formula: ${formulaName}.` : 'No formula is paired with it.';
  if (!measures) {
    const text = counted(problems.filter(isError).length, 'error');
    return { state: 'faulty', text, details: ['There are no counts while the file has errors.', pairing] };
  }
  const keptCount = circuit.variableCount - variables.forgottenCount;
  const models = shortModels(measures.modelCount(circuit.root, keptCount));
  const artifacts = counted(analysis.artifacts.nodes.length, 'artifact');
  const details = [
    `${counted(circuit.size, 'operation')}, ${artifacts}.`,
    `${models} over ${counted(keptCount, 'kept variable')}.`,
    pairing,
    ...variables.describeGroups(),
  ];
  const text = `${grouped(circuit.size)} ops · ${models} · ${analysis.isUnpaired ? 'no formula' : artifacts}`;
  return { state: analysis.isUnpaired ? 'unpaired' : 'sound', text, details };
}

function nodeHint(analysis: CircuitAnalysis, node: number, isWrittenAsLiteral: boolean): string {
  const { measures, variables, formula } = analysis;
  if (!measures) return '';
  if (node < 0) return 'unused';
  if (node <= TRUE) return node === TRUE ? 'true' : 'false';
  if (isWrittenAsLiteral) {
    const name = formula?.names.has(node >> 1) && shortened(literalLabel(formula, literalOf(node)), 22);
    return [name, variables.isForgotten(node >> 1) && 'Tseitin'].filter(Boolean).join(' · ');
  }
  const savings = analysis.savingsOf(node);
  return `${shortModels(measures.modelCount(node))}${savings === undefined ? '' : ` · artifact, saves ${grouped(savings)}`}`;
}

/** An arc is only hinted at where it is an artifact itself or its literals have names. */
function arcHint(analysis: CircuitAnalysis, arc: number): string {
  const { source, opened, formula } = analysis;
  if (source.syntax !== 'd4') return '';
  const node = opened.arcNodes[arc];
  if (analysis.savingsOf(node) !== undefined && opened.lines[node] === source.arcLines[arc])
    return nodeHint(analysis, node, false);
  const written = source.literals.subarray(source.literalStarts[arc], source.literalStarts[arc + 1]);
  const literals = Array.from(written.subarray(0, HINT_LENGTH), (literal) => analysis.originalLiteral(literal));
  if (!literals.some((literal) => formula?.names.has(Math.abs(literal)))) return '';
  return literals.map((literal) => literalLabel(formula, literal)).join(' ∧ ');
}

export function circuitHints(analysis: CircuitAnalysis, { start, end }: Range): InlayHint[] {
  const { text, source, opened, places, homeRow } = analysis;
  const hints: InlayHint[] = [];
  for (let row = start.line; row <= Math.min(end.line, text.rowCount - 1); row++) {
    const [written, arc] = [places.nodeOnRow(row), places.arcOnRow(row)];
    let label = '';
    if (written !== undefined) label = nodeHint(analysis, opened.nodes[written], source.kinds[written] === LITERAL);
    else if (arc !== undefined) label = arcHint(analysis, arc);
    else if (row === homeRow) label = circuitSummary(analysis).text;
    if (written !== undefined && source.syntax === 'c2d') {
      const number = `${written}`.padStart(`${source.nodeCount - 1}`.length, FIGURE_SPACE);
      hints.push({ position: Position.create(row, 0), label: `${number}:`, paddingRight: true });
    }
    if (label) hints.push(trailingHint(text.endOf(row), label));
  }
  return hints;
}
