import { mkdtempSync, realpathSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { error, Refusal } from '../base/problem';
import { clauseOf, solverFor } from '../formula/clauses';
import type { Clauses } from '../formula/clauses.kernel';
import { withCleanUp } from './clean-up';
import { CALLINGS, type CompilerKind } from './compiler-kinds';
import { isFile } from './names';
import { CALLED_BY_US, isStandIn, ONLY_US } from './stand-ins';
import { asRefusal } from './system-error';

export interface ExternalCompiler {
  kind: CompilerKind;
  /** A path, or a name on PATH. */
  binary: string;
}

const DEFAULT_TIMEOUT_SECONDS = 3600;
const LONGEST_TIMER = 2 ** 31 - 1;
const SATISFIABILITY_WORK = 50_000_000;

/** Only the clauses, each tidy: a compiler would act on weights and projections, and some misread repeated literals. */
function plainCnf(clauses: Clauses, needsLabels = false): string {
  const lines: string[] = [];
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    const literals = new Set(clauseOf(clauses, clause));
    if (![...literals].some((literal) => literals.has(-literal))) lines.push(`${[...literals, 0].join(' ')}\n`);
  }
  const header = `p cnf ${clauses.variableCount} ${lines.length}\n`;
  for (let variable = 1; needsLabels && variable <= clauses.variableCount; variable++)
    lines.push(`c p weight ${variable} ${variable} 0\nc p weight -${variable} -${variable} 0\n`);
  return header + lines.join('');
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => resolve(folder, name));
}

function filesFor(binary: string): string[] {
  return (basename(binary) === binary ? onPath(binary) : [resolve(binary)]).filter(isFile);
}

/** Looks past what `tseitin link` wrote, to a real compiler later on PATH. */
function pastStandIns(compiler: ExternalCompiler): ExternalCompiler {
  const { kind, binary } = compiler;
  const files = filesFor(binary);
  if (files.length === 0 || !isStandIn(files[0])) return compiler;
  const real = files.find((file) => !isStandIn(file));
  if (real) return { kind, binary: real };
  throw new Refusal(error('file', `the ${kind} compiler '${files[0]}' ${ONLY_US}`));
}

/** Beside the binary, beside the file that it links to, or on PATH. */
function findCompanion({ kind, binary }: ExternalCompiler, name: string): string | undefined {
  const [path] = filesFor(binary);
  if (!path) return undefined;
  const found = [...[path, realpathSync(path)].map((place) => join(dirname(place), name)), ...onPath(name)].find(
    isFile,
  );
  if (found) return found;
  throw new Refusal(error('file', `the ${kind} compiler '${binary}' needs ${name} beside it or on PATH`));
}

interface Failure {
  cause: string;
  /** It ran and ended by itself, so other arguments may do better. */
  hasRun: boolean;
}

async function attempt(binary: string, args: string[], nnf: string, seconds: number): Promise<Failure | undefined> {
  const command = basename(binary) === binary ? binary : resolve(binary);
  const env = { ...process.env, [CALLED_BY_US]: '1' };
  const { default: spawn } = await import('cross-spawn');
  const child = spawn(command, args, { cwd: dirname(nnf), env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr!.on('data', (chunk: Buffer) => (log = (log + chunk.toString()).slice(-300)));
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<Failure | undefined>((settle) => {
    timer = setTimeout(
      () => settle({ cause: `did not finish within the time limit of ${seconds} s`, hasRun: false }),
      Math.min(1000 * seconds, LONGEST_TIMER),
    );
    child.on('error', ({ code }: NodeJS.ErrnoException) =>
      settle({ cause: code === 'ENOENT' ? 'was not found' : `could not be started (${code})`, hasRun: false }),
    );
    // SAT tools report a satisfiable formula with 10 and an unsatisfiable one with 20.
    child.on('close', (status, signal) =>
      settle(
        status === 0 || status === 10 || status === 20
          ? undefined
          : { cause: `failed with ${signal ?? `exit status ${status}`}`, hasRun: true },
      ),
    );
  });
  const stop = (): void => {
    clearTimeout(timer);
    child.kill('SIGKILL');
    child.stderr!.destroy();
  };
  const found =
    (await withCleanUp(stop, () => failure)) ??
    (statSync(nnf, { throwIfNoEntry: false })?.size ? undefined : { cause: 'wrote no circuit', hasRun: true });
  const said = log.replace(/[\p{C}\s]+/gu, ' ').trim();
  return found && { ...found, cause: `${found.cause}${said && `: ${said}`}` };
}

async function run(compiler: ExternalCompiler, cnf: string, nnf: string, seconds: number): Promise<void> {
  const { kind, binary } = compiler;
  const { ways, companion, onFailure } = CALLINGS[kind];
  const found = companion && findCompanion(compiler, companion);
  if (found) symlinkSync(found, join(dirname(cnf), companion));
  const failures: Failure[] = [];
  for (const args of ways(cnf, nnf)) {
    const failure = await attempt(binary, args, nnf, seconds);
    if (!failure) return;
    failures.push(failure);
    if (!failure.hasRun) break;
    rmSync(nnf, { force: true });
  }
  // A compiler that was called in another version's way complains of an option.
  const { cause, hasRun } = failures.find((own) => !/option/i.test(own.cause)) ?? failures[0];
  const hint = onFailure && hasRun ? ` (${onFailure})` : '';
  throw new Refusal(error('file', `the ${kind} compiler '${binary}' ${cause}${hint}`));
}

/** Runs the user's compiler, with no shell but the one that a `.cmd` file needs, and lends the path of its circuit to `read`. */
export async function withExternalCircuit<T>(
  named: ExternalCompiler,
  clauses: Clauses,
  { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: { timeoutSeconds?: number },
  read: (circuitPath: string) => Promise<T>,
): Promise<T> {
  const compiler = pastStandIns(named);
  try {
    const folder = mkdtempSync(join(tmpdir(), 'tseitin-'));
    const cnf = join(folder, 'formula.cnf');
    const nnf = `${cnf}.nnf`;
    return await withCleanUp(
      () => rmSync(folder, { recursive: true, force: true }),
      async () => {
        writeFileSync(cnf, plainCnf(clauses, CALLINGS[compiler.kind].needsLabels));
        // For false, compilers write nothing, or what they also write for true. One fails on no clause.
        if (solverFor(clauses).solve([], SATISFIABILITY_WORK) === 'unsat') writeFileSync(nnf, 'nnf 1 0 0\nO 0 0\n');
        else if (clauses.clauseCount === 0) writeFileSync(nnf, 'nnf 1 0 0\nA 0\n');
        else await run(compiler, cnf, nnf, timeoutSeconds);
        return read(nnf);
      },
      true,
    );
  } catch (thrown) {
    throw asRefusal(thrown, "write the compiler's input", tmpdir());
  }
}
