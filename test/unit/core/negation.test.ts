import { describe, expect, it } from 'vitest';
import { ASSUMED, DEFINED, HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { CircuitBuilder } from '../../../server/src/circuit/builder.kernel';
import { AND, OR } from '../../../server/src/circuit/circuit.kernel';
import { Meter } from '../../../server/src/compiler/meter';
import { negationOf } from '../../../server/src/compiler/negation/asserted-or';
import { negate } from '../../../server/src/compiler/negation/negate';
import { searchFor } from '../../../server/src/compiler/search/top-down';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { prune } from '../../../server/src/pipeline/prune';
import { Random } from '../../../server/src/base/random.kernel';
import { open } from '../../support/core';
import { CUT_BUDGETS, finish, projectionCheck } from '../../support/engines';
import { range } from '../../support/oracle';
import { ENCODINGS, forSeeds, someLiterals } from '../../support/tseitin-samples';

const [INPUTS, GATES] = [7, 5];
const COUNT = INPUTS + GATES;

/** Gates over inputs and earlier gates, one clause over any of them, and perhaps a few more. */
function assertedOr(random) {
  const clauses = range(GATES).flatMap((gate) => {
    const kind = ['and', 'and', 'or', 'xor', 'ite'][random.below(5)];
    return ENCODINGS[kind](INPUTS + gate + 1, someLiterals(random, INPUTS + gate, 3));
  });
  clauses.push(someLiterals(random, COUNT, 1 + random.below(5)));
  for (let more = random.below(3); more > 0; more--) clauses.push(someLiterals(random, COUNT, random.below(4) ? 1 : 2));
  const forgotten = () => [DEFINED, ASSUMED, HIDDEN][random.below(3)];
  const roles = Uint8Array.from(range(COUNT + 1), (variable) =>
    variable > INPUTS ? forgotten() : variable > 0 && random.below(30) === 0 ? HIDDEN : KEPT,
  );
  return { clauses, roles };
}

describe('the negation of an asserted OR', () => {
  it('is negated back into a d-DNNF of the formula, wherever it is taken', () => {
    const taken = [];
    forSeeds(600, (random) => {
      const { clauses, roles } = assertedOr(random);
      const negation = negationOf({ clauses: clausesFrom(COUNT, clauses), roles });
      if (!negation) return;
      const { circuit } = finish(searchFor(negation, { decidesOnlyKept: true }, new Meter(Infinity, CUT_BUDGETS)));
      const hidden = range(COUNT, 1).filter((variable) => roles[variable] !== KEPT);
      projectionCheck(clauses, COUNT, hidden)(negate(circuit, negation.given));
      taken.push(negation.given.length);
    });
    expect(taken.length).toBeGreaterThan(100);
    expect(Math.max(...taken)).toBeGreaterThan(0);
  });

  it('is not taken where unit clauses clash', () => {
    const clauses = [...ENCODINGS.and(4, [1, 2]), [4, 2], [3], [-3]];
    const roles = Uint8Array.of(KEPT, KEPT, KEPT, KEPT, DEFINED);
    expect(negationOf({ clauses: clausesFrom(4, clauses), roles })).toBeUndefined();
    expect(negationOf({ clauses: clausesFrom(4, clauses.slice(0, -1)), roles })).toBeDefined();
  });

  it('refuses an OR that is no decision', () => {
    const builder = new CircuitBuilder(2);
    const root = builder.pair(OR, builder.pair(AND, 4, 2), 3);
    expect(() => negate(builder.finish(root), [])).toThrow(/only decisions/);
  });

  it('makes a DNF about as large as the CNF of its opposite literals, and is proved', () => {
    const random = new Random(5);
    const terms = range(45).map(() => someLiterals(random, 45, 3));
    const text = (kind, sign) =>
      `p ${kind} 45 45\n${terms.map((term) => `${term.map((literal) => sign * literal).join(' ')} 0\n`).join('')}`;
    const [dnf, cnf] = [text('dnf', 1), text('cnf', -1)].map((own) => prune(open(own), { verify: true }).report);
    expect(BigInt(dnf.modelCount) + BigInt(cnf.modelCount)).toBe(2n ** 45n);
    expect(dnf.steps[0].size).toBeLessThan(3 * cnf.steps[0].size);
    expect(dnf.verified).toBe('proved');
  });
});
