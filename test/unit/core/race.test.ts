import { describe, expect, it } from 'vitest';
import { LimitReached } from '../../../server/src/base/monitor';
import { Random } from '../../../server/src/base/random.kernel';
import { choose } from '../../../server/src/choice/choose';
import { DEFINED } from '../../../server/src/choice/roles';
import { EFFORTS } from '../../../server/src/compiler/budgets';
import { serve } from '../../../server/src/compiler/run';
import { race } from '../../../server/src/compiler/scheduler';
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

/** Stands in for so many threads, which are sometimes far ahead, sometimes far behind, and may get lost. */
function fickleThreads(random, count, started = []) {
  return () => {
    if (count-- <= 0) return undefined;
    const [speed, due, news] = [[0.05, 1, 50][random.below(3)], [], []];
    const port = { postMessage: (own) => news.push(structuredClone(own)), onmessage: null };
    serve(port, (work) => due.push(work));
    started.push(port);
    return {
      postMessage: (data) => port.onmessage({ data: structuredClone(data) }),
      receive(waits) {
        for (let steps = speed + Number(waits); random.fraction() < steps--;) due.shift()?.();
        return random.below(500) === 0 ? undefined : news.splice(0);
      },
      close() {},
    };
  };
}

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
    expect(winners.size).toBe(4);
  });

  it('gives the same bytes with one, two and four workers, however fast each is', () => {
    const mostStarted = new Set();
    forSeeds(40, (random) => {
      const text = random.below(2)
        ? dnf(random, 14, 16, 4).whole
        : cnfText({ variableCount: 16, clauses: randomFormula(random, 16) });
      const options = { effort: EFFORTS[random.below(3)] };
      const [alone, ...threaded] = [1, 2, 4].map((workers) => {
        const started = [];
        const { circuit, report } = pruned(text, options, { startThread: fickleThreads(random, workers - 1, started) });
        mostStarted.add(started.length);
        return [circuitText(circuit, 'c2d'), report.engines];
      });
      expect(threaded).toEqual([alone, alone]);
    });
    expect(mostStarted).toContain(3);
  });

  it('gives the same bytes with real threads on one, two and four cores', () => {
    const { run, read, path, write } = workspace({ 'a.cnf': dnf(new Random(1), 14, 12, 3).whole });
    const results = [1, 2, 4].map((cores) => {
      const counting = "process.on('worker', () => console.error('a thread starts'));";
      write('cores.cjs', `require('node:os').availableParallelism = () => ${cores}; ${counting}`);
      const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path('cores.cjs'))}` };
      const { stderr } = run(['prune', 'a.cnf', '--effort', 'high'], { env });
      return { text: read('a.pruned.nnf'), threads: stderr.split('a thread starts').length - 1 };
    });
    expect(new Set(results.map(({ text }) => text)).size).toBe(1);
    expect(results.map(({ threads }) => Math.min(threads, 2))).toEqual([0, 1, 2]);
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

  it('gives the search all the memory once the other strategies are over', () => {
    // So many variables are forgotten that the second group has only the diagram.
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
