import { error, type Problem } from '../../base/problem';
import type { Span } from '../../base/span';
import { LineFault } from '../line-scanner';

export const NOT_UTF8 = 'this letter is not UTF-8: save the file as UTF-8';

export function fault({ line, column, endLine, endColumn }: Span, message: string, code?: Problem['code']): LineFault {
  return new LineFault(error(code ?? 'syntax', message, { line, column, ...(endLine === line && { endColumn }) }));
}
