// What a formula shows without being asked: diagnostics, hints, the outline and the summary.
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  type InlayHint,
  type Range,
  SymbolKind,
} from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted, grouped } from '../../base/words';
import type { Gate } from '../../formula/gates/gate';
import { DEFINITION_CODE, diagnosticsOf, SOURCE } from '../diagnostics';
import type { Summary } from '../service';
import { shortened, trailingHint } from '../wording';
import type { FormulaAnalysis } from './analysis';

const MOST_SYMBOLS = 5000;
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
  const { definitions } = analysis.variables;
  const unused = definitions.filter((definition) => analysis.isUnused(definition));
  unused.sort((a, b) => b.clauses.length - a.clauses.length);
  return diagnosticsOf(analysis.text, analysis.problems, analysis.homeRow, {
    ranked: [...unused, ...definitions.filter((definition) => !analysis.isUnused(definition))],
    diagnose: (definition) => definitionDiagnostic(analysis, definition),
    selection: `${unused.length > 0 ? 'unused or ' : ''}first of ${counted(definitions.length, 'definition')}`,
    code: DEFINITION_CODE,
  });
}

export function formulaSummary(analysis: FormulaAnalysis): Summary {
  const { formula, variables, problems } = analysis;
  const { definitions, forgottenCount } = variables;
  const unusedCount = definitions.filter((definition) => analysis.isUnused(definition)).length;
  const details = [
    `${counted(formula.variableCount, 'variable')} and ${counted(formula.clauseCount, 'clause')}.`,
    `${counted(definitions.length, 'definition')}${unusedCount > 0 ? `, ${grouped(unusedCount)} unused` : ''}.`,
    ...variables.describeGroups(),
  ];
  if (!analysis.isSound) return { state: 'faulty', text: counted(problems.filter(isError).length, 'error'), details };
  const split = `${grouped(formula.variableCount - forgottenCount)} kept + ${grouped(forgottenCount)} Tseitin`;
  return { state: 'sound', text: `${split} · ${counted(definitions.length, 'gate')}`, details };
}

export function formulaHints(analysis: FormulaAnalysis, { start, end }: Range): InlayHint[] {
  const { text, formula, places, variables, homeRow } = analysis;
  const hints: InlayHint[] = [];
  if (formula.header && start.line <= homeRow && homeRow <= end.line) {
    hints.push(trailingHint(text.endOf(homeRow), formulaSummary(analysis).text));
  }
  const [first, last] = places.clausesOnRows(start.line, end.line);
  for (let clause = first; clause < last; clause++) {
    const definition = analysis.definitionWith(clause);
    if (definition?.clauses[0] !== clause) continue;
    hints.push(trailingHint(places.clauseRange(clause).end, variables.spell(definition)));
  }
  return hints;
}

export function formulaSymbols({ places, variables }: FormulaAnalysis): DocumentSymbol[] {
  const { definitions } = variables;
  return definitions.slice(0, MOST_SYMBOLS).map((definition, index) => {
    const rest = index === MOST_SYMBOLS - 1 ? definitions.length - MOST_SYMBOLS : 0;
    const role = variables.isForgotten(definition.output) ? 'Tseitin' : 'kept';
    return {
      name: shortened(variables.spell(definition), MESSAGE_LENGTH),
      detail: rest > 0 ? `${role}; ${grouped(rest)} more are not listed` : role,
      kind: SymbolKind.Variable,
      range: places.firstRun(definition.clauses),
      selectionRange: places.clauseRange(definition.clauses[0]),
    };
  });
}
