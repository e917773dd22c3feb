import { describe, expect, it } from 'vitest';
import { caseText, workspace } from '../../support/command-line';
import { countText, problemsIn, pruneText } from '../../support/core';
import { randomFormula } from '../../support/engines';
import { modelsOf, modelsOfClauses, range, readNnf, structureOf, without } from '../../support/oracle';
import { cnfText, forSeeds } from '../../support/tseitin-samples';

describe('--project', () => {
  it('writes the projection, which reopens and prunes again with its count, with or without its formula', () => {
    forSeeds(200, (random) => {
      const clauses = randomFormula(random);
      const hidden = range(9, 1).filter((variable) => variable === 1 || random.below(2));
      const isListed = random.below(3) === 0;
      const shown = range(9, 1).filter((variable) => !hidden.includes(variable));
      const cnf = cnfText({ variableCount: 9, clauses }, isListed ? [] : [['c p show', ...shown, 0].join(' ')]);
      const expected = without(modelsOfClauses(clauses, 9), hidden);
      const { text, sidecar, forgotten, modelCount } = pruneText(
        cnf,
        {},
        { project: true, forget: isListed ? hidden : 'auto' },
      );
      expect([forgotten, modelCount]).toEqual([hidden, `${expected.length}`]);
      expect(without(modelsOf(readNnf(text), 9), hidden)).toEqual(expected);
      expect(structureOf(readNnf(text), 9)).toMatchObject({ decomposable: true, deterministic: true });
      for (const companions of [{ sidecar }, { sidecar, cnf }]) {
        expect(countText(text, companions)).toMatchObject({ modelCount, warnings: [] });
        expect(pruneText(text, companions)).toMatchObject({ modelCount, sidecar, warnings: [] });
      }
    });
  });

  const cnf = caseText('projection-merges-models.cnf');

  it('is named where a variable is refuted', () => {
    expect(pruneText(caseText('declared-not-defined.cnf')).warnings[0].message).toMatch(/--project/);
  });

  it('has a sidecar that cannot lose its mark', () => {
    const { text, sidecar } = pruneText(cnf, {}, { project: true });
    const stripped = JSON.stringify({ ...JSON.parse(sidecar), projected: undefined });
    expect(problemsIn(text, { sidecar: stripped })).toEqual([expect.stringMatching(/damaged/)]);
  });

  it('needs a formula, and something to project on', () => {
    expect(() => pruneText(caseText('two-ands.nnf'), {}, { project: true })).toThrow(/needs the formula/);
    expect(() => pruneText(caseText('two-ands.cnf'), {}, { project: true })).toThrow(/nothing to project on/);
  });
});

describe('a small projection of a hard formula', () => {
  const files = { 'a.cnf': caseText('small-projection-hard-total.cnf') };

  it('is counted alone with --projected', () => {
    const report = workspace(files).json(['count', 'a.cnf', '--projected']);
    expect(report.projectedCount).toBe('8');
    expect(report).not.toHaveProperty('modelCount');
  });

  it('is printed before the total, which names the flag', () => {
    expect(workspace(files).run(['count', 'a.cnf', '--timeout', '4'])).toMatchObject({
      status: 1,
      stdout: 'projected  8\n',
      stderr: expect.stringMatching(/--projected/),
    });
  });
});
