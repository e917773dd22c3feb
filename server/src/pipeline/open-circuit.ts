import { type Monitor, unmonitored } from '../base/monitor';
import { doubt, error, isError, type Problem, warning } from '../base/problem';
import { flagged, flagsOf, nameVariables } from '../base/variable-list';
import type { CheckedCircuit } from '../choice/choice';
import { type LeftOut, leftOutReadings } from '../choice/left-out';
import { findMismatch, type Mismatch, modelWithBothValues } from '../circuit/checks/belonging';
import { checkDeterminism, overlapProblem } from '../circuit/checks/determinism';
import { scopeRowsOf } from '../circuit/checks/scope-rows.kernel';
import { Scopes } from '../circuit/checks/scopes.kernel';
import { Circuit, FALSE } from '../circuit/circuit.kernel';
import { countModels } from '../circuit/queries/densities';
import { sidecarFingerprint } from '../formats/circuit/sidecar';
import type { ParsedFormula } from '../formats/parse';
import type { Formula } from '../formula/formula';
import { flawProblem, type Verified } from './flaws';
import { type ReadCircuit, staleSidecar } from './input';

const MOST_REPORTED_ANDS = 100;

/** A circuit after all checks. Its counts mean something only if `problems` holds no error. */
export interface OpenedCircuit extends ReadCircuit, Pick<CheckedCircuit, 'earlier' | 'loose' | 'isProved'> {
  /** The variables that one branch of an OR mentions and another does not. */
  uneven: number[];
  /** The one of `problems` that only says that the circuit was pruned in place, if that is proved. */
  prunedInPlace?: Problem;
  /** The user gave the formula, and this is what their own compiler made of it. */
  isCompiled?: boolean;
  /** Absent with no formula, and until a proof has been tried. */
  verified?: Verified;
}

export type Input = ParsedFormula | OpenedCircuit;

function decomposabilityProblems({ lines, sidecar }: ReadCircuit, scopes: Scopes): Problem[] {
  const nodes = scopes.overlappingAnds.view();
  const problems = Array.from(nodes.subarray(0, MOST_REPORTED_ANDS), (node) => {
    const variable = scopes.sharedVariable(node);
    const written = sidecar?.renumbering ? sidecar.renumbering.indexOf(variable) + 1 : variable;
    return error('not-decomposable', `not decomposable: two operands of this AND share variable ${written}`, {
      line: lines[node],
    });
  });
  if (nodes.length > problems.length)
    problems.push(error('not-decomposable', `${nodes.length - problems.length} more ANDs are not decomposable`));
  return problems;
}

function determinismProblems(read: ReadCircuit, share: number, isHasty: boolean): Problem[] {
  const { overlaps, unproved } = checkDeterminism(
    read.circuit,
    new Uint8Array(read.circuit.variableCount + 1),
    share,
    isHasty,
  );
  if (overlaps.length > 0 || unproved.length === 0)
    return overlaps.map((overlap) => overlapProblem(read.lines, overlap));
  const message = `${unproved.length} OR nodes, from this one on, decide on no variable: their determinism is tested on samples, not proved`;
  return [doubt(message, { line: read.lines[unproved[0]] })];
}

function mismatchProblem({ formulaName }: ReadCircuit, formula: Formula, mismatch: Mismatch): Problem {
  const line = mismatch.clause !== undefined && !formula.source ? formula.positions.startLines[mismatch.clause] : 0;
  return flawProblem(formula, { ...mismatch, line }, formulaName);
}

/** Today's reading, unless the first release's fits and gives another count: the check may have missed a mismatch. */
function bestReading(
  circuit: Circuit,
  formula: Formula,
  recorded: Uint8Array,
  readings: LeftOut[],
  share: number,
): { leftOut: LeftOut; mismatch?: Mismatch } {
  const [current, first] = readings.map((leftOut) => {
    const absent = flagsOf(circuit.variableCount, [...flagged(recorded), ...leftOut.variables]);
    return {
      leftOut,
      absent,
      mismatch: findMismatch(circuit, formula, absent) ?? modelWithBothValues(circuit, absent, share),
    };
  });
  if (!first || first.mismatch) return current;
  const isAlike = !current.mismatch && countModels(circuit, current.absent) === countModels(circuit, first.absent);
  return isAlike ? current : first;
}

/**
 * Runs every check that the problems so far leave meaningful. It reports and never refuses. `share` scales the
 * work on determinism, and `isHasty` cuts the part of it that only proves.
 */
export function openCircuit(
  read: ReadCircuit,
  monitor: Monitor = unmonitored,
  scopes = scopeRowsOf(read.circuit) ?? new Scopes(read.circuit),
  share = 1,
  isHasty = false,
): OpenedCircuit {
  const { circuit, formula, sidecar } = read;
  const problems = [...read.problems];
  const earlier = flagsOf(circuit.variableCount, sidecar?.forgotten ?? []).fill(1, read.writtenVariables + 1);
  const uneven = scopes.unevenVariables();
  const mentioned = flagsOf(circuit.variableCount, scopes.mentioned);
  const loose = mentioned.map((isMentioned, variable) =>
    isMentioned || variable === 0 || circuit.root === FALSE ? 0 : 1,
  );
  for (const variable of uneven) loose[variable] = 1;
  const opened: OpenedCircuit = { ...read, problems, earlier, uneven, loose, isProved: sidecar?.verdict !== 'assumed' };

  const isWhole = !problems.some(
    (problem) => isError(problem) && !problem.file && ['syntax', 'structure', 'limit'].includes(problem.code),
  );
  const overlaps = scopes instanceof Scopes ? decomposabilityProblems(read, scopes) : [];
  problems.push(...overlaps);
  if (!isWhole || overlaps.length > 0) return opened;

  monitor('checking determinism');
  const isRecorded = sidecar !== undefined && sidecar.fingerprint === sidecarFingerprint(circuit);
  if (!isRecorded || sidecar.verdict !== 'proved') {
    const found = determinismProblems(read, share, isHasty);
    problems.push(...found);
    opened.isProved &&= found.length === 0;
  }

  monitor('checking the formula');
  const nothing = { variables: [], isProved: true };
  const reading = (forget?: 'defined'): ReturnType<typeof bestReading> => {
    if (!formula) return { leftOut: nothing };
    const isFixed = sidecar?.renumbering || sidecar?.projected;
    return bestReading(
      circuit,
      formula,
      earlier,
      isFixed ? [nothing] : leftOutReadings(formula, loose, earlier, isRecorded, monitor, forget),
      share,
    );
  };
  const usual = reading();
  const further = usual.mismatch && reading('defined');
  const { leftOut, mismatch } = further && !further.mismatch ? further : usual;
  const wasPrunedInPlace = leftOut.variables.length > 0 && !flagged(earlier).some((variable) => mentioned[variable]);
  if (sidecar && !isRecorded && (mismatch || !wasPrunedInPlace)) {
    problems.push(staleSidecar(read.sidecarName));
    return opened;
  }
  for (const variable of leftOut.variables) earlier[variable] = 1;
  if (mismatch) problems.push(mismatchProblem(read, formula!, mismatch));
  else if (leftOut.variables.length > 0) {
    opened.isProved &&= leftOut.isProved;
    const where = leftOut.variables.some((variable) => mentioned[variable]) ? ' on some paths' : '';
    const message = `the circuit leaves out the Tseitin ${nameVariables(leftOut.variables)} of ${read.formulaName}${where}: it is taken as pruned, and counts are over the others`;
    problems.push(warning('assumption', message, { line: 1 }));
    if (leftOut.isProved) opened.prunedInPlace = problems.at(-1);
  }
  return opened;
}
