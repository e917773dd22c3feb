import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, test } from 'vitest';
import { lineAfter, lineBefore, lineEditOf } from '../../../client/src/line-edits';
import { range } from '../../support/oracle';
import { forSeeds } from '../../support/tseitin-samples';

test('a line is followed through insertions and deletions, there and back', () => {
  forSeeds(300, (random) => {
    const originals = range(8, 1).map((line) => `line${line}`);
    const document = TextDocument.create('', '', 0, `${originals.join('\n')}\n`);
    const edits = range(1 + random.below(4)).map(() => {
      const line = random.below(document.lineCount - 1);
      const [start, rowEnd] = [
        { line, character: 0 },
        document.positionAt(document.offsetAt({ line: line + 1, character: 0 }) - 1),
      ];
      const change = [
        { range: { start, end: start }, text: 'new\nnew\n' },
        { range: { start: rowEnd, end: rowEnd }, text: rowEnd.character > 0 ? '\nnew' : '' },
        { range: { start, end: start }, text: ' ' },
        { range: { start, end: { line: line + 1, character: 0 } }, text: '' },
      ][random.below(4)];
      TextDocument.update(document, [change], 0);
      return lineEditOf(change);
    });
    const rows = document
      .getText()
      .split('\n')
      .map((row) => row.trim());
    originals.forEach((text, index) => {
      const now = rows.indexOf(text) + 1 || undefined;
      expect(lineAfter(edits, index + 1)).toBe(now);
      if (now) expect(lineBefore(edits, now)).toBe(index + 1);
    });
  });
});
