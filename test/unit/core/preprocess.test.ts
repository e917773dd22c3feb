import { expect, it } from 'vitest';
import { compile } from '../../../server/src/compiler/compile';
import { HIDDEN, KEPT } from '../../../server/src/choice/roles';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { clausesFrom } from '../../../server/src/formula/clauses';
import { countText } from '../../support/core';
import { modelsOf, modelsOfClauses, range, readNnf, structureOf, without } from '../../support/oracle';
import { forSeeds, someLiterals } from '../../support/tseitin-samples';

/** Consequences that unit propagation finds in one direction only, or not at all. */
const PATTERNS = [
  ([a, b]) => [[-a, b]],
  ([a, b, c]) => [[-a, -b, c]],
  ([a, b]) => [
    [-a, b],
    [a, -b],
  ],
  ([a, b]) => [
    [a, b],
    [a, -b],
  ],
  ([a, b, c]) => [
    [-a, b, c],
    [-a, b, -c],
  ],
  ([a, b, c, d]) => [
    [-a, b],
    [a, c],
    [a, d],
    [-c, -d, -b],
  ],
  ([a, b, c, d, e]) => [
    [-b, -c, a],
    [b, d],
    [b, -d],
    [c, e],
    [c, -e],
  ],
];

it('keeps the projection of formulas that are full of failed literals and equivalences', () => {
  forSeeds(800, (random) => {
    const clauses = range(2 + random.below(4)).flatMap(() =>
      PATTERNS[random.below(PATTERNS.length)](someLiterals(random, 9, 5)),
    );
    const hidden = range(9, 1).filter(() => random.below(2));
    const roles = Uint8Array.from(range(10), (variable) => (hidden.includes(variable) ? HIDDEN : KEPT));
    const root = readNnf(circuitText(compile(clausesFrom(9, clauses), roles, { monitor: () => {} }), 'c2d'));
    expect(without(modelsOf(root, 9), hidden)).toEqual(without(modelsOfClauses(clauses, 9), hidden));
    expect(structureOf(root, 9)).toMatchObject({ decomposable: true, deterministic: true });
  });
});

it('does not bring back a variable that became a unit after another was found equivalent to it', () => {
  const clauses = '-1 2 0 1 3 0 1 4 0 -3 -4 -2 0 -5 -6 2 0 5 7 0 5 -7 0 6 8 0 6 -8 0';
  expect(countText(`p cnf 8 9\nc p auxilliary 1 0\n${clauses}\n`).modelCount).toBe('12');
});
