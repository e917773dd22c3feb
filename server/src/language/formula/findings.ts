// What a formula shows without being asked: diagnostics, the outline, folds and the summary.
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  type FoldingRange,
  SymbolKind,
} from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted, grouped } from '../../base/words';
import type { Gate } from '../../formula/gates/gate.kernel';
import { CONTRADICTS_UNIT } from '../../formula/redundancy';
import { DEFINITION_CODE, notice, problemDiagnostics, SOURCE } from '../diagnostics';
import type { Summary } from '../service';
import { shortened } from '../wording';
import type { FormulaAnalysis } from './analysis';
import { slipDiagnostic } from './slips';

const MOST_SYMBOLS = 5000;
const MOST_SLIPS = 100;
const MOST_RELATED = 8;
const MESSAGE_LENGTH = 120;

export function definitionDiagnostic(analysis: FormulaAnalysis, definition: Gate): Diagnostic {
  const { places, variables, text } = analysis;
  const range = places.firstRun(definition.clauses);
  const isUnused = analysis.isUnused(definition);
  const keptBecause = variables.keptBecause(definition.output);
  const remark = isUnused ? ', which nothing uses' : keptBecause ? `, kept because ${keptBecause}` : '';
  const elsewhere = definition.clauses
    .map((clause) => places.clauseRange(clause))
    .filter(({ start }) => start.line > range.end.line)
    .slice(0, MOST_RELATED)
    .map((range) => ({ location: { uri: text.uri, range }, message: 'another clause of this definition' }));
  return {
    range,
    severity: DiagnosticSeverity.Hint,
    code: DEFINITION_CODE,
    source: SOURCE,
    message: `Definition ${shortened(variables.spell(definition), MESSAGE_LENGTH)}${remark}`,
    tags: isUnused ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: elsewhere.length > 0 ? elsewhere : undefined,
  };
}

export function formulaDiagnostics(analysis: FormulaAnalysis): Diagnostic[] {
  const { text, homeRow, variables, redundancy, unused } = analysis;
  const { listed, room } = problemDiagnostics(text, analysis.problems, homeRow);
  const flawed = analysis.hasJoinedClauses ? [] : [...redundancy.flawed];
  const isContradiction = (clause: number): number => Number(redundancy.kinds[clause] === CONTRADICTS_UNIT);
  const slips = flawed.sort((a, b) => isContradiction(b) - isContradiction(a)).slice(0, Math.min(room, MOST_SLIPS));
  const ranked = [
    ...unused.toSorted((a, b) => b.clauses.length - a.clauses.length),
    ...variables.definitions.filter((definition) => !analysis.isUnused(definition)),
  ];
  const marked = ranked.slice(0, room - slips.length);
  if (marked.length < ranked.length) {
    const selection = `${marked.length} ${unused.length > 0 ? 'unused or ' : ''}first of ${counted(ranked.length, 'definition')}`;
    const message = `Only the ${selection} are marked. Hints, hovers and actions work on every line.`;
    // Like the marks themselves, it stays out of Problems.
    listed.push({ ...notice(text, homeRow, message, DEFINITION_CODE), severity: DiagnosticSeverity.Hint });
  }
  return [
    ...listed,
    ...slips.map((clause) => slipDiagnostic(analysis, clause)),
    ...marked.map((definition) => definitionDiagnostic(analysis, definition)),
  ];
}

export function formulaSummary(analysis: FormulaAnalysis): Summary {
  const { formula, variables, problems } = analysis;
  const { definitions, keptCount } = variables;
  const { flawed } = analysis.redundancy;
  const unusedCount = analysis.unused.length;
  const details = [
    `${counted(formula.variableCount, 'variable')} and ${counted(formula.clauseCount, 'clause')}.`,
    `${counted(definitions.length, 'definition')}${unusedCount > 0 ? `, ${grouped(unusedCount)} unused` : ''}.`,
    ...(flawed.length > 0 ? [`${counted(flawed.length, 'clause')} always true, repeating or contradicting.`] : []),
    ...variables.describeGroups(),
  ];
  if (!analysis.isSound) return { state: 'faulty', text: counted(problems.filter(isError).length, 'error'), details };
  const split = `${grouped(keptCount)} kept + ${grouped(formula.variableCount - keptCount)} Tseitin`;
  return variables.answered.addTo({
    state: 'sound',
    text: `${split} · ${counted(definitions.length, 'gate')}`,
    details,
  });
}

export function formulaFolds({ places, variables }: FormulaAnalysis): FoldingRange[] {
  return variables.definitions
    .slice(0, MOST_SYMBOLS)
    .map(({ clauses }) => places.firstRun(clauses))
    .filter(({ start, end }, index, runs) => start.line < end.line && start.line !== runs[index - 1]?.end.line)
    .map(({ start, end }) => ({ startLine: start.line, endLine: end.line }));
}

export function formulaSymbols({ places, variables }: FormulaAnalysis): DocumentSymbol[] {
  const { definitions } = variables;
  return definitions.slice(0, MOST_SYMBOLS).map((definition, index) => {
    const rest = index === MOST_SYMBOLS - 1 ? definitions.length - MOST_SYMBOLS : 0;
    const role = variables.isForgotten(definition.output) ? 'Tseitin' : 'kept';
    return {
      // VS Code draws `$(name)` in a symbol as an icon, and has no escape.
      name: shortened(variables.spell(definition), MESSAGE_LENGTH).replaceAll('$(', '$\u200b('),
      detail: rest > 0 ? `${role}; ${grouped(rest)} more are not listed` : role,
      kind: SymbolKind.Variable,
      range: places.firstRun(definition.clauses),
      selectionRange: places.clauseRange(definition.clauses[0]),
    };
  });
}
