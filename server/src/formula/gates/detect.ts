import { callInKernel } from '../../base/kernel';
import { variablesWhere } from '../../base/variable-list';
import type { Clauses } from '../clauses.kernel';
import { declaredVariables, type Formula, isNamed, isWeighted, ownVariableCount } from '../formula';
import { type Direction, directionOf } from './direction';
import { Candidates, type Gate } from './gate.kernel';
import { orient, outputLikeness } from './orientation';
import { plainCandidates } from './detect.kernel';

/** Clauses never change, and the editor and the checks ask about the same ones several times. */
const foundCandidates = new WeakMap<Clauses, Candidates>();

export function findCandidates(clauses: Clauses): Candidates {
  if (clauses.gates) return clauses.gates instanceof Candidates ? clauses.gates : Candidates.copyOf(clauses.gates);
  let candidates = foundCandidates.get(clauses);
  if (!candidates) {
    candidates = Candidates.from(callInKernel('plainCandidates', plainCandidates, clauses.literals.length, clauses));
    foundCandidates.set(clauses, candidates);
  }
  return candidates;
}

/** 1 for each variable that the file itself protects: by a weight, and by its declaration or else by a name. */
export function protectedVariables(formula: Formula): Uint8Array {
  const declared = declaredVariables(formula);
  return new Uint8Array(formula.variableCount + 1).map((_, variable) =>
    Number(isWeighted(formula, variable) || (declared ? !declared[variable] : isNamed(formula, variable))),
  );
}

export interface Preferences {
  /** 1 for each variable that should be an input. By default, those that the file protects. */
  inputs?: Uint8Array;
  /** 1 for each variable that should be an output. */
  outputs?: Uint8Array;
  /** By default, what the formula's structure says. */
  direction?: Direction;
}

/**
 * The formula's definitions, at most one for a variable and each after those of its inputs. Where clauses can be read
 * in several directions, the preferences decide, then the structure, and the numbers last.
 */
export function detectGates(formula: Formula, preferences: Preferences = {}): Gate[] {
  const { variableCount } = formula;
  const candidates = findCandidates(formula);
  const likeness = outputLikeness(candidates, variableCount);
  const { inputs = protectedVariables(formula), outputs, direction = directionOf(formula, candidates) } = preferences;
  const ranks = likeness.map(
    (level, variable) =>
      (outputs?.[variable] ? 18 : 6 * level) + (inputs[variable] ? 0 : 3) + direction.leanings[variable] + 1,
  );
  const uses = new Int32Array(variableCount + 1);
  for (const input of candidates.inputs.view()) uses[Math.abs(input)]++;
  // Our helpers are always forgotten, so none may be an input. They follow once the user's variables are known.
  const ownCount = ownVariableCount(formula);
  const given = likeness.map((level, variable) => Number(level === 0 && variable <= ownCount));
  const open = variablesWhere(ownCount, (variable) => likeness[variable]);
  const sign = direction.numbering || 1;
  // The later orders win only where they find more gates.
  const tieBreaks = [
    (a: number, b: number) => sign * (a - b),
    (a: number, b: number) => sign * (b - a),
    (a: number, b: number) => uses[b] - uses[a],
  ];
  let best: Int32Array = new Int32Array(0);
  for (const tieBreak of tieBreaks) {
    const fallbacks = open.toSorted((a, b) => ranks[a] - ranks[b] || tieBreak(a, b));
    const { taken, assumedInputs } = orient(candidates, given, fallbacks);
    if (taken.length > best.length) best = taken;
    if (assumedInputs.length === 0) break;
  }
  return Array.from(best, (candidate) => candidates.gate(candidate));
}
