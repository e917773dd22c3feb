// An assumption follows its variable through edits, or is idle.
import { expect, test } from 'vitest';
import { answered } from './support';

const cnf = (names, clauses = '1 2 0\n-2 3 0') =>
  `${[...names.split(' ').entries()].map(([at, name]) => (name === '_' ? '' : `c ${at + 1} ${name}\n`)).join('')}p cnf 3 2\n${clauses}\n`;
const choose = ({ inquiry }, variable, choice) => inquiry.reply({ kind: 'choice', variable, choice });
const chips = ({ inquiry }) =>
  inquiry
    .table({ weighting: 0 })
    .figures.evidence.map(({ label, literal }) => `${label} ${literal ?? 'idle'}`)
    .join();

test.each([
  ['its name goes and the others move up', [cnf('a b c'), cnf('a c d')], 'b idle'],
  ['another takes its number', [cnf('a b c'), cnf('a d c', '1 2 0\n2 3 0')], 'b idle'],
  ['it is back', [cnf('a b c'), cnf('a c d'), cnf('a b c', '1 0\n2 3 0')], 'b 2'],
  ['it is renamed, and another gets its name', [cnf('a b c'), cnf('a bee c'), cnf('b bee c')], 'bee 2'],
  ['both at once', [cnf('a b c'), cnf('b bee c')], 'b idle'],
  [
    "it passes through another's name, and through none",
    [cnf('a b c'), cnf('a a c'), cnf('a _ c'), cnf('a x c')],
    'x 2',
  ],
  ['the variables are renumbered', [cnf('a b c'), cnf('b a c', '2 1 0\n-1 3 0')], 'b 1'],
  ['it has no name', [cnf('a _ c'), cnf('a _ _', '1 0\n2 3 0')], '2 2'],
  ['it had no name, and a named one comes', [cnf('a _ c'), cnf('a c _')], '2 idle'],
  ['an infix name is renamed', ['a & b | !b & c', 'a & bee | !bee & c'], 'bee 2'],
  ['that is undone', ['a & b | !b & c', 'a & bee | !bee & c', 'a & b | !b & c'], 'b 2'],
  ['only one of its uses is', ['a & b | !b & c', 'a & bee | !b & c'], 'b 3'],
  ['infix names change places', ['!a & b', '!b & a'], 'b 1'],
  ['an infix name goes', ['a & b | c', 'a & c | d'], 'b idle'],
  ['an error comes between', ['a & b | c', 'a & b |', 'c | a & b'], 'b 3'],
])('variable 2 is assumed, and then %s', (_, [first, ...later], expected) => {
  let service = answered(first);
  service.inquiry.setEvidence(choose(service, 2, 'true').evidence);
  for (const text of later) {
    const stored = JSON.parse(JSON.stringify(service.inquiry.configurator.assumptions));
    service = answered(text, undefined, Infinity, stored);
  }
  expect(chips(service)).toBe(expected);
});

test.each([
  [1, ['a 1', '¬a -1', '']],
  [2, ['¬b -2', '', '¬b -2']],
  [3, ['c 3', '', 'c 3']],
])('variable %i goes round its values, past what leaves no model', (variable, expected) => {
  const service = answered(cnf('a b c', '-2 0\n3 0'));
  const step = () => (service.inquiry.setEvidence(choose(service, variable, 'next').evidence), chips(service));
  expect([step(), step(), step()]).toEqual(expected);
});
