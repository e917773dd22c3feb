import type { Command } from 'commander';
import { error, Refusal, refuseOnError } from '../base/problem';
import { flagged } from '../base/variable-list';
import { grouped, printable } from '../base/words';
import { withoutHelpers } from '../choice/choice';
import { choose } from '../choice/choose';
import { parseFile } from '../files/load';
import { isCnf } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import { describeGate } from '../formula/gates/meaning';
import { asWritten, gatesAsWritten } from '../formula/xor-lines';
import { showing } from '../pipeline/description';
import { addReadingFlags, type InputFlags } from './flags';
import { choiceRows } from './summaries';
import { print, printJson, printProblems, progress, refusing, table } from './terminal';

async function runGates(input: string, flags: InputFlags): Promise<void> {
  const monitor = progress(input);
  const read = await parseFile(input, monitor, flags);
  if (read.kind === 'unknown') throw new Refusal(read.problems);
  if (read.kind === 'circuit')
    throw new Refusal(error('syntax', "'gates' needs a DIMACS formula, but this is a circuit"));
  refuseOnError(read.problems);
  const parsed = showing(read, flags.show);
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

export function addGatesCommand(program: Command): void {
  addReadingFlags(
    program
      .command('gates')
      .description("list a formula's Tseitin definitions")
      .argument('<formula>', 'a DIMACS file; - is standard input'),
  ).action(refusing(runGates));
}
