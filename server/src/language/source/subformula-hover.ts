import type { Hover, Position } from 'vscode-languageserver-types';
import { counted } from '../../base/words';
import type { Text } from '../text';
import { code, exactModels, hoverOf, shortened } from '../wording';
import { rangeOfSubformula, type Subformulas } from './subformulas';

const LONGEST_QUOTE = 200;

/** Nothing on a lone variable. */
export function subformulaHover(text: Text, subformulas: Subformulas, position: Position): Hover | undefined {
  const subformula = subformulas.at(position);
  if (!subformula || subformula.variable) return undefined;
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
