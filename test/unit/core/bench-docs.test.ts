import { mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { writeDocs } from '../../bench/write-docs.mjs';
import { workspace } from '../../support/command-line';

it("a section's tables and figures replace what its markers hold, and nothing else", () => {
  const marked = (name, text) => `<!-- bench ${name} -->${text}<!-- end -->`;
  const { folder, path, write, read } = workspace({ 'README.md': `${marked('a.size', 9)} and ${marked('b.size', 8)}` });
  mkdirSync(path('docs'));
  write('docs/page.md', `${marked('a', '\nold\n')}\n${marked('b', '\nother\n')}`);
  expect(writeDocs('a', '\n| $& |\nfigure size: 0.5\n', folder)).toEqual(['README.md', 'docs/page.md']);
  expect(read('README.md')).toBe(`${marked('a.size', 0.5)} and ${marked('b.size', 8)}`);
  expect(read('docs/page.md')).toMatch(
    /^<!-- bench a -->\n\n\| \$& \|\n\n\*Node .*\n\n<!-- end -->\n<!-- bench b -->\nother\n/,
  );
});
