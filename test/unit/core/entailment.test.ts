import { expect, it } from 'vitest';
import { literalNode } from '../../../server/src/base/literals.kernel';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { unentailedClause } from '../../../server/src/circuit/checks/entailment.kernel';
import { AND } from '../../../server/src/circuit/circuit.kernel';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { range } from '../../support/oracle';

const builder = new CircuitBuilder(3);
const circuit = builder.finish(builder.gate(AND, [1, -2].map(literalNode)));
const unentailed = (clauses) => unentailedClause(circuit, clausesFrom(3, clauses), Int32Array.from(clauses.keys()));

it('a clause with both literals of a variable is entailed, also if the circuit lacks the variable', () => {
  expect(
    unentailed([
      [3, -3],
      [2, -3, 3],
    ]),
  ).toBe(-1);
});

it.each([0, 31, 32, 70])('the first clause that a model violates is found after %i others', (count) => {
  expect(unentailed([...range(count).map(() => [1, 3]), [2, 3], [-1]])).toBe(count);
});
