import { describe, expect, it } from 'vitest';
import { LimitReached } from '../../../server/src/base/monitor';
import { Random } from '../../../server/src/base/random';
import { choose } from '../../../server/src/choice/choose';
import { DEFINED } from '../../../server/src/choice/roles';
import { EFFORTS } from '../../../server/src/compiler/budgets';
import { Lane } from '../../../server/src/compiler/lane';
import { secondLane } from '../../../server/src/compiler/second-lane';
import { race } from '../../../server/src/compiler/race';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { compareEngines, compileChosen } from '../../../server/src/pipeline/compile-formula';
import { prune } from '../../../server/src/pipeline/prune';
import { verifyCompiled } from '../../../server/src/pipeline/verify';
import { workspace } from '../../support/command-line';
import { countText, open } from '../../support/core';
import { CUT_BUDGETS, projectionCheck, randomClauses, randomFormula } from '../../support/engines';
import { range } from '../../support/oracle';
import { cnfText, ENCODINGS, forSeeds, someLiterals } from '../../support/tseitin-samples';

const monitor = () => {};
const pruned = (text, options, context = {}) => prune(open(text), options, { budgets: CUT_BUDGETS, ...context });

/** Stands in for a thread that is sometimes far ahead, sometimes far behind, and may get lost. */
const fickleThread = (random) => (order) => {
  const lane = new Lane(secondLane, order.assignment, order.mostBytes, order.budgets);
  const speed = [0.05, 1, 50][random.below(3)];
  const thread = Object.assign(lane, { isLost: false, stop() {} });
  return Object.assign(thread, {
    poll(mostWork, waits) {
      for (let steps = speed + Number(waits); random.fraction() < steps-- && !lane.isOver && lane.work <= mostWork;)
        lane.step();
      thread.isLost ||= random.below(500) === 0;
    },
  });
};

function dnf(random, variableCount, termCount, width) {
  const terms = range(termCount).map(() => someLiterals(random, variableCount, width));
  const text = (used) => {
    const gates = terms.flatMap((term, at) => ENCODINGS.and(variableCount + 1 + at, term));
    const helpers = range(termCount, variableCount + 1);
    return cnfText({ variableCount: variableCount + termCount, clauses: [...gates, helpers.slice(0, used)] });
  };
  return { whole: text(termCount), short: text(termCount - 1) };
}

describe('the race', () => {
  it('writes the right function, and never a larger circuit for more effort', () => {
    const winners = new Set();
    forSeeds(80, (random) => {
      const clauses = randomFormula(random, 10);
      const smooth = random.below(2) === 0;
      const sizes = EFFORTS.map((effort) => {
        const { circuit, report } = pruned(cnfText({ variableCount: 10, clauses }), { effort, smooth });
        projectionCheck(clauses, 10, report.forgotten)(circuit);
        winners.add(report.engines.find(({ won }) => won).name);
        expect(circuit.size).toBe(Math.min(...report.engines.map(({ size }) => size ?? Infinity)));
        return circuit.size;
      });
      expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
    });
    expect(winners.size).toBe(3);
  });

  it('gives the same bytes however fast a thread is', () => {
    forSeeds(60, (random) => {
      const text = cnfText({ variableCount: 16, clauses: randomFormula(random, 16) });
      const options = { effort: EFFORTS[random.below(3)] };
      const [alone, threaded] = [undefined, fickleThread(random)].map((startThread) =>
        pruned(text, options, { startThread }),
      );
      expect(circuitText(threaded.circuit, 'c2d')).toBe(circuitText(alone.circuit, 'c2d'));
      expect(threaded.report.engines).toEqual(alone.report.engines);
    });
  });

  it('gives the same bytes with a real thread as on one core', () => {
    const cnf = dnf(new Random(1), 24, 40, 4).whole;
    const oneCore = "require('node:os').availableParallelism = () => 1;";
    const { run, read, path } = workspace({ 'a.cnf': cnf, 'one.cjs': oneCore });
    expect(run(['prune', 'a.cnf', '-o', 'many.nnf']).status).toBe(0);
    run(['prune', 'a.cnf', '-o', 'one.nnf'], {
      env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path('one.cjs'))}` },
    });
    expect(read('many.nnf')).toBe(read('one.nnf'));
  });

  it('starts no thread for a tiny formula', () => {
    const startThread = () => expect.unreachable();
    expect(prune(open('p cnf 3 2\n1 2 0\n-1 3 0\n'), {}, { startThread }).report.modelCount).toBe('4');
  });

  it('goes on when an engine runs out of memory', () => {
    const clauses = randomClauses(new Random(2), 26, 40);
    const { report } = prune(open(cnfText({ variableCount: 26, clauses })), { memoryMiB: 1.2, effort: 'high' });
    expect(report.engines[1].size).toBeUndefined();
    expect(report.warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/memory.*may not be the smallest/),
    ]);
    expect(report.modelCount).toBe(countText(cnfText({ variableCount: 26, clauses })).modelCount);
  });

  it('gives the search all the memory once the other lane is over', () => {
    // So many variables are forgotten that the other lane has only the diagram.
    const clauses = [...randomClauses(new Random(2), 40, 70), ...range(40, 41).map((variable) => [variable])];
    const { formula } = open(cnfText({ variableCount: 80, clauses }));
    const roles = new Uint8Array(81).fill(DEFINED, 41);
    const compiles = (memoryMiB, isPlain) => {
      try {
        return race(formula, roles, { monitor, memoryMiB, isPlain, effort: 'low' }).rounds[0][0].circuit.size;
      } catch (thrown) {
        expect(thrown.message).toMatch(/needs more than the memory limit/);
      }
    };
    let least = 1;
    while (!compiles(least, true)) least *= 1.15;
    expect(least).toBeGreaterThan(1);
    expect(compiles(least, false)).toEqual(compiles(least, true));
  });

  it('keeps the result that it has when a limit strikes', () => {
    let hasStruck = false;
    const limit = (stage) => {
      if ((hasStruck ||= stage === 'shrinking')) throw new LimitReached('time is up');
    };
    const { report } = pruned('p cnf 3 2\n1 2 0\n-1 3 0\n', { effort: 'high', smooth: true }, { monitor: limit });
    expect(report).toMatchObject({
      modelCount: '4',
      warnings: [{ message: 'time is up, so this may not be the smallest circuit' }],
    });
  });
});

describe('a circuit of our own that lacks one term', () => {
  const { whole, short } = dnf(new Random(3), 40, 5, 3);
  const input = open(whole);
  const choice = choose(input);
  const compiled = compileChosen(input.formula, choice, { monitor });
  const [[wrong]] = race(open(short).formula, choice.roles, { monitor }).rounds;

  it('is refused where another engine differs', () => {
    expect(() => compareEngines(compiled)).not.toThrow();
    expect(() => compareEngines({ ...compiled, rounds: [...compiled.rounds, [wrong]] })).toThrow(/different functions/);
  });

  it('is refused where only a larger first circuit differs, since the rebuilt ones follow their source', () => {
    const rebuilt = { ...wrong, engine: 'diagram' } as const;
    const outcome = { ...compiled, rounds: [[wrong, rebuilt]] };
    expect(() => compareEngines({ ...outcome, opinions: [wrong] })).not.toThrow();
    expect(() => compareEngines({ ...outcome, opinions: compiled.opinions })).toThrow(/different functions/);
  });

  it('is refused by the check against the formula', () => {
    expect(() => verifyCompiled(wrong.circuit, input.formula, compiled, { monitor })).toThrow(/circuit lacks/);
  });
});
