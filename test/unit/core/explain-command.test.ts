import { describe, expect, it } from 'vitest';
import { twoAnds, workspace } from '../../support/command-line';

const files = {
  'car.cnf': 'c 1 sport\nc 2 turbo\nc 3 eco\np cnf 4 4\nc p show 1 2 3 0\n-2 -3 0\n4 1 0\n-1 2 0\n-4 3 0\n',
  'rules.boole': '(a -> b) & c & !b\n',
  'terms.dnf': 'p dnf 2 2\n1 2 0\n1 -2 0\n',
};

describe('explain on the command line', () => {
  it('prints the evidence and the clauses with names and lines', () => {
    expect(workspace(files).run(['explain', 'car.cnf', '--assume', 'sport,eco']).stdout).toBe(
      [
        'assumed  sport',
        'assumed  eco',
        'line 8   sport → turbo',
        'line 6   turbo → ¬eco',
        '',
        'These 4 parts have no model, and none of them can be spared.\n',
      ].join('\n'),
    );
  });

  it('gives literals as the line has them, and takes evidence on a hidden variable', () => {
    expect(workspace(files).json(['explain', 'car.cnf', '--assume=-4,-1,3'])).toEqual({
      clauses: [{ kind: 'clause', line: 7, column: 0, endLine: 7, endColumn: 5, literals: [4, 1], text: '¬sport → 4' }],
      assumed: [-4, -1],
      warnings: [],
    });
  });

  it("points into a source, and into a circuit's formula", () => {
    const { run, json } = workspace({ ...files, ...twoAnds() });
    expect(run(['explain', 'rules.boole', '--assume', 'a']).stdout).toMatch(/line 1 +\(a -> b\)\nline 1:16 +!b\n/);
    expect(run(['explain', 'terms.dnf', '--assume=-1']).stdout).toMatch(/line 3 +1 ∧ ¬2\n\nNo term can be true/);
    expect(json(['explain', 'a.nnf', '--assume=-1,-3'])).toEqual(json(['explain', 'a.cnf', '--assume=-1,-3']));
  });

  it.each([
    [['car.cnf'], /nothing to explain: the formula has a model.*--assume/],
    [['car.cnf', '--assume', 'sport'], /nothing to explain: .*has a model that agrees with the evidence/],
    [['car.cnf', '--assume', '5'], /numbered from 1 to 4/],
    [['rules.boole', '--assume', 'd'], /no variable is named 'd'/],
    [['alone.nnf'], /needs the circuit's formula/],
  ])('refuses %j', (args, message) => {
    const { status, stderr, stdout } = workspace({ ...files, 'alone.nnf': 'nnf 1 0 0\nO 0 0\n' }).run([
      'explain',
      ...args,
    ]);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
  });
});
