import type { Command } from 'commander';
import { counted } from '../base/words';
import { runEncode } from '../files/encode-job';
import { isStandardOutput, STANDARD_OUTPUT } from '../files/names';
import { SOURCE_TITLES } from '../formats/registry';
import { addReadingFlags, type InputFlags } from './flags';
import { print, printProblems, progress, refusing } from './terminal';

async function run(
  input: string,
  { output = STANDARD_OUTPUT, defaultWeight, show, json }: InputFlags & { output?: string },
): Promise<void> {
  const report = await runEncode({ input, defaultWeight, show }, output, progress(input));
  const { variables, helpers, clauses, warnings } = report;
  printProblems(warnings, input);
  if (json)
    print(JSON.stringify({ input, output, ...report }), isStandardOutput(output) ? process.stderr : process.stdout);
  else if (!isStandardOutput(output))
    print(
      `${output}: ${counted(variables - helpers, 'variable')}, ${counted(helpers, 'helper')}, ${counted(clauses, 'clause')}`,
    );
}

export function addEncodeCommand(program: Command): void {
  const command = program
    .command('encode')
    .description('write the Tseitin transformation as DIMACS CNF')
    .argument('<input>', `${SOURCE_TITLES}; - is standard input`)
    .option('-o, --output <path>', 'the output file (default: standard output)');
  addReadingFlags(command).action(refusing(run));
}
