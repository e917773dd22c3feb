import { isError, type Problem } from '../../base/problem';
import { flagsOf } from '../../base/variable-list';
import { choose, furtherDefined } from '../../choice/choose';
import type { ParsedFormula } from '../../formats/parse';
import { type Formula, isWeighted } from '../../formula/formula';
import type { Gate } from '../../formula/gates/gate.kernel';
import { Occurrences } from '../../formula/occurrences';
import { findRedundancy, type Redundancy } from '../../formula/redundancy';
import { asWritten } from '../../formula/xor-lines';
import { countRemarks } from '../../pipeline/remarks';
import { lazy } from '../lazy';
import type { Text } from '../text';
import { Variables } from '../variables';
import { FormulaPlaces } from './places';

/** In a larger formula, looking for them unasked would hold up a hover. */
const MOST_SEARCHED_CLAUSES = 2000;

/** One version of a formula. A line that cannot be read is left out, and the rest is analysed all the same. */
export class FormulaAnalysis {
  /** With the clauses as the text has them, so an XOR is one. */
  readonly formula: Formula;
  readonly problems: Problem[];
  readonly isSound: boolean;
  /** The row that stands for the whole file. */
  readonly homeRow: number;
  readonly places: FormulaPlaces;
  readonly variables: Variables;
  readonly occurrences: Occurrences;
  readonly redundancy: Redundancy;
  /** A forgotten 0 seems to have made one clause of two. */
  readonly hasJoinedClauses: boolean;
  /** How many more variables definitions of any shape would forget. */
  readonly furtherDefined: () => number;
  /** The definitions that nothing uses. */
  readonly unused: Gate[];
  /** For each clause, the variable that it defines, or 0. */
  private readonly defined: Int32Array;
  private readonly shown: Uint8Array;

  constructor(
    readonly text: Text,
    parsed: ParsedFormula,
    readonly forget?: 'defined',
  ) {
    const formula = (this.formula = asWritten(parsed.formula));
    const choice = choose(parsed, { forget });
    this.furtherDefined = lazy(() =>
      parsed.formula.clauseCount > MOST_SEARCHED_CLAUSES
        ? 0
        : furtherDefined(parsed.formula, { forget }, choice.forgotten),
    );
    this.isSound = !parsed.problems.some(isError);
    // Without the lost clauses, a defined variable can look undefined.
    const verdicts = this.isSound ? choice.problems : [];
    // What the formula alone does not prove, compiling it nearly always does, and the report says if not.
    this.problems = [
      ...parsed.problems,
      ...verdicts.filter(({ code }) => code !== 'assumption'),
      ...countRemarks(parsed),
    ];
    this.hasJoinedClauses = parsed.problems.some(({ code }) => code === 'missing-zero');
    this.redundancy = findRedundancy(formula, formula.unexpanded?.isXor);
    this.homeRow = (formula.header?.line ?? 1) - 1;
    this.places = new FormulaPlaces(text, formula);
    this.variables = new Variables(parsed.formula, choice);
    this.occurrences = new Occurrences(formula);
    this.shown = flagsOf(formula.variableCount, formula.shown?.variables ?? []);
    this.defined = new Int32Array(formula.clauseCount);
    for (const { output, clauses } of this.variables.definitions)
      for (const clause of clauses) this.defined[clause] = output;
    this.unused = this.variables.definitions.filter((definition) => this.isUnused(definition));
  }

  isXor(clause: number): boolean {
    return this.formula.unexpanded?.isXor[clause] === 1;
  }

  /** The definition that a clause is part of. */
  definitionWith(clause: number): Gate | undefined {
    return this.variables.definitionOf(this.defined[clause]);
  }

  /** The clauses, other than its own, that mention a definition's variable. */
  useCount({ output, clauses }: Gate): number {
    return this.occurrences.count(output) - clauses.length;
  }

  /** Whether no count depends on the value of the definition's variable. */
  canGo({ output, kind }: Gate): boolean {
    // The clauses of a partial definition say more than it does.
    return (
      kind !== 'partial' &&
      this.variables.isForgotten(output) &&
      !this.shown[output] &&
      !isWeighted(this.formula, output)
    );
  }

  isUnused(definition: Gate): boolean {
    return this.isSound && this.useCount(definition) === 0 && this.canGo(definition);
  }
}
