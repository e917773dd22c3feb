// A source in the editor. Its helpers are ours, so nothing is said of them.
import type { Hover, Position } from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted } from '../../base/words';
import { keepingAll } from '../../choice/choose';
import type { ParsedFormula } from '../../formats/parse';
import { countRemarks } from '../../pipeline/remarks';
import { problemDiagnostics } from '../diagnostics';
import type { ServiceWithRoster } from '../evidence/roster';
import { zeroActions } from '../formula/slips';
import { summaryHint } from '../live/answered';
import { silentService, type Summary } from '../service';
import { contains, type Text } from '../text';
import { Variables } from '../variables';
import { escaped, hoverOf } from '../wording';
import { FEATURES } from './features';
import { declarations } from './mentions';

export function sourceService(text: Text, parsed: ParsedFormula): ServiceWithRoster {
  const { formula } = parsed;
  const { format, variableCount, line } = formula.source!;
  const [problems, homeRow] = [[...parsed.problems, ...countRemarks(parsed)], line - 1];
  const errors = problems.filter(isError).length;
  const variables = new Variables(formula, keepingAll(formula.variableCount));
  const { mentionsOn = declarations(text, formula), others, ...features } = FEATURES[format]?.(text, parsed) ?? {};
  const sound = errors === 0 ? features : undefined;

  function summary(): Summary {
    if (errors > 0) return { state: 'faulty', text: counted(errors, 'error'), details: [] };
    const size = counted(variableCount, 'variable');
    const encoding = `${counted(formula.variableCount - variableCount, 'helper')} and ${counted(formula.clauseCount, 'clause')}`;
    return variables.answered.addTo({ state: 'sound', text: size, details: [`${size}. As a CNF it has ${encoding}.`] });
  }

  function hover(position: Position): Hover | undefined {
    const mention = mentionsOn(position.line).find(({ range }) => contains(range, position));
    const isHome = position.line === homeRow;
    return (
      sound?.hover?.(position, mention !== undefined) ??
      (mention && hoverOf(mention.range, variables.describePlainly(mention.variable))) ??
      (isHome ? hoverOf(text.rangeOf(homeRow), summary().details.map(escaped)) : undefined)
    );
  }

  return {
    ...silentService(problemDiagnostics(text, problems, homeRow).listed),
    summary,
    hover,
    inlayHints: ({ start, end }) => [
      ...(start.line <= homeRow && homeRow <= end.line ? [summaryHint(text.uri, text.endOf(homeRow), summary())] : []),
      ...(sound?.hints?.({ start, end }) ?? []),
    ],
    markedLiterals: ({ start, end }) =>
      Array.from({ length: Math.min(end.line + 1, text.rowCount) - start.line }, (_, offset) =>
        mentionsOn(start.line + offset),
      )
        .flat()
        .flatMap(({ variable, range }) => variables.mark(variable, range)),
    actions: (range, isAskedFor) => zeroActions({ formula, problems, text, homeRow }, range, isAskedFor),
    ...others,
    roster: variables.roster(errors === 0),
  };
}
