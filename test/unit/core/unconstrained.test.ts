import { describe, expect, it } from 'vitest';
import { taskForProjection, taskForTotal } from '../../../server/src/choice/counting';
import { cnfChunks } from '../../../server/src/formats/formula/write-cnf';
import { parse } from '../../../server/src/library/index';
import { caseText } from '../../support/command-line';
import { open } from '../../support/core';
import { holds, range, without } from '../../support/oracle';
import { forSeedsAsync, shuffled, someLiterals } from '../../support/tseitin-samples';
import { readXorCnf } from '../../support/xors';

/** Layers of ANDs and XORs over a few inputs, of which clauses constrain only some. */
function looseRows(random, count) {
  const rows = range(random.below(3)).map(() => `${someLiterals(random, count, 2).join(' ')} 0`);
  for (const output of range(count - 3, 4)) {
    const [a, b, ...more] = someLiterals(random, output - 1, 2 + random.below(output - 2));
    const kind = random.below(4);
    if (kind < 2) rows.push(`${output} ${-a} ${-b} 0`, `${-output} ${a} 0`, `${-output} ${b} 0`);
    else if (kind === 2) rows.push(`x${[output, a, b, ...more].join(' ')} 0`);
  }
  return shuffled(random, rows);
}

describe('definitions that nothing constrains', () => {
  it('change no count, whatever is declared, weighted, assumed or was asked before', async () => {
    let reduced = 0;
    await forSeedsAsync(120, async (random) => {
      const count = 5 + random.below(5);
      const listed = someLiterals(random, count, random.below(count + 1)).map(Math.abs);
      const declaration = ['c p show', 'c p show', 'c p auxilliary', 'c no'][random.below(4)];
      const shown = declaration === 'c p show' ? listed : undefined;
      const visible = shown ?? range(count, 1).filter((variable) => !listed.includes(variable));
      const weighted = visible[0];
      const rows = looseRows(random, count);
      const weights = weighted ? [`c p weight ${weighted} 3 0`, `c p weight -${weighted} 1 0`] : [];
      const text = [`p cnf ${count} ${rows.length}`, [declaration, ...listed, 0].join(' '), ...weights, ...rows].join(
        '\n',
      );
      const { models } = readXorCnf(text);
      const hidden = range(count, 1).filter((variable) => shown && !shown.includes(variable));
      const [input, { formula }] = [await parse(text), open(text)];
      reduced += Number(taskForTotal(formula, [], () => {}).formula !== formula);
      for (let question = 0; question < 5; question++) {
        const assume = visible.filter(() => random.below(4) === 0).map((own) => (random.below(2) ? own : -own));
        const agreeing = models.filter((model) => assume.every((literal) => holds(literal, model)));
        const seen = without(agreeing, hidden);
        expect(input.counts({ assume }), text).toEqual({
          verified: 'proved',
          modelCount: BigInt(agreeing.length),
          projectedCount: shown && BigInt(seen.length),
          weightedCount: weighted && `${seen.reduce((sum, model) => sum + (holds(weighted, model) ? 3 : 1), 0)}`,
        });
      }
      if (shown) expect([...input.models()]).toHaveLength(without(models, hidden).length);
    });
    expect(reduced).toBeGreaterThan(60);
  });

  it('may leave a link of an XOR free, which then counts', async () => {
    const text = 'p cnf 8 3\nc p auxilliary 0\nx3 6 0\nx4 7 0\nx1 2 4 6 7 8 0\n';
    expect((await parse(text)).count({ assume: [8] })).toBe(16n);
  });

  it('stay where they show what a hidden variable is', async () => {
    const text = 'p cnf 3 3\nc p show 1 3 0\n3 -1 -2 0\n-3 1 0\n-3 2 0\n';
    expect((await parse(text)).counts()).toEqual({ modelCount: 4n, projectedCount: 3n, verified: 'proved' });
  });

  it('are not compiled for a multiplier, nor for its encoding', async () => {
    const source = caseText('multiplier.aag');
    const cnf = Buffer.concat([...cnfChunks(open(source).formula)]).toString();
    for (const task of [taskForTotal(open(source).formula, [], () => {}), taskForProjection(open(cnf).formula, [])])
      expect(task.formula.literals).toHaveLength(task.formula.clauseCount);
    for (const text of [source, cnf]) {
      const input = await parse(text);
      // The lowest bits of a product: odd, then 2 or 3 modulo 4, then both.
      expect([[], [29], [30], [29, 30]].map((assume) => input.count({ assume }))).toEqual(
        [16n, 4n, 6n, 2n].map((sixteenths) => sixteenths << 24n),
      );
    }
  });
});
