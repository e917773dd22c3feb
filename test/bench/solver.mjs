// Our SAT solver beside CaDiCaL, each as a whole process: on generated formulas, and on the obligations of those given.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { compileKernel } from '../../scripts/kernel/compile.mjs';
import * as hard from './hard-formulas.mjs';
import { geometricMean, printHead, printRow, scratch, timed, writeLines } from './measure.mjs';

const CADICAL = process.env.CADICAL ?? 'cadical';
const MOST_SECONDS = 30;
/** Below this, a time is mostly the start of a process. */
const LEAST_SECONDS = 0.1;

function seeded(state) {
  return { below: (bound) => Math.floor(((state = (48_271 * state) % 2_147_483_647) / 2_147_483_647) * bound) };
}

function generated() {
  const sizes = {
    pigeons: 9,
    randomThreeSat: 230,
    parityMiter: 28,
    multiplierMiter: 8,
    adderMiter: 256,
    mutilatedBoard: 12,
    colouring: 170,
    noLeast: 80,
  };
  return Object.entries(sizes).map(([family, size]) => {
    const clauses = hard[family](size, seeded(123_456_789));
    const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
    const lines = [`p cnf ${variables} ${clauses.length}`, ...clauses.map((clause) => `${clause.join(' ')} 0`)];
    return [`${family} ${size}`, writeLines(`${family}.cnf`, lines)];
  });
}

function obligationsOf(formula) {
  const [circuit, folder] = [scratch('proved.nnf'), scratch(`of-${basename(formula)}`)];
  timed(process.execPath, ['dist/cli.js', 'prune', formula, '-o', circuit]);
  timed(process.execPath, ['dist/cli.js', 'check', circuit, '--cnf', formula, '--obligations', folder]);
  return readdirSync(folder).map((name) => [`${basename(formula)}: ${name}`, join(folder, name)]);
}

function solved(command, args) {
  const start = performance.now();
  const { status } = spawnSync(command, args, { stdio: 'ignore', timeout: 1000 * MOST_SECONDS, killSignal: 'SIGKILL' });
  return { status, seconds: (performance.now() - start) / 1000 };
}

export async function solver(formulas) {
  if (spawnSync(CADICAL, ['--version']).status !== 0) return console.log('\nSet CADICAL, or put cadical on PATH.');
  const program = scratch('solve.cjs');
  const define = { KERNEL: JSON.stringify(await compileKernel()) };
  buildSync({ entryPoints: ['test/bench/solve.ts'], bundle: true, platform: 'node', outfile: program, define });
  printHead('question', 'our seconds', "CaDiCaL's", 'ratio');
  for (const [kind, questions] of Object.entries({
    generated: generated(),
    obligations: formulas.flatMap(obligationsOf),
  })) {
    const ratios = [];
    for (const [name, path] of questions) {
      const theirs = solved(CADICAL, ['-q', '-n', path]);
      if (theirs.seconds < LEAST_SECONDS || theirs.status === null) continue;
      const ours = solved(process.execPath, [program, path]);
      if (ours.status !== null && ours.status !== theirs.status) throw new Error(`the solvers differ on ${name}`);
      ratios.push(ours.seconds / theirs.seconds);
      const over = ours.status === null ? 'over ' : '';
      printRow(name, over + ours.seconds.toFixed(2), theirs.seconds.toFixed(2), over + ratios.at(-1).toFixed(1));
    }
    if (ratios.length > 0) printRow(`${kind}, geometric mean`, '', '', geometricMean(ratios).toFixed(2));
  }
}
