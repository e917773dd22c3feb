/** A piece of a text. Lines count from 1 and columns from 0. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** From the start of the first to the end of the second. */
export function spanning({ line, column }: Span, { endLine, endColumn }: Span): Span {
  return { line, column, endLine, endColumn };
}
