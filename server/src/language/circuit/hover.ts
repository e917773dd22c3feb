import type { Hover, Position } from 'vscode-languageserver-types';
import { variablesWhere } from '../../base/variable-list';
import { counted, grouped } from '../../base/words';
import { AND, TRUE } from '../../circuit/circuit.kernel';
import { LITERAL } from '../../formats/circuit/source';
import { byWeighting, code, escaped, exactModels, hoverOf } from '../wording';
import type { CircuitAnalysis } from './analysis';
import { artifactReason, circuitSummary } from './findings';
import type { Measures } from './measures';
import type { Target } from './places';

function heading({ source, places }: CircuitAnalysis, { kind, index }: Target): string {
  if (kind === 'arc') return '**Arc**: the AND of its literals and its target';
  const name = `node ${places.numberOf(index)}${index === places.root ? ', the root' : ''}`;
  if (source.kinds[index] === LITERAL) return `**Literal** · ${name}`;
  const isAnd = source.kinds[index] === AND;
  const operandCount = source.starts[index + 1] - source.starts[index];
  if (operandCount === 0) return `**${isAnd ? 'True' : 'False'}** · ${name}`;
  if (source.syntax === 'sdd')
    return `**OR** of ${counted(operandCount / 2, 'element')}, each the AND of a prime and its sub · ${name}`;
  return `**${isAnd ? 'AND' : 'OR'}** of ${counted(operandCount, source.syntax === 'd4' ? 'arc' : 'operand')} · ${name}`;
}

function counts(
  { variables }: CircuitAnalysis,
  measures: Measures,
  node: number,
  kept: number[],
  over: string,
): string {
  const weighted = measures.weightedCount(node, kept)?.split(';').map(code);
  const weight = weighted ? `, weighted${byWeighting(weighted, variables.answered.weightings(), '  ')}` : '';
  return `${exactModels(measures.modelCount(node, kept.length))} over ${over}${weight}`;
}

function describeArtifact(analysis: CircuitAnalysis, measures: Measures, artifact: number): string {
  const parents = measures.parentCount(artifact);
  const above =
    parents > 0 ? `, and one in ${parents > 1 ? `each of its ${grouped(parents)} parents` : 'its parent'}` : '';
  const savings = `Pruning it saves ${counted(analysis.savingsOf(artifact)!, 'operation')}: those that only it uses${above}.`;
  return `**Artifact**: ${artifactReason(measures, artifact)} ${savings}`;
}

function describeNode(
  analysis: CircuitAnalysis,
  measures: Measures,
  node: number,
  isRoot: boolean,
): (string | false)[] {
  const { variables, circuit } = analysis;
  const { kept, tseitin } = measures.variables(node);
  const spelt = node > TRUE && measures.spell(node);
  const allKept = isRoot ? variablesWhere(circuit.variableCount, (variable) => !variables.isForgotten(variable)) : kept;
  const facts = [
    counts(analysis, measures, node, kept, counted(kept.length, 'kept variable')),
    allKept.length > kept.length &&
      `The file: ${counts(analysis, measures, node, allKept, `all ${counted(allKept.length, 'kept variable')}`)}`,
    kept.length > 0 && `Kept: ${variables.list(kept)}`,
    tseitin.length > 0 && `Tseitin: ${variables.list(tseitin)}`,
    circuit.isGate(node) && `Size: ${counted(measures.size(node), 'operation')}`,
  ];
  return [
    !!spelt && code(spelt),
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n'),
    analysis.savingsOf(node) !== undefined && describeArtifact(analysis, measures, node),
  ];
}

export function circuitHover(analysis: CircuitAnalysis, position: Position): Hover | undefined {
  const { text, source, places, measures, homeRow } = analysis;
  const target = places.targetAt(position);
  if (!target)
    return position.line === homeRow
      ? hoverOf(text.rangeOf(homeRow), circuitSummary(analysis).details.map(escaped))
      : undefined;
  if (target.kind === 'variable') {
    const variable = analysis.originalLiteral(target.index);
    return variable && measures ? hoverOf(target.range, analysis.variables.describe(variable)) : undefined;
  }
  const node = analysis.nodeOf(target);
  const title = heading(analysis, target);
  if (!measures) return hoverOf(target.range, [title, 'There are no counts while the file has errors.']);
  if (node < 0)
    return hoverOf(target.range, [title, 'It has no effect: the root does not reach it, or a constant absorbs it.']);
  const isRoot = target.kind === 'node' && target.index === places.root;
  const paragraphs = describeNode(analysis, measures, node, isRoot);
  const isLiteral = target.kind === 'node' && source.kinds[target.index] === LITERAL;
  return hoverOf(target.range, [title, ...paragraphs, ...(isLiteral ? analysis.variables.describe(node >> 1) : [])]);
}
