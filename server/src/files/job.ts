import { type Monitor, unmonitored } from '../base/monitor';
import { error, Refusal, refuseOnError, warning } from '../base/problem';
import { sidecarText } from '../formats/circuit/sidecar';
import { circuitChunks } from '../formats/circuit/write-circuit';
import type { ParsedFormula } from '../formats/parse';
import { count, type CountOptions, type CountReport } from '../pipeline/count';
import { readCircuit } from '../pipeline/input';
import { type Input, openCircuit } from '../pipeline/open-circuit';
import type { PruneOptions } from '../pipeline/options';
import { prune, type PruneContext, type Pruned } from '../pipeline/prune';
import { CALLINGS } from './compiler-kinds';
import { type ExternalCompiler, withExternalCircuit } from './external-compiler';
import { threadStarter } from './lane-thread';
import { type JobLimits, withLimits } from './limits';
import { displayName, type InputRequest, loadInput, parseFile } from './load';
import { STANDARD_OUTPUT } from './names';
import { asMemoryRefusal } from './system-error';
import { checkOutputPath, writeOutput } from './write-output';

export interface Job extends InputRequest {
  /** Compiles a formula in place of the built-in compiler. */
  compiler?: ExternalCompiler;
  timeoutSeconds?: number;
  options: PruneOptions;
}

export interface PruneJob extends Job {
  /** Without it, nothing is written. */
  output?: string;
}

export interface JobContext extends Omit<PruneContext, 'startTime'> {
  /** Sees the checked input before it is pruned. */
  onInput?: (input: Input) => void;
}

/** The user's compiler is trusted no more than any other: its circuit goes through every check. */
async function compileExternally(
  parsed: ParsedFormula,
  job: Job,
  compiler: ExternalCompiler,
  monitor: Monitor,
): Promise<Input> {
  refuseOnError(parsed.problems);
  monitor(`running ${compiler.kind}`);
  const file = `<output of ${compiler.kind}>`;
  const written = await withExternalCircuit(compiler, parsed.formula, { timeoutSeconds: job.timeoutSeconds }, (path) =>
    parseFile(path, monitor),
  );
  if (written.kind !== 'circuit') throw new Refusal(error('file', `${compiler.binary} did not write a circuit`));
  const opened = openCircuit(readCircuit(written, { formula: { ...parsed, name: displayName(job.input) } }), monitor);
  const { onUnsound } = CALLINGS[compiler.kind];
  if (onUnsound && opened.problems.some(({ code }) => code === 'not-decomposable'))
    opened.problems.unshift(error('not-decomposable', onUnsound));
  return { ...opened, problems: opened.problems.map((problem) => ({ ...problem, file: problem.file ?? file })) };
}

async function withInput<T>(
  job: Job,
  context: JobContext,
  work: (input: Input, monitor: Monitor, isCompiled: boolean) => T | Promise<T>,
): Promise<T> {
  const limits: JobLimits = { timeoutSeconds: job.timeoutSeconds };
  const monitor = withLimits(context.monitor ?? unmonitored, limits);
  try {
    const loaded = await loadInput(job, monitor);
    if (job.compiler && job.options.project)
      throw new Refusal(error('unsupported', 'only the built-in compiler can write a projection'));
    if (loaded.kind === 'formula' && !job.compiler) limits.memoryMiB = job.options.memoryMiB;
    const input =
      loaded.kind === 'formula' && job.compiler ? await compileExternally(loaded, job, job.compiler, monitor) : loaded;
    context.onInput?.(input);
    return await work(input, monitor, input !== loaded);
  } catch (thrown) {
    throw asMemoryRefusal(thrown);
  }
}

/** From paths to a written circuit. It throws a `Refusal`, and has then written nothing. */
export async function runPrune(job: PruneJob, context: JobContext = {}): Promise<Pruned> {
  const startTime = performance.now();
  const { output, options } = job;
  if (output !== undefined) checkOutputPath(output);
  return withInput(job, context, async (input, monitor, isCompiled) => {
    const form = isCompiled && !options.for ? { format: options.format ?? 'c2d', smooth: options.smooth ?? false } : {};
    const pruned = prune(
      input,
      { ...options, ...form },
      { ...context, monitor, startTime, startThread: threadStarter() },
    );
    if (output === undefined) return pruned;
    context.monitor?.('writing');
    const { circuit, report, sidecar } = pruned;
    if (!(await writeOutput(output, circuitChunks(circuit, report.form.format), sidecarText(sidecar)))) {
      report.warnings.push(
        warning('sidecar', 'not a regular file, so no sidecar is written', {
          file: output === STANDARD_OUTPUT ? '<stdout>' : output,
        }),
      );
    }
    return pruned;
  });
}

export function runCount(job: Job, context: JobContext & CountOptions = {}): Promise<CountReport> {
  return withInput(job, context, (input, monitor) =>
    count(input, { ...context, memoryMiB: job.options.memoryMiB, monitor, startThread: threadStarter() }),
  );
}
