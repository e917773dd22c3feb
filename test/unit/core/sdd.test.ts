import { describe, expect, it } from 'vitest';
import { parse } from '../../../server/src/library';
import { caseText, workspace } from '../../support/command-line';
import { countText, problemsIn, pruneText } from '../../support/core';
import { range } from '../../support/oracle';
import { SAVED_FORMS } from '../../support/saved-forms';
import { forSeeds, shuffled } from '../../support/tseitin-samples';
import { at, open } from '../language/support';

const EITHER = caseText('either.sdd');

/** The SDD of a truth table for a balanced vtree, with shuffled ids. Bit v - 1 of a row is the variable v. */
function sddOf(table, random) {
  const [lines, known, ids] = [[], new Map(), shuffled(random, range(4 * table.length + 8))];
  const add = (letter, rest) => {
    const key = `${letter}${rest}`;
    if (!known.has(key)) known.set(key, ids[lines.push(`${letter} ${ids[lines.length]}${rest}`) - 1]);
    return known.get(key);
  };
  const nodeOf = (rows, first) => {
    if (rows.every((row) => row === rows[0])) return add(rows[0] ? 'T' : 'F', '');
    if (rows.length === 2) return add('L', ` 0 ${rows[1] ? first : -first}`);
    const left = Math.log2(rows.length) >> 1;
    const subs = range(2 ** left).map((low) =>
      nodeOf(
        rows.filter((_, row) => row % 2 ** left === low),
        first + left,
      ),
    );
    const elements = [...new Set(subs)].map(
      (sub) =>
        `${nodeOf(
          subs.map((own) => own === sub),
          first,
        )} ${sub}`,
    );
    return add('D', ` 1 ${elements.length} ${elements.join(' ')}`);
  };
  nodeOf(table, 1);
  return `sdd ${lines.length}\n${lines.join('\n')}\n`;
}

describe('an SDD', () => {
  it('has the models of its truth table, before and after pruning', async () => {
    const samples = [];
    forSeeds(100, (random) => {
      const [vars, odds] = [1 + random.below(6), 1 + random.below(6)];
      const table = range(2 ** vars).map(() => random.below(odds) === 0);
      samples.push({ vars, table, text: sddOf(table, random) });
    });
    for (const { vars, table, text } of samples) {
      const input = await parse(text, { vars });
      for (const subject of [input, input.prune()]) {
        const rows = [...subject.models()].map((model) =>
          model.reduce((sum, l) => sum + (l > 0 ? 2 ** (l - 1) : 0), 0),
        );
        expect(rows.sort((a, b) => a - b)).toEqual(range(table.length).filter((row) => table[row]));
      }
    }
  });

  it.each(Object.entries(SAVED_FORMS))('reads the same with %s', async (_, save) => {
    expect((await parse(save(EITHER))).count()).toBe(3n);
  });

  it.each([
    ['D 0 1 2 1 2 3 4\n', '', /^2: .*cut short/],
    ['3 4\n', '3\n', /^7: .*2 elements.*3 ids/],
    ['3 4\n', '3 9\n', /^7: node 9 is not declared/],
    ['3 4\n', '3 0\n', /^7: node 0 is not declared/],
    ['D 0', 'D 4', /^7: node 4 is already declared on line 6/],
    ['L 4 2 2', 'L 4 2 0', /^6: expected a literal/],
    ['L 4 2 2', 'L 4 2 1', /^7: not decomposable/],
    ['L 3 0 -1', 'L 3 0 1', /^7: not deterministic/],
    ['1 2 3 4', '2 2 3 4', /^7: not deterministic/],
    ['sdd 5', 'sdd 5 2', /^2: expected the end/],
  ])('with %j as %j has one error', (right, wrong, message) => {
    expect(problemsIn(EITHER.replace(right, wrong))).toEqual([expect.stringMatching(message)]);
  });

  it('says what it assumes', () => {
    const said = (text) => problemsIn(text, {}, 'warning').join();
    expect(said(EITHER)).toMatch(/does not say how many variables/);
    expect(said(EITHER.trimEnd())).toMatch(/may be cut short/);
    expect(countText(EITHER, { variables: 3 }).modelCount).toBe('6');
  });

  it('is paired with the formula beside it, and pruned into c2d syntax', () => {
    const { json } = workspace({ 'a.sdd': EITHER, 'a.cnf': 'p cnf 3 1\n1 2 0\n' });
    expect(json(['prune', 'a.sdd']).modelCount).toBe('6');
    expect(json(['count', 'a.pruned.nnf']).modelCount).toBe('6');
    expect(pruneText(EITHER).text).toMatch(/^nnf /);
  });

  it('has hovers, hints and references in the editor, and no edit in place', () => {
    const service = open(EITHER, 'p cnf 2 1\n1 2 0\n');
    expect(service.hoverAt(6)).toMatch(/2 elements.*node 0, the root.*3 models/s);
    expect(service.hints()).toContain('6 3 models');
    expect(service.definition(at(6, 12))[0].range.start.line).toBe(4);
    expect(service.references(at(2, 6), false).map(({ range }) => range.start)).toEqual([at(2, 6), at(4, 6)]);
    expect(service.titlesAt(1)).toEqual([]);
  });
});
