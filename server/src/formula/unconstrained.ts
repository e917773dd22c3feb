// A gate whose output no other clause mentions gives each model of the rest exactly one more value. So it can go, with
// whatever only it reads, and no count changes.
import { IntList } from '../base/int-list.kernel';
import { multimapOf } from '../base/multimap.kernel';
import { flagged, variablesWhere } from '../base/variable-list';
import { clauseOf, clausesFrom } from './clauses';
import { ClauseList } from './clauses.kernel';
import type { Formula } from './formula';
import { findCandidates } from './gates/detect';
import { Candidates } from './gates/gate.kernel';
import type { Hint } from './hints';
import { Occurrences } from './occurrences';

export interface Unconstrained {
  /** 1 for each variable whose definition can go, and for each clause of one. */
  variables: Uint8Array;
  clauses: Uint8Array;
  /** In pairs: a variable and one of its clauses, as they went. */
  steps: Int32Array;
}

export function findUnconstrained(formula: Formula, mustStay: (variable: number) => unknown): Unconstrained {
  const { variableCount, clauseCount } = formula;
  const [candidates, occurrences, pairs] = [findCandidates(formula), new Occurrences(formula), new IntList()];
  candidates.outputs.view().forEach((output, candidate) => pairs.pushPair(output, candidate));
  const { starts, values } = multimapOf(variableCount + 1, pairs);
  const [variables, clauses] = [new Uint8Array(variableCount + 1), new Uint8Array(clauseCount)];
  const uses = new Int32Array(variableCount + 1).map((_, variable) => occurrences.count(variable));
  const clausesOf = (candidate: number): Int32Array =>
    candidates.clauses.data.subarray(
      candidates.clauseStarts.data[candidate],
      candidates.clauseStarts.data[candidate + 1],
    );
  // Where a gate can be read several ways, the highest variable goes, so a chain of helpers is undone from its end.
  const pending = variablesWhere(variableCount, (variable) => starts[variable] < starts[variable + 1]);
  const steps = new IntList();
  const isPending = new Uint8Array(variableCount + 1).fill(1);
  for (let output; (output = pending.pop());) {
    isPending[output] = 0;
    const own = uses[output];
    const gate = values
      .subarray(starts[output], starts[output + 1])
      .find(
        (candidate) => candidates.clauseCount(candidate) === own && !clausesOf(candidate).some((at) => clauses[at]),
      );
    if (gate === undefined || mustStay(output)) continue;
    variables[output] = 1;
    for (const clause of clausesOf(gate)) {
      clauses[clause] = 1;
      steps.pushPair(output, clause);
      for (const variable of new Set(clauseOf(formula, clause).map(Math.abs))) {
        uses[variable]--;
        if (!isPending[variable]) pending.push(variable);
        isPending[variable] = 1;
      }
    }
  }
  return { variables, clauses, steps: steps.view() };
}

/** Turns a hint for the formula without those definitions into one for the whole. */
export function hintForWhole(formula: Formula, { variables, clauses, steps }: Unconstrained, hint: Hint): Hint {
  if ('order' in hint || steps.length === 0) return hint;
  const definitions = Array.from({ length: steps.length / 2 }, (_, step) => {
    const isOwn = (literal: number): number => Number(Math.abs(literal) === steps[2 * step]);
    return Array.from(clauseOf(formula, steps[2 * step + 1])).sort((a, b) => isOwn(b) - isOwn(a));
  });
  if ('steps' in hint) {
    const left = Array.from(clauses.keys()).filter((clause) => !clauses[clause]);
    const rest = clausesFrom(
      formula.variableCount,
      left.map((clause) => clauseOf(formula, clause)),
    );
    return { ...hint, preprocessing: { clauses: rest, added: [], removed: definitions } };
  }
  return { ...hint, removed: [...definitions, ...hint.removed.filter(([literal]) => !variables[Math.abs(literal)])] };
}

/** A unit pins each variable that has lost its definition, so that the numbers and the count stay. */
export function withoutUnconstrained(formula: Formula, gone: Unconstrained): Formula {
  if (!gone.variables.includes(1)) return formula;
  const [clauses, gates, candidates] = [new ClauseList(), new Candidates(), findCandidates(formula)];
  const numbers = new Int32Array(formula.clauseCount);
  for (let clause = 0; clause < formula.clauseCount; clause++) {
    numbers[clause] = clauses.count;
    if (!gone.clauses[clause]) clauses.add(formula.literals, formula.starts[clause], formula.starts[clause + 1]);
  }
  for (const variable of flagged(gone.variables)) clauses.add([-variable]);
  for (let candidate = 0; candidate < candidates.count; candidate++) {
    const gate = candidates.gate(candidate);
    if (gate.clauses.some((clause) => gone.clauses[clause])) continue;
    gates.add({ ...gate, clauses: gate.clauses.map((clause) => numbers[clause]) });
  }
  const nowhere = new Int32Array(clauses.count);
  const positions = { startLines: nowhere, startColumns: nowhere, endLines: nowhere, endColumns: nowhere };
  // It is no source any more: a link of an XOR can be left free in the place of a variable that went.
  const { names, weights, shown, auxiliary } = formula;
  return {
    ...clauses.finish(formula.variableCount),
    gates,
    positions,
    missingZeros: [],
    names,
    weights,
    shown,
    auxiliary,
  };
}
