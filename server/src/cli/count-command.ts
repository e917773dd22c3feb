import type { Command } from 'commander';
import { warning } from '../base/problem';
import type { Counts } from '../library';
import { startAsking } from './asking';
import { addQueryFlags, ANY_INPUT, type QueryFlags } from './flags';
import { shortCount, verifiedRows, weightedRows } from './summaries';
import { print, printJson, printProblems, progress, refusing, table } from './terminal';

/** After so long on the total, the user hears how to do without it. */
const PATIENCE_MS = 2000;

function countRows(
  { modelCount: models, projectedCount: projected, weightedCount }: Counts,
  labels: string[],
): string[][] {
  const rows = Object.entries({ models, projected }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, `${value}`]],
  );
  return [...rows, ...weightedRows(weightedCount, labels)];
}

async function run(path: string, flags: QueryFlags & { projected?: boolean }): Promise<void> {
  const shown = progress(path);
  let early: Counts | undefined;
  let adviseAt = Infinity;
  const advise = (): void => {
    const message = `the projected count is ${shortCount(`${early!.projectedCount}`)}, but the total is slow; --projected does without it`;
    if (adviseAt < Infinity) printProblems([warning('limit', message)], path);
    adviseAt = Infinity;
  };
  const { input, options, warnings, printWarnings } = await startAsking(path, flags, (...state) => {
    if (performance.now() > adviseAt) advise();
    shown(...state);
  });
  const onProjected = (partial: Counts): void => {
    [early, adviseAt] = [partial, performance.now() + PATIENCE_MS];
    printWarnings();
    if (!flags.json) print(table(countRows(partial, input.weightings), 'll'));
  };
  let counts: Counts;
  try {
    counts = input.counts({ ...options, projected: flags.projected, onProjected });
  } catch (thrown) {
    if (early) advise();
    throw thrown;
  }
  printWarnings();
  if (flags.json) return printJson({ variables: input.variableCount, ...counts, warnings });
  const rows = countRows(counts, input.weightings);
  const lines = table([...rows, ...verifiedRows(counts.verified)], 'll').split('\n');
  print((early ? lines.toSpliced(1, rows.length - 1) : lines).join('\n'));
}

export function addCountCommand(program: Command): void {
  const command = program
    .command('count')
    .description('count the models exactly, with evidence, projection and weights')
    .argument(...ANY_INPUT)
    .option(
      '--projected',
      'skip the total, and count only the shown variables (to write such a circuit, see prune --project)',
    );
  addQueryFlags(command).action(refusing(run));
}
