import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/base/random.kernel';
import { workspace } from '../../support/command-line';
import { countText, pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { cnfText, someLiterals } from '../../support/tseitin-samples';

const randomClauses = (random, variableCount, count, width = () => 3) =>
  range(count).map(() => someLiterals(random, variableCount, width()));

describe('the compiler', () => {
  it('builds no artifact for a noisy-OR', () => {
    const causes = range(200, 1);
    const gates = causes.flatMap((cause) => [
      [400 + cause, -cause, -200 - cause],
      [-400 - cause, cause],
      [-400 - cause, 200 + cause],
    ]);
    const { sizes, modelCount } = pruneText(
      cnfText({ variableCount: 600, clauses: [...gates, causes.map((cause) => 400 + cause)] }),
    );
    expect(modelCount).toBe(`${4n ** 200n - 3n ** 200n}`);
    expect(sizes.artifacts).toBe(sizes.input);
    expect(sizes.input).toBeLessThan(6 * 200);
  });

  it('has no limit on depth', () => {
    expect(countText(cnfText({ variableCount: 6000, clauses: [range(6000, 1)] })).modelCount).toBe(
      `${2n ** 6000n - 1n}`,
    );
  });

  it.each([
    [['--timeout', '0.3'], /^hard\.cnf: timeout/],
    [['--memory', '2'], /^hard\.cnf: the formula is too hard/],
  ])('ends a hard formula at %j and writes nothing', (flags, message) => {
    const { run, list } = workspace({
      'hard.cnf': cnfText({ variableCount: 300, clauses: randomClauses(new Random(1), 300, 600) }),
    });
    expect(run(['prune', 'hard.cnf', ...flags])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(list()).toEqual(['hard.cnf']);
  });
});
