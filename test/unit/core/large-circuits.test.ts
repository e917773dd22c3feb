import { describe, expect, it } from 'vitest';
import { VariableSets } from '../../../server/src/circuit/checks/variable-sets.kernel';
import { anyOf, noTwoInARow } from '../../bench/circuits.mjs';
import { countText, open, problemsIn, pruneText } from '../../support/core';
import { leaf, range } from '../../support/oracle';
import { c2dText, forSeeds, shuffled } from '../../support/tseitin-samples';

const textOf = (lines) => [...lines].join('\n');

describe('deep and wide circuits', () => {
  it('a chain 60,000 nodes deep keeps its count through every step', () => {
    const pruned = pruneText(textOf(anyOf(30_000)), {}, { smooth: true, format: 'd4' });
    expect(pruned.modelCount).toBe(`${2n ** 30_000n - 1n}`);
    expect(open(pruned.text, { sidecar: pruned.sidecar })).toMatchObject({ uneven: [], problems: [] });
  });

  it('a ladder whose counts outgrow every short form counts Fibonacci numbers', () => {
    let [previous, current] = [1n, 2n];
    for (let length = 1; length < 12_000; length++) [previous, current] = [current, previous + current];
    expect(countText(textOf(noTwoInARow(12_000))).modelCount).toBe(`${current}`);
  });

  it('a variable that is shared 30,000 levels apart is found', () => {
    const lines = [...anyOf(30_000)];
    const root = lines.length - 2;
    expect(problemsIn(textOf([...lines, 'L -1', `A 2 ${root} ${root + 1}`]))).toEqual([
      expect.stringMatching(/share variable 1$/),
    ]);
  });

  it('two wide ANDs come to share their common literals', () => {
    const common = range(5000, 3).map(leaf);
    const and = (...children) => ({ kind: 'A' as const, children });
    const root = {
      kind: 'O' as const,
      children: [and(leaf(1), leaf(2), ...common), and(leaf(-1), leaf(2), ...common), and(leaf(-1), leaf(-2))],
    };
    const { sizes, modelCount } = pruneText(c2dText(root, 5002));
    expect(modelCount).toBe(`${2n ** 5000n + 2n}`);
    expect(sizes.merge).toBeLessThan(0.55 * sizes.input);
  });
});

describe('variable sets', () => {
  it.each([40, 600, 20_000])('over %d variables behave as sets', (count) => {
    forSeeds(8, (random) => {
      const sets = new VariableSets(Int32Array.from(shuffled(random, range(count, 1))));
      const plain = range(8).map(
        () =>
          new Set(range(random.below(2) ? random.below(5) : random.below(count)).map(() => 1 + random.below(count))),
      );
      const ids = plain.map((members) => sets.setOf(Int32Array.from(members)));
      plain.forEach((left, first) =>
        plain.forEach((right, second) => {
          const only = [...left].filter((variable) => !right.has(variable)).sort((a, b) => a - b);
          expect(String(sets.members(sets.difference(ids[first], ids[second])))).toBe(String(only));
          expect(sets.isSubset(ids[first], ids[second])).toBe(only.length === 0);
          sets.beginUnion();
          sets.addSet(ids[first]);
          sets.addSet(ids[second]);
          expect(sets.hadOverlap).toBe(only.length < left.size);
          expect(sets.endUnion()).toBe(sets.setOf(Int32Array.of(...right, ...left)));
        }),
      );
    });
  });
});
