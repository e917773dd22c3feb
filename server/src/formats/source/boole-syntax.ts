import { IntList } from '../../base/int-list.kernel';
import type { Rational } from '../../base/rational';
import type { Span } from '../../base/span';
import { COUNTING_WORDS } from './boole-tokens';

/** `(` is a pair of brackets, `:` a whole `c ? t : e`, and `label` the name that a statement defines or weighs. */
const KINDS = [
  ...(['name', 'label', '⊤', '⊥', '(', '!', '&', '^', '|', '->', '<-', ':', '<->'] as const),
  ...COUNTING_WORDS,
];
export type NodeKind = (typeof KINDS)[number];

const [KIND, VALUE, FIRST, LINE, COLUMN, END_LINE, END_COLUMN, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];

/** A statement's span leaves out its `;`. `label` and `root` are nodes. */
export interface Definition extends Span {
  label: number;
  root: number;
}

export interface Probability extends Span {
  label: number;
  value: Rational;
  text: string;
}

/** An infix file as it is written. Its nodes come after their operands, and names in the order of the text. */
export class InfixSyntax {
  /** In the order of their first appearance. Which of them are constants depends on all the others. */
  readonly words: string[] = [];
  readonly definitions: Definition[] = [];
  readonly probabilities: Probability[] = [];
  /** The roots of the statements that hold. */
  readonly formulas: number[] = [];
  /** The labels of the statements that have an error. */
  readonly unfinished: number[] = [];
  firstLine = 1;
  private readonly fields = new IntList();

  get nodeCount(): number {
    return this.fields.length / FIELDS;
  }

  /** `first` is the first node of its first operand, if it has any. */
  add(kind: NodeKind, span: Span, value = 0, first = this.nodeCount): number {
    this.fields.pushPair(KINDS.indexOf(kind), value);
    this.fields.push(first);
    this.fields.pushPair(span.line, span.column);
    this.fields.pushPair(span.endLine, span.endColumn);
    return this.nodeCount - 1;
  }

  kindOf(node: number): NodeKind {
    return KINDS[this.fields.data[FIELDS * node + KIND]];
  }

  /** The place in `words` of a name or a label, and else -1. */
  wordOf(node: number): number {
    const kind = this.kindOf(node);
    return kind === 'name' || kind === 'label' ? this.fields.data[FIELDS * node + VALUE] : -1;
  }

  boundOf(node: number): number {
    return this.fields.data[FIELDS * node + VALUE];
  }

  /** The nodes from this one up to `node` are its subformula. */
  firstOf(node: number): number {
    return this.fields.data[FIELDS * node + FIRST];
  }

  operandsOf(node: number): number[] {
    const operands: number[] = [];
    for (let operand = node - 1; operand >= this.firstOf(node); operand = this.firstOf(operand) - 1)
      operands.push(operand);
    return operands.reverse();
  }

  spanOf(node: number): Span {
    const [{ data }, at] = [this.fields, FIELDS * node];
    return {
      line: data[at + LINE],
      column: data[at + COLUMN],
      endLine: data[at + END_LINE],
      endColumn: data[at + END_COLUMN],
    };
  }

  /** The operands of the ANDs at the top, with or without brackets. */
  *conjunctsOf(root: number): Generator<number> {
    for (const pending = [root]; pending.length > 0;) {
      const node = pending.pop()!;
      let inner = node;
      while (this.kindOf(inner) === '(') inner--;
      if (this.kindOf(inner) !== '&') yield node;
      else for (const operand of this.operandsOf(inner).reverse()) pending.push(operand);
    }
  }
}

/** What the rows have there, on one line. */
export function textOf(rows: string[], { line, column, endLine, endColumn }: Span): string {
  const own = rows.slice(line - 1, endLine);
  own[own.length - 1] = own[own.length - 1].slice(0, endColumn);
  own[0] = own[0].slice(column);
  return own.join(' ').replace(/\s+/g, ' ');
}
