import type { Command } from 'commander';
import { waiving } from '../base/monitor';
import { error, isError, type Problem } from '../base/problem';
import { counted, grouped } from '../base/words';
import { startThread } from '../files/race-thread';
import { withLimits } from '../files/limits';
import { displayName, loadInput } from '../files/load';
import { writeObligations } from '../files/obligations';
import { check, type CheckReport } from '../pipeline/check';
import { withProof } from '../pipeline/verify';
import { addProofFlags, ANY_INPUT, type JobFlags, jobFor } from './flags';
import { print, printJson, printProblems, problemsOf, progress, table } from './terminal';

type CheckFlags = JobFlags & { obligations?: string };
type Report = (CheckReport | { valid: false; problems: Problem[] }) & { obligations?: string[] };

const ONLY_A_FORMULA = "this is a formula, so it cannot be proved: 'tseitin prune --verify' proves its circuit";

async function reportOn(path: string, flags: CheckFlags): Promise<Report> {
  const monitor = withLimits(progress(path), { timeoutSeconds: flags.timeout, memoryMiB: flags.memory });
  const input = await loadInput(jobFor(path, flags), monitor);
  const refusals = input.kind === 'formula' && flags.verify ? [error('unsupported', ONLY_A_FORMULA)] : [];
  const obligations =
    flags.obligations === undefined
      ? undefined
      : await writeObligations(input, flags.obligations).catch((thrown) => void refusals.push(...problemsOf(thrown)));
  const options = { monitor, memoryMiB: flags.memory, startThread };
  const proved = input.kind === 'formula' ? input : withProof(input, flags.verify ? 'whole' : 'thorough', options);
  return { ...check({ ...proved, problems: [...proved.problems, ...refusals] }, waiving(monitor)), obligations };
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return value.join(' ');
  return typeof value === 'number' ? grouped(value) : typeof value === 'boolean' ? (value ? 'yes' : 'no') : `${value}`;
}

async function run(input: string, flags: CheckFlags): Promise<void> {
  const report = await reportOn(input, flags).catch((thrown): Report => ({
    valid: false,
    problems: problemsOf(thrown),
  }));
  const { valid, problems, ...others } = report;
  printProblems(problems, input, Infinity);
  if (!valid) process.exitCode = 1;
  if (flags.json) return printJson(report);
  const errors = problems.filter(isError).length;
  const verdict = `${valid ? 'valid' : counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
  const facts = Object.entries(valid ? others : { obligations: others.obligations })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, shown(value)]);
  print([`${displayName(input)}: ${verdict}`, ...(facts.length > 0 ? [table(facts, 'll')] : [])].join('\n'));
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description("report every problem in a file, and whether a circuit is its formula's")
    .argument(...ANY_INPUT)
    .option('--obligations <folder>', 'write DIMACS files that all have no model exactly if the circuit is right');
  addProofFlags(command).action(run);
}
