import { CodeActionKind, type Range } from 'vscode-languageserver-types';
import { counted } from '../../base/words';
import type { Gate } from '../../formula/gates/gate.kernel';
import type { Action } from '../service';
import { variableLabel } from '../wording';
import type { FormulaAnalysis } from './analysis';
import { changeClauses } from './clause-edits';
import { keepVariable, recordProjection } from './declarations';
import { definitionDiagnostic } from './findings';
import { brokenHeaderActions, headerActions } from './header';
import { elimination, removal, unusedWithCascade } from './removal';
import { slipActions, zeroActions } from './slips';

function definitionActions(analysis: FormulaAnalysis, definition: Gate): Action[] {
  if (!analysis.canGo(definition)) return [];
  const label = variableLabel(analysis.formula, definition.output);
  const isUnused = analysis.useCount(definition) === 0;
  const change = isUnused ? removal(definition) : elimination(analysis, definition);
  if (!change) return [];
  return [
    {
      title: isUnused ? `Remove the unused definition of ${label}` : `Eliminate ${label} by substitution`,
      kind: CodeActionKind.QuickFix,
      diagnostic: definitionDiagnostic(analysis, definition),
      isPreferred: isUnused,
      edit: () => changeClauses(analysis, [change]),
    },
  ];
}

function keepActions(analysis: FormulaAnalysis, variable: number | undefined): Action[] {
  if (!variable || !analysis.variables.isForgotten(variable)) return [];
  const { shown, auxiliary, names } = analysis.formula;
  const byName = names.has(variable) ? 'mark its name as your own' : 'give it a name';
  const means = shown ? 'add it to the projection' : auxiliary ? 'take it off the auxiliary list' : byName;
  const title = `Keep variable ${variableLabel(analysis.formula, variable)}: ${means}`;
  return [{ title, kind: CodeActionKind.RefactorRewrite, edit: () => keepVariable(analysis, variable) }];
}

function removeAllActions(analysis: FormulaAnalysis, least: number): Action[] {
  const unused = unusedWithCascade(analysis);
  if (unused.length < least) return [];
  const title = `Remove all unused definitions, with those that only they use (${counted(unused.length, 'definition')})`;
  return [{ title, kind: CodeActionKind.QuickFix, edit: () => changeClauses(analysis, unused.map(removal)) }];
}

function projectionActions(analysis: FormulaAnalysis): Action[] {
  const groups = analysis.variables.choice.forgottenGroups;
  // Projecting away a variable that is not determined would change the count.
  if (analysis.formula.shown || groups.length === 0 || groups.some(({ verdict }) => verdict !== 'proved')) return [];
  const title = "Record the kept variables as 'c p show'";
  return [{ title, kind: CodeActionKind.RefactorRewrite, edit: () => recordProjection(analysis) }];
}

export function formulaActions(analysis: FormulaAnalysis, range: Range, isAskedFor: boolean): Action[] {
  const { start, end } = range;
  const { places, variables, homeRow } = analysis;
  const clause = places.clauseAt(start);
  const definition = clause === undefined ? undefined : analysis.definitionWith(clause);
  const pointed = Math.abs(places.literalAt(start)?.value ?? 0);
  const isWholeFile = isAskedFor || (start.line <= homeRow && homeRow <= end.line);
  const isOnUnused = definition !== undefined && analysis.isUnused(definition);
  const actions = [
    ...slipActions(analysis, clause, isWholeFile),
    ...(definition ? definitionActions(analysis, definition) : []),
    ...(isWholeFile ? headerActions(analysis) : []),
    ...(isWholeFile || isOnUnused ? removeAllActions(analysis, isOnUnused ? 2 : 1) : []),
    ...keepActions(analysis, variables.isForgotten(pointed) ? pointed : definition?.output),
    ...(isWholeFile ? projectionActions(analysis) : []),
  ];
  const first = [...zeroActions(analysis, range, isWholeFile), ...brokenHeaderActions(analysis, range)];
  // Any other edit would cement two clauses into one.
  if (analysis.hasJoinedClauses) return first;
  // A line that cannot be read might use any variable.
  return [
    ...first,
    ...(analysis.isSound ? actions : actions.map((action) => ({ ...action, disabled: 'The formula has errors.' }))),
  ];
}
