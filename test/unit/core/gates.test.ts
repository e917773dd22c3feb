import { describe, expect, it } from 'vitest';
import { flagged } from '../../../server/src/base/variable-list';
import { choose } from '../../../server/src/choice/choose';
import { detectGates } from '../../../server/src/formula/gates/detect';
import { describeGate } from '../../../server/src/formula/gates/meaning';
import { caseText } from '../../support/command-line';
import { open, pruneText } from '../../support/core';
import { holds, modelsOfClauses, range, without } from '../../support/oracle';
import { cnfText, ENCODINGS, forSeeds, randomEncoding, shuffled, someLiterals } from '../../support/tseitin-samples';

const MEANINGS = {
  and: (values) => values.every(Boolean),
  or: (values) => values.some(Boolean),
  equivalence: ([value]) => value,
  xor: (values) => values.filter(Boolean).length % 2 === 1,
  ite: ([condition, then, otherwise]) => (condition ? then : otherwise),
};

describe('detection', () => {
  it.each([
    ['and', 4, '4 ⇔ 1 ∧ ¬2 ∧ 3'],
    ['and', -4, '4 ⇔ ¬1 ∨ 2 ∨ ¬3'],
    ['equivalence', -4, '4 ⇔ ¬1'],
    ['xor', 4, '4 ⇔ ¬1 ⊕ 2'],
    ['ite', 4, '4 ⇔ 1 ? ¬2 : 3'],
    ['ite', -4, '4 ⇔ 1 ? 2 : ¬3'],
  ])('reads %s with the output %d as the encoder meant it', (kind, output, description) => {
    const { formula } = open(cnfText({ variableCount: 4, clauses: ENCODINGS[kind](output, [1, -2, 3]) }));
    expect(detectGates(formula).map((gate) => describeGate(formula, gate))).toEqual([description]);
  });

  it('finds nearly all that the encoder wrote, in any clause order', () => {
    let found = 0;
    forSeeds(300, (random) => {
      found += detectGates(open(cnfText(randomEncoding(random, 12, 8, 0))).formula).length;
    });
    // Halves of two if-then-else gates with one condition can pair up the other way, which loses one of them.
    expect(found).toBeGreaterThan(0.995 * 300 * 8);
  });

  it('finds a chain of if-then-else gates with one condition', () => {
    const clauses = [
      ...ENCODINGS.ite(6, [1, 5, 4]).slice(0, 3),
      ...ENCODINGS.ite(5, [1, 2, 3]),
      ENCODINGS.ite(6, [1, 5, 4])[3],
    ];
    expect(detectGates(open(cnfText({ variableCount: 6, clauses })).formula)).toHaveLength(2);
  });

  it('gives gates that say exactly what their clauses say, and no cycle', () => {
    forSeeds(300, (random) => {
      const { variableCount, clauses: encoded } = randomEncoding(random, 3, 4, 0);
      const renamed = [0, ...shuffled(random, range(variableCount, 1))];
      const noise = range(random.below(12)).map(() => someLiterals(random, variableCount, 2 + random.below(2)));
      const clauses = [
        ...encoded.map((clause) => clause.map((literal) => Math.sign(literal) * renamed[Math.abs(literal)])),
        ...noise,
      ];
      const gates = detectGates(open(cnfText({ variableCount, clauses })).formula);
      gates.forEach(({ kind, output, inputs, clauses: own }, index) => {
        const meant = range(2 ** variableCount).filter(
          (at) => holds(output, at) === MEANINGS[kind](inputs.map((input) => holds(input, at))),
        );
        expect(
          modelsOfClauses(
            own.map((clause) => clauses[clause]),
            variableCount,
          ),
        ).toEqual(meant);
        expect(gates.slice(index).filter((later) => inputs.map(Math.abs).includes(later.output))).toEqual([]);
      });
    });
  });
});

describe('the choice', () => {
  const twoAnds = caseText('two-ands.cnf');

  it.each([
    ['', {}, [5, 6], []],
    ['c p auxiliary 5 0', {}, [5], []],
    ['c p auxilliary 0', {}, [], []],
    ['c p auxilliary 1 2 3 4 5 6 0', {}, [5, 6], ['refuted']],
    ['c p show 1 2 0\nc p show 3 4 5 0', {}, [6], []],
    ['c ind 1 2 3 4 0', {}, [5, 6], []],
    ['c 5 query', {}, [6], ['named']],
    ['c 5$ helper\nc 6 k!6', {}, [5, 6], []],
    ['c -5 query', {}, [6], ['named']],
    ['c 5$ helper\nc 5 query', {}, [6], ['named']],
    ['c 5 _X5', {}, [5, 6], []],
    ['c 5 query\nc p auxilliary 5 0', {}, [5], []],
    ['c 5 query', { forget: 'detected' }, [5, 6], []],
    ['c p weight 6 1 0\nc p weight -6 1.0 0', {}, [5, 6], []],
    ['c p weight 6 1;1 0\nc p weight -6 1;0 0', {}, [5], ['weighted']],
    ['', { keep: [6] }, [5], ['requested']],
    ['', { forget: 'none' }, [], []],
  ])('with %j and %j forgets %j', (lines, options, forgotten, keptReasons) => {
    const choice = choose(open(`${twoAnds}${lines}\n`), options as any);
    expect(flagged(choice.forgotten)).toEqual(forgotten);
    expect(choice.keptGroups.map(({ reason }) => reason)).toEqual(keptReasons);
  });

  it('warns when an override changes the weighted count', () => {
    const report = pruneText(caseText('weighted-gate.cnf'), {}, { forget: 'detected' });
    expect(report.warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/weighted count changes.*variable 4/),
    ]);
  });

  it('never loses a model, whatever is declared', () => {
    forSeeds(300, (random) => {
      const encoding = randomEncoding(random);
      encoding.clauses.splice(0, random.below(3));
      const declared = range(encoding.variableCount, 1).filter(() => random.below(3));
      const { forgotten } = choose(open(cnfText(encoding, [`c p auxilliary ${declared.join(' ')} 0`])));
      const models = modelsOfClauses(encoding.clauses, encoding.variableCount);
      expect(without(models, flagged(forgotten))).toHaveLength(models.length);
    });
  });
});
