import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { error, type Problem, Refusal } from '../base/problem';
import { EFFORTS } from '../compiler/budgets';
import { runPrune } from '../files/job';
import { defaultOutputPath, followLinks, isStandardOutput, STANDARD_INPUT, STANDARD_OUTPUT } from '../files/names';
import { expandWildcards } from '../files/wildcards';
import { LAST_STEPS, type PruneOptions, SYNTAXES, TOOLS } from '../pipeline/options';
import type { PruneReport } from '../pipeline/report';
import { undeclaredSavings } from '../pipeline/savings';
import { addedToList, addJobFlags, forgetChoice, type JobFlags, jobFor } from './flags';
import { type Asides, batchSummary, pruneSummary } from './summaries';
import { print, printProblems, problemsOf, progress } from './terminal';

type PruneFlags = JobFlags & Omit<PruneOptions, 'memoryMiB'> & { output?: string };

interface Result {
  input: string;
  output: string;
  report?: PruneReport;
  asides?: Asides;
  problems?: Problem[];
}

function isFolder(path: string | undefined): boolean {
  try {
    return path !== undefined && path !== STANDARD_OUTPUT && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** `claimed` holds the paths that this run reads or has written, which a default output must not replace. */
async function pruneOne(input: string, flags: PruneFlags, claimed: Set<string>): Promise<Result> {
  const folder = isFolder(flags.output) ? flags.output : undefined;
  const named = folder === undefined ? flags.output : undefined;
  const output =
    named ?? (folder === undefined ? defaultOutputPath(input) : join(folder, basename(defaultOutputPath(input))));
  try {
    if (named === undefined && claimed.has(resolve(followLinks(output)))) {
      throw new Refusal(error('file', `its output ${output} is also an input or another file's output in this run`));
    }
    const pruned = await runPrune({ ...jobFor(input, flags, flags), output }, { monitor: progress(input) });
    const { report, weightings, helperNames } = pruned;
    claimed.add(resolve(followLinks(output)));
    printProblems(report.warnings, input);
    const savings = flags.json ? undefined : undeclaredSavings(pruned);
    const further = flags.json || savings !== undefined ? 0 : pruned.furtherDefined();
    return { input, output, report, asides: { weightings, helperNames, further, savings } };
  } catch (thrown) {
    const problems = problemsOf(thrown);
    printProblems(problems, input);
    process.exitCode = 1;
    return { input, output, problems };
  }
}

async function run(patterns: string[], flags: PruneFlags, command: Command): Promise<void> {
  const inputs = (await Promise.all(patterns.map(expandWildcards))).flat();
  const namesFile = flags.output !== undefined && !isFolder(flags.output);
  if (inputs.length > 1 && namesFile) command.error('error: with several inputs, -o must be an existing folder');
  if (inputs.includes(STANDARD_INPUT) && !namesFile)
    command.error('error: standard input has no name, so -o must name the output file');
  const claimed = new Set(inputs.map((input) => resolve(followLinks(input))));
  const results: Result[] = [];
  for (const input of inputs) results.push(await pruneOne(input, flags, claimed));
  const asJson = ({ input, output, report, problems }: Result): object =>
    report ? { input, output, ...report } : { input, problems };
  const [first] = results;
  if (inputs.length > 1) print(flags.json ? JSON.stringify({ files: results.map(asJson) }) : batchSummary(results));
  else if (first.report) {
    const text = flags.json ? JSON.stringify(asJson(first)) : pruneSummary(first.report, first.output, first.asides!);
    print(text, isStandardOutput(first.output) ? process.stderr : process.stdout);
  }
}

export function addPruneCommand(program: Command): void {
  const command = program
    .command('prune')
    .description('remove Tseitin variables and artifacts from a circuit, or compile a formula without them')
    .argument('<input...>', 'circuits or formulas; - is standard input')
    .option(
      '-o, --output <path>',
      'the output file or folder, or - for standard output (default: NAME.pruned.nnf beside the input)',
    )
    .option('--forget <which>', 'auto, detected, defined, none or a list such as 3,7-12 (default: auto)', forgetChoice)
    .option('--keep <list>', 'variables that must stay, such as 3,7-12 or rain,ann_*', addedToList)
    .option('--project', 'forget all variables outside the projection, or those listed, defined or not')
    .option('--no-project', 'keep the variables outside the projection that are not proved to be defined')
    .addOption(
      new Option('--effort <level>', 'the work that goes into a smaller circuit (default: normal)').choices(EFFORTS),
    )
    .addOption(new Option('--until <step>', 'the last step (default: merge)').choices(LAST_STEPS))
    .addOption(new Option('--format <syntax>', "the output's syntax (default: the input's)").choices(SYNTAXES))
    .option('--smooth', 'write a smooth circuit (default: if the input is smooth)')
    .option('--no-smooth', 'do not smooth')
    .option('--renumber', 'number the kept variables 1..k; the sidecar holds the map')
    .addOption(new Option('--for <tool>', 'the form that this tool reads').choices(TOOLS))
    .option('--compare-plain', "for a formula: also compile it plainly and show the paper's three sizes");
  addJobFlags(command).action(run);
}
