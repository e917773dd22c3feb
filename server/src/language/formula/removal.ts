// Taking definitions out of a formula. A variable that no clause mentions would double every count, and renumbering
// would cut the file off from its names and circuits, so a unit clause pins each removed variable to false.
import { clauseOf } from '../../formula/clauses';
import type { Gate } from '../../formula/gates/gate.kernel';
import type { FormulaAnalysis } from './analysis';
import type { ClauseChange } from './clause-edits';

/** Beyond so many pairs of clauses, resolution is not even tried. */
const MOST_RESOLVENTS = 20_000;

export function removal({ output: variable, clauses }: Gate): ClauseChange {
  return { clauses, replacement: [[-variable]] };
}

/** The unused definitions, then those that only these use, and so on. */
export function unusedWithCascade(analysis: FormulaAnalysis): Gate[] {
  const { formula, variables } = analysis;
  const uses = new Int32Array(formula.variableCount + 1);
  for (const definition of variables.definitions) uses[definition.output] = analysis.useCount(definition);
  const unused = [...analysis.unused];
  for (const { output: variable, clauses } of unused) {
    for (const clause of clauses) {
      for (const other of new Set(clauseOf(formula, clause).map(Math.abs))) {
        const definition = other === variable ? undefined : variables.definitionOf(other);
        if (definition && --uses[other] === 0 && analysis.canGo(definition)) unused.push(definition);
      }
    }
  }
  return unused;
}

/** Undefined where the clause is always true. */
function normalised(literals: Iterable<number>): number[] | undefined {
  const distinct = new Set(literals);
  return [...distinct].some((literal) => distinct.has(-literal)) ? undefined : [...distinct];
}

/**
 * Puts a definition in the place of its variable, by resolving its clauses with those that use it (Eén and Biere,
 * SAT 2005). Undefined if the formula would grow in clauses or in literals, or if an XOR has the variable.
 */
export function elimination(analysis: FormulaAnalysis, definition: Gate): ClauseChange | undefined {
  const { formula, occurrences } = analysis;
  const variable = definition.output;
  const clauses = [...occurrences.of(variable)];
  if (clauses.some((clause) => analysis.isXor(clause))) return undefined;
  const own = new Set(definition.clauses);
  if (own.size * (clauses.length - own.size) > MOST_RESOLVENTS) return undefined;
  const literalsOf = (clause: number): number[] => normalised(clauseOf(formula, clause)) ?? [];
  const defining = definition.clauses.map(literalsOf);
  const resolvents = new Map<string, number[]>();
  let spareLiterals = clauses.reduce((sum, clause) => sum + clauseOf(formula, clause).length, -1);
  for (const user of clauses.filter((clause) => !own.has(clause)).map(literalsOf)) {
    const pivot = user.includes(variable) ? variable : -variable;
    for (const side of user.length > 0 ? defining.filter((clause) => clause.includes(-pivot)) : []) {
      const rest = side.filter((literal) => literal !== -pivot);
      const resolvent = normalised(user.flatMap((literal) => (literal === pivot ? rest : literal)));
      const key = resolvent?.toSorted((a, b) => a - b).join();
      if (!resolvent || resolvents.has(key!)) continue;
      resolvents.set(key!, resolvent);
      spareLiterals -= resolvent.length;
      if (spareLiterals < 0 || resolvents.size >= clauses.length) return undefined;
    }
  }
  return { clauses, replacement: [[-variable], ...resolvents.values()] };
}
