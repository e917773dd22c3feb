import type { ParsedCircuit } from '../../formats/parse';
import { lazy } from '../lazy';
import type { LanguageService } from '../service';
import type { Text } from '../text';
import { circuitActions, wholeCircuitActions } from './actions';
import { CircuitAnalysis, type Surroundings } from './analysis';
import { circuitDiagnostics, circuitHints, circuitSummary } from './findings';
import { circuitHover } from './hover';
import { circuitDefinition, circuitHighlights, circuitReferences } from './navigation';

export function circuitService(text: Text, parsed: ParsedCircuit, surroundings: Surroundings): LanguageService {
  const analysis = new CircuitAnalysis(text, parsed, surroundings);
  const wholeFileActions = lazy(() => wholeCircuitActions(analysis));
  return {
    diagnostics: () => circuitDiagnostics(analysis),
    summary: () => circuitSummary(analysis),
    inlayHints: (range) => circuitHints(analysis, range),
    hover: (position) => circuitHover(analysis, position),
    definition: (position) => circuitDefinition(analysis, position),
    references: (position, includeDeclaration) => circuitReferences(analysis, position, includeDeclaration),
    highlights: (position) => circuitHighlights(analysis, position),
    symbols: () => [],
    actions: (range, isAskedFor) => circuitActions(analysis, wholeFileActions, range, isAskedFor),
  };
}
