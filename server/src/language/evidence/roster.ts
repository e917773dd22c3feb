import type { Formula } from '../../formula/formula';
import type { Answered } from '../live/answered';
import type { LanguageService } from '../service';
import type { Named } from '../wording';

/** The variables of one version of a document, as its user knows them. */
export interface Roster extends Named, Pick<Formula, 'weights'> {
  /** The formula that is counted, or a circuit's formula. */
  formula: Formula | undefined;
  /** Where that is, if not in the document itself. */
  formulaUri?: string;
  isCircuit: boolean;
  isSound: boolean;
  variableCount: number;
  isTseitin(variable: number): boolean;
  /** Whether no answer can be about it. */
  isHidden(variable: number): boolean;
  /** Has the hovers, hints and summary use these answers, which are for this version of the text. */
  show(answered: Answered): void;
}

export interface ServiceWithRoster extends LanguageService {
  /** Absent for content that is not ours. */
  roster?: Roster;
}

/** The variable of each name, or 0 for a name that several share. */
export function variablesByName({ names }: Named): Map<string, number> {
  const variables = new Map<string, number>();
  for (const [variable, { name }] of names) variables.set(name, variables.has(name) ? 0 : variable);
  return variables;
}
