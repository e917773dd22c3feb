import { expect, it } from 'vitest';
import { unexcluded } from '../../../server/src/circuit/checks/exclusion';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { OR } from '../../../server/src/circuit/circuit.kernel';
import { race } from '../../../server/src/compiler/scheduler';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { CUT_BUDGETS, randomClauses } from '../../support/engines';
import { modelsOfClauses } from '../../support/oracle';
import { forSeeds } from '../../support/tseitin-samples';

it('an OR of two compiled circuits is proved deterministic exactly when their formulas share no model', () => {
  const answers = [];
  forSeeds(300, (random) => {
    const formulas = [0, 1].map(() => randomClauses(random, 9, 10 + random.below(12), () => 2 + random.below(2)));
    const builder = new CircuitBuilder(9);
    const roots = formulas.map((clauses) => {
      const options = { monitor() {}, budgets: CUT_BUDGETS, effort: 'high' as const };
      const candidates = race(clausesFrom(9, clauses), new Uint8Array(10), options).rounds.flat();
      const { circuit } = candidates[random.below(candidates.length)];
      const offset = builder.nodeCount - builder.firstGate;
      const moved = (node) => (circuit.isGate(node) ? node + offset : node);
      for (let node = circuit.firstGate; node < circuit.nodeCount; node++)
        builder.gate(circuit.kinds[node] as any, circuit.children(node).map(moved));
      return moved(circuit.root);
    });
    if (roots.some((root) => root < 2)) return;
    const circuit = builder.finish(builder.gate(OR, roots));
    const isProved = unexcluded(circuit, new Uint8Array(10), Int32Array.of(circuit.root), 1e7).length === 0;
    expect(isProved).toBe(modelsOfClauses(formulas.flat(), 9).length === 0);
    answers.push(isProved);
  });
  expect(Math.min(answers.filter(Boolean).length, answers.filter((answer) => !answer).length)).toBeGreaterThan(20);
});
