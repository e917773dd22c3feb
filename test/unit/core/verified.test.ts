// The proof as users meet it. What the prover itself accepts is in proof.test.ts.
import { spawnSync } from 'node:child_process';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Fault, Refusal } from '../../../server/src/base/problem';
import { Random } from '../../../server/src/base/random.kernel';
import * as counting from '../../../server/src/choice/counting';
import { rolesWithout, withRoles } from '../../../server/src/choice/choose';
import { findMismatch } from '../../../server/src/circuit/checks/belonging';
import { parseSidecar, sidecarText } from '../../../server/src/formats/circuit/sidecar';
import * as racing from '../../../server/src/compiler/scheduler';
import { afterChecks, findAnswers } from '../../../server/src/language/live/find-answers';
import { parse } from '../../../server/src/library/index';
import { caseText, twoAnds, workspace } from '../../support/command-line';
import { open } from '../../support/core';
import { randomClauses } from '../../support/engines';
import { range } from '../../support/oracle';
import { cnfText } from '../../support/tseitin-samples';

/** 2^40 - 1 models, and the same without one more, which no sample finds. */
const WIDE = range(40, 1);
const LOST = WIDE.map((variable) => (variable % 3 ? variable : -variable));
const [WHOLE, LESS] = [[WIDE], [WIDE, LOST.map((literal) => -literal)]].map((clauses) =>
  cnfText({ variableCount: 40, clauses }),
);
const CHAIN = cnfText({
  variableCount: 30_000,
  clauses: range(29_999, 1).map((variable) => [-variable, variable + 1]),
});

/** Few clauses with a large circuit, whose replay is not begun unasked. The count is D4's. */
const TANGLE = cnfText({ variableCount: 46, clauses: randomClauses(new Random(2), 46, 75) });
const MODELS_OF_TANGLE = 4_801_707_036n;

/** Has every engine compile `LESS`, whatever it is given. */
function withFaultyEngines() {
  const { race } = racing;
  const spy = vi.spyOn(racing, 'race').mockImplementation((_, ...rest) => race(open(LESS).formula, ...rest));
  onTestFinished(() => spy.mockRestore());
}

describe('by default', () => {
  it('each command says that a small result is proved, and says nothing with no formula', () => {
    const { json, run } = workspace({ ...twoAnds(), 'alone.nnf': caseText('two-ands.nnf') });
    for (const command of ['prune', 'count', 'marginals', 'models', 'check']) {
      expect(json([command, 'a.nnf']).verified).toBe('proved');
      expect(json([command, 'a.cnf']).verified).toBe(command === 'check' ? undefined : 'proved');
      expect(json([command, 'alone.nnf'])).not.toHaveProperty('verified');
      if (command !== 'models') expect(run([command, 'a.nnf']).stdout).toMatch(/^verified +proved$/m);
    }
  });

  it('sources, projections, smoothing and counts without unread gates are proved', async () => {
    for (const name of ['two-ands.boole', 'two-ands.dnf', 'full-adder.aag', 'majority-and-aoi-gates.cnf']) {
      const input = await parse(caseText(name));
      expect([input.verified, input.counts().verified]).toEqual([undefined, 'proved']);
      for (const options of [{ smooth: true, renumber: true }, { forget: 'none' }, { effort: 'high' }] as const) {
        const circuit = input.prune(options);
        const again = await parse(circuit.text(), { cnf: caseText(name), sidecar: circuit.sidecar });
        expect([circuit.verified, again.verified, again.prune().verified]).toEqual(['proved', 'proved', 'proved']);
      }
    }
    expect((await parse(caseText('projection-merges-models.cnf'))).prune({ project: true }).verified).toBe('proved');
  });

  it('a circuit with one model too few or too many is refused, with that model', async () => {
    const [whole, less] = await Promise.all([WHOLE, LESS].map(async (text) => (await parse(text)).prune().text()));
    await expect(parse(less, { cnf: WHOLE })).rejects.toThrow(`circuit lacks, under the assignment ${LOST}`);
    await expect(parse(whole, { cnf: LESS })).rejects.toThrow(`under the assignment ${LOST}`);
    const { status, stderr } = workspace({ 'a.nnf': less, 'a.cnf': WHOLE }).run(['prune', 'a.nnf']);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${LOST}`)]);
  });

  it('a fault of the engines is called ours', async () => {
    withFaultyEngines();
    const input = await parse(WHOLE);
    const message = new RegExp(`fault of Tseitin Pruner.*${LOST}`);
    for (const ask of [() => input.prune(), () => input.count(), () => input.marginals()]) {
      expect(ask).toThrow(message);
      expect(ask).toThrow(Fault);
    }
    expect(new Fault('')).not.toBeInstanceOf(Refusal);
  });

  it('a count that leaves out a shown variable which is not determined is called ours too', async () => {
    const spy = vi.spyOn(counting, 'taskForProjection').mockImplementation((formula) => ({
      formula,
      choice: withRoles(rolesWithout(formula, Uint8Array.of(0, 0, 1, 1, 1))),
    }));
    onTestFinished(() => spy.mockRestore());
    const input = await parse(caseText('projected-shown-dropped.cnf'));
    expect(() => input.count({ verify: true })).toThrow(/fault of Tseitin Pruner.*variable 4/);
  });

  it('a helper with the wrong sign is no sign of pruning', async () => {
    const cnf = caseText('proved-wrong-sign.cnf');
    await expect(parse(caseText('proved-wrong-sign.nnf'), { cnf })).rejects.toThrow(/does not belong/);
  });

  it('with no budget at all, the samples still find that a fifth of the models are lost', async () => {
    const chain = range(299, 1).map((variable) => [variable, variable + 1, 301 + variable]);
    const formula = open(cnfText({ variableCount: 600, clauses: chain })).formula;
    for (const first of range(10, 0).map((at) => 5 + 29 * at)) {
      const less = await parse(cnfText({ variableCount: 600, clauses: [...chain, [first, first + 7]] }));
      const { circuit } = open(less.prune({ forget: 'none', effort: 'low' }).text());
      expect(findMismatch(circuit, formula, new Uint8Array(601), 0)?.flaw).toBe('missing-model');
    }
  });

  it('a live count does not wait for its check, and is withdrawn by it', () => {
    withFaultyEngines();
    const checks = [];
    const answers = findAnswers(open(WHOLE), { isBudgeted: true, nextMonitor: () => () => {}, checks }, () => {});
    expect(answers.counts.modelCount).toBe(2n ** 40n - 2n);
    expect(afterChecks(answers, checks)).toMatchObject({
      state: 'refused',
      counts: undefined,
      marginals: undefined,
      refutation: { code: 'formula-mismatch' },
    });
  });
});

describe('--verify', () => {
  it('is not needed for a long formula whose replay takes no more than the tests', async () => {
    expect((await parse(CHAIN)).counts()).toMatchObject({ modelCount: 30_001n, verified: 'proved' });
  });

  it('proves what is only tested without it', async () => {
    const input = await parse(TANGLE);
    const circuit = input.prune();
    expect([circuit.verified, input.counts().verified]).toEqual(['tested', 'tested']);
    expect(input.counts({ verify: true })).toMatchObject({ modelCount: MODELS_OF_TANGLE, verified: 'proved' });
    expect(circuit.counts({ verify: true }).verified).toBe('proved');
  });

  it('is refused when time runs out, or with no formula', () => {
    const { run, list } = workspace({ 'a.cnf': CHAIN, 'b.nnf': caseText('two-ands.nnf') });
    expect(run(['prune', 'a.cnf', '--verify', '--timeout', '0.001'])).toMatchObject({ status: 1 });
    for (const command of ['check', 'count', 'prune'])
      expect(run([command, 'b.nnf', '--verify'])).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/cannot be proved: there is no formula/),
      });
    expect(list()).toEqual(['a.cnf', 'b.nnf']);
  });

  it('believes no sidecar', async () => {
    const projected = (await parse(caseText('projection-merges-models.cnf'))).prune({ project: true });
    const claimed = parseSidecar(projected.sidecar, '').sidecar;
    delete claimed.projected;
    const options = { cnf: caseText('projection-merges-models.cnf'), sidecar: sidecarText(claimed), verify: true };
    await expect(parse(projected.text(), options)).rejects.toThrow(/can take both values/);
  });
});

describe.skipIf(spawnSync('cadical', ['--version']).error && !process.env.CI)('CaDiCaL finds', () => {
  const flawsIn = (files, ...flags) => {
    const { run, path } = workspace(files);
    const { obligations } = JSON.parse(run(['check', 'a.nnf', '--obligations', 'out', '--json', ...flags]).stdout);
    const answers = obligations.map((file) => spawnSync('cadical', ['-q', path(file)]).status);
    expect(answers.filter((status) => status !== 10 && status !== 20)).toEqual([]);
    return obligations.filter((_, index) => answers[index] === 10);
  };

  it.each(['two-ands.cnf', 'xor-and-ite.cnf', 'abc-adder.cnf', 'full-adder.aag'])(
    'no model of any obligation of %s',
    async (name) => {
      const circuit = (await parse(caseText(name))).prune({ smooth: true });
      const files = { 'a.nnf': circuit.text(), 'a.nnf.json': circuit.sidecar, [name]: caseText(name) };
      expect(flawsIn(files, '--cnf', name)).toEqual([]);
    },
  );

  it('the one flaw of a circuit that we refuse', async () => {
    const [whole, less] = await Promise.all([WHOLE, LESS].map(async (text) => (await parse(text)).prune().text()));
    expect(flawsIn({ 'a.nnf': less, 'a.cnf': WHOLE })).toEqual(['out/missing-model.cnf']);
    expect(flawsIn({ 'a.nnf': whole, 'a.cnf': LESS })).toEqual(['out/extra-model.cnf']);
    expect(flawsIn({ 'a.nnf': 'nnf 3 2 2\nL 1\nL 2\nO 0 2 0 1\n', 'a.cnf': 'p cnf 2 1\n1 2 0\n' })).toEqual([
      'out/overlap.cnf',
    ]);
    for (const trueBranch of [
      caseText('obligations-true-branch.nnf'),
      'o 1 0\no 2 0\nt 3 0\n2 3 0\n2 3 2 0\n1 2 1 0\n',
    ])
      expect(flawsIn({ 'a.nnf': trueBranch, 'a.cnf': 'p cnf 2 1\n1 0\n' })).toEqual(['out/overlap.cnf']);
    expect(flawsIn({ 'a.nnf': caseText('proved-wrong-sign.nnf'), 'a.cnf': caseText('proved-wrong-sign.cnf') })).toEqual(
      ['out/missing-model.cnf'],
    );
  });
});
