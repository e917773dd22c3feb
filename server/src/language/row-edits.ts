import { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Text } from './text';

/** Editors are slow to apply very many edits, so beyond this they become one. */
const MOST_EDITS = 500;

/** Collects changes by rows, so that every other row, and every line end, stays as it is. */
export class RowEdits {
  private readonly changed = new Map<number, string[]>();

  constructor(private readonly text: Text) {}

  /** Puts any number of rows in the place of one. */
  replace(row: number, rows: string[]): void {
    if (rows.length !== 1 || rows[0] !== this.text.row(row)) this.changed.set(row, rows);
  }

  insertBefore(row: number, rows: string[]): void {
    this.replace(row, [...rows, ...this.current(row)]);
  }

  insertAfter(row: number, rows: string[]): void {
    this.replace(row, [...this.current(row), ...rows]);
  }

  toEdits(): TextEdit[] {
    const runs: [number, number][] = [];
    for (const row of Int32Array.from(this.changed.keys()).sort()) {
      if (runs.at(-1)?.[1] === row - 1) runs.at(-1)![1] = row;
      else runs.push([row, row]);
    }
    if (runs.length > MOST_EDITS) return [this.editOf(runs[0][0], runs.at(-1)![1])];
    return runs.map(([first, last]) => this.editOf(first, last));
  }

  private current(row: number): string[] {
    return this.changed.get(row) ?? [this.text.row(row)];
  }

  private editOf(first: number, last: number): TextEdit {
    const { text } = this;
    const parts: string[] = [];
    for (let row = first; row <= last; row++) {
      const rows = this.changed.get(row);
      if (!rows) parts.push(text.wholeRow(row));
      else if (rows.length > 0) {
        const lineEnd = text.lineEndNear(row);
        parts.push(rows.join(lineEnd), row + 1 < text.rowCount ? lineEnd : '');
      }
    }
    const end = last + 1 < text.rowCount ? Position.create(last + 1, 0) : text.endOf(last);
    // A byte-order mark is one only at the very start.
    const mark = first === 0 && text.content.startsWith('\ufeff') ? '\ufeff' : '';
    return TextEdit.replace(Range.create(Position.create(first, 0), end), mark + parts.join('').replace(mark, ''));
  }
}
