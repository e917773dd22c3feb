import { advice } from '../base/advice';
import { error, isError, type Problem, warning } from '../base/problem';
import { nameVariables, variablesWhere } from '../base/variable-list';
import { powerOfTwo } from '../base/words';
import { type Circuit, FALSE } from '../circuit/circuit.kernel';
import { fold, type Folded } from '../formats/circuit/fold';
import { type ParsedSidecar, restoredDescription, type Sidecar, SIDECAR_VERSION } from '../formats/circuit/sidecar';
import type { CircuitSource } from '../formats/circuit/source';
import type { ParsedCircuit, ParsedFormula } from '../formats/parse';
import type { DefaultWeight } from '../formats/formula/weight-reader';
import { type Description, type Formula, isCnf, ownVariableCount } from '../formula/formula';
import { widened } from '../formula/xor-lines';
import { descriptionOf, showing, underOptions } from './description';
import type { List } from './vocabulary';

/** What may accompany a circuit. Names are for messages. */
export interface Companions {
  formula?: ParsedFormula & { name: string };
  sidecar?: ParsedSidecar & { name: string };
  /** `--vars`, `--default-weight` and `--show`. */
  variables?: number;
  defaultWeight?: DefaultWeight;
  show?: List;
  /** The circuit's own. */
  name?: string;
}

/** A circuit in the formula's numbering, not yet checked. It holds nothing of the source, which is the larger. */
export interface ReadCircuit extends Folded {
  kind: 'circuit';
  syntax: CircuitSource['syntax'];
  /** The variables above this are the helpers of a source, which the circuit has never had. */
  writtenVariables: number;
  formula?: Formula;
  formulaName?: string;
  recorded?: Description;
  sidecar?: Sidecar;
  sidecarName?: string;
}

export function staleSidecar(file: string | undefined): Problem {
  const message =
    'the sidecar is stale: it was written for another circuit; prune the original input again, or delete the sidecar if this circuit was never pruned';
  return error('sidecar', message, { file });
}

/** Applies `--vars` to a formula. */
export function withVariables(parsed: ParsedFormula, variables: number | undefined): ParsedFormula {
  const { formula, problems } = parsed;
  const ownCount = ownVariableCount(formula);
  if (variables === undefined || variables === ownCount) return parsed;
  if (variables > ownCount && isCnf(formula)) return { ...parsed, formula: widened(formula, variables) };
  if (variables === formula.variableCount) return parsed;
  const message = `--vars is ${variables}, but the formula has ${ownCount} variables`;
  const problem = error('header', message, { line: formula.header?.line });
  return { ...parsed, problems: [...problems, problem] };
}

function statedVariableCount(source: CircuitSource, variables: number | undefined, problems: Problem[]): number {
  const header = source.syntax === 'c2d' ? source.header : undefined;
  const highest = source.highestVariable;
  if (variables !== undefined) {
    if (variables < highest)
      problems.push(error('header', `--vars is ${variables}, but the circuit has variable ${highest}`));
    return Math.max(variables, highest);
  }
  if (header && header.variableCount >= highest) return header.variableCount;
  const cause = header
    ? `the header announces only ${header.variableCount} variables`
    : 'the file does not say how many variables there are';
  const message = `${cause}: the highest, ${highest}, is taken as their number; ${advice('settleVariables')}`;
  problems.push(warning('assumption', message, { line: header?.line ?? 1 }));
  return highest;
}

/** Nothing in a circuit alone tells a forgotten variable from a free one. */
function unmentionedProblems(circuit: Circuit, { name = '', variables }: Companions): Problem[] {
  const mentioned = circuit.mentionedVariables();
  const free = variablesWhere(circuit.variableCount, (variable) => !mentioned[variable]);
  if (free.length === 0 || circuit.root === FALSE) return [];
  const fact = `the circuit never mentions ${free.length} of its ${circuit.variableCount} variables (${nameVariables(free)})`;
  const effect = `multiplies the count by ${powerOfTwo(free.length)}`;
  if (variables !== undefined || !/\.pruned\.nnf(\.gz|\.xz)?$/i.test(name))
    return [warning('assumption', `${fact}: taking those as free ${effect}`, { line: 1 })];
  const remedy = `put its sidecar or its formula beside it${advice('countAsFree')}`;
  return [
    error('sidecar', `${fact}, and pruning may have forgotten those, which wrongly ${effect}: ${remedy}`, { line: 1 }),
  ];
}

/** What a circuit's companions leave in doubt about its answers. */
function doubtsAbout(read: ReadCircuit, companions: Companions): Problem[] {
  const { formula, sidecar, sidecarName: file } = read;
  if (!companions.formula && !companions.sidecar) return unmentionedProblems(read.circuit, companions);
  if (sidecar?.projected && !sidecar.options?.project && formula && !descriptionOf(read).shown) {
    const message = `this circuit is a projection, but the formula ${read.formulaName} has none any more: prune it again`;
    return [error('formula-mismatch', message, { line: 1 })];
  }
  const { version = SIDECAR_VERSION } = companions.sidecar ?? {};
  if (companions.formula || version === SIDECAR_VERSION) return [];
  const message = `this sidecar is from an earlier release, and holds no weights or projection: if the formula has any, ${advice('giveFormula')}`;
  return [warning('assumption', message, { file })];
}

/** Settles the number of variables from the sidecar, the formula, `--vars` or the circuit itself, and folds the source. */
export function readCircuit(
  { source, problems: sourceProblems }: ParsedCircuit,
  companions: Companions = {},
): ReadCircuit {
  const problems = [...sourceProblems];
  const { variables } = companions;
  const needed = Math.max(source.highestVariable, (source.syntax === 'c2d' && source.header?.variableCount) || 0);
  const sidecarName = companions.sidecar?.name;
  let sidecar = companions.sidecar?.sidecar;
  if (companions.sidecar?.problem) problems.push(companions.sidecar.problem);
  if (sidecar && needed > (sidecar.renumbering?.length ?? sidecar.variables)) {
    problems.push(staleSidecar(sidecarName));
    sidecar = undefined;
  }
  if (
    sidecar &&
    variables !== undefined &&
    variables !== sidecar.variables &&
    variables !== sidecar.renumbering?.length
  ) {
    problems.push(
      error('sidecar', `--vars is ${variables}, but the sidecar says ${sidecar.variables}`, { file: sidecarName }),
    );
  }

  const formulaName = companions.formula?.name;
  let formula: Formula | undefined;
  let writtenVariables = Infinity;
  if (companions.formula) {
    // `--vars` can have added variables to a CNF.
    const given = companions.formula.formula;
    const recorded = sidecar && isCnf(given) ? Math.max(sidecar.variables, ownVariableCount(given)) : undefined;
    const parsed = withVariables(companions.formula, sidecar ? recorded : variables);
    for (const problem of parsed.problems) problems.push({ ...problem, file: problem.file ?? formulaName });
    const own = parsed.formula.source?.variableCount ?? -1;
    if (sidecar ? sidecar.variables === own : needed <= own) writtenVariables = own;
    const count = Math.min(writtenVariables, parsed.formula.variableCount);
    if (sidecar ? sidecar.variables !== count : needed > count) {
      const message = `the formula ${formulaName} does not belong to this circuit: it has ${own >= 0 ? own : count} variables, the circuit ${sidecar?.variables ?? needed}`;
      problems.push(error('formula-mismatch', message, { line: 1 }));
    } else if (!parsed.problems.some(isError)) formula = parsed.formula;
  }

  const ownProblems = companions.formula || companions.sidecar ? [] : problems;
  const variableCount =
    formula?.variableCount ?? sidecar?.variables ?? statedVariableCount(source, variables, ownProblems);
  const folded = fold(source, variableCount, sidecar?.renumbering ?? undefined);
  // A line that could not be read leaves holes, which would only be reported a second time.
  const foldProblems = sourceProblems.some(isError) ? [] : folded.problems;
  const read: ReadCircuit = {
    ...folded,
    kind: 'circuit',
    syntax: source.syntax,
    writtenVariables: Math.min(writtenVariables, variableCount),
    formula,
    formulaName,
    recorded: sidecar && !formula ? restoredDescription(sidecar) : undefined,
    sidecar,
    sidecarName,
    problems: [...problems, ...foldProblems],
  };
  if (read.problems.some(isError)) return read;
  const described = showing(underOptions(read, sidecar, companions.defaultWeight), companions.show);
  return { ...described, problems: [...read.problems, ...doubtsAbout(described, companions)] };
}
