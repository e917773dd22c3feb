// Puts what a section of the benchmark prints between its markers in the docs, so that no figure is copied by hand.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

const FIGURE = /^figure (\S+): (.*)\n/gm;
const MARKED = /(<!-- bench (\S+) -->).*?(<!-- end -->)/gs;

function machine() {
  return `Node ${process.versions.node.split('.')[0]}, ${availableParallelism()} cores, ${cpus()[0]?.model.trim()}`;
}

/** A page marks a section's output as `<!-- bench NAME -->…<!-- end -->`, and one figure of it as `NAME.FIGURE`. */
export function writeDocs(section, printed, root = '.') {
  const contents = new Map([[section, `\n\n${printed.replace(FIGURE, '').trim()}\n\n*${machine()}.*\n\n`]]);
  for (const [, name, text] of printed.matchAll(FIGURE)) contents.set(`${section}.${name}`, text);
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const written = [];
  for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const text = readFileSync(join(root, page), 'utf8');
    if (![...text.matchAll(MARKED)].some(([, , name]) => contents.has(name))) continue;
    const filled = (whole, start, name, end) => (contents.has(name) ? start + contents.get(name) + end : whole);
    writeFileSync(join(root, page), text.replace(MARKED, filled));
    written.push(page);
  }
  return written;
}
