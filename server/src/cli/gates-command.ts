import type { Command } from 'commander';
import { error, isError, type Problem, Refusal, refuseOnError } from '../base/problem';
import { flagged } from '../base/variable-list';
import { counted, grouped, printable } from '../base/words';
import { withoutHelpers } from '../choice/choice';
import { choose } from '../choice/choose';
import { displayName, loadInput, parseFile } from '../files/load';
import { isCnf } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import { describeGate } from '../formula/gates/meaning';
import { asWritten, gatesAsWritten } from '../formula/xor-lines';
import { check, type CheckReport } from '../pipeline/check';
import { addInputFlags, addReadingFlags, ANY_INPUT, type InputFlags, jobFor } from './flags';
import { choiceRows } from './summaries';
import { print, printJson, printProblems, problemsOf, progress, refusing, table } from './terminal';

async function runGates(input: string, flags: InputFlags): Promise<void> {
  const monitor = progress(input);
  const parsed = await parseFile(input, monitor, flags);
  if (parsed.kind === 'unknown') throw new Refusal(parsed.problems);
  if (parsed.kind === 'circuit')
    throw new Refusal(error('syntax', "'gates' needs a DIMACS formula, but this is a circuit"));
  refuseOnError(parsed.problems);
  const formula = asWritten(parsed.formula);
  if (!isCnf(formula)) throw new Refusal(error('syntax', "'gates' needs a CNF: 'tseitin encode' makes one of this"));
  const { forgotten, problems, forgottenGroups, keptGroups } = withoutHelpers(
    choose(parsed, {}, monitor),
    formula.variableCount,
  );
  const groups = { forgottenGroups, keptGroups };
  const warnings = [...parsed.problems, ...problems];
  printProblems(warnings, input);
  const gates = gatesAsWritten(parsed.formula, detectGates(parsed.formula)).sort((a, b) => a.output - b.output);
  const linesOf = (clauses: number[]): number[] => [
    ...new Set(clauses.map((clause) => formula.positions.startLines[clause])),
  ];
  if (flags.json) {
    const listed = gates.map(({ clauses, ...gate }) => ({ ...gate, lines: linesOf(clauses) }));
    return printJson({
      variables: formula.variableCount,
      gates: listed,
      forgotten: flagged(forgotten),
      ...groups,
      warnings,
    });
  }
  const nameOf = (variable: number): string => printable(formula.names.get(variable)?.name ?? String(variable));
  const rows = gates.map((gate) => [
    String(linesOf(gate.clauses)[0]),
    forgotten[gate.output] ? 'forgotten' : 'kept',
    describeGate(formula, gate, nameOf),
  ]);
  if (rows.length > 0) print(`${table([['line', 'role', 'definition'], ...rows], 'rll')}\n`);
  print(
    table(
      [['variables', grouped(formula.variableCount)], ['definitions', grouped(gates.length)], ...choiceRows(groups)],
      'll',
    ),
  );
}

async function runCheck(input: string, flags: InputFlags): Promise<void> {
  const monitor = progress(input);
  let report: CheckReport | { valid: false; problems: Problem[] };
  try {
    report = check(await loadInput(jobFor(input, flags), monitor), monitor);
  } catch (thrown) {
    report = { valid: false, problems: problemsOf(thrown) };
  }
  printProblems(report.problems, input, Infinity);
  if (!report.valid) process.exitCode = 1;
  if (flags.json) return printJson(report);
  const errors = report.problems.filter(isError).length;
  const verdict = `${report.valid ? 'valid' : counted(errors, 'error')}, ${counted(report.problems.length - errors, 'warning')}`;
  const facts = Object.entries(report.valid ? report : {})
    .filter(([key, value]) => key !== 'valid' && key !== 'problems' && value !== undefined)
    .map(([key, value]) => [
      key,
      typeof value === 'number' ? grouped(value) : typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value),
    ]);
  print([`${displayName(input)}: ${verdict}`, ...(facts.length > 0 ? [table(facts, 'll')] : [])].join('\n'));
}

export function addInspectCommands(program: Command): void {
  addReadingFlags(
    program
      .command('gates')
      .description("list a formula's Tseitin definitions")
      .argument('<formula>', 'a DIMACS file; - is standard input'),
  ).action(refusing(runGates));
  addInputFlags(
    program
      .command('check')
      .description('report every problem in a file, with its line')
      .argument(...ANY_INPUT),
  ).action(runCheck);
}
