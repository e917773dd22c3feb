import type { ParsedFormula } from '../../formats/parse';
import type { ServiceWithRoster } from '../evidence/roster';
import { silentService } from '../service';
import type { Text } from '../text';
import { formulaActions } from './actions';
import { FormulaAnalysis } from './analysis';
import { formulaDiagnostics, formulaFolds, formulaSummary, formulaSymbols } from './findings';
import { formulaHints, formulaMarks } from './hints';
import { formulaDefinition, formulaHighlights, formulaHover, formulaReferences } from './navigation';
import { prepareRename, rename } from './rename';

export function formulaService(text: Text, parsed: ParsedFormula, forget?: 'defined'): ServiceWithRoster {
  const analysis = new FormulaAnalysis(text, parsed, forget);
  return {
    ...silentService([]),
    diagnostics: () => formulaDiagnostics(analysis),
    summary: () => formulaSummary(analysis),
    inlayHints: (range) => formulaHints(analysis, range),
    hover: (position) => formulaHover(analysis, position),
    definition: (position) => formulaDefinition(analysis, position),
    references: (position, includeDeclaration) => formulaReferences(analysis, position, includeDeclaration),
    highlights: (position) => formulaHighlights(analysis, position),
    symbols: () => formulaSymbols(analysis),
    markedLiterals: (range) => formulaMarks(analysis, range),
    folds: () => formulaFolds(analysis),
    prepareRename: (position) => prepareRename(analysis, position),
    rename: (position, name) => rename(analysis, position, name),
    roster: analysis.variables.roster(analysis.isSound),
    actions: (range, isAskedFor) => formulaActions(analysis, range, isAskedFor),
  };
}
