// Random CNFs with XOR clauses, and what such a text means. It shares no code with the product.
import { holds, range } from './oracle';
import { shuffled, someLiterals } from './tseitin-samples';

/** XORs of every length, some with a variable twice, among clauses and AND gates. */
export function randomXorCnf(random, comments: (count: number) => string[] = () => []) {
  const count = 5 + random.below(5);
  const xor = () => {
    const literals = [
      ...someLiterals(random, count, 1 + random.below(count)),
      ...someLiterals(random, count, Number(random.below(5) === 0)),
    ];
    return `x${random.below(2) ? ' ' : ''}${literals.join(' ')} 0`;
  };
  const gate = () => {
    const [output, a, b] = someLiterals(random, count, 3);
    return [`${output} ${-a} ${-b} 0`, `${-output} ${a} 0`, `${-output} ${b} 0`];
  };
  const rows = shuffled(random, [
    ...range(1 + random.below(3)).map(xor),
    ...range(random.below(4)).map(() => `${someLiterals(random, count, 1 + random.below(3)).join(' ')} 0`),
    ...range(random.below(3)).flatMap(gate),
  ]);
  return [`p cnf ${count} ${rows.length}`, ...comments(count), ...rows, ''].join('\n');
}

/** For a text with one clause on each line. */
export function readXorCnf(text) {
  const [header, ...rows] = text.split('\n').filter((row) => /^[^c]/.test(row));
  const [count, announced] = header.split(' ').slice(2).map(Number);
  const tests = rows.map((row) => {
    const literals = row.replace('x', '').trim().split(' ').map(Number).slice(0, -1);
    return (assignment) => {
      const { length } = literals.filter((literal) => holds(literal, assignment));
      return row[0] === 'x' ? length % 2 === 1 : length > 0;
    };
  });
  const models = range(2 ** count).filter((assignment) => tests.every((test) => test(assignment)));
  return { count, announced, tests, models };
}
