// The edits behind a circuit's code actions. None is handed out before its result has been opened and compared.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from 'vscode-languageserver-types';
import { literalNode } from '../../base/literals.kernel';
import { error, Refusal } from '../../base/problem';
import { flagsOf } from '../../base/variable-list';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, type Circuit, type GateKind, OR, TRUE } from '../../circuit/circuit.kernel';
import { comparisonStrength, fingerprint, SEEDS } from '../../circuit/field';
import { dropArtifacts } from '../../circuit/steps/artifacts';
import { forget } from '../../circuit/steps/forget';
import { smooth } from '../../circuit/steps/smooth';
import { narrowed, renumber } from '../../circuit/substitute';
import { substitute } from '../../circuit/substitute';
import { identity } from '../../circuit/substitute.kernel';
import { forgottenLiterals, propagateTruth } from '../../circuit/truth';
import { circuitText } from '../../formats/circuit/write-circuit';
import { parseText } from '../../formats/parse';
import { prune } from '../../pipeline/prune';
import { Text } from '../text';
import { CircuitAnalysis } from './analysis';
import { type EditableSource, replaceCircuit, rewriteInPlace } from './rewrite';

function refusal(message: string): Refusal {
  return new Refusal(error('assumption', message));
}

function identityOf({ circuit, variables, measures }: CircuitAnalysis): string | undefined {
  const { points } = comparisonStrength(circuit.variableCount);
  const { forgotten } = variables.choice;
  return measures && `${fingerprint(forget(circuit, forgotten), SEEDS.comparison, points)} ${forgotten.join('')}`;
}

/** The file alone records an edit, so it must read back with the same kept variables and the same function. */
function verified(analysis: CircuitAnalysis, edits: TextEdit[]): TextEdit[] {
  const { uri, content } = analysis.text;
  const edited = TextDocument.applyEdits(TextDocument.create(uri, '', 0, content), edits);
  const parsed = parseText(edited);
  const reopened =
    parsed.kind === 'circuit' && new CircuitAnalysis(new Text(uri, edited), parsed, analysis.surroundings);
  if (reopened && identityOf(reopened) === identityOf(analysis)) return edits;
  throw refusal(
    'The edited file would not say which variables it is over. "Prune Tseitin artifacts" records that beside its output.',
  );
}

function editable({ source }: CircuitAnalysis): EditableSource {
  if (source.syntax === 'sdd') throw refusal('An SDD cannot be pruned in place.');
  return source;
}

function replacedBy(analysis: CircuitAnalysis, circuit: Circuit): TextEdit[] {
  const source = editable(analysis);
  return verified(analysis, replaceCircuit(analysis.text, source, circuitText(circuit, source.syntax)));
}

/** A header counts up to the last variable that is kept, or that the file still mentions. */
function headerCount({ opened, variables }: CircuitAnalysis, circuit: Circuit): number {
  const mentioned = circuit.mentionedVariables().subarray(0, opened.writtenVariables + 1);
  return mentioned.findLastIndex((isMentioned, variable) => isMentioned || !variables.isForgotten(variable));
}

function asNumbered(analysis: CircuitAnalysis, circuit: Circuit): Circuit {
  const renumbering = analysis.opened.sidecar?.renumbering;
  return renumbering ? renumber(circuit, renumbering) : narrowed(circuit, headerCount(analysis, circuit));
}

function makeTrue(analysis: CircuitAnalysis, nodes: Uint8Array): TextEdit[] {
  const [{ text, opened, circuit }, source] = [analysis, editable(analysis)];
  const isTrue = propagateTruth(circuit, nodes);
  const result = substitute(
    circuit,
    identity(circuit).map((node) => (isTrue[node] ? TRUE : node)),
  );
  const isPlain = (source.syntax === 'c2d' || source.dialect === 'plain') && !opened.sidecar?.renumbering;
  if (isPlain && circuit.isGate(circuit.root) && !isTrue[circuit.root]) {
    const read = { ...opened, writtenVariables: headerCount(analysis, result) };
    return verified(analysis, rewriteInPlace(text, source, read, isTrue));
  }
  return replacedBy(analysis, asNumbered(analysis, result));
}

/** Puts `y OR -y` for each of an artifact's kept variables in its place, so that a smooth circuit stays smooth. */
function padded({ circuit, measures }: CircuitAnalysis, artifacts: Iterable<number>): Circuit {
  const builder = new CircuitBuilder(circuit.variableCount);
  const pads = new Int32Array(circuit.variableCount + 1);
  const padOf = (variable: number): number =>
    (pads[variable] ||= builder.gate(OR, [literalNode(variable), literalNode(-variable)]));
  const isReplaced = flagsOf(circuit.nodeCount, artifacts);
  const copies = identity(circuit);
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    copies[node] = isReplaced[node]
      ? builder.gate(AND, measures!.variables(node).kept.map(padOf))
      : builder.gate(
          circuit.kinds[node] as GateKind,
          circuit.children(node).map((child) => copies[child]),
        );
  }
  return builder.finish(copies[circuit.root]);
}

export function pruneArtifact(analysis: CircuitAnalysis, artifact: number): TextEdit[] {
  if (analysis.isSmooth) return replacedBy(analysis, asNumbered(analysis, padded(analysis, [artifact])));
  return makeTrue(analysis, flagsOf(analysis.circuit.nodeCount, [artifact]));
}

export function forgetVariables(analysis: CircuitAnalysis): TextEdit[] {
  return makeTrue(analysis, forgottenLiterals(analysis.circuit, analysis.variables.choice.forgotten));
}

export function pruneAll(analysis: CircuitAnalysis): TextEdit[] {
  if (!analysis.isSmooth) return makeTrue(analysis, analysis.tautologies.slice());
  const { circuit, variables, measures, artifacts } = analysis;
  const { forgotten } = variables.choice;
  // Pads that are shared throughout the circuit are nearly always the smaller; where they are not, it must not grow.
  let pruned = smooth(dropArtifacts(forget(circuit, forgotten)), measures!.variables(circuit.root).kept);
  if (pruned.size >= circuit.size) pruned = forget(padded(analysis, artifacts.nodes), forgotten);
  return replacedBy(analysis, asNumbered(analysis, pruned));
}

/** All the steps, as on the command line. */
export function pruneAndMerge(analysis: CircuitAnalysis): TextEdit[] {
  const { circuit } = prune(analysis.opened, { ...analysis.options, project: false });
  if (circuit.size >= analysis.circuit.size) throw refusal('Merging finds nothing to save in this circuit.');
  return replacedBy(analysis, circuit);
}
