import { describe, expect, test } from 'vitest';
import { rolesWithout } from '../../../server/src/choice/choose';
import { DEFINED, HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { AND, OR, TRUE } from '../../../server/src/circuit/circuit.kernel';
import { merge } from '../../../server/src/circuit/steps/merge/merge';
import { smooth } from '../../../server/src/circuit/steps/smooth';
import { race } from '../../../server/src/compiler/scheduler';
import { clausesFrom, solverFor } from '../../../server/src/formula/clauses';
import { Budget } from '../../../server/src/proof/budget';
import { obligations, Prover } from '../../../server/src/proof/prover';
import { CUT_BUDGETS, randomFormula } from '../../support/engines';
import { range } from '../../support/oracle';
import { claimOf, damagedCircuit, damagedClauses, damagedHint, judge, outcomeOf } from '../../support/proofs';
import { seamBudgets, seamFormula } from '../../support/seams';
import { forSeeds, shuffled } from '../../support/tseitin-samples';

const COUNT = 8;
const monitor = () => {};
const allKept = (count = COUNT) => new Uint8Array(count + 1);

/** A formula, roles that are right for it, and what the engines make of both. */
function sample(random, effort: any = 'low') {
  const clauses = randomFormula(random, COUNT);
  const formula: any = clausesFrom(COUNT, clauses);
  const share = random.below(4);
  const hidden = allKept().map((_, variable) => +(variable > 0 && random.below(5) < share));
  const isProjection = random.below(2) === 0;
  const roles = rolesWithout(formula, hidden).map((role) => (role === HIDDEN && !isProjection ? KEPT : role));
  const { rounds } = race(formula, roles, { monitor, budgets: CUT_BUDGETS, effort });
  const { hint } = race(formula, roles, { monitor, budgets: CUT_BUDGETS, isPlain: true }).rounds[0][0];
  const { circuit } = shuffled(random, rounds.at(-1))[0];
  const kept = range(COUNT, 1).filter((variable) => roles[variable] === KEPT);
  const forms = [circuit, merge(circuit), smooth(merge(circuit), kept)];
  const order = Int32Array.from(shuffled(random, range(COUNT, 1)));
  return { clauses, roles, circuit: forms[random.below(3)], hints: [hint, { order }, undefined] };
}

/** The outcome must be brute force's, and a counterexample a true one. Gives it in a word. */
function expectVerdict(claim, clauses, route, mayGiveUp = false) {
  const { isRight, isShownBy } = judge(claim, clauses);
  const outcome = outcomeOf((budget) => route(new Prover(claim), budget));
  if (outcome === 'unproved') expect(mayGiveUp).toBe(true);
  else expect(outcome === 'proved').toBe(isRight);
  if (outcome.flaw) expect(isShownBy(outcome), outcome.flaw).toBe(true);
  return outcome.flaw ?? outcome;
}

describe('the prover', () => {
  test('proves what the engines and the steps give, by each route', () => {
    forSeeds(40, (random) => {
      const { clauses, roles, circuit, hints } = sample(random, 'high');
      const claim = claimOf(circuit, clauses, roles);
      for (const hint of hints) expect(outcomeOf((budget) => new Prover(claim).replay(hint, budget))).toBe('proved');
      expectVerdict(claim, clauses, (prover, budget) => prover.ask(budget), claim.isProjection);
    });
  });

  test('refuses exactly the damaged circuits that brute force calls wrong', () => {
    const seen = new Set();
    forSeeds(80, (random) => {
      const { clauses, roles, circuit, hints } = sample(random);
      for (let round = 0; round < 3; round++) {
        const claim = claimOf(damagedCircuit(random, circuit), clauses, roles);
        for (const hint of hints) seen.add(expectVerdict(claim, clauses, (prover, own) => prover.replay(hint, own)));
        expectVerdict(claim, clauses, (prover, budget) => prover.ask(budget), claim.isProjection);
      }
    });
    expect([...seen].sort()).toEqual(['extra-model', 'missing-model', 'not-decomposable', 'overlap', 'proved']);
  });

  test('is not misled by a damaged hint', () => {
    const seen = new Set();
    forSeeds(100, (random) => {
      const { clauses, roles, circuit, hints } = sample(random);
      for (const [round, hint] of [0, 0, 0, 0, 0, 1].map((at) => hints[at]).entries()) {
        if (!hint) continue;
        const claim = claimOf(round === 0 ? damagedCircuit(random, circuit) : circuit, clauses, roles);
        const damaged = damagedHint(random, damagedHint(random, hint));
        seen.add(expectVerdict(claim, clauses, (prover, budget) => prover.replay(damaged, budget), true));
      }
    });
    expect([...seen]).toEqual(expect.arrayContaining(['proved', 'unproved', 'missing-model']));
  });

  test('is not misled by a record and a circuit that agree, but are of another formula or other roles', () => {
    const seen = new Set();
    forSeeds(200, (random) => {
      const { clauses, roles, circuit, hints } = sample(random);
      const isOtherFormula = random.below(2) === 0;
      const other = isOtherFormula ? damagedClauses(random, clauses, COUNT) : clauses;
      const wrongRoles = roles.map((role) => (role === HIDDEN ? DEFINED : role));
      const [[wrong]] = race(clausesFrom(COUNT, clauses), wrongRoles, { monitor, isPlain: true }).rounds;
      const claim = claimOf(isOtherFormula ? circuit : wrong.circuit, other, random.below(2) ? roles : wrongRoles);
      for (const hint of [isOtherFormula ? hints[0] : wrong.hint, hints[1]])
        seen.add(expectVerdict(claim, other, (prover, budget) => prover.replay(hint, budget), true));
    });
    expect([...seen]).toEqual(expect.arrayContaining(['proved', 'unproved', 'not-defined']));
  });

  test('replays searches that learn, ask the solver and withdraw', () => {
    forSeeds(100, (random) => {
      const { variableCount, clauses, roles } = seamFormula(random, [KEPT, DEFINED, HIDDEN]);
      const options = { monitor, budgets: seamBudgets(random), isPlain: true };
      const [[{ circuit, hint }]] = race(clausesFrom(variableCount, clauses), roles, options).rounds;
      const claim = claimOf(circuit, clauses, roles);
      expect(outcomeOf((budget) => new Prover(claim).replay(hint, budget))).toBe('proved');
      const damaged = range(10).reduce((last) => last && damagedHint(random, last), hint);
      expect(['proved', 'unproved']).toContain(outcomeOf((budget) => new Prover(claim).replay(damaged, budget)));
    });
  });

  test('proves a circuit with all its variables from a hint without the defined ones', () => {
    const seen = new Set();
    forSeeds(80, (random) => {
      const { clauses, roles, hints } = sample(random);
      const [[{ circuit }]] = race(clausesFrom(COUNT, clauses), allKept(), { monitor }).rounds;
      const claim = claimOf(random.below(3) ? damagedCircuit(random, circuit) : circuit, clauses, allKept());
      const defined = roles.map((role) => +(role !== KEPT));
      const route = (prover, budget) => prover.replayWithout(defined, hints[0], budget);
      seen.add(expectVerdict(claim, clauses, route, roles.includes(HIDDEN)));
    });
    expect([...seen]).toEqual(expect.arrayContaining(['proved', 'missing-model', 'extra-model']));
  });

  test('follows a hint for the formula with one clause negated', () => {
    const seen = new Set();
    forSeeds(80, (random) => {
      const { clauses, roles, circuit } = sample(random);
      if (clauses.length === 0) return;
      const negated = clauses[random.below(clauses.length)];
      const opposite = [...clauses.filter((clause) => clause !== negated), ...negated.map((literal) => [-literal])];
      const { hint } = race(clausesFrom(COUNT, opposite), roles, { monitor }).rounds[0][0];
      const claim = claimOf(random.below(2) ? damagedCircuit(random, circuit) : circuit, clauses, roles);
      const route = (prover, budget) => prover.replay(hint && { ...hint, negated }, budget);
      seen.add(expectVerdict(claim, clauses, route, roles.some(Boolean)));
    });
    expect([...seen]).toEqual(expect.arrayContaining(['proved', 'missing-model', 'extra-model']));
  });

  test('writes obligations that have no model exactly if the circuit is right', () => {
    const flaws = new Set();
    forSeeds(100, (random) => {
      const { clauses, roles, circuit } = sample(random);
      if (roles.includes(HIDDEN)) return;
      for (let round = 0; round < 5; round++) {
        const claim = claimOf(round > 0 ? damagedCircuit(random, circuit) : circuit, clauses, roles);
        const open = obligations(claim, new Budget(Infinity)).filter(
          (question) => solverFor(clausesFrom(question.variableCount, question.clauses)).solve([], Infinity) === 'sat',
        );
        expect(open.length === 0).toBe(judge(claim, clauses).isRight);
        if (open.length === 1) flaws.add(open[0].flaw);
      }
    });
    expect([...flaws].sort()).toEqual(['extra-model', 'missing-model', 'not-decomposable', 'overlap']);
  });

  test('withdraws what it found beside a part with no model', () => {
    // Under 1, the part {4, 5} has no model, so the solver calls every branch of {2, 3} dead. Under -1 that part is back.
    const formula = clausesFrom(5, [
      ...[1, -1].map((a) => [a, 2, 3]),
      ...[4, -4].flatMap((a) => [5, -5].map((b) => [-1, a, b])),
    ]);
    const [[{ circuit }]] = race(formula, allKept(5), { monitor }).rounds;
    const branches = Int32Array.of(...[0, 0, 0, 0, 1, 7, 7], ...[7, 7, 2, 0, 0], ...[7, 7, 3, 0, 0]);
    const hint = { clauses: formula, added: [], removed: [], branches };
    const claim = { circuit, formula, forgotten: allKept(5), isProjection: false };
    expect(outcomeOf((budget) => new Prover(claim).replay(hint, budget))).toBe('proved');
  });

  test('sees an overlap that adds a multiple of a fixed prime', () => {
    const [variableCount, ways] = [1, 1_073_741_789 + 1];
    const builder = new CircuitBuilder(variableCount);
    const powers = range(30).reduce((all) => [...all, builder.pair(OR, all.at(-1), all.at(-1))], [2]);
    const circuit = builder.finish(
      builder.gate(
        OR,
        powers.filter((_, bit) => ways & (1 << bit)),
      ),
    );
    const claim = claimOf(circuit, [[1]], allKept(1));
    expect(outcomeOf((budget) => new Prover(claim).replay(undefined, budget)).flaw).toBe('overlap');
  });

  test('takes no stack for a long chain, and gives no verdict once its work runs out', () => {
    const count = 12_000;
    const clauses = range(count - 1, 1).map((variable) => [-variable, variable + 1]);
    const builder = new CircuitBuilder(count);
    let [root, rest] = [TRUE, TRUE];
    for (let variable = count; variable > 0; variable--) {
      rest = builder.pair(AND, 2 * variable, rest);
      root = builder.pair(OR, rest, builder.pair(AND, 2 * variable + 1, root));
    }
    const claim = claimOf(builder.finish(root), clauses, allKept(count));
    const route = (budget) => new Prover(claim).replay({ order: Int32Array.from(range(count, 1)) }, budget);
    expect(outcomeOf(route)).toBe('proved');
    expect(outcomeOf(route, 100_000)).toBe('unproved');
  });
});
