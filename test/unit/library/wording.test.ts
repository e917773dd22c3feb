import { expect, it } from 'vitest';
import { parse } from '../../../server/src/library/index';
import { caseText, twoAnds, workspace } from '../../support/command-line';

const NAMED =
  ['sprinkler', 'rain', 'Rail', 'wet', '--keep'].map((name, at) => `c ${at + 1} ${name}\n`).join('') + 'p cnf 5 0\n';

it("a program hears of the option, and the command line's user of the flag", async () => {
  const input = await parse(caseText('two-ands.cnf'));
  for (const circuit of [input.prune(), await input.pruneAsync()])
    expect(() => circuit.count({ assume: [5] })).toThrow("prune it again with the option 'keep' set to '5'");
  expect(() => input.prune({ project: true })).toThrow("with the option 'forget'");
  await expect(parse('p cnf 3 0\n', { vars: 2 })).rejects.toThrow(/^the option 'vars' is 2/);
  expect((await parse(caseText('two-ands.nnf'))).prune().warnings.at(-1)!.message).toContain("the option 'cnf'");
  const { run } = workspace(twoAnds());
  run(['prune', 'a.cnf']);
  expect(run(['count', 'a.pruned.nnf', '--assume', '5']).stderr).toContain('with --keep 5');
});

it.each([
  ['sprinker', "the nearest name is 'sprinkler'"],
  ['wte', "the nearest name is 'wet'"],
  ['RAIL', "the nearest names are 'Rail', 'rain'"],
  ['x-keep', "the nearest name is '--keep'"],
  ['umbrella', "use a number, or a name such as 'sprinkler'"],
])('the mistyped name %s gets the nearest ones', async (assume, remedy) => {
  const input = await parse(NAMED);
  expect(() => input.count({ assume })).toThrow(remedy);
});

it('--names --json has the names of the same models', () => {
  const { json } = workspace({ 'a.cnf': 'c 1 rain\np cnf 2 0\n' });
  const { models, names } = json(['models', 'a.cnf', '--sample', '9', '--names']);
  expect(names).toEqual(models.map(([rain, other]) => [rain > 0 ? 'rain' : '-rain', `${other}`]));
});
