import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS, pastLimit } from '../base/limits';
import { FORGET_MODES } from '../choice/choice';
import { COMPILER_KINDS } from '../files/compiler-kinds';
import type { ExternalCompiler } from '../files/external-compiler';
import type { PruneJob } from '../files/job';
import { DEFAULT_WEIGHTS, type DefaultWeight } from '../formats/formula/weight-reader';
import type { PruneOptions } from '../pipeline/options';

export const ANY_INPUT = ['<input>', 'a circuit or a formula; - is standard input'] as const;

export interface InputFlags {
  cnf?: string;
  vars?: number;
  defaultWeight?: DefaultWeight;
  show?: string[];
  json?: boolean;
}

export interface JobFlags extends InputFlags {
  compiler?: ExternalCompiler;
  timeout?: number;
  memory?: number;
  verify?: boolean;
}

/** Names are looked up once the input is read. */
export function forgetChoice(text: string): PruneOptions['forget'] {
  return FORGET_MODES.find((known) => known === text) ?? [text];
}

/** For a flag that may be repeated. */
export function addedToList(list: string, earlier: string[] = []): string[] {
  return [...earlier, list];
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least}.`);
  };
}

function variableCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  if (Number(text) > LIMITS.variables)
    throw new InvalidArgumentError(`${pastLimit('It', LIMITS.variables, 'variables')}.`);
  return Number(text);
}

function positive(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

function compiler(text: string): ExternalCompiler {
  const [, name, binary] = /^([^:=]*)(?:[:=](.+))?$/s.exec(text) ?? [];
  const kind = COMPILER_KINDS.find((known) => known === name?.toLowerCase());
  if (!kind)
    throw new InvalidArgumentError(`Expected KIND or KIND:BINARY, where KIND is one of ${COMPILER_KINDS.join(', ')}.`);
  return { kind, binary: binary ?? name };
}

export function addReadingFlags(command: Command): Command {
  const weight =
    "the weight of either sign of a variable with no weight line (default: 1; 0.5 in Cachet's and pepin's files)";
  return command
    .addOption(new Option('--default-weight <weight>', weight).choices(DEFAULT_WEIGHTS))
    .option('--show <list>', "the variables that count, in place of the file's 'c p show'", addedToList)
    .option('--json', 'print one JSON object');
}

export function addInputFlags(command: Command, takesFolders = false): Command {
  const formula = `the circuit's formula${takesFolders ? ', or a folder of formulas' : ''} (default: the one beside it)`;
  command
    .option('--cnf <path>', formula)
    .option('--vars <n>', 'the number of variables, where no file gives it', variableCount);
  return addReadingFlags(command);
}

export function timeoutOption(): Option {
  return new Option('--timeout <seconds>', 'give up on an input after this long').argParser(positive);
}

export function addProofFlags(command: Command, takesFolders = false): Command {
  return addInputFlags(command, takesFolders)
    .option('--verify', 'go on until the result is proved, or refuse')
    .addOption(timeoutOption())
    .option('--memory <MiB>', 'the most memory to take (default: 4096 for compiling and proving)', positive);
}

export function addJobFlags(command: Command, takesFolders = false): Command {
  const description = `compile with your own ${COMPILER_KINDS.join(', ')}`;
  return addProofFlags(command, takesFolders).addOption(
    new Option('--compiler <kind[:binary]>', description).argParser(compiler),
  );
}

export interface QueryFlags extends JobFlags {
  assume?: string[];
}

export function assumeOption(): Option {
  const description = 'evidence: literals by number or name, such as 3,-7 or rain,-wet';
  return new Option('--assume <literals>', description).argParser(addedToList);
}

export function addQueryFlags(command: Command): Command {
  return addJobFlags(command.addOption(assumeOption()));
}

export function jobFor(
  input: string,
  { cnf, vars, defaultWeight, show, compiler, timeout, memory }: JobFlags,
  options: PruneOptions = {},
): PruneJob {
  return {
    input,
    cnf,
    variables: vars,
    defaultWeight,
    show,
    compiler,
    timeoutSeconds: timeout,
    memoryMiB: memory,
    options: { ...options, memoryMiB: memory },
  };
}
