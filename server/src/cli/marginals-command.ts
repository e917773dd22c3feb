import type { Command } from 'commander';
import { grouped, printable } from '../base/words';
import type { BriefMarginals } from '../library';
import { startAsking } from './asking';
import { addQueryFlags, ANY_INPUT, type QueryFlags } from './flags';
import { shortCount, verifiedRows } from './summaries';
import { print, printJson, refusing, table } from './terminal';

function marginalsTable({ modelCount: total, marginals, verified }: BriefMarginals, weightings: string[]): string {
  const hasNames = marginals.some(({ name }) => name !== undefined);
  const columns = weightings.length > 1 ? weightings.map((label) => `probability ${label}`) : ['probability'];
  const rows = marginals.map(({ variable, name = '', modelCount, always, probability }) => [
    `${variable}`,
    ...(hasNames ? [printable(name)] : []),
    modelCount.includes('e') ? modelCount : shortCount(modelCount),
    ...probability.split(';'),
    always === undefined ? '' : `always ${always}`,
  ]);
  const head = ['variable', ...(hasNames ? ['name'] : []), 'models', ...columns, ''];
  const tally = (remark: string): string[] => [remark, grouped(rows.filter((row) => row.at(-1) === remark).length)];
  return [
    table([head, ...rows], (hasNames ? 'rlr' : 'rr').padEnd(head.length, 'l')),
    table([['models', `${total}`], tally('always true'), tally('always false'), ...verifiedRows(verified)], 'll'),
  ].join('\n\n');
}

async function run(path: string, flags: QueryFlags): Promise<void> {
  const { input, options, warnings, printWarnings } = await startAsking(path, flags);
  if (flags.json) {
    const found = input.marginals(options);
    printWarnings();
    return printJson({ ...found, warnings });
  }
  const found = input.briefMarginals(options);
  printWarnings();
  print(marginalsTable(found, input.weightings));
}

export function addMarginalsCommand(program: Command): void {
  const command = program
    .command('marginals')
    .description("give each variable's models and probability")
    .argument(...ANY_INPUT);
  addQueryFlags(command).action(refusing(run));
}
