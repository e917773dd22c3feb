// Where clauses and variables stand in a formula's text.
import { type Position, Range } from 'vscode-languageserver-types';
import type { Formula } from '../../formula/formula';
import { contains, firstPassing, type Text, type Token } from '../text';

export class FormulaPlaces {
  private readonly literalRanges = new Map<string, Range>();

  constructor(
    private readonly text: Text,
    private readonly formula: Formula,
  ) {}

  clauseRange(first: number, last = first): Range {
    const { startLines, startColumns, endLines, endColumns } = this.formula.positions;
    return Range.create(startLines[first] - 1, startColumns[first], endLines[last] - 1, endColumns[last]);
  }

  /** From the first of the ascending clauses to the last that follows it without a gap. */
  firstRun(clauses: number[]): Range {
    let length = 1;
    while (clauses[length] === clauses[0] + length) length++;
    return this.clauseRange(clauses[0], clauses[length - 1]);
  }

  /** The clauses that touch these rows, as `[first, end)`. */
  clausesOnRows(firstRow: number, lastRow: number): [number, number] {
    const { clauseCount, positions } = this.formula;
    return [
      firstPassing(clauseCount, (clause) => positions.endLines[clause] > firstRow),
      firstPassing(clauseCount, (clause) => positions.startLines[clause] > lastRow + 1),
    ];
  }

  /** The clause around the position, else the one before it on its row. */
  clauseAt({ line, character }: Position): number | undefined {
    const [first, end] = this.clausesOnRows(line, line);
    const isLater = (offset: number): boolean => {
      const { start } = this.clauseRange(first + offset);
      return start.line === line && start.character > character;
    };
    return first < end ? first + Math.max(0, firstPassing(end - first, isLater) - 1) : undefined;
  }

  /** The part of each of these rows that belongs to the clause. A clause may span rows, with comments among them. */
  clauseParts(clause: number, firstRow = 0, lastRow = Infinity): Range[] {
    const { start, end } = this.clauseRange(clause);
    const parts: Range[] = [];
    for (let row = Math.max(start.line, firstRow); row <= Math.min(end.line, lastRow); row++) {
      const isInner = row > start.line && row < end.line;
      if (isInner && !/^\s*[-+\d]/.test(this.text.row(row))) continue;
      const to = row === end.line ? end.character : this.text.row(row).length;
      parts.push(Range.create(row, row === start.line ? start.character : 0, row, to));
    }
    return parts;
  }

  clauseTokens(clause: number, firstRow?: number, lastRow?: number): Token[] {
    // An XOR's first literal may touch its `x`.
    const prefix = this.formula.unexpanded?.isXor[clause] ?? 0;
    const startRow = this.formula.positions.startLines[clause] - 1;
    return this.clauseParts(clause, firstRow, lastRow).flatMap(({ start, end }) =>
      this.text.tokens(start.line, start.character + (start.line === startRow ? prefix : 0), end.character),
    );
  }

  /** It is kept, since finding it reads the whole clause, and the light bulb asks at every move of the cursor. */
  literalRange(clause: number, index: number): Range {
    const key = `${clause} ${index}`;
    if (!this.literalRanges.has(key)) this.literalRanges.set(key, this.clauseTokens(clause)[index].range);
    return this.literalRanges.get(key)!;
  }

  /** Where the variable is named, weighted or declared. */
  annotations(variable: number): Token[] {
    const { names, weights, shown, auxiliary } = this.formula;
    const ownLines = [names.get(variable)?.line ?? [], weights?.byVariable.get(variable)?.lines ?? []].flat();
    const subjects = ownLines.flatMap((line) => {
      const tokens = this.commentTokens(line - 1);
      return tokens.some(({ text }) => text === 'weights') ? [] : (tokens.find(({ value }) => value) ?? []);
    });
    const listed = [...(shown?.lines ?? []), ...(auxiliary?.lines ?? [])].flatMap((line) =>
      this.commentTokens(line - 1),
    );
    return [...subjects, ...listed].filter(({ value }) => Math.abs(value) === variable);
  }

  /** The tokens of a row that follow its clauses, if it has any. `12$` counts as 12. */
  commentTokens(row: number): Token[] {
    const [first, end] = this.clausesOnRows(row, row);
    const clauseEnd = first < end ? this.clauseRange(end - 1).end : undefined;
    return this.text
      .tokens(row, clauseEnd?.line === row ? clauseEnd.character : 0)
      .map((token) => (/^\d+\$$/.test(token.text) ? { ...token, value: parseInt(token.text) } : token));
  }

  /** The literal under the position, in a clause or an annotation. */
  literalAt(position: Position): Token | undefined {
    const isHere = ({ value, range }: Token): boolean => Math.abs(value) > 0 && contains(range, position);
    const clause = this.clauseAt(position);
    const token = (clause === undefined ? [] : this.clauseTokens(clause, position.line, position.line)).find(isHere);
    const variable = Math.abs((token ?? this.commentTokens(position.line).find(isHere))?.value ?? 0);
    if (variable === 0 || variable > this.formula.variableCount) return undefined;
    return token ?? this.annotations(variable).find(isHere);
  }
}
