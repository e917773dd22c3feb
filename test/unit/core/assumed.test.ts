import { describe, expect, it, vi } from 'vitest';
import { countText, open, pruneText } from '../../support/core';
import { modelsOf, modelsOfClauses, readNnf, structureOf, without } from '../../support/oracle';
import { open as openInEditor } from '../language/support';
import { c2dText, cnfText, forSeeds, naiveCircuit, randomEncoding } from '../../support/tseitin-samples';

// With no budget for Padoa's test, small formulas take the ways that only large ones take otherwise.
vi.mock('../../../server/src/choice/padoa', async (original) => ({ ...(await original()), DEFINABILITY_BUDGET: 0 }));

describe('declared variables whose definitions lack some clauses', () => {
  it.each(['formula', 'circuit'])('are forgotten from a %s exactly when they are determined', (kind) => {
    const seen = new Set();
    forSeeds(400, (random) => {
      const { variableCount, helpers, clauses: whole } = randomEncoding(random, 4, 6, random.below(4));
      const clauses = whole.slice(1 + random.below(3));
      const models = modelsOfClauses(clauses, variableCount);
      const cnf = cnfText({ variableCount, clauses }, [`c p auxilliary ${helpers.join(' ')} 0`]);
      const pruned =
        kind === 'formula' ? pruneText(cnf) : pruneText(c2dText(naiveCircuit(random, clauses), variableCount), { cnf });
      const root = readNnf(pruned.text);
      expect(pruned.modelCount).toBe(`${models.length}`);
      expect(countText(pruned.text, { cnf, sidecar: pruned.sidecar }).modelCount).toBe(`${models.length}`);
      expect(without(models, pruned.forgotten)).toHaveLength(models.length);
      expect(without(modelsOf(root, variableCount), pruned.forgotten)).toEqual(without(models, pruned.forgotten));
      expect(structureOf(root, variableCount)).toMatchObject({ decomposable: true, deterministic: true });
      const isDetermined = without(models, helpers).length === models.length;
      expect(pruned.forgotten.length === helpers.length).toBe(isDetermined);
      seen.add(isDetermined);
    });
    expect(seen.size).toBe(2);
  });

  it('get no warning in the editor that the report would take back', () => {
    const cnf = 'p cnf 3 4\nc p auxilliary 3 0\n1 2 0\n3 -1 -2 0\n-3 1 -2 0\n-3 -1 2 0\n';
    expect(pruneText(cnf)).toMatchObject({ forgottenGroups: [{ verdict: 'proved' }], warnings: [] });
    expect(openInEditor(cnf).diagnostics()).toEqual([]);
    expect(openInEditor(cnf).hoverAt(3)).toContain('to be checked on the compiled circuit');
  });

  it('are refused if the user listed them', () => {
    expect(() => pruneText('p cnf 3 2\n-3 1 0\n-3 2 0\n', {}, { forget: [3] })).toThrow(/cannot forget variable 3/);
  });
});

describe('a declared variable that a circuit does not mention', () => {
  const [either, header] = ['nnf 5 4 3\nL 1\nL -1\nL 2\nA 2 1 2\nO 1 2 0 3\n', 'c p auxilliary 3 0\np cnf 3'];

  it('counts as free if the formula leaves it free', () => {
    expect(countText(either, { cnf: `${header} 1\n1 2 0\n` }).modelCount).toBe('6');
  });

  it('counts as pruned if the formula defines it, also with no gate', () => {
    const cnf = `${header} 4\n1 2 0\n3 -1 -2 0\n-3 1 -2 0\n-3 -1 2 0\n`;
    expect(countText(either, { cnf }).modelCount).toBe('3');
    expect(open(either, { cnf }).isProved).toBe(false);
  });
});
