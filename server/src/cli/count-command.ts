import type { Command } from 'commander';
import { warning } from '../base/problem';
import { runCount } from '../files/job';
import type { CountReport } from '../pipeline/count';
import { addJobFlags, ANY_INPUT, type JobFlags, jobFor } from './flags';
import { print, printJson, printProblems, progress, refusing, table } from './terminal';
import { shortCount } from './summaries';

/** After so long on the total, the user hears how to do without it. */
const PATIENCE_MS = 2000;

function countTable(
  { modelCount: models, projectedCount: projected, weightedCount: weighted }: Partial<CountReport>,
  width = 0,
): string {
  const rows = Object.entries({ models, projected, weighted }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name.padEnd(width), value]],
  );
  return table(rows, 'll');
}

async function run(input: string, flags: JobFlags & { projected?: boolean }): Promise<void> {
  const shown = progress(input);
  let early: CountReport | undefined;
  let adviseAt = Infinity;
  const advise = (): void => {
    const message = `the projected count is ${shortCount(early!.projectedCount!)}, but the total is slow; --projected does without it`;
    if (adviseAt < Infinity) printProblems([warning('limit', message)], input);
    adviseAt = Infinity;
  };
  const report = await runCount(jobFor(input, flags), {
    onlyProjected: flags.projected,
    onProjected: (partial) => {
      [early, adviseAt] = [partial, performance.now() + PATIENCE_MS];
      printProblems(partial.warnings, input);
      if (!flags.json) print(countTable(partial));
    },
    monitor: (...state) => {
      if (performance.now() > adviseAt) advise();
      shown(...state);
    },
  }).catch((thrown: unknown) => {
    if (early) advise();
    throw thrown;
  });
  if (!early) printProblems(report.warnings, input);
  if (flags.json) printJson(report);
  else print(early ? countTable({ modelCount: report.modelCount }, 'projected'.length) : countTable(report));
}

export function addCountCommand(program: Command): void {
  const command = program
    .command('count')
    .description('count the models exactly, with projection and weights')
    .argument(...ANY_INPUT)
    .option('--projected', 'only the projected and the weighted count, not the total');
  addJobFlags(command).action(refusing(run));
}
