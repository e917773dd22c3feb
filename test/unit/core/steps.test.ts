import { describe, expect, it } from 'vitest';
import { maximalArtifacts } from '../../../server/src/circuit/steps/artifacts';
import { Densities } from '../../../server/src/circuit/queries/densities';
import { substitute } from '../../../server/src/circuit/substitute';
import { identity } from '../../../server/src/circuit/substitute.kernel';
import { parseText } from '../../../server/src/formats/parse';
import { choose } from '../../../server/src/choice/choose';
import { countText, open, pruneText } from '../../support/core';
import {
  maskOf,
  modelsOf,
  modelsOfClauses,
  range,
  readNnf,
  rowsOf,
  scopeOf,
  sizeOf,
  structureOf,
  tablesOver,
  without,
} from '../../support/oracle';
import { forSeeds, randomProblem } from '../../support/tseitin-samples';

function randomOptions(random) {
  const pick = (choices) => choices[random.below(choices.length)];
  return {
    until: pick(['forget', 'artifacts', 'merge', 'merge']),
    format: pick([undefined, 'c2d', 'd4']),
    smooth: pick([undefined, true, false]),
  };
}

describe('the steps, against brute force', () => {
  it('give the sizes that forgetting and dropping every tautology give', () => {
    let withArtifacts = 0;
    forSeeds(200, (random) => {
      const { nnf, cnf, helpers, variableCount, root } = randomProblem(random);
      const tableOf = tablesOver(variableCount);
      const isTautology = (node) =>
        without(
          range(2 ** variableCount).filter((at) => tableOf(node)[at]),
          helpers,
        ).length ===
        2 ** (variableCount - helpers.length);
      const { sizes } = pruneText(nnf, { cnf });
      expect(sizes).toMatchObject({
        input: sizeOf(root),
        forget: sizeOf(root, (node) => helpers.includes(Math.abs(node.literal))),
        artifacts: sizeOf(root, isTautology),
      });
      expect(sizes.merge).toBeLessThanOrEqual(sizes.artifacts);
      if (sizes.artifacts < sizes.forget) withArtifacts++;
    });
    expect(withArtifacts).toBeGreaterThan(50);
  });

  it('write a d-DNNF of the same function over the kept variables, in every form, from circuits and formulas', () => {
    forSeeds(400, (random) => {
      const { nnf, cnf, helpers, variableCount, clauses } = randomProblem(
        random,
        3 + random.below(4),
        1 + random.below(4),
        1 + random.below(5),
      );
      const options = randomOptions(random);
      const pruned = random.below(4) ? pruneText(nnf, { cnf }, options) : pruneText(cnf, {}, options);
      const root = readNnf(pruned.text);
      const models = modelsOfClauses(clauses, variableCount);
      expect(pruned.forgotten).toEqual(helpers);
      expect(scopeOf(root) & maskOf(helpers)).toBe(0);
      expect(without(modelsOf(root, variableCount), helpers)).toEqual(without(models, helpers));
      expect(structureOf(root, variableCount)).toMatchObject({
        decomposable: true,
        deterministic: true,
        ...(pruned.form.smooth && { smooth: true }),
      });
      if (options.smooth && models.length > 0) expect(scopeOf(root)).toBe(2 ** (variableCount - helpers.length) - 1);
      expect(sizeOf(root)).toBe(pruned.steps.at(-1).size);
      expect([pruned.modelCount, pruned.inputModelCount]).toEqual([`${models.length}`, `${models.length}`]);
    });
  });

  it('renumber the kept variables in order, and the sidecar undoes it', () => {
    forSeeds(100, (random) => {
      const { nnf, cnf, helpers, variableCount, clauses } = randomProblem(random);
      const keep = helpers.filter(() => random.below(2));
      const pruned = pruneText(nnf, { cnf }, { ...randomOptions(random), keep, renumber: true });
      const { renumbering } = JSON.parse(pruned.sidecar);
      const restore = (model) => maskOf(renumbering.filter((_, index) => (model >> index) & 1));
      const models = modelsOfClauses(clauses, variableCount);
      expect(modelsOf(readNnf(pruned.text), renumbering.length).map(restore)).toEqual(
        without(models, pruned.forgotten),
      );
      expect(countText(pruned.text, { cnf, sidecar: pruned.sidecar }).modelCount).toBe(`${models.length}`);
      expect(pruneText(pruned.text, { cnf, sidecar: pruned.sidecar }).forgotten).toEqual(pruned.forgotten);
    });
  });

  it('flag nothing in a pruned file, and never grow it', () => {
    forSeeds(200, (random) => {
      const { nnf, cnf } = randomProblem(random, 6, 4, 4);
      const first = pruneText(
        nnf,
        { cnf },
        { ...randomOptions(random), until: 'merge', renumber: random.below(2) === 0 },
      );
      const companions = { sidecar: first.sidecar, cnf: random.below(2) ? cnf : undefined };
      const opened = open(first.text, companions);
      expect(opened.problems).toEqual([]);
      expect(maximalArtifacts(opened.circuit, choose(opened).forgotten).nodes).toHaveLength(0);
      const second = pruneText(first.text, companions);
      expect(second.steps.at(-1).size).toBeLessThanOrEqual(first.steps.at(-1).size);
      expect(second.modelCount).toBe(first.modelCount);
    });
  });

  it('count the models of every node', () => {
    forSeeds(60, (random) => {
      const { nnf, variableCount } = randomProblem(random);
      if (!nnf.startsWith('nnf')) return;
      const { circuit, nodes } = open(nnf);
      const densities = Densities.ofEveryNode(circuit);
      const lines = nnf.split('\n');
      nodes.forEach((node, written) => {
        if (node < 0) return;
        const models = modelsOf(readNnf(lines.slice(0, written + 2).join('\n')), variableCount);
        expect(densities.modelCount(node, variableCount)).toBe(BigInt(models.length));
      });
    });
  });

  it('say what each artifact saves', () => {
    forSeeds(150, (random) => {
      const { nnf, cnf } = randomProblem(random, 5, 5, 2);
      const opened = open(nnf, { cnf });
      const { nodes, savings } = maximalArtifacts(opened.circuit, choose(opened).forgotten);
      nodes.forEach((node, index) => {
        const replacements = identity(opened.circuit).fill(1, node, node + 1);
        expect(savings[index]).toBe(opened.circuit.size - substitute(opened.circuit, replacements).size);
      });
    });
  });

  it('give the same bytes twice', () => {
    forSeeds(10, (random) => {
      const { nnf, cnf } = randomProblem(random, 6, 5, 4);
      expect(pruneText(nnf, { cnf }).text).toBe(pruneText(nnf, { cnf }).text);
    });
  });
});

describe('the written syntax', () => {
  it('c2d has an exact header, no unreachable node and no inner constant', () => {
    forSeeds(100, (random) => {
      const { nnf, cnf, variableCount } = randomProblem(random, 5, 3, 3);
      const { text, forgotten, form } = pruneText(nnf, { cnf }, { ...randomOptions(random), format: 'c2d' });
      const kept = range(variableCount, 1).filter((variable) => !forgotten.includes(variable));
      const [header, ...rows] = rowsOf(text);
      const children = rows.flatMap(([kind, ...numbers]) => numbers.slice(kind === 'O' ? 2 : 1));
      expect(text).toMatch(/^(\S+( \S+)*\n)+$/);
      expect(header.join(' ')).toBe(
        `nnf ${rows.length} ${children.length} ${form.renumber ? kept.length : kept.at(-1)}`,
      );
      expect(new Set(children).size).toBe(rows.length - 1);
      expect(rows.at(-1)[0]).not.toBe('L');
      if (rows.length > 1) expect(text).not.toMatch(/^(A 0|O 0 0)$/m);
    });
  });

  it("d4 has ids in order, a one-armed root, a node's own arcs before any into it, and no literal on an AND arc", () => {
    forSeeds(100, (random) => {
      const { nnf, cnf } = randomProblem(random, 6, 3, 4);
      const { text } = pruneText(nnf, { cnf }, { ...randomOptions(random), format: 'd4' });
      const kinds = [undefined];
      const entered = new Set();
      for (const [head, second, ...rest] of rowsOf(text)) {
        if (/[oatf]/.test(head)) expect(Number(second)).toBe(kinds.push(head) - 1);
        else {
          expect([kinds[head], kinds[second]]).not.toContain(undefined);
          expect(entered.has(head)).toBe(false);
          if (kinds[head] === 'a') expect(rest).toEqual(['0']);
          entered.add(second);
        }
      }
      expect(text.startsWith('o 1 0\n')).toBe(true);
      expect(text.match(/^1 /gm)).toHaveLength(1);
      expect(parseText(text).problems).toEqual([]);
    });
  });
});
