import { type Monitor, unmonitored } from '../base/monitor';
import { error, Refusal, refuseOnError, warning } from '../base/problem';
import { nameVariables } from '../base/variable-list';
import { furtherDefined } from '../choice/choose';
import { sidecarText } from '../formats/circuit/sidecar';
import { circuitChunks } from '../formats/circuit/write-circuit';
import type { ParsedFormula } from '../formats/parse';
import { readCircuit } from '../pipeline/input';
import { type Input, openCircuit } from '../pipeline/open-circuit';
import type { PruneOptions } from '../pipeline/options';
import { prune, resolved, type PruneContext, type Pruned } from '../pipeline/prune';
import { withProof } from '../pipeline/verify';
import { CALLINGS } from './compiler-kinds';
import { type ExternalCompiler, withExternalCircuit } from './external-compiler';
import { startThread } from './race-thread';
import { asMemoryRefusal, type JobLimits, withLimits } from './limits';
import { displayName, loadInput, parseFile } from './load';
import { STANDARD_OUTPUT } from './names';
import type { InputRequest } from './read-input';
import { refuseToReplaceStrangers } from './strangers';
import { checkOutputPath, writeOutput } from './write-output';

export interface Opening extends InputRequest {
  /** Compiles a formula in place of the built-in compiler. */
  compiler?: ExternalCompiler;
  timeoutSeconds?: number;
}

export interface PruneJob extends Opening {
  options: PruneOptions;
  /** Without it, nothing is written. */
  output?: string;
}

export interface PrunedFile extends Pruned {
  /** How many more variables definitions of any shape would forget. */
  furtherDefined(): number;
}

export interface JobContext extends Omit<PruneContext, 'startTime'> {
  /** Sees the checked input before it is pruned. */
  onInput?: (input: Input) => void;
}

/** The user's compiler is trusted no more than any other: its circuit goes through every check. */
async function compileExternally(
  parsed: ParsedFormula,
  job: Opening,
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
  const read = readCircuit(written, { formula: { ...parsed, name: displayName(job.input) } });
  const opened = withProof(openCircuit(read, monitor), job.proof, { monitor, memoryMiB: job.memoryMiB });
  const { onUnsound } = CALLINGS[compiler.kind];
  if (onUnsound && opened.problems.some(({ code }) => code === 'not-decomposable'))
    opened.problems.unshift(error('not-decomposable', onUnsound));
  return {
    ...opened,
    isCompiled: true,
    problems: opened.problems.map((problem) => ({ ...problem, file: problem.file ?? file })),
  };
}

/** A formula becomes a circuit if the user has a compiler of their own. */
export function withOwnCompiler(input: Input, job: Opening, monitor: Monitor): Input | Promise<Input> {
  return input.kind === 'formula' && job.compiler ? compileExternally(input, job, job.compiler, monitor) : input;
}

/** Writes the circuit and its sidecar. A device gets no sidecar, which adds a warning to the report. */
export async function writePruned(
  { circuit, report, sidecar }: Pruned,
  output: string,
  format = report.form.format,
): Promise<void> {
  await checkOutput(output);
  if (await writeOutput(output, circuitChunks(circuit, format), sidecarText(sidecar))) return;
  const file = output === STANDARD_OUTPUT ? '<stdout>' : output;
  const gaps = sidecar.renumbering ? [] : sidecar.forgotten.filter((variable) => variable < circuit.variableCount);
  const effect = `: its reader will take the forgotten ${nameVariables(gaps)} as free, which --renumber avoids`;
  report.warnings.push(
    warning('sidecar', `not a regular file, so no sidecar is written${gaps.length > 0 ? effect : ''}`, { file }),
  );
}

/** Refuses an output that is bound to fail, or that would cost the user a file. */
export async function checkOutput(output: string): Promise<void> {
  checkOutputPath(output);
  await refuseToReplaceStrangers(output);
}

/** From paths to a written circuit. It throws a `Refusal`, and has then written nothing. */
export async function runPrune(job: PruneJob, context: JobContext = {}): Promise<PrunedFile> {
  const startTime = performance.now();
  const { output, options } = job;
  if (output !== undefined) await checkOutput(output);
  const limits: JobLimits = { timeoutSeconds: job.timeoutSeconds, memoryMiB: job.memoryMiB, verify: options.verify };
  const monitor = withLimits(context.monitor ?? unmonitored, limits);
  try {
    const loaded = await loadInput(job, monitor);
    if (job.compiler && options.project)
      throw new Refusal(error('unsupported', 'only the built-in compiler can write a projection'));
    const input = await withOwnCompiler(loaded, job, monitor);
    if (input.kind === 'formula') limits.memoryMiB = options.memoryMiB;
    context.onInput?.(input);
    const pruned = prune(input, options, { ...context, monitor, startTime, startThread });
    if (output !== undefined) {
      context.monitor?.('writing');
      await writePruned(pruned, output);
    }
    return {
      ...pruned,
      furtherDefined: () => furtherDefined(input.formula, resolved(input, options), pruned.forgotten),
    };
  } catch (thrown) {
    throw asMemoryRefusal(thrown);
  }
}
