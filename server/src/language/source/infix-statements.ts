// The statements of an infix file in the outline, and the hints and hovers of its definitions.
import { type DocumentSymbol, type Hover, type InlayHint, Position, SymbolKind } from 'vscode-languageserver-types';
import type { Span } from '../../base/span';
import type { InfixProgram } from '../../formats/source/boole-program';
import { type Definition, textOf } from '../../formats/source/boole-syntax';
import type { Answered } from '../live/answered';
import { rangeOfSpan } from '../text';
import { code, HINT_GAP, hoverOf, shortened, shortWeight } from '../wording';
import type { Mention } from './mentions';

const MOST_SYMBOLS = 5000;
const LONGEST_SYMBOL = 80;
const LONGEST_DEFINITION = 400;
const ALONE = 'by itself, with no formula of the file taken to hold';

/** A file that is one formula has no outline. */
export function statementSymbols({ syntax, rows }: InfixProgram): DocumentSymbol[] {
  const { definitions, probabilities, formulas } = syntax;
  if (definitions.length + probabilities.length === 0 && formulas.length < 2) return [];
  const brief = (node: number): string => shortened(textOf(rows, syntax.spanOf(node)), LONGEST_SYMBOL);
  const symbol = (kind: SymbolKind, node: number, span: Span, detail: string): DocumentSymbol => ({
    name: brief(node),
    detail,
    kind,
    range: rangeOfSpan(span),
    selectionRange: rangeOfSpan(syntax.spanOf(node)),
  });
  return [
    ...definitions.slice(0, MOST_SYMBOLS).map((own) => symbol(SymbolKind.Function, own.label, own, brief(own.root))),
    ...probabilities.slice(0, MOST_SYMBOLS).map((own) => symbol(SymbolKind.Variable, own.label, own, own.text)),
    ...formulas.slice(0, MOST_SYMBOLS).map((root) => symbol(SymbolKind.Boolean, root, syntax.spanOf(root), 'holds')),
  ].sort(({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character);
}

/** After its `;`, if that is on its last line. */
function endOf({ rows }: InfixProgram, { endLine, endColumn }: Definition): Position {
  return Position.create(endLine - 1, endColumn + (/^\s*;/.exec(rows[endLine - 1].slice(endColumn))?.[0].length ?? 0));
}

/** A gate's probability alone and among the models can be far apart, so each says which it is. */
function probabilityHint(
  program: InfixProgram,
  answered: Answered,
  variable: number,
): Omit<InlayHint, 'position'> | undefined {
  const [prior, chance] = [answered.priorOf(variable), answered.chanceOf(variable)];
  const parts: [short: string, long: string][] = prior
    ? [[`P = ${shortWeight(prior)}`, `Probability ${prior} ${ALONE}.`]]
    : [];
  if (chance && !(prior && !chance.hasEvidence && program.syntax.formulas.length === 0)) {
    const { probability, isWeighted, hasEvidence } = chance;
    const short = shortWeight(probability);
    const [given, agreeing] = hasEvidence ? ['evidence', ' that agree with the evidence'] : ['formula', ''];
    parts.push(
      isWeighted
        ? [`${short} given the ${given}`, `Probability ${probability} among the models${agreeing}.`]
        : [
            `share of the ${hasEvidence ? 'remaining ' : ''}models: ${short}`,
            `True in the share ${probability} of the models${agreeing}.`,
          ],
    );
  }
  if (parts.length === 0) return undefined;
  const label = HINT_GAP + parts.map(([short], at) => (at === 0 ? short : `(${short})`)).join(' ');
  return { label, tooltip: parts.map(([, long]) => long).join(' '), paddingLeft: true };
}

export function definitionHints(
  program: InfixProgram,
  answered: Answered,
  firstRow: number,
  lastRow: number,
): InlayHint[] {
  return [...program.definitions].flatMap(([variable, definition]) => {
    const row = definition.endLine - 1;
    const hint = firstRow <= row && row <= lastRow && probabilityHint(program, answered, variable);
    return hint ? [{ position: endOf(program, definition), ...hint }] : [];
  });
}

/** Nothing for a name that has no definition. */
export function definitionHover(
  program: InfixProgram,
  answered: Answered,
  { variable, range }: Mention,
): Hover | undefined {
  const [definition, prior] = [program.definitions.get(variable), answered.priorOf(variable)];
  return (
    definition &&
    hoverOf(range, [
      `**Definition** ${code(shortened(textOf(program.rows, definition), LONGEST_DEFINITION))}`,
      prior && `Probability ${ALONE}: ${code(prior)}`,
      answered.describe(variable),
    ])
  );
}
