import { expect, it, vi } from 'vitest';
import { pruneText } from '../../support/core';
import { modelsOf, modelsOfClauses, readNnf, structureOf, without } from '../../support/oracle';
import { cnfText, forSeeds, randomEncoding } from '../../support/tseitin-samples';

// With no budget for proofs, small formulas get the verdicts that only large ones get otherwise.
vi.mock('../../../server/src/formula/padoa', async (original) => ({ ...(await original()), DEFINABILITY_BUDGET: 0 }));

it('compiling refutes the declared variables that only seem defined', () => {
  const seen = { refuted: 0, assumed: 0 };
  forSeeds(600, (random) => {
    const { variableCount, helpers, clauses: whole } = randomEncoding(random, 4, 6, random.below(4));
    const clauses = whole.slice(1 + random.below(3));
    const models = modelsOfClauses(clauses, variableCount);
    const pruned = pruneText(cnfText({ variableCount, clauses }, [`c p auxilliary ${helpers.join(' ')} 0`]));
    const root = readNnf(pruned.text);
    expect(pruned.modelCount).toBe(`${models.length}`);
    expect(without(models, pruned.forgotten)).toHaveLength(models.length);
    expect(without(modelsOf(root, variableCount), pruned.forgotten)).toEqual(without(models, pruned.forgotten));
    expect(structureOf(root, variableCount)).toMatchObject({ decomposable: true, deterministic: true });
    const isDetermined = without(models, helpers).length === models.length;
    expect(pruned.forgotten.length === helpers.length).toBe(isDetermined);
    if (!isDetermined) seen.refuted++;
    else if (pruned.forgottenGroups.some(({ verdict }) => verdict === 'assumed')) seen.assumed++;
  });
  expect(Math.min(seen.refuted, seen.assumed)).toBeGreaterThan(20);
});

it('compiling refuses a listed variable that is half defined', () => {
  expect(() => pruneText('p cnf 3 2\n-3 1 0\n-3 2 0\n', {}, { forget: [3] })).toThrow(/cannot forget variable 3/);
});
