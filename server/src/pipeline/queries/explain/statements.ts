import { clauseOf } from '../../../formula/clauses';
import type { Clauses } from '../../../formula/clauses.kernel';
import type { Formula } from '../../../formula/formula';
import { asWritten } from '../../../formula/xor-lines';
import { literalText, shortened } from './wording';

/** The owner of a clause that only defines a helper of ours. Those never rule out an assignment to the user's variables. */
export const NOBODY = -1;

/** A stretch of the user's file. Lines count from 1 and columns from 0; with no columns, the whole line is meant. */
export interface Passage {
  /** Only for a file that a feature model imports. */
  file?: string;
  line: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  /** Those of a clause, an XOR clause or a term, as written. */
  literals?: number[];
  /** With names. A clause has none here, since its wording depends on what led to it. */
  text?: string;
}

/** One thing that the user has asserted. */
export interface Statement {
  kind: 'clause' | 'xor' | 'conjunct' | 'term';
  /** A DNF is one statement with a passage for each term. All others have one. */
  passages: Passage[];
  /** The user's variables in it, signed if it `isClause`. */
  literals: number[];
  isClause: boolean;
}

/** A formula as the statements that an explanation picks from. */
export interface Statements {
  clauses: Clauses;
  /** For each clause: the number of its statement, or `NOBODY`. */
  owners: Int32Array;
  statement(index: number): Statement;
}

export function placeOf({ positions }: Pick<Formula, 'positions'>, clause: number): Passage {
  return {
    line: positions.startLines[clause],
    column: positions.startColumns[clause],
    endLine: positions.endLines[clause],
    endColumn: positions.endColumns[clause],
  };
}

export function statementsOfCnf(formula: Formula): Statements {
  const [{ unexpanded }, written] = [formula, asWritten(formula)];
  return {
    clauses: formula,
    owners: unexpanded?.origins ?? new Int32Array(formula.clauseCount).map((_, clause) => clause),
    statement: (clause) => {
      const literals = Array.from(clauseOf(written, clause));
      const passage = { ...placeOf(written, clause), literals };
      if (!unexpanded?.isXor[clause]) return { kind: 'clause', passages: [passage], literals, isClause: true };
      const text = shortened(literals.map((literal) => literalText(formula, literal)).join(' ⊕ ') || '⊥');
      return { kind: 'xor', passages: [{ ...passage, text }], literals: literals.map(Math.abs), isClause: false };
    },
  };
}
