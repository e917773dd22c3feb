import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { error, Refusal } from '../base/problem';
import { clauseOf, type Clauses, solverFor } from '../formula/clauses';
import { asRefusal } from './system-error';
import { withCleanUp } from './clean-up';

export const COMPILER_KINDS = ['d4', 'd4v2', 'dsharp', 'c2d', 'sharpsat-td', 'ganak'] as const;

export interface ExternalCompiler {
  kind: (typeof COMPILER_KINDS)[number];
  /** A path, or a name on PATH. */
  binary: string;
}

const DEFAULT_TIMEOUT_SECONDS = 3600;
const LONGEST_TIMER = 2 ** 31 - 1;
const SATISFIABILITY_WORK = 50_000_000;

/** c2d takes no output name: it appends `.nnf` to the input's, so that is the name for all. */
const ARGUMENTS: Record<ExternalCompiler['kind'], (cnf: string, nnf: string) => string[]> = {
  d4: (cnf, nnf) => [cnf, '-dDNNF', `-out=${nnf}`],
  d4v2: (cnf, nnf) => ['-i', cnf, '-m', 'ddnnf-compiler', '--dump-ddnnf', nnf],
  dsharp: (cnf, nnf) => ['-Fnnf', nnf, cnf],
  c2d: (cnf) => ['-in', cnf],
  'sharpsat-td': (cnf, nnf) => [
    '-dDNNF',
    '-decot',
    '1',
    '-decow',
    '100',
    '-tmpdir',
    dirname(cnf),
    '-cs',
    '3500',
    cnf,
    '-dDNNF_out',
    nnf,
  ],
  ganak: (cnf, nnf) => ['--compile', nnf, cnf],
};

/** Only the clauses, each tidy: a compiler would act on weights and projections, and some misread repeated literals. */
function plainCnf(clauses: Clauses): string {
  const lines: string[] = [];
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    const literals = new Set(clauseOf(clauses, clause));
    if (![...literals].some((literal) => literals.has(-literal))) lines.push(`${[...literals, 0].join(' ')}\n`);
  }
  return `p cnf ${clauses.variableCount} ${lines.length}\n${lines.join('')}`;
}

async function run({ kind, binary }: ExternalCompiler, cnf: string, nnf: string, seconds: number): Promise<void> {
  const command = basename(binary) === binary ? binary : resolve(binary);
  // sharpSAT-TD looks for its tree decomposer in the working folder.
  const cwd = kind === 'sharpsat-td' && command !== basename(command) ? dirname(command) : dirname(cnf);
  const child = spawn(command, ARGUMENTS[kind](cnf, nnf), { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (chunk: Buffer) => (log = (log + chunk.toString()).slice(-300)));
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<string | undefined>((settle) => {
    timer = setTimeout(
      () => settle(`did not finish within the time limit of ${seconds} s`),
      Math.min(1000 * seconds, LONGEST_TIMER),
    );
    child.on('error', ({ code }: NodeJS.ErrnoException) =>
      settle(code === 'ENOENT' ? 'was not found' : `could not be started (${code})`),
    );
    // SAT tools report a satisfiable formula with 10 and an unsatisfiable one with 20.
    child.on('close', (status, signal) =>
      settle(
        status === 0 || status === 10 || status === 20 ? undefined : `failed with ${signal ?? `exit status ${status}`}`,
      ),
    );
  });
  const stop = (): void => {
    clearTimeout(timer);
    child.kill('SIGKILL');
    child.stderr.destroy();
  };
  const cause =
    (await withCleanUp(stop, () => failure)) ??
    (statSync(nnf, { throwIfNoEntry: false })?.size ? undefined : 'wrote no circuit');
  const said = log.replace(/[\p{C}\s]+/gu, ' ').trim();
  if (cause) throw new Refusal(error('file', `the ${kind} compiler '${binary}' ${cause}${said && `: ${said}`}`));
}

/** Runs the user's compiler, without a shell, and lends the path of its circuit to `read`. */
export async function withExternalCircuit<T>(
  compiler: ExternalCompiler,
  clauses: Clauses,
  { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: { timeoutSeconds?: number },
  read: (circuitPath: string) => Promise<T>,
): Promise<T> {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'tseitin-'));
    const cnf = join(folder, 'formula.cnf');
    const nnf = `${cnf}.nnf`;
    return await withCleanUp(
      () => rmSync(folder, { recursive: true, force: true }),
      async () => {
        writeFileSync(cnf, plainCnf(clauses));
        // For false, compilers write nothing, or what they also write for true.
        if (solverFor(clauses).solve([], SATISFIABILITY_WORK) === 'unsat') writeFileSync(nnf, 'nnf 1 0 0\nO 0 0\n');
        else await run(compiler, cnf, nnf, timeoutSeconds);
        return read(nnf);
      },
    );
  } catch (thrown) {
    throw asRefusal(thrown, "write the compiler's input", tmpdir());
  }
}
