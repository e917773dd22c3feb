// Counts and weights of thousands of bits, against plain integer arithmetic.
import { describe, expect, it } from 'vitest';
import { formatRational, ONE } from '../../../server/src/base/rational';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { AND, OR, TRUE } from '../../../server/src/circuit/circuit.kernel';
import { Balls, exactly } from '../../../server/src/circuit/queries/balls';
import { countModels } from '../../../server/src/circuit/queries/densities';
import { rootDensity } from '../../../server/src/circuit/queries/limb-count.kernel';
import { formatShare, trueCounts } from '../../../server/src/circuit/queries/marginals';
import { roundedCounts } from '../../../server/src/circuit/queries/rounded-counts';
import { parse } from '../../../server/src/library/index';
import { range } from '../../support/oracle';
import { cnfText, forSeeds } from '../../support/tseitin-samples';

/** Parts of decisions that skip levels and share children, joined by ANDs. Each node carries its own count. */
function decisions(random, parts, depth) {
  const builder = new CircuitBuilder(parts * depth);
  const roots = range(parts).map((part) => {
    const made = [{ node: TRUE, count: 1n, level: 0 }];
    for (let level = 1; level <= depth; level++) {
      const branches = [0, 1].map((sign) => {
        const child = made[Math.max(0, made.length - 1 - random.below(random.below(8) ? 3 : 70))];
        const node = builder.pair(AND, 2 * (part * depth + level) + sign, child.node);
        return { node, count: child.count << BigInt(level - 1 - child.level) };
      });
      const [one, other] = branches;
      const both = { node: builder.pair(OR, one.node, other.node), count: one.count + other.count };
      made.push({ ...(random.below(4) ? both : one), level });
    }
    return made.at(-1)!;
  });
  const nodes = roots.map(({ node }) => node);
  return {
    circuit: builder.finish(builder.gate(AND, nodes)),
    count: roots.reduce((all, { count }) => all * count, 1n),
  };
}

describe('the model count in limbs', () => {
  it('is exact', () =>
    forSeeds(60, (random) => {
      const { circuit, count } = decisions(random, 1 + random.below(5), 1 + random.below(1000));
      expect(rootDensity(circuit, new Uint8Array(circuit.variableCount + 1))).not.toHaveLength(0);
      expect(countModels(circuit)).toBe(count);
    }));

  it.each([
    [1, 24_000],
    [24, 1000],
  ])('leaves longer numbers to the densities: %i parts of %i', (parts, depth) =>
    forSeeds(2, (random) => {
      const { circuit, count } = decisions(random, parts, depth);
      expect(rootDensity(circuit, new Uint8Array(circuit.variableCount + 1))).toHaveLength(0);
      expect(countModels(circuit)).toBe(count);
    }),
  );
});

it('a ball holds the exact value at any precision', () =>
  forSeeds(200, (random) => {
    const balls = new Balls(2 + random.below(8));
    const known = range(6).map(() => BigInt(random.below(2000) - 1000));
    const bounds = known.map(exactly);
    for (let step = 0; step < 14; step++) {
      const [a, b] = [random.below(known.length), random.below(known.length)];
      const isSum = random.below(2);
      const value = isSum ? known[a] + known[b] : known[a] * known[b];
      const ball = isSum ? balls.sum(bounds[a], bounds[b]) : balls.product(bounds[a], bounds[b]);
      expect(value).toBeGreaterThanOrEqual((ball.middle - ball.radius) << BigInt(ball.exponent));
      expect(value).toBeLessThanOrEqual((ball.middle + ball.radius) << BigInt(ball.exponent));
      known.push(value);
      bounds.push(ball);
    }
  }));

describe('negative weights on a long clause', () => {
  const size = 400;
  const all = range(size, 1);
  const weighing = (positive, negative, extra: number[][] = []) =>
    parse(
      cnfText(
        { variableCount: size + extra.length, clauses: [all, ...extra] },
        all.flatMap((v) => [`c p weight ${v} ${positive(v)} 0`, `c p weight -${v} ${negative} 0`]),
      ),
    );

  it('give the digits that are left when nearly all cancel', async () => {
    // All assignments weigh (-7 + 1e-90) × 7^399, and the one that is no model 7^400.
    const scale = 10n ** 90n;
    const first = -14n * scale + 1n;
    const input = await weighing((v) => (v === 1 ? `${first}/${scale}` : -14), 7);
    const [others, none] = [(-7n) ** BigInt(size - 1), 7n ** BigInt(size) * scale];
    const total = (first + 7n * scale) * others - none;
    expect(total).toBe(others);
    expect(input.counts().weightedCount).toBe(formatRational({ numerator: total, denominator: scale }, 13));
    expect(input.marginals().marginals[0].probability).toBe('-1.4e+91');
  });

  it('give exactly 0 when all cancel', async () => {
    const input = await weighing(() => -14, 7);
    expect(input.counts().weightedCount).toBe('0');
    expect(() => input.marginals()).toThrow(/sum to 0/);
  });
});

it('brief marginals round long counts, and tell "always" from "all but once"', async () => {
  const [size, tied] = [2300, 20];
  const [rare, common, always, never, tie] = range(5, size + 1);
  const inputs = range(tied, size + 6);
  const clauses = [
    ...range(size, 1).flatMap((v) => [
      [-rare, v],
      [common, v],
    ]),
    [always],
    [-never],
    [tie, ...inputs.map((v) => -v)],
    ...inputs.map((v) => [-tie, v]),
  ];
  const input = await parse(cnfText({ variableCount: size + 5 + tied, clauses }, ['c MUST MULTIPLY BY 3 0']));
  const [brief, exact] = [input.briefMarginals(), input.marginals()];
  expect(brief.modelCount).toBe(exact.modelCount);
  expect(brief.marginals).toEqual(
    exact.marginals.map(({ variable, modelCount, probability }) => ({
      variable,
      probability,
      modelCount: formatRational({ numerator: modelCount, denominator: 1n }, 13),
      always: { [always]: true, [never]: false }[variable],
    })),
  );
  expect(brief.marginals[common - 1].probability).toBe('1');
  expect(brief.marginals[tie - 1].probability).toBe('9.536743164063e-7');
});

it('rounded counts are the exact ones, where paths leave variables free', () =>
  forSeeds(30, (random) => {
    const { circuit } = decisions(random, 1 + random.below(3), 1 + random.below(200));
    const variables = range(circuit.variableCount, 1);
    const { total, parts } = trueCounts(circuit, variables, () => {});
    expect(roundedCounts(circuit, variables, ONE, () => {})).toEqual(
      parts.map((part) => ({
        modelCount: formatShare(part, 1n),
        share: formatShare(part, total),
        always: part === total ? true : part === 0n ? false : undefined,
      })),
    );
  }));

it('a rounded count keeps its digits if a single free path is all that it has', () => {
  // Either 1 and not 2, or none of 1 and 3 to 300.
  const builder = new CircuitBuilder(300);
  const none = [1, ...range(298, 3)].map((variable) => 2 * variable + 1);
  const circuit = builder.finish(builder.pair(OR, builder.pair(AND, 2, 5), builder.gate(AND, none)));
  expect(roundedCounts(circuit, range(300, 1), ONE, () => {})[1]).toMatchObject({ modelCount: '1', always: undefined });
});
