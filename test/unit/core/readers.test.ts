import { describe, expect, it } from 'vitest';
import { Parser, parseBytes, parseText } from '../../../server/src/formats/parse';
import { caseText } from '../../support/command-line';
import { countText, open, problemsIn } from '../../support/core';
import { SAVED_FORMS } from '../../support/saved-forms';

describe('CNF dialects', () => {
  it.each([
    ['clauses that share and span lines', 'p cnf 3 2\n1 2 0 -1\nc in between\n3\n0\n', '4', undefined],
    ['repeated literals and true clauses', 'p cnf 2 2\n1 1 2 0\n1 -1 0\n', '3', undefined],
    ['stray blanks and signs', '  p  cnf\t2 1 \n+1 02 0 c why\n', '3', undefined],
    ['a header that was commented out', 'c p cnf 9 9\np cnf 2 1\n1 2 0\n', '3', undefined],
    ['no variable', 'p cnf 0 0\n', '1', undefined],
    ['a missing last 0', 'p cnf 2 1\n1 2', '3', /^2: .*no closing 0/],
    ['too few variables in the header', 'p cnf 1 1\n1 3 0\n', '6', /^1: .*variable 3/],
    ['too many clauses in the header', 'p cnf 2 5\n1 2 0\n', '3', /may be cut short/],
    ['no header', '1 2 0\n', '3', /no 'p cnf' header/],
    ['clauses after %', 'p cnf 2 1\n1 2 0\n%\n-1 0\n', '3', /^4: .*not read/],
    ['a projected task with no projection', 'c t pmc\np cnf 1 0\n', '2', /no 'c p show'/],
  ])('%s', (_, text, modelCount, warning) => {
    expect(countText(text).modelCount).toBe(modelCount);
    expect(problemsIn(text, {}, 'warning')).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  it('tells an empty projection from none', () => {
    expect(countText('p cnf 2 1\nc p show 0\n1 2 0\n').projectedCount).toBe('1');
    expect(countText('p cnf 2 1\n1 2 0\n').projectedCount).toBeUndefined();
  });

  it('keeps the other clauses and their places when lines are broken', () => {
    const { formula, problems } = open('p cnf 3 4\n1 é 0\n 2 3 0 -1\n2 0\n3 0x 0\n');
    expect(problems).toMatchObject([
      { line: 2, column: 2, endColumn: 3 },
      { line: 5, column: 2, endColumn: 4 },
    ]);
    expect([...formula.literals]).toEqual([2, 3, -1, 2]);
    expect(Object.values(formula.positions).map(String)).toEqual(['3,3', '1,7', '3,4', '6,3']);
  });
});

describe('refusals name the line and the cause', () => {
  it.each([
    ['p dnf 2 1\nx1 2 0', /^2: XOR/],
    ['x 1 2 0\np dnf 2 1', /^2: XOR/],
    ['p cnf 2 1\nx1 x2 0', /^2: expected a literal, found 'x2'/],
    ['p cnf 2 1\na 1 0\n1 2 0', /^2: quantifier/],
    ['p wcnf 2 1 9\n9 1 2 0', /^1: MaxSAT/],
    ['p wcnf 2 1\n2 1 2 0', /^1: MaxSAT/],
    ['h 1 2 0\n3 1 0', /^1: MaxSAT/],
    ['p sat 2 1\n1 2 0', /^1: .*'p sat'/],
    ['p cnf 2 1\n1 2 0\np cnf 2 1\n1 0', /^3: a second header/],
    ['p cnf 2 1\n1 -0 2 0', /^2: .*'-0'/],
    ['p cnf 2 1\n1 2.5 0', /^2: .*'2.5'/],
    ['p cnf 2 1\n1 \x1b[2J 0', /^2: .*\\u\{1b\}/],
    ['p cnf 2 0\nc p show 3 0', /^2: variable 3/],
    ['p cnf 2 0\nc p show 1 x 0', /^2: .*'x'/],
    ['p cnf 2 0\nc p weight 1 0,5 0', /^2: .*'0,5'/],
    ['p cnf 2 0\nc p weight 1 1/0 0', /^2: .*'1\/0'/],
    ['p cnf 2 0\nc p weight 1 0.5 0\nc p weight 1 0.6 0', /^3: .*another weight/],
    ['p cnf 2 0\nc p weight 1 1;2 0\nc p weight 2 1;2;3 0', /^3: a vector/],
    ['c weights 1 2 3\np cnf 2 0', /^1: .*4 numbers/],
    ['p cnf 2 0\nc p forall 1 0', /^2: 'c p forall'/],
    ['c t maxsat\np cnf 2 0', /^1: .*maxsat/],
    ['p cnf 2 1\n1 10000001 0', /^2: .*limit/],
    ['p cnf 2 1\n1 99999999999999999999 0', /^2: .*limit/],
    ['nnf 2000000000 0 1\nL 1', /^1: .*limit/],
    ['nnf 1 0 2000000000\nL 1', /^1: .*limit/],
    ['nnf 2 2 1\nL 1\nA 2 0', /^3: .*announces 2 children/],
    ['nnf 2 1 1\nL 1\nA 1 1', /^3: .*cycle/],
    ['nnf 1 0 1\nL 0', /^2: expected a literal/],
    ['o 1 0\no 2 0\nt 3 0\n2 3 1 0\n', /^1: .*cut short/],
    ['o 1 0\nt 2 0\n1 2 1', /^3: .*closing 0/],
    ['o 1 0\nt 2 0\n1 3 0', /^3: .*node 3, which is not declared/],
    ['o 1 0\nt 2 0\nf 2 0\n1 2 0', /^3: .*already declared/],
    ['o 1 0\nt 2 0\n1 2 0\n2 1 0', /^4: .*constant/],
    ['o 1 0\no 2 2 0\nt 3 0\n2 3 1 0\n1 2 0', /^2: .*certified/],
    ['o 1 0\nt 2 0\n1 2 -1 0\n1 2 1 0 1 2 0', /^4: expected the end of the line/],
    ['%\nL 1\nA 1 0', /^1: expected a header/],
    ['vp 1 0\nnnf 1 0 1\nL 1', /^1: expected a header/],
    ['%\np cnf 1 1\n1 0', /^1: .*'%'/],
    ['', /^1: there is no data: expected a DIMACS CNF/],
    ['# settings\n[client]\nport = 3306', /^1: this format is not supported: expected a DIMACS CNF/],
  ])('%j', (text, cause) => {
    expect(problemsIn(text)[0]).toMatch(cause);
  });
});

describe('circuit dialects', () => {
  it("takes dsharp's empty circuit as true, and says so", () => {
    expect(countText('nnf 0 0 3\n')).toMatchObject({
      modelCount: '8',
      warnings: [
        { message: expect.stringMatching(/ddnnife/) },
        { message: expect.stringMatching(/3 of its 3.*2\^3 = 8/) },
      ],
    });
  });

  it('takes the highest variable where no count is given, and says so', () => {
    for (const text of ['o 1 0\nt 2 0\n1 2 3 0\n', 'nnf 1 0 2\nL 3\n']) {
      expect(countText(text)).toMatchObject({
        modelCount: '4',
        warnings: [
          { message: expect.stringMatching(/highest, 3/) },
          { message: expect.stringMatching(/2 of its 3.*2\^2 = 4/) },
        ],
      });
    }
  });

  it('takes ids in any order and of any size', () => {
    expect(countText('o 2000000000 0\n2000000000 8 1 0\nt 8 0\nf 16 0\n2000000000 16 -1 0\n').modelCount).toBe('1');
  });
});

describe.each(['weighted-gate.cnf', 'two-ands.nnf', 'd4-certified-n3.nnf'])('%s', (name) => {
  it.each(Object.entries(SAVED_FORMS))('saved with %s is the same whole and byte by byte', (_, save) => {
    const bytes = save(caseText(name));
    const parser = new Parser();
    const step = bytes.length > 10_000 ? 4099 : 1;
    const reused = Buffer.alloc(step);
    for (let at = 0; at < bytes.length; at += step) parser.push(reused.subarray(0, bytes.copy(reused, 0, at)));
    const [found, clean] = [parser.finish(), parseText(caseText(name))].map(
      (parsed: any) => parsed.formula ?? parsed.source,
    );
    expect(found.literals ?? found.children).toEqual(clean.literals ?? clean.children);
    expect(found).toEqual((parseBytes(bytes) as any).formula ?? (parseBytes(bytes) as any).source);
  });
});

describe("a d4 arc's literals", () => {
  const arcWith = (literals) => `o 1 0\nt 2 0\n1 2 ${literals} 0\n`;

  it('may have signs, leading zeros and any blanks', () => {
    const { source } = parseText(arcWith('3 -4  +5\t-006 10000000 -7')) as any;
    expect([[...source.literals], source.highestVariable]).toEqual([[3, -4, 5, -6, 10_000_000, -7], 10_000_000]);
  });

  it.each(['1-2', '-0', '--1', '-', '1x', '1.5', '10000001', '4294967297'])('cannot be %s', (token) => {
    expect(problemsIn(arcWith(`3 ${token} 4`))[0]).toMatch(new RegExp(`^3: .*${token}`));
  });
});

it('reads names in UTF-8 and UTF-16', () => {
  const text = '\ufeffc 1 größe à la carte\np cnf 1 0\n';
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
    expect((parseBytes(bytes) as any).formula.names.get(1).name).toBe('größe à la carte');
  }
});

it.each([
  ['a name in Latin-1', Buffer.from('c 1 größe\np cnf 1 0\n', 'latin1'), 'warning'],
  ['infix in Latin-1', Buffer.from('a & b\n& größe & !grüße\n', 'latin1'), 'error'],
  ['UTF-16 with no mark', Buffer.from('p cnf 1 0\n', 'utf16le'), 'error'],
])('says what to do about %s', (_, bytes, severity) => {
  expect(parseBytes(bytes).problems[0]).toMatchObject({ severity, message: expect.stringMatching(/save .* as UTF-8/) });
});
