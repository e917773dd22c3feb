import type { Monitor } from '../../base/monitor';
import { error, Refusal } from '../../base/problem';
import { COMPILER_KINDS } from '../../files/compiler-kinds';
import { runEncode } from '../../files/encode-job';
import type { ExternalCompiler } from '../../files/external-compiler';
import { checkOutputPath } from '../../files/write-output';
import { isCircuitName, SOURCE_TITLES } from '../../formats/registry';
import { forEditor } from '../../language/advice';
import { Explorer } from '../../language/report/explorer';
import type { Input } from '../../pipeline/open-circuit';
import type { Counts } from '../../pipeline/queries/count';
import { originOf } from '../documents/origin';
import { findFormula, type Inputs, standIns, uriOf } from '../workers/inputs';
import type { PruneParams, PruneResult } from '../protocol';
import { existingOutput, usualOutput, writtenAt } from './outputs';
import { proveWritten } from './prove-job';
import { runReported } from './report-job';
import { keyOf } from '../workers/uris';

const NOT_A_FORMULA = 'this is a circuit already; only a formula can be compiled';

const NOT_A_SOURCE = `only ${SOURCE_TITLES} can be encoded`;

function refusal(message: string): Refusal {
  return new Refusal(error('file', message));
}

function externalCompiler({ compiler }: PruneParams): ExternalCompiler | undefined {
  if (!compiler) return undefined;
  const kind = COMPILER_KINDS.find((known) => known === compiler.kind);
  if (!kind) throw refusal(`the setting tseitin.compiler.kind must be one of ${COMPILER_KINDS.join(', ')}`);
  return { kind, binary: compiler.path || kind };
}

async function run(
  params: PruneParams,
  inputs: Inputs,
  output: string | undefined,
  monitor: Monitor,
): ReturnType<typeof runReported> {
  const input = keyOf(params.uri);
  const cnf = findFormula(inputs);
  const isCompileOnly = params.task === 'compile';
  const { timeoutSeconds, options: asked } = params;
  const { memoryMiB, format, verify } = asked;
  const options = isCompileOnly
    ? ({ forget: 'none', until: 'forget', memoryMiB, format, verify } as const)
    : { forget: asked.project || (isCircuitName(input) && !cnf) ? undefined : inputs.forget, ...asked };
  const onInput = (opened: Input): void => {
    if (isCompileOnly && opened.kind === 'circuit' && !opened.isCompiled) throw refusal(NOT_A_FORMULA);
  };
  const job = {
    input,
    cnf,
    ...standIns(inputs),
    options,
    output,
    timeoutSeconds,
    compiler: externalCompiler(params),
  };
  const { view, ...others } = await runReported(job, {
    monitor,
    onInput,
    isBrief: params.isBrief === true || isCompileOnly,
  });
  return { view: { ...view, formulaUri: cnf && uriOf(inputs, cnf) }, ...others };
}

/** Why the output cannot be written, if it cannot. */
function obstacleTo(output: string): string | undefined {
  try {
    checkOutputPath(output);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.message;
    throw thrown;
  }
}

/** The counts are the formula's own, for its document. They stay in the server. */
export type JobResult = PruneResult & { counts?: Counts };

/** Runs in a worker. An output that the user has not agreed to is only written where nothing is in its way. */
export async function pruneJob(
  params: PruneParams,
  inputs: Inputs,
  monitor: Monitor,
  keep: (explorer: Explorer | undefined) => void,
): Promise<JobResult> {
  if (params.task === 'compile' && isCircuitName(params.uri)) {
    return { kind: 'refused', problems: refusal(NOT_A_FORMULA).problems };
  }
  if (params.task === 'encode' && /\.(cnf|dimacs|nnf|sdd)(\.gz|\.xz)?$/i.test(params.uri))
    return { kind: 'refused', problems: refusal(NOT_A_SOURCE).problems };
  const writes = params.task !== 'report' && params.task !== 'prove';
  const output = writes ? (params.output ?? usualOutput(params.uri, params.task)) : undefined;
  if (writes && output === undefined) return { kind: 'needs-output' };
  const cause = output && obstacleTo(output);
  if (output && cause) return { kind: 'unwritable', output, cause };
  const existing = output && !params.output && existingOutput(output);
  if (output && existing) return { kind: 'exists', output, existing };
  try {
    if (params.task === 'encode') {
      await runEncode({ ...standIns(inputs), input: keyOf(params.uri) }, output!, monitor);
      return { kind: 'encoded', output: output! };
    }
    if (params.task === 'prove') return { kind: 'proved', report: await proveWritten(params, inputs, monitor) };
    // Before anything is read, so that a change during the work is never taken for what the work saw.
    const origin = await originOf(inputs);
    const { view, explorer, counts } = await run(params, inputs, output, monitor);
    keep(explorer);
    return { kind: 'done', view, output, written: output ? await writtenAt(output) : undefined, origin, counts };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { kind: 'refused', problems: thrown.problems.map(forEditor) };
  }
}
