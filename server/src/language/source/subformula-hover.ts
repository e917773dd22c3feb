import type { Hover, Position } from 'vscode-languageserver-types';
import { counted } from '../../base/words';
import { rangeOfSpan } from '../text';
import { code, exactModels, hoverOf, shortened } from '../wording';
import type { Subformulas } from './subformulas';

const LONGEST_QUOTE = 200;

/** Nothing on a lone variable. */
export function subformulaHover(subformulas: Subformulas, position: Position): Hover | undefined {
  const [{ program }, node] = [subformulas, subformulas.at(position)];
  if (node === undefined || program.variableOf(node)) return undefined;
  const span = program.syntax.spanOf(node);
  const { line, column, endLine, endColumn } = span;
  const quoted = line === endLine && code(shortened(program.rows[line - 1].slice(column, endColumn), LONGEST_QUOTE));
  const { variables, models, probability } = subformulas.count(node);
  const over = `over its ${counted(variables, 'variable')}`;
  const remark =
    models === 0n ? ', so it is never true' : models === 1n << BigInt(variables) ? ', so it is always true' : '';
  return hoverOf(rangeOfSpan(span), [
    quoted,
    models === undefined
      ? `Its models ${over} take too long to count for a hover.`
      : `${exactModels(models)} ${over}${remark}.`,
    probability && `Probability by itself: ${code(probability)}`,
  ]);
}
