import type { Hover, InlayHint } from 'vscode-languageserver-types';
import type { Formula } from '../../formula/formula';
import { firstPassing, isBlank, type Text } from '../text';
import { code, hoverOf, shortened, trailingHint, variableLabel } from '../wording';

const UNFOLDED_LEVELS = 3;
const LONGEST_FORMULA = 400;

/** What the rows of an AIGER file with no error say, by the inputs' names. The gate of the literal 6 is called `g6`. */
export class AigerRows {
  /** The outputs, bad states and constraints, then the gates. */
  private readonly rows: number[];
  private readonly inputs: Map<number, string>;
  private readonly gateRows = new Map<number, number>();

  constructor(
    private readonly text: Text,
    formula: Formula,
  ) {
    const headerRow = formula.source!.line - 1;
    const [, , inputs, , outputs, gates, bad = 0, constraints = 0] = this.numbersOn(headerRow);
    const rows: number[] = [];
    for (let row = headerRow + 1; rows.length < inputs + outputs + bad + constraints + gates; row++)
      if (!isBlank(text.row(row))) rows.push(row);
    const literals = rows.slice(0, inputs).map((row) => this.numbersOn(row)[0]);
    this.inputs = new Map(
      literals.sort((a, b) => a - b).map((literal, at) => [literal, variableLabel(formula, at + 1)]),
    );
    this.rows = rows.slice(inputs);
    for (const row of rows.slice(rows.length - gates)) this.gateRows.set(parseInt(text.row(row)), row);
  }

  hints(firstRow: number, lastRow: number): InlayHint[] {
    const [start, end] = [firstRow, lastRow + 1].map((row) =>
      firstPassing(this.rows.length, (at) => this.rows[at] >= row),
    );
    return this.rows.slice(start, end).map((row) => trailingHint(this.text.endOf(row), this.spellRow(row)));
  }

  hover(row: number): Hover | undefined {
    if (this.hints(row, row).length === 0) return undefined;
    const [own, ...operands] = this.numbersOn(row);
    const unfolded = this.spell(own, UNFOLDED_LEVELS).replace(/^\((.*)\)$/, '$1');
    return hoverOf(this.text.rangeOf(row), [
      `**${operands.length > 0 ? 'Gate' : 'Signal'}** ${code(this.spellRow(row))}`,
      unfolded !== this.spellRow(row).replace(/.* ⇔ /, '') && code(shortened(unfolded, LONGEST_FORMULA)),
    ]);
  }

  private numbersOn(row: number): number[] {
    return this.text.tokens(row).map(({ value }) => value);
  }

  private spellRow(row: number): string {
    const [own, ...operands] = this.numbersOn(row).map((literal) => this.spell(literal, 0));
    return operands.length > 0 ? `${own} ⇔ ${operands.join(' ∧ ')}` : own;
  }

  private spell(literal: number, levels: number): string {
    if (literal < 2) return literal ? '⊤' : '⊥';
    const [sign, even] = [literal & 1 ? '¬' : '', literal & ~1];
    const row = this.gateRows.get(even);
    if (row === undefined || levels === 0) return sign + (this.inputs.get(even) ?? `g${even}`);
    const [, ...operands] = this.numbersOn(row);
    return `${sign}(${operands.map((operand) => this.spell(operand, levels - 1)).join(' ∧ ')})`;
  }
}
