import { describe, expect, it } from 'vitest';
import { HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { circuitOf } from '../../../server/src/circuit/circuit.kernel';
import { BUDGETS } from '../../../server/src/compiler/budgets';
import { Frontiers } from '../../../server/src/compiler/frontier/frontiers.kernel';
import { grouped } from '../../../server/src/compiler/frontier/grouping.kernel';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { Prover } from '../../../server/src/proof/prover';
import { BY_HAND, shuffledLines } from '../../bench/by-hand.mjs';
import { pruneText } from '../../support/core';
import { CUT_BUDGETS, offersOf, projectionCheck } from '../../support/engines';
import { groupedFormula, VARIABLES } from '../../support/grouped-formulas';
import { range } from '../../support/oracle';
import { claimOf, damagedCircuit, damagedClauses, judge, outcomeOf } from '../../support/proofs';
import { forSeeds, shuffled } from '../../support/tseitin-samples';

const firstOffer = ({ formula, roles }) => offersOf(2, { clauses: formula, roles }, CUT_BUDGETS, 0)[0];

function along(order, grouping, roles) {
  const frontiers = new Frontiers(grouping, roles, Int32Array.from(order));
  frontiers.advance(Infinity);
  return frontiers.isSpoilt ? undefined : circuitOf(frontiers.finish());
}

describe('the frontier engine', () => {
  it('compiles choices, tables and one-sided helpers, and its hint proves that', () => {
    const seen = { tables: 0, choices: 0, constants: 0 };
    forSeeds(400, (random) => {
      const sample = groupedFormula(random);
      const { clauses, formula, roles, hidden } = sample;
      const { circuit, hint } = firstOffer(sample);
      projectionCheck(clauses, VARIABLES, hidden)(circuit);
      expect(outcomeOf((budget) => new Prover(claimOf(circuit, clauses, roles)).replay(hint, budget))).toBe('proved');
      const { tableCount, values, constants } = grouped(formula, roles, BUDGETS);
      seen.tables += tableCount;
      seen.choices += +values.includes(2);
      seen.constants += constants.length;
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });

  it('is right in any order, or says that a hidden variable has spoilt it', () => {
    let [right, spoilt] = [0, 0];
    forSeeds(300, (random) => {
      const { clauses, formula, roles, hidden } = groupedFormula(random);
      const grouping = grouped(formula, roles, BUDGETS);
      const circuit = along(shuffled(random, [...new Set(grouping.scopes.literals.map(Math.abs))]), grouping, roles);
      if (circuit) projectionCheck(clauses, VARIABLES, hidden)(circuit);
      if (circuit) right++;
      else spoilt++;
    });
    expect(spoilt).toBeGreaterThan(0);
    expect(right).toBeGreaterThan(2 * spoilt);
  });

  it('takes only one value of a hidden variable if the other demands more', () => {
    const roles = Uint8Array.of(KEPT, KEPT, HIDDEN, KEPT);
    const grouping = grouped(
      clausesFrom(3, [
        [-1, 2],
        [-2, 3],
      ]),
      roles,
      BUDGETS,
    );
    projectionCheck([[-1, 3]], 3, [2])(along([1, 2, 3], grouping, roles));
  });
});

it('no steps mislead the prover', () => {
  const seen = new Set();
  forSeeds(300, (random) => {
    const sample = groupedFormula(random);
    const { circuit, hint } = firstOffer(sample) as any;
    const someSteps = () => Int32Array.from(range(random.below(20)), () => random.below(VARIABLES + 6) - 3);
    const clauses = random.below(3) ? sample.clauses : damagedClauses(random, sample.clauses, VARIABLES);
    const claim = claimOf(random.below(3) ? circuit : damagedCircuit(random, circuit), clauses, sample.roles);
    const { isRight, isShownBy } = judge(claim, clauses);
    for (const steps of [hint, { steps: someSteps(), tables: someSteps() }]) {
      const outcome = outcomeOf((budget) => new Prover(claim).replay(steps, budget));
      if (outcome !== 'unproved') expect(outcome === 'proved').toBe(isRight);
      if (outcome.flaw) expect(isShownBy(outcome)).toBe(true);
      seen.add(outcome.flaw ?? outcome);
    }
  });
  expect([...seen]).toEqual(expect.arrayContaining(['proved', 'unproved', 'missing-model', 'extra-model']));
});

describe('shuffled formulas that people write', () => {
  const choose = (n, k) => (k === 0 ? 1n : (choose(n - 1, k - 1) * BigInt(n)) / BigInt(k));
  const derangements = (n) => (n === 0 ? 1n : BigInt(n) * derangements(n - 1) + (n % 2 ? -1n : 1n));
  it.each([
    ['committee', [60, 15], choose(60, 15), 3 * 16 * 46],
    ['derangements', [9], derangements(9), 9 * 2 ** 9 + 9 ** 3],
    ['kings', [7, 7], 12_727_570n, 3 * 49 * 34],
    ['dominoes', [8, 8], 12_988_816n, 3 * 64 * 126],
    ['colourings', [6, 6], 101_596_896n, 4 * 36 * 96],
    ['rota', [6, 6, 3], 297_200n, 3 * 36 * 580],
    ['network', [30, 5], 3n ** 30n, 30 * (4 * 27 + 2 * 3 ** 5)],
  ])('%s(%s) has its count, a proof, and no more operations than a recurrence', (family, sizes, count, most) => {
    for (const seed of [1, 2]) {
      const result = pruneText(shuffledLines(BY_HAND[family](...sizes), seed).join('\n'), {}, { verify: true });
      expect(result).toMatchObject({ modelCount: String(count), verified: 'proved' });
      expect(result.sizes.merge).toBeLessThanOrEqual(most);
    }
  });

  it('a long board is swept by straight fronts', () => {
    for (const seed of [1, 2, 3]) {
      const { sizes } = pruneText(shuffledLines(BY_HAND.kings(12, 18), seed).join('\n'), {}, { until: 'forget' });
      // A front of 13 cells has fewer than 400 ways to block the next ones.
      expect(sizes.input).toBeLessThan(12 * 18 * 400);
    }
  });

  it('a sequential counter is projected from one end', () => {
    forSeeds(3, (random) => {
      const [n, k] = [40, 6];
      const [inputs, ...rows] = [range(n, 1), ...range(n).map((at) => range(k, n + 1 + k * at))];
      const clauses = inputs.flatMap((input, at) => [
        [-input, rows[at][0]],
        ...(rows[at - 1] ?? []).flatMap((seen, j) => [
          [-seen, rows[at][j]],
          [-input, -seen, ...rows[at].slice(j + 1, j + 2)],
        ]),
      ]);
      const lines = shuffledLines({ variables: n * (k + 1), clauses, helpers: rows.flat() }, random.below(1000));
      const result = pruneText(lines.join('\n'), {}, { project: true, verify: true });
      expect(result.modelCount).toBe(String(range(k + 1).reduce((sum, j) => sum + choose(n, j), 0n)));
      expect(result.sizes.merge).toBeLessThanOrEqual(3 * n * k);
    });
  });

  it('a chain of implications is linear without pruning too', () => {
    const chain = { variables: 3000, clauses: range(2999, 1).map((x) => [-x, x + 1]), helpers: [] };
    const { sizes, modelCount } = pruneText(
      shuffledLines(chain, 1).join('\n'),
      {},
      { forget: 'none', until: 'forget' },
    );
    expect([modelCount, sizes.input <= 9000]).toEqual(['3001', true]);
  });
});
