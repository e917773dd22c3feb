// Our solver alone on a DIMACS file, with the exit status of the SAT competitions.
import { readFileSync } from 'node:fs';
import { Solver } from '../../server/src/sat/solver';

const [, variables, body] = readFileSync(process.argv[2], 'utf8').match(/^p cnf (\d+) \d+$([^]*)/m);
const solver = new Solver(Number(variables));
const literals = Int32Array.from(body.trim().split(/\s+/), Number);
for (let start = 0, end = 0; end < literals.length; end++) {
  if (literals[end] !== 0) continue;
  solver.addClause(literals, start, end);
  start = end + 1;
}
process.exitCode = solver.solve([], Infinity) === 'sat' ? 10 : 20;
