import { expect, test } from 'vitest';
import { COLUMNS, csvOf, meanRows, sorted } from '../../../server/src/language/report/table';

const rows = [
  { name: 'a10.nnf', input: 8, result: 2 },
  { name: '=cmd.nnf', note: 'bad, "very"' },
  { name: 'a9.nnf', input: 8, result: 4, models: '18446744073709551616' },
];

test('rows sort by number or name, and those with no value come last', () => {
  const order = (heading, direction) =>
    sorted(
      rows,
      COLUMNS.find((column) => column.title === heading)!,
      direction,
    ).map(({ name }) => name);
  expect(order('share', -1)).toEqual(['a9.nnf', 'a10.nnf', '=cmd.nnf']);
  expect(order('file', 1)).toEqual(['=cmd.nnf', 'a9.nnf', 'a10.nnf']);
});

test('in CSV, counts are whole and names stay text', () => {
  expect(csvOf(rows.slice(1)).split('\n')).toEqual([
    'file,share,input,forget,artifacts,result,variables,forgotten,seconds,models,written,note,before_ms,after_ms,verified,engine',
    `'=cmd.nnf,,,,,,,,,,,"bad, ""very""",,,,`,
    'a9.nnf,0.5,8,,,4,,,,18446744073709551616,,,,,,',
    '',
  ]);
});

test('the means are of the shares, over the files that have both figures', () => {
  const [mean, geometric] = meanRows([...rows, { name: 'no plain size', result: 100 }]);
  expect([mean.slice(0, 5), geometric.slice(0, 5)]).toEqual([
    ['mean', '100%', '', '', '38%'],
    ['geometric mean', '100%', '', '', '35%'],
  ]);
});
