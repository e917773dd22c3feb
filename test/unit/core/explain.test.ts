import { describe, expect, it, vi } from 'vitest';
import { LimitReached, unmonitored } from '../../../server/src/base/monitor';
import { parseBytes } from '../../../server/src/formats/parse';
import { explain } from '../../../server/src/pipeline/queries/explain/explain';
import { Solver } from '../../../server/src/sat/solver';
import { holds, modelsOfClauses, range } from '../../support/oracle';
import { GENERATORS, randomInfix } from '../../support/sources';
import { cnfText, forSeeds, shuffled, someLiterals } from '../../support/tseitin-samples';

function formulaOf(content) {
  const parsed: any = parseBytes(Buffer.from(content));
  expect(parsed.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return parsed.formula;
}

const why = (content, evidence = []) => explain(formulaOf(content), evidence, unmonitored);
const texts = (content, evidence = []) => why(content, evidence).reasons.map(({ text }) => text);
const named = (names, clauses) =>
  cnfText(
    { variableCount: names.length, clauses },
    names.map((name, at) => `c ${at + 1} ${name}`),
  );

/** Each condition is a test of an assignment. */
function expectMinimal(conditions, assignments) {
  const hasModel = (some) => assignments.some((assignment) => some.every((condition) => condition(assignment)));
  expect(hasModel(conditions)).toBe(false);
  conditions.forEach((_, spared) => expect(hasModel(conditions.toSpliced(spared, 1))).toBe(true));
}

const asCondition = (clause) => (assignment) => clause.some((literal) => holds(literal, assignment));

describe('an explanation', () => {
  it('has no model, and nothing of it can be spared', () => {
    let explained = 0;
    forSeeds(400, (random) => {
      const [count, width] = [3 + random.below(6), 2 + random.below(2)];
      const literal = () => someLiterals(random, count, 1)[0];
      const clauses = range(random.below(count * width * 3)).map(() =>
        range(random.below(12) ? width : random.below(5)).map(literal),
      );
      const evidence = range(random.below(4)).map(literal);
      const found = why(cnfText({ variableCount: count, clauses }), evidence);
      expect(found === undefined).toBe(
        modelsOfClauses([...clauses, ...evidence.map((one) => [one])], count).length > 0,
      );
      if (!found) return;
      explained++;
      for (const { line, literals } of found.reasons) expect(literals).toEqual(clauses[line - 2]);
      expect(evidence).toEqual(expect.arrayContaining(found.assumed));
      const parts = [...found.reasons.map(({ literals }) => literals), ...found.assumed.map((one) => [one])];
      expectMinimal(parts.map(asCondition), range(2 ** count));
    });
    expect(explained).toBeGreaterThan(50);
  });

  it('leads from one clause to the next, however the file is ordered', () => {
    forSeeds(20, (random) => {
      const model = named([...'RABCD'], shuffled(random, [[1], [-1, 4], [-2, 3], [-3, -4], [-5, 1]]));
      expect(texts(model, [2])).toEqual(['A → B', 'R', 'R → C', 'C → ¬B']);
      expect(texts(model, [-4])).toEqual(['R', 'R → C']);
      const cases = named(
        [...'ABCDE'],
        shuffled(random, [
          [-1, 2, 3],
          [-2, 5],
          [-2, -5],
          [-3, 4],
          [-3, -4],
        ]),
      );
      expect(texts(cases, [1]).join('; ')).toBe('A → B ∨ C; B → E; E → ¬B; C → D; D → ¬C');
    });
  });

  it('takes a chain of 30,000 clauses with a few calls of the solver', () => {
    const clauses = range(30_000, 1).map((variable) => [-variable, variable + 1]);
    const solve = vi.spyOn(Solver.prototype, 'solve');
    const formula = formulaOf(cnfText({ variableCount: 30_001, clauses: clauses.toReversed() }));
    const { reasons } = explain(formula, [1, -30_001], () => {});
    expect(reasons.map(({ literals }) => literals)).toEqual(clauses);
    expect(solve.mock.calls.length).toBeLessThan(10);
    solve.mockRestore();
  });

  it('words an empty clause, and needs no clause for evidence with both signs', () => {
    expect(texts('p cnf 1 2\n1 0\n0\n')).toEqual(['⊥']);
    expect(why('p cnf 2 1\n1 2 0\n', [2, 1, -2])).toEqual({ reasons: [], assumed: [2, -2] });
  });

  it('ends when its monitor says so', () => {
    const stop = () => {
      throw new LimitReached('enough');
    };
    expect(() => explain(formulaOf('p cnf 1 2\n1 0\n-1 0\n'), [], stop)).toThrow('enough');
  });
});

describe('an explanation of a source', () => {
  it.each(Object.entries(GENERATORS))('is found just if there is no model: %s', (_, generate) => {
    forSeeds(200, (random) => {
      const { content, models } = generate(random);
      const count = formulaOf(content).source.variableCount;
      const evidence = someLiterals(random, count, random.below(count + 1));
      const isPossible = (some) => models.some((model) => some.every((literal) => model.includes(literal)));
      const found = why(content, evidence);
      expect(found === undefined).toBe(isPossible(evidence));
      if (found) expect(isPossible(found.assumed)).toBe(false);
    });
  });

  it('is a minimal set of the conjuncts of an infix formula', () => {
    forSeeds(200, (random) => {
      // A double negation keeps each line from being taken apart.
      const parts = range(2 + random.below(7)).map(() => randomInfix(random, 1 + random.below(2)));
      const rows = parts.map(({ content }) => `!!${content.replace(/%.*/g, '').replaceAll('\n', ' ').trim()}`);
      const names = [...new Set(parts.flatMap((part) => part.names))];
      const conditions = parts.map(
        (part) => (assignment) =>
          part.models.some((model) =>
            model.every((literal, at) => holds(Math.sign(literal) * (names.indexOf(part.names[at]) + 1), assignment)),
          ),
      );
      const evidence = someLiterals(random, names.length, random.below(names.length + 1));
      const found = why(rows.join(' &\n'), evidence);
      if (!found) return;
      for (const { line, column, endColumn } of found.reasons)
        expect([column, endColumn]).toEqual([0, rows[line - 1].length]);
      const chosen = found.reasons.map(({ line }) => conditions[line - 1]);
      expectMinimal([...chosen, ...found.assumed.map((one) => asCondition([one]))], range(2 ** names.length));
    });
  });

  it('quotes conjuncts as they were written, in the order of the argument', () => {
    const text = '(c <-> d) & (x | y) &\n((b -> % why\n c) & !d) & (a -> b)';
    expect(why(text, [6]).reasons).toEqual([
      { kind: 'conjunct', line: 3, column: 12, endLine: 3, endColumn: 20, text: '(a -> b)' },
      { kind: 'conjunct', line: 2, column: 1, endLine: 3, endColumn: 3, text: '(b -> c)' },
      { kind: 'conjunct', line: 1, column: 0, endLine: 1, endColumn: 9, text: '(c <-> d)' },
      { kind: 'conjunct', line: 3, column: 6, endLine: 3, endColumn: 8, text: '!d' },
    ]);
    expect(texts('a & b & !a')).toEqual(['a', '!a']);
  });

  it('has every term of a DNF, and only the evidence that is needed', () => {
    const { reasons, assumed } = why('p dnf 3 2\nc 1 rain\n1 2 0\n1 -3 0\n', [2, -1]);
    expect(reasons).toMatchObject([
      { kind: 'term', line: 3, literals: [1, 2], text: 'rain ∧ 2' },
      { kind: 'term', line: 4, literals: [1, -3], text: 'rain ∧ ¬3' },
    ]);
    expect(assumed).toEqual([-1]);
  });

  it("points at AIGER's gates and outputs", () => {
    const asserted = 'aag 6 3 0 1 3\n2\n4\n6\n12\n8 2 5\n10 4 6\n12 9 11\ni0 a\ni1 b\ni2 c\n';
    expect(why(asserted, [1, 3]).reasons).toMatchObject([
      { line: 6, text: 'a → b' },
      { line: 7, text: 'b → ¬c' },
    ]);
    const twoOutputs = 'aag 3 2 0 2 1\n2\n4\n6\n3\n6 2 4\n';
    expect(texts(twoOutputs, [3, 4])).toEqual(['o1 ↔ ¬i0', 'o0 ↔ i0 ∧ i1']);
  });
});
