import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import { COMPILER_KINDS } from '../files/compiler-kinds';
import type { ExternalCompiler } from '../files/external-compiler';
import { type JobContext, runPrune } from '../files/job';
import { defaultOutputPath, followLinks, sidecarPath } from '../files/names';
import { type Parsed, parseText } from '../formats/parse';
import { forEditor } from '../language/advice';
import { ReportCollector, type ReportedInput } from '../language/report/collector';
import type { ReportView } from '../language/report/view';
import { findFormula, type Inputs, openText } from './inputs';
import type { PruneParams, PruneResult } from './protocol';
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
): Promise<ReportView> {
  const input = keyOf(params.uri);
  const cnf = findFormula(inputs);
  if (output !== undefined && [input, cnf].some((path) => path && followLinks(path) === followLinks(resolve(output))))
    throw refusal('the output must not replace an input');
  const isCompileOnly = params.task === 'compile';
  const { timeoutSeconds, options: asked } = params;
  const { memoryMiB, format } = asked;
  const options = isCompileOnly ? ({ forget: 'none', until: 'forget', memoryMiB, format } as const) : asked;

  let inputKind: ReportView['inputKind'];
  let reported: ReportedInput;
  let collector: ReportCollector;
  const context: JobContext = {
    monitor,
    onInput: (opened) => {
      const isWritten = opened.kind === 'circuit' && !opened.isCompiled;
      if (isCompileOnly && isWritten) throw refusal(NOT_A_FORMULA);
      inputKind = opened.kind;
      reported = { formula: opened.formula, lines: isWritten ? opened.lines : undefined };
    },
    onChoice: ({ forgotten }) => (collector = new ReportCollector(reported, forgotten)),
    onStep: (step, circuit) => {
      monitor('drawing');
      collector.addStep(step, circuit);
    },
  };
  const unsaved = (key: string): Parsed | undefined => {
    const text = openText(inputs, key);
    return text === undefined ? undefined : parseText(text, inputs);
  };
  const { defaultWeight } = inputs;
  const compiler = externalCompiler(params);
  const job = { input, cnf, defaultWeight, unsaved, options, output, timeoutSeconds, compiler };
  const { report } = await runPrune(job, context);
  return collector!.view({ ...report, warnings: report.warnings.map(forEditor) }, inputKind!);
}

/** Runs in a worker. An output that the user has not agreed to is only written where nothing is in its way. */
export async function pruneJob(params: PruneParams, inputs: Inputs, monitor: Monitor): Promise<PruneResult> {
  if (params.task === 'compile' && /\.nnf(\.gz|\.xz)?$/i.test(params.uri)) {
    return { kind: 'refused', problems: refusal(NOT_A_FORMULA).problems };
  }
  let output = params.task === 'report' ? undefined : params.output;
  if (params.task !== 'report' && output === undefined) {
    const path = pathOf(params.uri);
    if (path === undefined) return { kind: 'needs-output' };
    output = defaultOutputPath(path);
    if (params.task === 'compile') output = output.replace(/\.pruned\.nnf$/, '.nnf');
    const existing = [output, sidecarPath(output)].find(existsSync);
    if (existing) return { kind: 'exists', output, existing };
  }
  try {
    return { kind: 'done', view: await run(params, inputs, output, monitor), output };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { kind: 'refused', problems: thrown.problems.map(forEditor) };
  }
}
