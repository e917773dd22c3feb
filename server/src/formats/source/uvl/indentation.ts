import { fault } from '../fault';
import type { Line } from './tokens';

const TAB_STOP = 8;

interface Level<T> {
  indent: string;
  content: T;
}

function widthOf(indent: string): number {
  let width = 0;
  for (const blank of indent) width += blank === '\t' ? TAB_STOP - (width % TAB_STOP) : 1;
  return width;
}

/** The lines that are open above the one being read, each indented further than the one before. */
export class Indentation<T> {
  private readonly levels: Level<T>[] = [];

  /** Closes the lines that this one is not below, and gives the content of the one that it is directly below. */
  above(line: Line): T | undefined {
    const { levels } = this;
    let [order, hasClosed] = [1, false];
    while (levels.length > 0 && (order = this.compare(line, levels.at(-1)!)) < 0) {
      levels.pop();
      [order, hasClosed] = [1, true];
    }
    if (order === 0) levels.pop();
    else if (hasClosed) throw fault(line.tokens[0], 'this line is indented like none of the lines that it follows');
    return levels.at(-1)?.content;
  }

  /** After `above`. */
  open({ indent }: Line, content: T): void {
    this.levels.push({ indent, content });
  }

  /** Whether the line is below the outermost one. */
  isInside({ indent }: Line): boolean {
    return this.levels.length > 0 && widthOf(indent) > widthOf(this.levels[0].indent);
  }

  /** An order that changes if a tab counts as one space is not the one that every editor shows, so it is refused. */
  private compare({ indent, tokens }: Line, { indent: other }: Level<T>): number {
    const order = Math.sign(indent.length - other.length);
    if (indent.startsWith(other) || other.startsWith(indent)) return order;
    if (order === Math.sign(widthOf(indent) - widthOf(other))) return order;
    throw fault(tokens[0], 'tabs and spaces are mixed, so the level of this line is unclear: indent with one of them');
  }
}
