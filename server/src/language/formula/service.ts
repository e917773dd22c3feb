import type { ParsedFormula } from '../../formats/parse';
import type { LanguageService } from '../service';
import type { Text } from '../text';
import { formulaActions } from './actions';
import { FormulaAnalysis } from './analysis';
import { formulaDiagnostics, formulaHints, formulaSummary, formulaSymbols } from './findings';
import { formulaDefinition, formulaHighlights, formulaHover, formulaReferences } from './navigation';

export function formulaService(text: Text, parsed: ParsedFormula): LanguageService {
  const analysis = new FormulaAnalysis(text, parsed);
  return {
    diagnostics: () => formulaDiagnostics(analysis),
    summary: () => formulaSummary(analysis),
    inlayHints: (range) => formulaHints(analysis, range),
    hover: (position) => formulaHover(analysis, position),
    definition: (position) => formulaDefinition(analysis, position),
    references: (position, includeDeclaration) => formulaReferences(analysis, position, includeDeclaration),
    highlights: (position) => formulaHighlights(analysis, position),
    symbols: () => formulaSymbols(analysis),
    actions: (range, isAskedFor) => formulaActions(analysis, range, isAskedFor),
  };
}
