/** Random clauses of three literals, the same on each call. With 300 variables and 700 clauses no engine finishes. */
export function threeCnf(variables, clauses) {
  let state = 1;
  const literal = () => (((state = (state * 48271) % 2147483647) % variables) + 1) * (state % 11 < 5 ? -1 : 1);
  const lines = Array.from({ length: clauses }, () => `${literal()} ${literal()} ${literal()} 0\n`);
  return `p cnf ${variables} ${clauses}\n${lines.join('')}`;
}
