import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { Fault } from '../base/problem';
import { addCheckCommand } from './check-command';
import { addCountCommand } from './count-command';
import { addEncodeCommand } from './encode-command';
import { addExplainCommand } from './explain-command';
import { addGatesCommand } from './gates-command';
import { addMarginalsCommand } from './marginals-command';
import { addModelsCommand } from './models-command';
import { addPruneCommand } from './prune-command';
import { addAsCommand, shieldingArguments } from './stand-in/as-command';
import { addLinkCommand } from './stand-in/link-command';
import { OWN_FAULT, print } from './terminal';

const WRONG_USAGE = 2;

// A reader such as `head` may close its pipe early. The work goes on, since a file may be half written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`<stdout>: cannot write it: ${message}\n`);
    process.exitCode = 1;
  });
}

const program = new Command('tseitin')
  .description('Compiles logical formulas into small d-DNNF circuits, which give counts and probabilities quickly.')
  .version(version)
  .showHelpAfterError("(see 'tseitin --help')")
  .addHelpText('after', '\nExit status: 0 done, 1 the input is refused, 2 wrong usage, 3 a fault of ours.')
  .exitOverride();
addPruneCommand(program);
addCountCommand(program);
addMarginalsCommand(program);
addModelsCommand(program);
addExplainCommand(program);
addEncodeCommand(program);
addGatesCommand(program);
addCheckCommand(program);
addLinkCommand(program);
addAsCommand(program);
program
  .command('lsp')
  .description('serve the Language Server Protocol on standard input and output')
  .option('--stdio', 'the default; accepted because many editors pass it')
  .option('--clientProcessId <id>', 'end when that process does')
  .action(() => {
    process.argv.push('--stdio');
    createRequire(__filename)('./server.js');
  });

program.parseAsync(shieldingArguments(process.argv)).catch((thrown: unknown) => {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : WRONG_USAGE;
  else if (thrown instanceof Fault) {
    print(`tseitin: ${thrown.message}`, process.stderr);
    process.exitCode = OWN_FAULT;
  } else throw thrown;
});
