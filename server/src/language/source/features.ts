// What the editor offers in a format beyond what every source gets: problems, counts, and hovers on declared names.
import type { Hover, InlayHint, Position, Range } from 'vscode-languageserver-types';
import type { ParsedFormula } from '../../formats/parse';
import { InfixProgram } from '../../formats/source/boole-program';
import { featureModelOf, infixOf } from '../../formula/formula';
import { lazy } from '../lazy';
import type { Answered } from '../live/answered';
import type { LanguageService } from '../service';
import type { Text } from '../text';
import { AigerRows } from './aiger-rows';
import { featureNames } from './feature-names';
import { infixNames } from './infix-names';
import { definitionHints, definitionHover, statementSymbols } from './infix-statements';
import { infixMentions, type Mention, type MentionFinder, termMentions } from './mentions';
import { subformulaHover } from './subformula-hover';
import { Subformulas } from './subformulas';

export interface Features {
  mentionsOn?: MentionFinder;
  /** Both only while the text has no error. A variable's own hover is shown where this gives none. */
  hover?(position: Position, mention: Mention | undefined, answered: Answered): Hover | undefined;
  hints?(range: Range, answered: Answered): InlayHint[];
  hintsOutlastErrors?: true;
  others?: Partial<LanguageService>;
}

export const FEATURES: Record<string, ((text: Text, parsed: ParsedFormula) => Features) | undefined> = {
  dnf: (text, { formula }) => ({ mentionsOn: termMentions(text, formula) }),
  boole(text, { formula }) {
    const program = lazy(() => new InfixProgram(infixOf(formula)!.rows));
    const [mentionsOn, subformulas] = [infixMentions(program), lazy(() => new Subformulas(program(), formula))];
    const names = infixNames(text.uri, program, mentionsOn);
    return {
      mentionsOn,
      hover: (position, mention, answered) =>
        subformulaHover(subformulas(), position) ?? (mention && definitionHover(program(), answered, mention)),
      hints: ({ start, end }, answered) =>
        formula.source!.definitions ? definitionHints(program(), answered, start.line, end.line) : [],
      hintsOutlastErrors: true,
      others: { ...names, symbols: () => statementSymbols(program()), actions: () => [] },
    };
  },
  uvl: (text, { formula }) => featureNames(text, featureModelOf(formula)!),
  aiger(text, { formula }) {
    const rows = lazy(() => new AigerRows(text, formula));
    return {
      hover: ({ line }, mention) => (mention ? undefined : rows().hover(line)),
      hints: ({ start, end }) => rows().hints(start.line, end.line),
    };
  },
};
