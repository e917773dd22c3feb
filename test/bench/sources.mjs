// Reading the source formats, at two sizes.
import { printHead, printRow, timed, writeLines } from './measure.mjs';

function* nested(depth) {
  for (let level = 0; level < depth; level++) yield `x${level} ${level % 2 ? '&' : '|'} (`;
  yield `y${')'.repeat(depth)}`;
}

/** Each gate reads the one before it, and they are written last first. */
function* gateChain(gates) {
  yield* [
    `aag ${gates + 100} 100 0 1 ${gates}`,
    ...Array.from({ length: 100 }, (_, input) => 2 * input + 2),
    2 * (gates + 100),
  ];
  for (let variable = gates + 100; variable > 100; variable--)
    yield `${2 * variable} ${2 * variable - 1} ${2 * (variable % 97) + 2}`;
}

export function sources() {
  printHead('`tseitin check` on', 'seconds', '× a tenth of it');
  for (const [name, lines, size] of [
    ['a formula nested 100,000 deep', nested, 100_000],
    ['1,000,000 AIGER gates', gateChain, 1_000_000],
  ]) {
    const [small, large] = [size / 10, size].map(
      (n) => timed(process.execPath, ['dist/cli.js', 'check', writeLines('source', lines(n))]).seconds,
    );
    printRow(name, large.toFixed(1), (large / small).toFixed(1));
  }
}
