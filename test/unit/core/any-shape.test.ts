import { describe, expect, it } from 'vitest';
import { detectAnyShape } from '../../../server/src/formula/gates/any-shape';
import { describeGate } from '../../../server/src/formula/gates/meaning';
import { Answers } from '../../../server/src/library/answers';
import { caseText, workspace } from '../../support/command-line';
import { countText, open, pruneText } from '../../support/core';
import { modelsOf, modelsOfClauses, range, readNnf, structureOf, without } from '../../support/oracle';
import { c2dText, cnfText, forSeeds, naiveCircuit, shuffled, someLiterals } from '../../support/tseitin-samples';

const DEFINED = { forget: 'defined' };

/** Each helper is a random table of earlier variables, with a clause for each row. */
function randomTables(random, inputs = 3 + random.below(2), helpers = 1 + random.below(4)) {
  const clauses = range(helpers, inputs + 1).flatMap((output) => {
    const read = someLiterals(random, output - 1, 3);
    return range(8).map((row) => [
      random.below(2) ? output : -output,
      ...read.map((literal, bit) => ((row >> bit) & 1 ? literal : -literal)),
    ]);
  });
  return { variableCount: inputs + helpers, helpers, clauses };
}

describe('definitions of any shape', () => {
  it('are all found in a network of tables', () => {
    forSeeds(150, (random) => {
      const tables = randomTables(random);
      const cnf = cnfText({ ...tables, clauses: shuffled(random, tables.clauses) });
      expect(pruneText(cnf, {}, DEFINED).forgotten).toHaveLength(tables.helpers);
    });
  });

  it('forget only what follows from the rest, whatever is missing or added', () => {
    const kinds = new Set();
    forSeeds(400, (random) => {
      const { variableCount, clauses: whole } = randomTables(random);
      const extra = range(random.below(5)).map(() => someLiterals(random, variableCount, 1 + random.below(3)));
      const clauses = shuffled(random, [...whole.filter(() => random.below(12)), ...extra]);
      const declaration = random.below(3) ? [] : [`c p auxilliary ${1 + random.below(variableCount)} 0`];
      const [cnf, models] = [cnfText({ variableCount, clauses }, declaration), modelsOfClauses(clauses, variableCount)];
      const pruned = random.below(2)
        ? pruneText(cnf, {}, DEFINED)
        : pruneText(c2dText(naiveCircuit(random, clauses), variableCount), { cnf }, DEFINED);
      const root = readNnf(pruned.text);
      expect(without(models, pruned.forgotten)).toHaveLength(models.length);
      expect(without(modelsOf(root, variableCount), pruned.forgotten)).toEqual(without(models, pruned.forgotten));
      expect(structureOf(root, variableCount)).toMatchObject({ decomposable: true, deterministic: true });
      expect(countText(pruned.text, { cnf, sidecar: pruned.sidecar }).modelCount).toBe(`${models.length}`);

      // What the editor shows of a definition, read back as an infix formula, holds in every model.
      const { formula } = open(cnf);
      const all = range(variableCount, 1)
        .map((variable) => `(${variable} | !${variable})`)
        .join(' & ');
      for (const gate of detectAnyShape(formula).gates) {
        kinds.add(gate.kind);
        const spelt = describeGate(formula, gate).replace('true', '1 | !1').replace('false', '1 & !1');
        const holding = new Set(
          Array.from(new Answers(open(`${all} & (${spelt})`)).models(), (model) =>
            model.reduce((bits, literal) => bits | (literal > 0 ? 1 << (literal - 1) : 0), 0),
          ),
        );
        expect(
          models.filter((model) => !holding.has(model)),
          spelt,
        ).toEqual([]);
      }
    });
    expect([...kinds]).toEqual(expect.arrayContaining(['table', 'reversible', 'partial']));
  });

  it.each([
    ['abc-adder.cnf', [...range(13, 2), 23]],
    ['abc-adder-mapped.cnf', range(18, 2)],
  ])('are the helpers of %s, and no input', (name, helpers) => {
    expect(pruneText(caseText(name), {}, DEFINED).forgotten).toEqual(helpers);
  });

  it.each([
    ['c 4 majority', {}],
    ['c p weight 4 0.3 0', {}],
    ['', { keep: [4] }],
    ['c p show 1 2 3 4 0', {}],
  ])('stay for %j %j', (line, options) => {
    expect(
      pruneText(`${caseText('majority-and-aoi-gates.cnf')}${line}\n`, {}, { ...DEFINED, ...options }).forgotten,
    ).toEqual([5]);
  });

  it('stay by default, and the summary then names the flag', () => {
    const { run, json } = workspace({
      'a.cnf': caseText('majority-and-aoi-gates.cnf'),
      'b.cnf': caseText('two-ands.cnf'),
    });
    expect(json(['prune', 'a.cnf']).forgotten).toEqual([]);
    expect(run(['prune', 'a.cnf']).stdout).toContain('--forget defined would forget at least 2 more');
    for (const args of [['a.cnf', '--forget', 'defined'], ['b.cnf']])
      expect(run(['prune', ...args]).stdout).not.toContain('would forget');
  });

  it('are recognised in a circuit that has lost its sidecar', () => {
    const cnf = caseText('majority-and-aoi-gates.cnf');
    expect(countText(pruneText(cnf, {}, DEFINED).text, { cnf }).modelCount).toBe('7');
  });
});
