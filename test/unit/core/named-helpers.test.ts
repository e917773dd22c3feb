import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { caseText, withoutProgress, workspace } from '../../support/command-line';

describe('a forgotten variable with a name', () => {
  it.each([
    ['c 5$ both', [], true],
    ['c 5 @RESERVED_CNF_0', [], true],
    ['c 5 both\nc p auxilliary 5 6 0', [], true],
    ['c 5 both\nc p show 1 2 3 4 0', [], true],
    ['c 5 aux1', [], false],
    ['c 5 both', ['--forget', '5'], false],
  ])('under %j %j is a declared helper: %s', (lines, flags, isDeclared) => {
    const { run } = workspace({ 'a.cnf': `${caseText('two-ands.cnf')}${lines}\n` });
    const { stdout, stderr } = run(['prune', 'a.cnf', ...flags]);
    expect(/^helpers +'.*' \(5\)$/m.test(stdout)).toBe(isDeclared);
    expect(/named variables are forgotten: '.*' \(5\)/.test(stderr)).toBe(!isDeclared);
  });

  it("is no warning in a newcomer's first output", () => {
    const names = ['noisy-or.cnf', 'noisy-or.nnf'];
    const { run } = workspace(Object.fromEntries(names.map((name) => [name, readFileSync(`examples/${name}`)])));
    const { stdout, stderr } = run(['prune', 'noisy-or.nnf']);
    expect([withoutProgress(stderr), stdout]).toEqual(['', expect.stringContaining("'by_flu' (9)")]);
  });
});
