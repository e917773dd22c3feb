import { type Command, Option } from 'commander';
import { EFFORTS } from '../compiler/budgets';
import type { PruneJob } from '../files/job';
import { type Outcome, type Purpose, runMeasured } from '../files/measured-job';
import { isStandardOutput, STANDARD_INPUT } from '../files/names';
import { LAST_STEPS, type PruneOptions, SYNTAXES, TOOLS } from '../pipeline/options';
import { addedToList, addJobFlags, forgetChoice, type JobFlags, jobFor, wholeFrom } from './flags';
import { findInputs, namesFolder, planTasks, type Task } from './prune/plan';
import { defaultJobs, runSeveral } from './prune/several';
import { Exports, type Result, tableSummary } from './prune/table';
import { pruneSummary } from './summaries';
import { OWN_FAULT, print, printProblems, progress, refusing } from './terminal';

interface PruneFlags extends JobFlags, Omit<PruneOptions, 'memoryMiB'> {
  output?: string;
  csv?: string;
  plot?: string;
  jobs?: number;
}

const FORGET_HELP = `
Values of --forget:
  auto      the helpers that the file declares; if it declares none, the outputs of the gates that are found
            in its clauses, unless they have a name or a weight or are one of a one-hot group
  detected  the outputs of all gates that are found, even those that auto keeps
  defined   as auto, and also variables whose definitions are no usual gate
  none      no variable
  LIST      these variables, such as 3,7-12 or aux_*

The paper's experiment:
  tseitin prune circuits/ --cnf formulas/ -o out/ --csv table.csv --plot plot.svg`;

function asJson({ input, output, report, problems }: Result): object {
  return report ? { input, output, ...report } : { input, problems };
}

function printResults(results: Result[], isSeveral: boolean, flags: PruneFlags): void {
  const isTaken = [flags.output, flags.csv, flags.plot].some((path) => path !== undefined && isStandardOutput(path));
  const say = (text: string): void => print(text, isTaken ? process.stderr : process.stdout);
  if (isSeveral)
    return say(
      flags.json ? JSON.stringify({ files: results.map(asJson) }) : tableSummary(results, flags.comparePlain === true),
    );
  const [{ report, output, asides }] = results;
  if (report) say(flags.json ? JSON.stringify(asJson(results[0])) : pruneSummary(report, output, asides!, flags));
}

async function pruneAll(tasks: Task[], isSeveral: boolean, flags: PruneFlags): Promise<void> {
  const exports = new Exports(flags, tasks);
  const hasExports = flags.csv !== undefined || flags.plot !== undefined;
  const purpose: Purpose = hasExports ? 'experiment' : flags.json ? 'report' : isSeveral ? 'row' : 'summary';
  const outcomes = new Map<Task, Outcome>();
  const results = (): Result[] =>
    tasks.flatMap((task) => (outcomes.has(task) ? { ...task, ...outcomes.get(task) } : []));
  const record = async (task: Task, outcome: Outcome): Promise<void> => {
    outcomes.set(task, outcome);
    printProblems(outcome.problems ?? outcome.report!.warnings, task.input);
    if (outcome.problems && process.exitCode !== OWN_FAULT) process.exitCode = outcome.isFault ? OWN_FAULT : 1;
    if (hasExports) await exports.save(results(), outcomes.size === tasks.length);
  };

  const jobs = new Map<PruneJob, Task>();
  for (const task of tasks) {
    const { input, cnf, output, problem } = task;
    if (problem) await record(task, { problems: [problem] });
    else jobs.set({ ...jobFor(input, flags, flags), cnf, output }, task);
  }
  if (jobs.size > 1) {
    await runSeveral([...jobs.keys()], {
      purpose,
      atOnce: flags.jobs ?? defaultJobs(flags.memory),
      onOutcome: (job, outcome) => record(jobs.get(job)!, outcome),
      onStop: () => {
        printResults(results(), true, flags);
        print(`tseitin: stopped after ${outcomes.size} of ${tasks.length} files`, process.stderr);
      },
    });
  } else for (const [job, task] of jobs) await record(task, await runMeasured(job, purpose, progress(job.input)));
  printResults(results(), isSeveral, flags);
}

async function run(patterns: string[], flags: PruneFlags, command: Command): Promise<void> {
  const { cnf, output, csv, plot, forget = 'auto' } = flags;
  const { found, hasFolder } = await findInputs(patterns);
  const isSeveral = hasFolder || found.length > 1;
  const outputFolder = output !== undefined && namesFolder(output, isSeveral) ? output : undefined;
  const outputFile = outputFolder === undefined ? output : undefined;
  if (isSeveral && outputFile !== undefined) command.error('error: with several inputs, -o must be a folder');
  if (outputFile === undefined && found.some(({ input }) => input === STANDARD_INPUT))
    command.error('error: standard input has no name, so -o must name the output file');
  if (plot !== undefined && /\.(png|pdf|jpe?g|eps)$/i.test(plot))
    command.error('error: --plot writes SVG, so end the name in .svg');
  const needsFormulas = forget === 'auto' && (hasFolder || csv !== undefined || plot !== undefined);
  await pruneAll(planTasks(found, { cnf, outputFile, outputFolder, needsFormulas }), isSeveral, flags);
}

export function addPruneCommand(program: Command): void {
  const command = program
    .command('prune')
    .description('remove Tseitin variables and artifacts from a circuit, or compile a formula without them')
    .argument('<input...>', 'circuits, formulas or folders of them; - is standard input')
    .option(
      '-o, --output <path>',
      'the output file or folder, or - for standard output (default: NAME.pruned.nnf beside the input)',
    )
    .option('--forget <which>', 'the variables that go; see below (default: auto)', forgetChoice)
    .option('--keep <list>', 'variables that must stay, such as 3,7-12 or rain,ann_*', addedToList)
    .option(
      '--project',
      'write a circuit without the hidden or listed variables, even where that lowers the count (count --projected only counts that way)',
    )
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
    .option('--compare-plain', "for a formula: show the paper's three sizes, however long a plain compilation takes")
    .option('--csv <file>', 'save the table of sizes and times')
    .option('--plot <file.svg>', 'save a plot of the share that is left against the size')
    .option('--jobs <n>', 'the files to prune at once (default: one for each core; 1 with --memory)', wholeFrom(1))
    .addHelpText('after', FORGET_HELP);
  addJobFlags(command, true).action((patterns: string[], flags: PruneFlags) =>
    refusing(() => run(patterns, flags, command))(patterns[0], flags),
  );
}
