import type { ParsedCircuit } from '../../formats/parse';
import type { ServiceWithRoster } from '../evidence/roster';
import { lazy } from '../lazy';
import { silentService } from '../service';
import type { Text } from '../text';
import { circuitActions, wholeCircuitActions } from './actions';
import { CircuitAnalysis, type Surroundings } from './analysis';
import { circuitFindings, circuitSummary, circuitSymbols } from './findings';
import { circuitHints, circuitMarks } from './hints';
import { circuitHover } from './hover';
import { circuitDefinition, circuitHighlights, circuitReferences } from './navigation';

export function circuitService(text: Text, parsed: ParsedCircuit, surroundings: Surroundings): ServiceWithRoster {
  const analysis = new CircuitAnalysis(text, parsed, surroundings);
  const wholeFileActions = lazy(() => wholeCircuitActions(analysis));
  const findings = lazy(() => circuitFindings(analysis));
  return {
    ...silentService([]),
    diagnostics: () => findings().diagnostics,
    fadedRows: () => findings().fadedRows,
    summary: () => circuitSummary(analysis),
    inlayHints: (range) => circuitHints(analysis, range),
    hover: (position) => circuitHover(analysis, position),
    definition: (position) => circuitDefinition(analysis, position),
    references: (position, includeDeclaration) => circuitReferences(analysis, position, includeDeclaration),
    highlights: (position) => circuitHighlights(analysis, position),
    symbols: () => circuitSymbols(analysis),
    markedLiterals: (range) => circuitMarks(analysis, range),
    roster: {
      ...analysis.variables.roster(analysis.measures !== undefined),
      isCircuit: true,
      formulaUri: surroundings.formulaUri,
      isHidden: (variable) => analysis.opened.earlier[variable] === 1,
    },
    // A pruned SDD is no SDD any more, so it cannot take the place of one.
    actions: (range, isAskedFor) =>
      parsed.source.syntax === 'sdd' ? [] : circuitActions(analysis, wholeFileActions, range, isAskedFor),
  };
}
