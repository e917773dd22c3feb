// What a circuit shows without being asked: diagnostics, the outline and the summary.
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  SymbolKind,
  type Range,
} from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted, grouped } from '../../base/words';
import { ARTIFACT_CODE, notice, problemDiagnostics, SOURCE } from '../diagnostics';
import type { Summary } from '../service';
import { shortModels } from '../wording';
import type { CircuitAnalysis } from './analysis';
import type { Measures } from './measures';

const MOST_LISTED = 5;
const MOST_IN_OUTLINE = 20;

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

/** Those that save most come first. */
function rankedArtifacts({ artifacts: { nodes, savings } }: CircuitAnalysis): number[] {
  return [...nodes.keys()].sort((a, b) => savings[b] - savings[a]).map((index) => nodes[index]);
}

/** `fadedRows` are those of the artifacts for which the editor has no room. */
export function circuitFindings(analysis: CircuitAnalysis): { diagnostics: Diagnostic[]; fadedRows: number[] } {
  const { text, homeRow, opened } = analysis;
  const { listed, room } = problemDiagnostics(text, analysis.problems, homeRow);
  const ranked = rankedArtifacts(analysis);
  if (ranked.length > MOST_LISTED) {
    const message = `${counted(ranked.length, 'artifact')}. The ${MOST_LISTED} that save most are listed, and the others only faded.`;
    listed.push(notice(text, homeRow, message, ARTIFACT_CODE));
  }
  const marked = ranked.slice(0, room).map((artifact, rank) => ({
    ...artifactDiagnostic(analysis, artifact),
    ...(rank >= MOST_LISTED && { severity: DiagnosticSeverity.Hint, data: { isUnlisted: true } }),
  }));
  return {
    diagnostics: [...listed, ...marked],
    fadedRows: ranked.slice(room).map((artifact) => opened.lines[artifact] - 1),
  };
}

export function circuitSymbols(analysis: CircuitAnalysis): DocumentSymbol[] {
  const { text, source, places, opened, measures, circuit } = analysis;
  if (!measures || source.nodeCount === 0) return [];
  const symbol = (name: string, detail: string, kind: SymbolKind, range: Range): DocumentSymbol => ({
    name,
    detail,
    kind,
    range,
    selectionRange: range,
  });
  const artifacts = rankedArtifacts(analysis)
    .slice(0, MOST_IN_OUTLINE)
    .map((artifact, rank) => {
      const name = `artifact ${rank + 1}: saves ${grouped(analysis.savingsOf(artifact)!)}`;
      return symbol(
        name,
        counted(measures.keptCount(artifact), 'kept variable'),
        SymbolKind.Constant,
        text.rangeOf(opened.lines[artifact] - 1),
      );
    });
  return [
    symbol('root', counted(circuit.size, 'operation'), SymbolKind.Module, places.rangeOf(places.root)),
    ...artifacts,
  ];
}

export function circuitSummary(analysis: CircuitAnalysis): Summary {
  const { circuit, measures, variables, problems } = analysis;
  const formulaName = analysis.opened.formulaName;
  const pairing = formulaName ? `Formula: ${formulaName}.` : 'No formula is paired with it.';
  if (!measures) {
    const text = counted(problems.filter(isError).length, 'error');
    return { state: 'faulty', text, details: ['There are no counts while the file has errors.', pairing] };
  }
  const { keptCount } = variables;
  const count = measures.modelCount(circuit.root, keptCount);
  const models = shortModels(count);
  const artifacts = counted(analysis.artifacts.nodes.length, 'artifact');
  const details = [
    `${counted(circuit.size, 'operation')}, ${artifacts}.`,
    `${models} over ${counted(keptCount, 'kept variable')}.`,
    pairing,
    ...variables.describeGroups(),
  ];
  const text = `${grouped(circuit.size)} ops · ${count === 0n ? 'unsatisfiable' : models} · ${analysis.isUnpaired ? 'no formula' : artifacts}`;
  return variables.answered.addTo({ state: analysis.isUnpaired ? 'unpaired' : 'sound', text, details });
}
