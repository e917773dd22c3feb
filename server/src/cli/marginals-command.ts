import { type Command, Option } from 'commander';
import { grouped, printable } from '../base/words';
import type { BriefMarginals } from '../library';
import { KINDS, type MarginalsQuestion } from '../pipeline/queries/marginals';
import { startAsking } from './asking';
import { addQueryFlags, ANY_INPUT, type QueryFlags } from './flags';
import { shortCount, verifiedRows } from './summaries';
import { print, printJson, refusing, table } from './terminal';

type Flags = QueryFlags & Pick<MarginalsQuestion, 'only'>;

function marginalsTable(
  { modelCount: total, marginals, verified }: BriefMarginals,
  weightings: string[],
  only?: string,
): string {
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
  const tallies = only ? [[only, grouped(rows.length)]] : [tally('always true'), tally('always false')];
  const weighted =
    weightings.length > 0 ? [['weighted', 'each probability is by weight, and not a share of the models']] : [];
  return [
    ...(only && rows.length === 0 ? [] : [table([head, ...rows], (hasNames ? 'rlr' : 'rr').padEnd(head.length, 'l'))]),
    table([['models', `${total}`], ...tallies, ...weighted, ...verifiedRows(verified)], 'll'),
  ].join('\n\n');
}

async function run(path: string, flags: Flags): Promise<void> {
  const { only } = flags;
  const { input, options, warnings, printWarnings } = await startAsking(path, flags);
  if (flags.json) {
    const found = input.marginals({ ...options, only });
    printWarnings();
    return printJson({ ...found, warnings });
  }
  const found = input.briefMarginals({ ...options, only });
  printWarnings();
  print(marginalsTable(found, input.weightings, only));
}

export function addMarginalsCommand(program: Command): void {
  const command = program
    .command('marginals')
    .description("give each variable's models and probability")
    .argument(...ANY_INPUT);
  const only = 'list only what is in every model, in none, or wherever its parent is although the tree leaves it open';
  command.addOption(new Option('--only <kind>', only).choices(KINDS));
  addQueryFlags(command).action(refusing(run));
}
