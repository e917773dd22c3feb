// Every circuit that has a formula is checked against it: by an exact attempt, and by samples where that does not end.
import { advice } from '../base/advice';
import { callInKernel } from '../base/kernel';
import { waiving } from '../base/monitor';
import { error, isError, Refusal } from '../base/problem';
import { HIDDEN } from '../choice/roles';
import { findMismatch } from '../circuit/checks/belonging';
import { isDecomposable } from '../circuit/checks/scopes';
import type { Circuit } from '../circuit/circuit';
import type { CompileOptions } from '../compiler/race';
import type { Formula } from '../formula/formula';
import { Budget } from '../proof/budget';
import { Refuted, Unproved } from '../proof/claim';
import { obligations } from '../proof/prover';
import type { Question } from '../proof/questions';
import { Attempt, type FormulaClaim, hintsOf } from './attempt';
import type { Compiled, ProofOptions } from './compile-formula';
import { flawProblem, ownFault, type Verified, withoutDoubts } from './flaws';
import type { OpenedCircuit } from './open-circuit';

/** The usual attempt has this part of the run's work, and a least amount, which is more for a formula as people type them. */
const SHARE_OF_RUN = 0.1;
const LEAST_WORK = { typed: 6_000_000, other: 500_000 };
const MOST_TYPED_LITERALS = 1500;
/** What reading and checking an edge of a given circuit takes. */
const WORK_PER_EDGE = 30;
/** A second or two, for `check`. */
const THOROUGH_WORK = 120_000_000;
/** Replaying a run seldom takes more than so many times its work. */
const REPLAY_FACTOR = 30;
/** And seldom less than this part of it. */
const LEAST_REPLAY = 0.6;
/** The samples have their whole budget once the race has taken so much work. */
const FULL_SAMPLING_WORK = 400_000_000;

export type ProofLevel = 'usual' | 'thorough' | 'whole';

export type Given = Pick<OpenedCircuit, 'circuit' | 'formula' | 'formulaName' | 'sidecar' | 'earlier'>;

function cannotBeProved(reason: string): Refusal {
  return new Refusal(error('unsupported', `the result cannot be proved: ${reason}`));
}

function usualWork({ literals }: Formula, runWork: number): number {
  return SHARE_OF_RUN * runWork + (literals.length <= MOST_TYPED_LITERALS ? LEAST_WORK.typed : LEAST_WORK.other);
}

function refusing<T>(formula: Formula, formulaName: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refuted) throw new Refusal(flawProblem(formula, thrown, formulaName));
    throw thrown instanceof Unproved ? cannotBeProved(thrown.message) : thrown;
  }
}

/** For a circuit of our own that mentions no forgotten variable. */
export function verifyCompiled(
  circuit: Circuit,
  formula: Formula,
  compiled: Compiled,
  options: ProofOptions,
): Verified {
  const { work, choice } = compiled;
  const { forgotten, roles } = choice;
  const claim = { circuit, formula, forgotten, isProjection: roles.includes(HIDDEN) };
  const attempt = new Attempt(claim, hintsOf(compiled), options);
  return refusing(formula, undefined, () => {
    if (options.verify) attempt.toTheEnd(REPLAY_FACTOR * work + THOROUGH_WORK);
    const usual = usualWork(formula, work);
    if (options.verify || attempt.within(usual, usual > LEAST_REPLAY * work ? 'first' : 'never')) return 'proved';
    waiving(options.monitor)('verifying');
    if (!callInKernel('isDecomposable', isDecomposable, circuit.entries, circuit))
      throw new Refusal(ownFault('the compiled circuit is not decomposable'));
    const mismatch = findMismatch(circuit, formula, forgotten, Math.min(1, work / FULL_SAMPLING_WORK));
    if (mismatch) throw new Refusal(flawProblem(formula, mismatch));
    return 'tested';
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
  return refusing(claim.formula, given.formulaName ?? 'that was compiled', () => {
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
  const claim = claimOf(given);
  return refusing(claim.formula, given.formulaName, () => obligations(claim, new Budget(Infinity)));
}
