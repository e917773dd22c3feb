import { expect, test } from 'vitest';
import { COLUMNS, csvOf, sorted } from '../../../client/src/webview/columns';

const rows = [
  { uri: '', name: 'a10.nnf', input: 8, result: 2 },
  { uri: '', name: '=cmd.nnf', note: 'bad, "very"' },
  { uri: '', name: 'a9.nnf', input: 8, result: 4, models: '18446744073709551616' },
];

test('rows sort by number or name, and those with no value come last', () => {
  const order = (heading, direction) =>
    sorted(
      rows,
      COLUMNS.find((column) => column.heading === heading)!,
      direction,
    ).map(({ name }) => name);
  expect(order('share', -1)).toEqual(['a9.nnf', 'a10.nnf', '=cmd.nnf']);
  expect(order('file', 1)).toEqual(['=cmd.nnf', 'a9.nnf', 'a10.nnf']);
});

test('in CSV, counts are whole and names stay text', () => {
  expect(csvOf(rows.slice(1)).split('\n')).toEqual([
    'file,share,input,forget,artifacts,result,variables,forgotten,seconds,models,written,note',
    `'=cmd.nnf,,,,,,,,,,,"bad, ""very"""`,
    'a9.nnf,0.5,8,,,4,,,,18446744073709551616,,',
    '',
  ]);
});
