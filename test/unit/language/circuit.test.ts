import { describe, expect, test } from 'vitest';
import { parseText } from '../../../server/src/formats/parse';
import { circuitText } from '../../../server/src/formats/circuit/write-circuit';
import { readCircuit } from '../../../server/src/pipeline/input';
import { openCircuit } from '../../../server/src/pipeline/open-circuit';
import { prune } from '../../../server/src/pipeline/prune';
import { withSeverities } from '../../../server/src/lsp/documents/settings';
import { wideNoisyOr } from '../../bench/editor-inputs.mjs';
import { at, open, TWO_ANDS, TWO_ANDS_C2D, TWO_ANDS_D4 } from './support';

const c2d = open(TWO_ANDS_C2D, TWO_ANDS);
const d4 = open(TWO_ANDS_D4, TWO_ANDS);
const starts = (found) => found.map(({ range }) => `${range.start.line}:${range.start.character}`);
const sizeOf = (text) => parseInt(open(text, TWO_ANDS).summary()!.text);

function pruned(options) {
  const formula = { ...parseText(TWO_ANDS), name: 'a.cnf' } as any;
  const { circuit, report, sidecar } = prune(
    openCircuit(readCircuit(parseText(TWO_ANDS_C2D) as any, { formula })),
    options,
  );
  const text = circuitText(circuit, report.form.format);
  return { text, reopen: (content = text) => open(content, undefined, { sidecar: { sidecar, name: 'a.nnf.json' } }) };
}

describe('what shows by itself', () => {
  test.each([
    ['c2d', c2d, 11],
    ['d4', d4, 2],
  ])('the artifact in %s syntax is faded and says what it saves', (_, service, row) => {
    const message = expect.stringContaining('saves 7 operations');
    expect(service.diagnostics()).toMatchObject([
      { code: 'tseitin-artifact', tags: [1], message, range: { start: at(row) } },
    ]);
    expect(service.summary()).toMatchObject({ state: 'sound', text: '16 ops · 7 models · 1 artifact' });
  });

  test("hints give c2d's node numbers and counts", () => {
    expect(c2d.hints()).toEqual(
      expect.arrayContaining([
        '1 \u20070:',
        '5 3 models',
        '6 Tseitin',
        '11 10:',
        '11 4 models · artifact, saves 7',
        '22 7 models',
      ]),
    );
  });

  test('hints name the literals of arcs', () => {
    expect(open(TWO_ANDS_D4, `c 1 rain\n${TWO_ANDS}`).hints()).toContain('10 rain ∧ ¬2');
  });

  test('a circuit with no formula says how to supply one', () => {
    const service = open(TWO_ANDS_C2D);
    expect(service.diagnostics()).toMatchObject([
      { severity: 2, message: expect.stringContaining('put a.cnf beside it') },
    ]);
    expect(service.summary()).toMatchObject({ state: 'unpaired', text: '16 ops · 7 models · no formula' });
  });

  test.each([
    ['not-decomposable', 3, 'nnf 3 2 1\nL 1\nL -1\nA 2 0 1\n', undefined],
    ['not-deterministic', 3, 'nnf 3 2 2\nL 1\nL 2\nO 0 2 0 1\n', undefined],
    ['structure', 2, 'nnf 2 2 1\nL 1\nA 2 0 7\n', undefined],
    ['structure', 1, 'o 1 0\n1 9 1 0\n', undefined],
    ['formula-mismatch', 0, TWO_ANDS_C2D, TWO_ANDS.replace('5 6 0', '5 -6 0')],
    ['syntax', 0, TWO_ANDS_C2D, `${TWO_ANDS}oops\n`],
  ])('%s is an error on row %i, and no count is shown', (code, row, text, formula) => {
    const service = open(text, formula);
    expect(service.diagnostics()[0]).toMatchObject({ code, severity: 1, range: { start: { line: row } } });
    expect([...service.hints(), service.hoverAt(1), service.summary()!.text].join()).not.toMatch(/\d+ model/);
    expect(service.actionsAt(0)).toEqual([]);
  });

  test.each([{}, { smooth: true }, { for: 'ddnnife' }])(
    'a file pruned with %j opens clean, with its count',
    (options) => {
      const service = pruned(options).reopen();
      expect(service.diagnostics()).toEqual([]);
      expect(service.summary()!.text).toContain('7 models · 0 artifacts');
    },
  );
});

describe('hover and navigation', () => {
  test('an artifact, on its line and where it is referred to', () => {
    expect(c2d.hoverAt(11).split('\n\n')).toEqual([
      '**OR** of 2 operands · node 10',
      '`(6 ∧ 3 ∧ 4) ∨ (¬6 ∧ ((3 ∧ ¬4) ∨ ¬3))`',
      '- **4 models** over 2 kept variables\n- Kept: `3, 4`\n- Tseitin: `6`\n- Size: 6 operations',
      '**Artifact**: 4 = 2^2 models over 2 kept variables, so it is always true. Pruning it saves 7 operations: those that only it uses, and one in its parent.',
    ]);
    expect(c2d.hoverAt(15, 14)).toBe(c2d.hoverAt(11));
    expect(d4.hoverAt(12, 2)).toBe(d4.hoverAt(2));
    expect(d4.hoverAt(2)).toContain('4 = 2^2 models');
  });

  test('a literal on an arc', () => {
    expect(d4.hoverAt(12, 4)).toContain('`5 ⇔ 1 ∧ 2`');
  });

  test('weighted counts', () => {
    const weights = [1, 2, 3, 4].map((variable) => `c p weight ${variable} 0.5 0\n`).join('');
    expect(open(TWO_ANDS_C2D, TWO_ANDS + weights).hoverAt(22)).toContain(
      '**7 models** over 4 kept variables, weighted `0.4375`',
    );
  });

  test('counts are exact past 2^53, and the root also counts free variables', () => {
    expect(open('nnf 3 2 200\nL 1\nL 2\nA 2 0 1\n').hoverAt(3)).toContain(`${2n ** 198n}`);
  });

  test('go to child, find parents, and go from a literal to the formula', () => {
    expect(starts(c2d.definition(at(15, 14)))).toEqual(['11:0']);
    expect(starts(c2d.references(at(1), false))).toEqual(['3:4', '8:6', '21:9']);
    expect(starts(c2d.highlights(at(11)))).toEqual(['11:0', '15:13']);
    expect(starts(d4.definition(at(8, 2)))).toEqual(['4:0']);
    expect(starts(d4.references(at(2), false))).toEqual(['12:2']);
    expect(starts(d4.references(at(7, 4), false))).toEqual(['7:4', '8:4', '13:7']);
    expect(d4.definition(at(7, 4))).toMatchObject([{ uri: 'file:///a.cnf', range: { start: at(4) } }]);
  });
});

describe('a circuit with many artifacts', () => {
  const { formula, circuit } = wideNoisyOr(120);
  const service = open(circuit, formula);
  const total = parseInt(/([\d,]+) artifacts/.exec(service.summary()!.text)![1].replace(',', ''));
  const savingsOf = ({ message }) => parseInt(/saves ([\d,]+)/.exec(message)![1].replace(',', ''));

  test('lists the few that save most and the total, and only fades the others', () => {
    const [notice, ...marked] = service.diagnostics();
    const listed = withSeverities(marked, { severity: { 'tseitin-artifact': 'information' } }).filter(
      ({ severity }) => severity === 3,
    );
    expect(notice.message).toContain(`${total.toLocaleString('en-US')} artifacts`);
    expect(listed.map(savingsOf)).toEqual(
      marked
        .map(savingsOf)
        .sort((a, b) => b - a)
        .slice(0, 5),
    );
    expect(marked.every(({ tags }) => tags?.[0] === 1)).toBe(true);
    expect(service.fadedRows().length).toBeGreaterThan(0);
    expect(new Set([...marked.map(({ range }) => range.start.line), ...service.fadedRows()]).size).toBe(total);
  });

  test('has an outline of the largest', () => {
    const [root, first] = service.symbols();
    const largest = service.withCode('tseitin-artifact')[0];
    expect([root.name, first.name, first.range]).toEqual([
      'root',
      `artifact 1: saves ${savingsOf(largest)}`,
      largest.range,
    ]);
  });
});

describe('actions', () => {
  test('our own fix leaves no warning behind', () => {
    const edited = open(c2d.after(/this artifact/, 11), TWO_ANDS);
    expect([edited.diagnostics(), edited.summary()!.text]).toEqual([[], '9 ops · 7 models · 0 artifacts']);
  });

  test.each([
    [/this artifact/, 9],
    [/Forget/, 11],
    [/Prune all/, 6],
  ])('%s leaves %i operations', (title, size) => {
    expect([sizeOf(c2d.after(title, 11)), sizeOf(d4.after(title, 2))]).toEqual([size, size]);
  });

  test('merging goes at least as far as pruning', () => {
    expect(sizeOf(c2d.after(/Merge/))).toBeLessThanOrEqual(6);
  });

  test('the rest of the file keeps its order', () => {
    expect(d4.after(/this artifact/, 2)).toBe(
      'o 1 0\no 2 0\nt 3 0\no 4 0\n4 3 1 -2 0\n4 3 -1 0\n2 3 5 1 2 0\n2 4 -5 6 3 4 0\n1 2 0\n',
    );
  });

  test('a renumbered file stays true to its sidecar', () => {
    const { text, reopen } = pruned({ until: 'forget', renumber: true });
    const [{ range }] = reopen().withCode('tseitin-artifact');
    const edited = reopen().after(/this artifact/, range.start.line);
    expect(edited).not.toBe(text);
    expect(reopen(edited).summary()!.text).toBe('6 ops · 7 models · 0 artifacts');
  });

  test('an edit is refused if the file would lose its number of variables', () => {
    const service = open('o 1 0\no 2 0\nt 3 0\n2 3 3 0\n2 3 -3 2 0\n2 3 -3 -2 0\n1 2 1 0\n1 3 -1 2 0\n');
    expect(() => service.after(/this artifact/, 1)).toThrow('would not say which variables');
  });
});
