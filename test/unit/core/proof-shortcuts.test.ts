// The places where the prover saves work, on inputs with more variables than a word has bits.
import { describe, expect, test } from 'vitest';
import { IntList } from '../../../server/src/base/int-list.kernel';
import { literalNode } from '../../../server/src/base/literals.kernel';
import { mix } from '../../../server/src/base/random.kernel';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { AND, OR } from '../../../server/src/circuit/circuit.kernel';
import { race } from '../../../server/src/compiler/scheduler';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { Budget, OutOfWork } from '../../../server/src/proof/budget';
import { byRecord } from '../../../server/src/proof/by-record';
import { cnfOf } from '../../../server/src/proof/claim';
import { valuesAt } from '../../../server/src/proof/evaluation.kernel';
import { PartKeys } from '../../../server/src/proof/part-keys.kernel';
import { checkDecomposable } from '../../../server/src/proof/passes';
import { Remainder } from '../../../server/src/proof/remainder.kernel';
import { Tally } from '../../../server/src/proof/tally.kernel';
import { holds, range } from '../../support/oracle';
import { damagedHint, outcomeOf } from '../../support/proofs';
import { forSeeds, shuffled } from '../../support/tseitin-samples';

const monitor = () => {};

function searched(formula) {
  const forgotten = new Uint8Array(formula.variableCount + 1);
  const [[{ hint }]] = race(formula, forgotten, { monitor, isPlain: true }).rounds;
  return { cnf: cnfOf({ formula, forgotten }), hint: hint as any };
}

describe('a replay', () => {
  test('gives the formula, whatever the record says of its parts', () => {
    const [count, stride] = [9, 11];
    const spread = (clause) => clause.map((literal) => stride * literal);
    forSeeds(60, (random) => {
      const clauses = range(5 + random.below(8)).map(() => {
        const first = random.below(count - 3);
        const variables = shuffled(random, range(4, first + 1)).slice(0, 2 + random.below(3));
        return variables.map((variable) => (random.below(3) ? variable : -variable));
      });
      const { cnf, hint } = searched(clausesFrom(count * stride, clauses.map(spread)));
      const assignments = range(2 ** count);
      const weights = new Int32Array(assignments.length * cnf.kept.length);
      for (const at of assignments)
        for (const variable of range(count, 1))
          weights[at * cnf.kept.length + stride * variable] = +holds(variable, at);
      const points = { primes: Int32Array.from(assignments, () => 1_000_003), weights, kept: cnf.kept };
      const expected = assignments.map((at) => +clauses.every((own) => own.some((literal) => holds(literal, at))));
      for (const damages of [0, 2, 10]) {
        const { branches } = range(damages).reduce((last) => damagedHint(random, last), hint);
        const polynomial = byRecord(cnf, { ...hint, branches }, true, new Budget(Infinity));
        expect(valuesAt(polynomial, points).join('')).toBe(expected.join(''));
      }
    });
  });

  test('takes nothing from beyond the bounds of a hint', () => {
    const { cnf, hint } = searched(clausesFrom(3, [range(3, 1)]));
    const outcomeWith = (change) => outcomeOf((budget) => byRecord(cnf, { ...hint, ...change }, true, budget));
    for (const clause of [[], [0], [4, 1], [1, -(2 ** 31)]])
      for (const field of ['added', 'removed']) expect(outcomeWith({ [field]: [clause] })).toBe('unproved');
    for (const counts of [
      [2 ** 31 - 1, 0],
      [0, 2 ** 30],
      [2, 0, -(2 ** 31), 2 ** 31 - 1],
    ])
      expect(outcomeWith({ branches: Int32Array.of(0, 0, 0, ...counts) })).toBe('proved');
  });

  test('names a clause anew when it loses a literal, and when it gets one back', () => {
    const remainder = new Remainder(clausesFrom(4, [range(4, 1), range(3, 2)]), new Tally());
    const both = new IntList();
    both.pushPair(0, 1);
    const areAlike = () => {
      remainder.nameAll(both, 0);
      return remainder.names[0] === remainder.names[1];
    };
    expect(areAlike()).toBe(false);
    remainder.assign(literalNode(-1));
    expect(areAlike()).toBe(true);
    remainder.undo(0);
    expect(areAlike()).toBe(false);
  });

  test('tells parts apart whose keys have one hash', () => {
    const keys = new PartKeys();
    const numberOf = (index, word, names: number[] = []) => {
      const list = new IntList();
      names.forEach((_, at) => list.push(at));
      keys.addWord(index, word);
      keys.addNames(list, 0, Int32Array.from(names), Math.max(0, ...names));
      return keys.close();
    };
    const bySum = new Map();
    const pairs = range(700, 1).flatMap((first) => range(first - 1, 1).map((second) => [first, second]));
    const sumOf = ([first, second]: number[]) => (mix(first) + mix(second)) | 0;
    const later = pairs.find((pair) => bySum.has(sumOf(pair)) || !bySum.set(sumOf(pair), pair));
    const earlier = bySum.get(sumOf(later));
    const numbers = [numberOf(0, 3), numberOf(1, 2), numberOf(0, 6, earlier), numberOf(0, 6, later)];
    expect(numbers).toEqual([0, 1, 2, 3]);
    expect([numberOf(0, 3), numberOf(0, 6, earlier.toReversed())]).toEqual([0, 2]);
  });
});

test('a variable that two operands share is found among many', () => {
  const seen = new Set();
  forSeeds(80, (random) => {
    const count = 40 + random.below(60);
    const builder = new CircuitBuilder(count);
    const build = (variables) => {
      if (variables.length === 1)
        return 2 * (random.below(3 * count) ? variables[0] : 1 + random.below(count)) + random.below(2);
      if (random.below(12) === 0) return builder.pair(OR, build(variables), build(shuffled(random, variables)));
      const cut = 1 + random.below(variables.length - 1);
      return builder.pair(AND, build(variables.slice(0, cut)), build(variables.slice(cut)));
    };
    const circuit = builder.finish(build(range(count, 1)));
    const scopes = range(circuit.firstGate).map((node) => [node >> 1]);
    const shared = new Set();
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      const all = Array.from(circuit.children(node)).flatMap((child) => scopes[child]);
      if (circuit.isAnd(node)) all.forEach((variable, at) => all.indexOf(variable) < at && shared.add(variable));
      scopes.push([...new Set(all)]);
    }
    const outcome = outcomeOf((budget) => checkDecomposable(circuit, budget));
    expect(shared.size === 0 ? outcome === 'proved' : shared.has(outcome.variable)).toBe(true);
    seen.add(outcome.flaw ?? outcome);
  });
  expect(seen.size).toBe(2);
});

test('a short range of doubted variables does not hide a longer one that begins with it', () => {
  const builder = new CircuitBuilder(4);
  const [a, b, c, d] = range(4, 1).map(literalNode);
  const all = builder.gate(AND, [a, b, c, d]);
  const sharing = builder.pair(AND, builder.pair(OR, a, d), builder.pair(OR, b, d));
  const circuit = builder.finish(builder.gate(OR, [all, sharing, builder.pair(AND, builder.pair(OR, a, c), b)]));
  expect(outcomeOf((budget) => checkDecomposable(circuit, budget)).variable).toBe(4);
});

test('a loop that will not end within its budget is given up early', () => {
  const loop = (rounds) => {
    const tally = new Tally();
    for (let round = 0; round < rounds; round++) {
      tally.reach(round, rounds);
      tally.spend(10);
    }
    tally.settle();
  };
  const [ample, short] = [new Budget(1000), new Budget(1000)];
  ample.call('loop', loop, Infinity, 99);
  expect(() => short.call('loop', loop, Infinity, 200)).toThrow(OutOfWork);
  expect(ample.spent).toBe(990);
  expect(short.spent).toBeLessThan(300);
});
