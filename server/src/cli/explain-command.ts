import type { Command } from 'commander';
import { counted, printable } from '../base/words';
import type { Explanation } from '../library';
import { literalNamed } from '../pipeline/queries/explain/wording';
import { startAsking } from './asking';
import { addInputFlags, ANY_INPUT, assumeOption, type QueryFlags, timeoutOption } from './flags';
import { print, printJson, refusing, table } from './terminal';

function explanationText({ clauses, assumed }: Explanation, names: ReadonlyMap<number, string>): string {
  const rows = [
    ...assumed.map((literal) => ['assumed', literalNamed(literal, names.get(Math.abs(literal)))]),
    ...clauses.map(({ file, line, column, text }) => [
      `${file ? `${printable(file)}:` : 'line '}${line}${column ? `:${column + 1}` : ''}`,
      text,
    ]),
  ];
  const verdict =
    clauses[0]?.kind === 'term'
      ? 'No term can be true.'
      : rows.length === 1
        ? 'This has no model.'
        : `These ${counted(rows.length, 'part')} have no model, and none of them can be spared.`;
  return `${table(rows, 'll')}\n\n${verdict}`;
}

async function run(path: string, flags: QueryFlags): Promise<void> {
  const { input, options, warnings, printWarnings } = await startAsking(path, flags);
  const found = input.explain(options);
  printWarnings();
  if (flags.json) printJson({ ...found, warnings });
  else print(explanationText(found, input.names));
}

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .description('say why there is no model; with --assume -x, why x is always true')
    .argument(...ANY_INPUT)
    .addOption(assumeOption());
  addInputFlags(command).addOption(timeoutOption()).action(refusing(run));
}
