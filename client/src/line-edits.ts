/** From `line` on, `removed` whole lines gave way to `added` ones. Lines count from 1. */
export interface LineEdit {
  line: number;
  removed: number;
  added: number;
}

interface TextChange {
  range: { start: { line: number; character: number }; end: { line: number; character: number } };
  text: string;
}

/** A line that is changed in part stays the same line. */
export function lineEditOf({ range: { start, end }, text }: TextChange): LineEdit {
  const [removed, added] = [end.line - start.line, text.split(/\r\n|\r|\n/).length - 1];
  const isWholeLines = start.character === 0 && removed + added > 0 && (removed > 0 || end.character === 0);
  return { line: start.line + (isWholeLines ? 1 : 2), removed, added };
}

/** Where a line stands after the edits; undefined if it is gone. */
export function lineAfter(edits: LineEdit[] | 'lost', line: number): number | undefined {
  if (edits === 'lost') return undefined;
  for (const edit of edits) {
    if (line >= edit.line + edit.removed) line += edit.added - edit.removed;
    else if (line >= edit.line) return undefined;
  }
  return line;
}

/** Where it stood before them; undefined if it is new. */
export function lineBefore(edits: LineEdit[] | 'lost', line: number): number | undefined {
  if (edits === 'lost') return undefined;
  return lineAfter(edits.map(({ line, removed, added }) => ({ line, removed: added, added: removed })).reverse(), line);
}
