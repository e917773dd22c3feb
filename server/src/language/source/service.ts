// A DNF, an infix formula or AIGER in the editor. Its helpers are ours, so nothing is said of them.
import type { Hover, Position } from 'vscode-languageserver-types';
import { isError } from '../../base/problem';
import { counted } from '../../base/words';
import { keepingAll } from '../../choice/choose';
import type { ParsedFormula } from '../../formats/parse';
import type { Subformula } from '../../formats/source/boole-reader';
import { countRemarks } from '../../pipeline/remarks';
import { problemDiagnostics } from '../diagnostics';
import type { ServiceWithRoster } from '../evidence/roster';
import { zeroActions } from '../formula/slips';
import { lazy } from '../lazy';
import { summaryHint } from '../live/answered';
import { silentService, type Summary } from '../service';
import { contains, type Text } from '../text';
import { Variables } from '../variables';
import { code, escaped, exactModels, hoverOf, shortened } from '../wording';
import { AigerRows } from './aiger-rows';
import { infixNames } from './infix-names';
import { mentionFinder } from './mentions';
import { rangeOfSubformula, Subformulas } from './subformulas';

const LONGEST_QUOTE = 200;

function subformulaHover(text: Text, subformulas: Subformulas, subformula: Subformula): Hover {
  const range = rangeOfSubformula(subformula);
  const { line, column, endLine, endColumn } = subformula;
  const quoted = line === endLine && code(shortened(text.row(line - 1).slice(column, endColumn), LONGEST_QUOTE));
  const { variables, models } = subformulas.count(subformula);
  const over = `over its ${counted(variables, 'variable')}`;
  const remark =
    models === 0n ? ', so it is never true' : models === 1n << BigInt(variables) ? ', so it is always true' : '';
  return hoverOf(range, [
    quoted,
    models === undefined
      ? `Its models ${over} take too long to count for a hover.`
      : `${exactModels(models)} ${over}${remark}.`,
  ]);
}

export function sourceService(text: Text, parsed: ParsedFormula): ServiceWithRoster {
  const { formula } = parsed;
  const { format, variableCount, line } = formula.source!;
  const [problems, homeRow] = [[...parsed.problems, ...countRemarks(parsed)], line - 1];
  const errors = problems.filter(isError).length;
  const variables = new Variables(formula, keepingAll(formula.variableCount));
  const mentionsOn = mentionFinder(text, formula);
  const subformulas = lazy(() => (format === 'boole' && errors === 0 ? new Subformulas(text, formula) : undefined));
  const gateRows = lazy(() => (format === 'aiger' && errors === 0 ? new AigerRows(text, formula) : undefined));

  function summary(): Summary {
    if (errors > 0) return { state: 'faulty', text: counted(errors, 'error'), details: [] };
    const size = counted(variableCount, 'variable');
    const encoding = `${counted(formula.variableCount - variableCount, 'helper')} and ${counted(formula.clauseCount, 'clause')}`;
    return variables.answered.addTo({ state: 'sound', text: size, details: [`${size}. As a CNF it has ${encoding}.`] });
  }

  function hover(position: Position): Hover | undefined {
    const mention = mentionsOn(position.line).find(({ range }) => contains(range, position));
    const subformula = subformulas()?.at(position);
    if (subformula && !subformula.variable) return subformulaHover(text, subformulas()!, subformula);
    if (mention) return hoverOf(mention.range, variables.describePlainly(mention.variable));
    if (position.line === homeRow) return hoverOf(text.rangeOf(homeRow), summary().details.map(escaped));
    return gateRows()?.hover(position.line);
  }

  return {
    ...silentService(problemDiagnostics(text, problems, homeRow).listed),
    ...(format === 'boole' && infixNames(text, formula, mentionsOn)),
    summary,
    hover,
    inlayHints: ({ start, end }) => [
      ...(start.line <= homeRow && homeRow <= end.line ? [summaryHint(text.uri, text.endOf(homeRow), summary())] : []),
      ...(gateRows()?.hints(start.line, end.line) ?? []),
    ],
    markedLiterals: ({ start, end }) =>
      Array.from({ length: Math.min(end.line + 1, text.rowCount) - start.line }, (_, offset) =>
        mentionsOn(start.line + offset),
      )
        .flat()
        .flatMap(({ variable, range }) => variables.mark(variable, range)),
    actions: (range, isAskedFor) =>
      format === 'boole' ? [] : zeroActions({ formula, problems, text, homeRow }, range, isAskedFor),
    roster: variables.roster(errors === 0),
  };
}
