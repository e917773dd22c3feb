import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import { COMPILER_KINDS } from '../files/compiler-kinds';
import type { ExternalCompiler } from '../files/external-compiler';
import { defaultOutputPath, followLinks, sidecarPath } from '../files/names';
import { checkOutputPath } from '../files/write-output';
import { type Parsed, parseText } from '../formats/parse';
import { forEditor } from '../language/advice';
import { Explorer } from '../language/report/explorer';
import type { Input } from '../pipeline/open-circuit';
import { findFormula, type Inputs, openText, uriOf } from './inputs';
import type { PruneParams, PruneResult } from './protocol';
import { runReported } from './report-job';
import { keyOf, pathOf } from './uris';

const NOT_A_FORMULA = 'this is a circuit already; only a formula can be compiled';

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
  if (output !== undefined && [input, cnf].some((path) => path && followLinks(path) === followLinks(resolve(output))))
    throw refusal('the output must not replace an input');
  const isCompileOnly = params.task === 'compile';
  const { timeoutSeconds, options: asked } = params;
  const { memoryMiB, format } = asked;
  const options = isCompileOnly ? ({ forget: 'none', until: 'forget', memoryMiB, format } as const) : asked;
  const onInput = (opened: Input): void => {
    if (isCompileOnly && opened.kind === 'circuit' && !opened.isCompiled) throw refusal(NOT_A_FORMULA);
  };
  const unsaved = (key: string): Parsed | undefined => {
    const text = openText(inputs, key);
    return text === undefined ? undefined : parseText(text, inputs);
  };
  const { defaultWeight } = inputs;
  const job = {
    input,
    cnf,
    defaultWeight,
    unsaved,
    options,
    output,
    timeoutSeconds,
    compiler: externalCompiler(params),
  };
  const { view, explorer } = await runReported(job, {
    monitor,
    onInput,
    isBrief: params.isBrief === true || isCompileOnly,
  });
  return { view: { ...view, formulaUri: cnf && uriOf(inputs, cnf) }, explorer };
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

/** Runs in a worker. An output that the user has not agreed to is only written where nothing is in its way. */
export async function pruneJob(
  params: PruneParams,
  inputs: Inputs,
  monitor: Monitor,
  keep: (explorer: Explorer | undefined) => void,
): Promise<PruneResult> {
  if (params.task === 'compile' && /\.nnf(\.gz|\.xz)?$/i.test(params.uri)) {
    return { kind: 'refused', problems: refusal(NOT_A_FORMULA).problems };
  }
  let output = params.task === 'report' ? undefined : params.output;
  if (params.task !== 'report' && output === undefined) {
    const path = pathOf(params.uri);
    if (path === undefined) return { kind: 'needs-output' };
    output = defaultOutputPath(path);
    if (params.task === 'compile') output = output.replace(/\.pruned\.nnf$/, '.nnf');
  }
  const cause = output && obstacleTo(output);
  if (output && cause) return { kind: 'unwritable', output, cause };
  const existing = output && !params.output && [output, sidecarPath(output)].find(existsSync);
  if (output && existing) return { kind: 'exists', output, existing };
  try {
    const { view, explorer } = await run(params, inputs, output, monitor);
    keep(explorer);
    return { kind: 'done', view, output };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { kind: 'refused', problems: thrown.problems.map(forEditor) };
  }
}
