// A source in the editor. Its helpers are ours, so nothing is said of them.
import type { Hover, Position } from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted } from '../../base/words';
import { keepingAll, withRoles } from '../../choice/choose';
import { DEFINED } from '../../choice/roles';
import type { ParsedFormula } from '../../formats/parse';
import { inputCount } from '../../formula/formula';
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
  const { format, variableCount, definitions, line } = formula.source!;
  const [problems, homeRow] = [[...parsed.problems, ...countRemarks(parsed, 'error')], line - 1];
  // A missing probability leaves the unweighted answers as they are.
  const errors = parsed.problems.filter(isError).length;
  const roles = keepingAll(formula.variableCount).roles.fill(DEFINED, inputCount(formula) + 1, variableCount + 1);
  const variables = new Variables(formula, withRoles(roles));
  const {
    mentionsOn = declarations(text, formula),
    others,
    hintsOutlastErrors,
    ...features
  } = FEATURES[format]?.(text, parsed) ?? {};
  const sound = errors === 0 ? features : undefined;

  function summary(): Summary {
    if (errors > 0) return { state: 'faulty', text: counted(errors, 'error'), details: [] };
    const size =
      counted(inputCount(formula), 'variable') + (definitions ? ` · ${counted(definitions, 'definition')}` : '');
    const text = formula.weights?.missing ? `a probability is missing · ${size}` : size;
    const encoding = `${counted(formula.variableCount - inputCount(formula), 'helper')} and ${counted(formula.clauseCount, 'clause')}`;
    return variables.answered.addTo({ state: 'sound', text, details: [`${size}. As a CNF it has ${encoding}.`] });
  }

  function hover(position: Position): Hover | undefined {
    const mention = mentionsOn(position.line).find(({ range }) => contains(range, position));
    const isHome = position.line === homeRow;
    return (
      sound?.hover?.(position, mention, variables.answered) ??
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
      ...((hintsOutlastErrors ? features : sound)?.hints?.({ start, end }, variables.answered) ?? []),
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
