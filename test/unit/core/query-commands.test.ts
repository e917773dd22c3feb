import { describe, expect, it } from 'vitest';
import { caseText, withoutProgress, workspace } from '../../support/command-line';

const files = {
  'wet.cnf': caseText('sprinkler.cnf'),
  'ands.cnf': caseText('two-ands.cnf'),
  'never.cnf': caseText('opposite-units.cnf'),
  'free.cnf': 'p cnf 200 0\n',
  'vector.cnf':
    'c 2 q\np cnf 2 1\nc p weight 1 0.25 0\nc p weight -1 0.75 0\nc p weight 2 1;1 0\nc p weight -2 1;0 0\n1 2 0\n',
  'signed.cnf': 'p cnf 1 0\nc p weight 1 -0.5 0\nc p weight -1 1.5 0\n',
  'shown.cnf': 'p cnf 2 1\nc p show 1 0\n1 2 0\n',
  'aux.cnf': 'p cnf 2 2\nc p auxilliary 2 0\n1 -2 0\n-1 2 0\n',
  'twins.cnf': 'c 1 a\nc 2 a\np cnf 2 0\n',
};

describe('questions on the command line', () => {
  it('count takes evidence by name, and from several flags', () => {
    const { json } = workspace(files);
    expect(json(['count', 'wet.cnf', '--assume', 'wet'])).toEqual({
      verified: 'proved',
      variables: 3,
      modelCount: '3',
      weightedCount: '0.52',
      warnings: [],
    });
    expect(json(['count', 'wet.cnf', '--assume', '-1', '--assume', 'wet']).weightedCount).toBe('0.32');
    expect(json(['count', 'wet.cnf', '--assume=rain,-wet'])).toMatchObject({
      modelCount: '0',
      warnings: [{ message: expect.stringMatching(/no model agrees/) }],
    });
  });

  it('marginals name the variables, and point out the core and the dead ones', () => {
    const { run, json } = workspace(files);
    const { stdout } = run(['marginals', 'wet.cnf', '--assume=wet,-rain']);
    expect(stdout).toMatch(/1 +rain +0 +0 +always false\n +2 +hose +1 +1 +always true\n/);
    expect(stdout).toMatch(/always true +2\nalways false +1\n/);
    expect(json(['marginals', 'wet.cnf', '--assume=wet']).marginals[0]).toEqual({
      variable: 1,
      name: 'rain',
      modelCount: '2',
      probability: '0.3846153846154',
    });
  });

  it('a weight vector gives a labelled answer for each entry', () => {
    const { run, json } = workspace(files);
    expect(run(['count', 'vector.cnf']).stdout).toMatch(/weighted 1 +1.25\nweighted 2 \(q\) +1\n/);
    expect(run(['marginals', 'vector.cnf']).stdout).toMatch(/probability 1 +probability 2 \(q\)\n +1 +2 +0.4 +0.25\n/);
    expect(json(['marginals', 'vector.cnf']).marginals[1].probability).toBe('0.8;1');
    expect(run(['models', 'vector.cnf', '--best', '--weighting', '2']).stdout).toBe('-1 2 0\n');
  });

  it('models stream until the reader has enough', () => {
    const { stdout, stderr } = workspace(files).shell(
      'tseitin models free.cnf | head -2 | cut -d" " -f199-; echo ${PIPESTATUS[0]}',
    );
    expect([stdout, withoutProgress(stderr)]).toEqual(['-199 -200 0\n-199 200 0\n0\n', '']);
  });

  it('models are valid JSON at any number, and a seed repeats its draws', () => {
    const { json } = workspace(files);
    expect(json(['models', 'free.cnf', '--limit', '500']).models).toHaveLength(500);
    expect(json(['models', 'never.cnf']).models).toEqual([]);
    const [one, again, other] = ['1', '1', '2'].map((seed) =>
      json(['models', 'free.cnf', '--sample', '2', '--seed', seed]),
    );
    expect(again).toEqual(one);
    expect(other).not.toEqual(one);
  });

  it.each([
    ['count wet.cnf --assume=snow', /no variable is named 'snow': .*'rain'/],
    ['count wet.cnf --assume=4', /numbered from 1 to 3/],
    ['count wet.cnf --assume=1,,2', /empty entry/],
    ['count twins.cnf --assume=a', /1 and 2 are both named 'a'/],
    ['count shown.cnf --assume=2', /outside the projection; add it/],
    ['count aux.cnf --assume=2', /declared auxiliary; take it off/],
    ['marginals wet.cnf --assume=rain,-wet', /no model agrees with the evidence.*assume less/],
    ['models never.cnf --sample 1', /unsatisfiable/],
    ['models signed.cnf --best', /signed.cnf:2: variable 1 has a negative weight/],
    ['models vector.cnf --sample 1', /from 1 to 2 with --weighting/],
    ['models vector.cnf --best --weighting 3', /no weighting 3/],
  ])('refuses %s', (line, message) => {
    const { status, stdout, stderr } = workspace(files).run(line.split(' '));
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
  });

  it('says how to get at a variable that pruning forgot', () => {
    const { run, json } = workspace(files);
    json(['prune', 'ands.cnf', '--renumber']);
    expect(run(['count', 'ands.pruned.nnf', '--assume=5']).stderr).toMatch(/forgotten in this circuit.*--keep 5/);
  });

  it.each(['--limit 1 --best', '--sample 1 --best', '--seed 1', '--limit -1', '--best --weighting 0'])(
    'models %s is wrong usage',
    (flags) => {
      expect(workspace(files).run(['models', 'wet.cnf', ...flags.split(' ')]).status).toBe(2);
    },
  );
});
