// Every circuit that has a formula is checked against it: by an exact attempt, and by samples where that does not end.
import { advice } from '../base/advice';
import { callInKernel } from '../base/kernel';
import { waiving } from '../base/monitor';
import { error, Fault, isError, Refusal } from '../base/problem';
import { ASSUMED, HIDDEN } from '../choice/roles';
import { findMismatch } from '../circuit/checks/belonging';
import { isDecomposable } from '../circuit/checks/scopes.kernel';
import type { Circuit } from '../circuit/circuit.kernel';
import type { Candidate } from '../compiler/run';
import type { CompileOptions } from '../compiler/scheduler';
import type { Formula } from '../formula/formula';
import { Budget, OutOfWork } from '../proof/budget';
import { cnfOf, Refuted, Unproved } from '../proof/claim';
import { checkDetermined } from '../proof/determined';
import { obligations } from '../proof/prover';
import type { Question } from '../proof/questions';
import { Attempt, type FormulaClaim, hintsOf } from './attempt';
import type { Compiled, ProofOptions } from './compile-formula';
import { flawProblem, ownFault, type Verified, withoutDoubts } from './flaws';
import type { OpenedCircuit } from './open-circuit';

/** The usual attempt by all routes has this part of the run's work, and a least amount, which is more for a formula as people type them. */
const SHARE_OF_RUN = 0.1;
const LEAST_WORK = { typed: 6_000_000, other: 500_000 };
const MOST_TYPED_LITERALS = 1500;
/** What reading and checking an edge of a given circuit takes. */
const WORK_PER_EDGE = 30;
/** A second or two, for `check`. */
const THOROUGH_WORK = 120_000_000;
/** Replaying a run seldom takes more than so many times its work. */
const REPLAY_FACTOR = 30;
/**
 * A replay is begun unasked if it is expected to take no more than the tests that it replaces and a little: a least
 * amount, so much for each literal and variable of the formula, and a share of the run.
 */
const UNASKED = { least: 3_500_000, perLiteral: 40, perVariable: 200, shareOfRun: 0.05 };
/** Once it is begun it may take so many times that, since giving up wastes all. */
const OVERRUN = 2;
/** What a replay takes: for each number of a record, for each edge of a diagram's circuit, and times each engine's work. */
const REPLAY = { perNumber: 35, perEdge: 45, ofSearch: 0.1, ofDiagram: 1.5, ofFrontiers: 6, unadvised: 1 };
/** The samples have their whole budget once the race has taken so much work. */
const FULL_SAMPLING_WORK = 400_000_000;

export type ProofLevel = 'usual' | 'thorough' | 'whole';

export type Given = Pick<OpenedCircuit, 'circuit' | 'formula' | 'formulaName' | 'sidecar' | 'earlier' | 'unfolded'>;

function cannotBeProved(reason: string): Refusal {
  return new Refusal(error('unsupported', `the result cannot be proved: ${reason}`));
}

function usualWork({ literals }: Formula, runWork: number): number {
  return SHARE_OF_RUN * runWork + (literals.length <= MOST_TYPED_LITERALS ? LEAST_WORK.typed : LEAST_WORK.other);
}

/** With no hint, the search has given its record up. */
function expectedWork({ hint, circuit, work }: Candidate): number {
  if (!hint) return REPLAY.unadvised * work;
  if ('branches' in hint) return Math.max(REPLAY.perNumber * hint.branches.length, REPLAY.ofSearch * work);
  return 'order' in hint ? Math.max(REPLAY.perEdge * circuit.edges.length, REPLAY.ofDiagram * work) : 0;
}

function isProvedUnasked(attempt: Attempt, formula: Formula, { opinions, work: runWork }: Compiled): boolean {
  const { least, perLiteral, perVariable, shareOfRun } = UNASKED;
  const work =
    least + perLiteral * formula.literals.length + perVariable * formula.variableCount + shareOfRun * runWork;
  const hinted = opinions.filter(({ hint }) => hint);
  const affordable = (hinted.length > 0 ? hinted : opinions.slice(0, 1)).filter((own) => expectedWork(own) <= work);
  // Steps are always replayed, for that takes about as long as following the frontiers did.
  const forSteps = REPLAY.ofFrontiers * (affordable.find(({ hint }) => hint && 'steps' in hint)?.work ?? 0);
  const hints = affordable.map(({ hint }) => hint);
  return attempt.replayed(OVERRUN * work + forSteps, hints) || attempt.within(usualWork(formula, runWork), 'never');
}

/** With no `formulaName` the circuit is our own, and only a user's word on a definition can be at fault beside us. */
function refusing<T>(formula: Formula, formulaName: string | undefined, isAssumed: boolean, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refuted)) throw thrown instanceof Unproved ? cannotBeProved(thrown.message) : thrown;
    const isOurs = formulaName === undefined && !(isAssumed && thrown.flaw === 'not-defined');
    throw isOurs ? ownFault(formula, thrown) : new Refusal(flawProblem(formula, thrown, formulaName));
  }
}

/**
 * For a circuit of our own that mentions no forgotten variable. Only the `hidden` ones, which the user projects away,
 * need not be determined.
 */
export function verifyCompiled(
  circuit: Circuit,
  formula: Formula,
  compiled: Compiled,
  options: ProofOptions,
  hidden?: Uint8Array,
): Verified {
  const { work, choice } = compiled;
  const { forgotten, roles } = choice;
  const determined = hidden && forgotten.map((isForgotten, variable) => isForgotten & ~hidden[variable]);
  const claim = { circuit, formula, forgotten, isProjection: !!hidden && roles.includes(HIDDEN), determined };
  const attempt = new Attempt(claim, hintsOf(compiled), options);
  return refusing(formula, undefined, roles.includes(ASSUMED), () => {
    if (options.verify) attempt.toTheEnd(REPLAY_FACTOR * work + THOROUGH_WORK);
    if (options.verify || isProvedUnasked(attempt, formula, compiled)) return 'proved';
    waiving(options.monitor)('verifying');
    if (!callInKernel('isDecomposable', isDecomposable, circuit.entries, circuit))
      throw new Fault('the compiled circuit is not decomposable');
    const mismatch = findMismatch(circuit, formula, forgotten, Math.min(1, work / FULL_SAMPLING_WORK));
    if (mismatch) throw ownFault(formula, mismatch);
    return 'tested';
  });
}

/** For an answer that leaves out the `wanted` ones of the hidden variables, as the shown ones are said to define them. */
export function verifyDetermined(
  formula: Formula,
  hidden: Uint8Array,
  wanted: Uint8Array,
  options: ProofOptions,
): Verified {
  const work = options.verify ? Infinity : THOROUGH_WORK;
  const budget = new Budget(work, Infinity, () => options.monitor('proving'));
  return refusing(formula, undefined, false, () => {
    try {
      checkDetermined(cnfOf({ formula, forgotten: hidden }), wanted, budget);
      return 'proved';
    } catch (thrown) {
      if (thrown instanceof OutOfWork) return 'tested';
      throw thrown;
    }
  });
}

/** A sidecar says what is claimed, and is believed in nothing. */
function claimOf({ circuit, formula, earlier, sidecar }: Given): FormulaClaim {
  if (!formula) throw cannotBeProved(`there is no formula to compare the circuit with: ${advice('giveFormula')}`);
  return { circuit, formula, forgotten: earlier, isProjection: sidecar?.projected === true };
}

/** For a circuit that has passed the sampled checks, or the steps' result of one that had `edges`. */
export function verifyGiven(
  given: Given,
  options: ProofOptions & { isThorough?: boolean },
  edges = given.circuit.edges.length,
): Verified | undefined {
  if (!given.formula && !options.verify) return undefined;
  const claim = claimOf(given);
  const attempt = new Attempt(claim, [], options);
  return refusing(claim.formula, given.formulaName, given.sidecar?.verdict === 'assumed', () => {
    const { verify, isThorough = verify } = options;
    const work = usualWork(claim.formula, WORK_PER_EDGE * edges) + (isThorough ? THOROUGH_WORK : 0);
    if (attempt.within(work, isThorough || work >= LEAST_WORK.typed ? 'compile' : 'choose')) return 'proved';
    if (verify) attempt.toTheEnd(5 * work);
    return verify ? 'proved' : 'tested';
  });
}

/** Like the other checks of a circuit, it reports and never refuses. */
export function withProof(
  opened: OpenedCircuit,
  level: ProofLevel | undefined,
  options: CompileOptions,
): OpenedCircuit {
  if (!level || opened.problems.some(isError)) return opened;
  try {
    const verified = verifyGiven(opened, { ...options, verify: level === 'whole', isThorough: level !== 'usual' });
    const problems = withoutDoubts(opened.problems, verified);
    return { ...opened, verified, problems, isProved: opened.isProved || verified === 'proved' };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { ...opened, problems: [...opened.problems, ...thrown.problems] };
  }
}

export function obligationsOf(given: Given): Question[] {
  const claim = { ...claimOf(given), circuit: given.unfolded ?? given.circuit };
  return refusing(claim.formula, given.formulaName, false, () => obligations(claim, new Budget(Infinity)));
}
