// The evidence in forms that last: for the command line, and in the text.
import { Position, TextEdit } from 'vscode-languageserver-types';
import { error, Refusal } from '../../base/problem';
import { booleTokens } from '../../formats/source/boole-tokens';
import { type Formula, infixOf, isCnf } from '../../formula/formula';
import { asWritten } from '../../formula/xor-lines';
import { readEvidence } from '../../pipeline/queries/evidence';
import { literalText } from '../../pipeline/queries/explain/wording';
import { writeHeader } from '../formula/clause-edits';
import { RowEdits } from '../row-edits';
import type { Text } from '../text';
import { type Roster, variablesByName } from './roster';

/** What binds less tightly than `&`. */
const LOOSE_SIGNS = ['^', '|', '->', '<-', '?', '<->'];
const STATEMENT_SIGNS = [';', ':=', '::'];

function readsBack(formula: Formula | undefined, list: string, literals: number[]): boolean {
  try {
    return !!formula && readEvidence({ kind: 'formula', formula, problems: [] }, list).join() === literals.join();
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

/** By names where the command line reads those back and a shell passes them on, and else by numbers. */
export function assumeFlag(roster: Roster, literals: number[]): string {
  const byName = variablesByName(roster);
  const words = literals.map((literal) => {
    const name = roster.names.get(Math.abs(literal))?.name ?? '';
    return byName.get(name) && !/['\p{C}]/u.test(name) ? literalText(roster, literal).replace(/^¬/, '-') : literal;
  });
  const list = readsBack(roster.formula, words.join(), literals) ? words.join() : literals.join();
  return `--assume ${/^[\w.,-]+$/.test(list) ? list : `'${list}'`}`;
}

export function canWriteEvidence({ formula, isCircuit }: Roster): boolean {
  return !isCircuit && (isCnf(formula!) || infixOf(formula) !== undefined);
}

function unitClauses(text: Text, formula: Formula, literals: number[]): TextEdit[] {
  const { clauseCount, positions, header } = formula;
  const [rows, units] = [new RowEdits(text), literals.map((literal) => `${literal} 0`)];
  writeHeader({ text, formula }, rows, clauseCount + units.length);
  const lastRow = clauseCount > 0 ? positions.endLines[clauseCount - 1] - 1 : (header?.line ?? text.rowCount) - 1;
  const isClosed =
    clauseCount === 0 || text.tokens(lastRow, 0, positions.endColumns[clauseCount - 1]).at(-1)?.value === 0;
  // A last clause with no 0 would swallow the first unit.
  if (isClosed) rows.insertAfter(lastRow, units);
  else rows.insertAfter(lastRow, ['0', ...units]);
  return rows.toEdits();
}

function conjuncts(text: Text, { names }: Formula, literals: number[]): TextEdit[] {
  const tokens = Array.from({ length: text.rowCount }, (_, row) => [...booleTokens(text.row(row), row + 1)]).flat();
  const [first, last] = [tokens[0], tokens.at(-1)!];
  const lineEnd = text.lineEndNear(last.line - 1);
  const words = literals.map((literal) => `${literal < 0 ? '!' : ''}${names.get(Math.abs(literal))!.name}`);
  if (tokens.some(({ kind }) => STATEMENT_SIGNS.includes(kind))) {
    const closing = last.kind === ';' ? [] : [TextEdit.insert(Position.create(last.line - 1, last.endColumn), ';')];
    const statements = words.map((word) => `${lineEnd}${word};`).join('');
    return [...closing, TextEdit.insert(text.endOf(last.line - 1), statements)];
  }
  let depth = 0;
  const isLoose = tokens.some(
    ({ kind }) => (depth += Number(kind === '(') - Number(kind === ')')) === 0 && LOOSE_SIGNS.includes(kind),
  );
  const added = words.map((word) => `${lineEnd}& ${word}`);
  const brackets = [
    TextEdit.insert(Position.create(first.line - 1, first.column), '('),
    TextEdit.insert(Position.create(last.line - 1, last.endColumn), ')'),
  ];
  return [...(isLoose ? brackets : []), TextEdit.insert(text.endOf(last.line - 1), added.join(''))];
}

/** Unit clauses in a CNF, and conjuncts or statements in an infix file. */
export function writeEvidence(text: Text, roster: Roster, literals: number[]): TextEdit[] {
  if (!roster.isSound || !canWriteEvidence(roster))
    throw new Refusal(error('unsupported', 'evidence is written only into a CNF or an infix formula with no errors'));
  const formula = roster.formula!;
  return isCnf(formula) ? unitClauses(text, asWritten(formula), literals) : conjuncts(text, formula, literals);
}
