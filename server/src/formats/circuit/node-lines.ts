import { IntList } from '../../base/int-list.kernel';
import { error, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import type { LineScanner } from '../line-scanner';
import { refusePastLimits } from '../size-limits';
import { BROKEN, type ListedNodes, LITERAL } from './source';

/** Collects the nodes of a syntax that has one on each line, children before parents. */
export class NodeLines {
  /** Those of the node that is being read come last. */
  readonly children = new IntList();
  private readonly kinds = new IntList();
  private readonly labels = new IntList();
  private readonly lines = new IntList();
  private readonly starts = new IntList();
  private highestVariable = 0;

  constructor(private readonly scanner: LineScanner) {
    this.starts.push(0);
  }

  get count(): number {
    return this.kinds.length;
  }

  get lists(): IntList[] {
    return [this.kinds, this.labels, this.lines, this.starts, this.children];
  }

  lineOf(node: number): number {
    return this.lines.data[node];
  }

  add(kind: number, label: number): void {
    this.kinds.push(kind);
    this.labels.push(label);
    this.lines.push(this.scanner.line);
    this.starts.push(this.children.length);
    refusePastLimits(this.kinds.length, this.children.length, this.scanner.line);
  }

  /** The literal that ends the line. */
  readLiteral(): void {
    const literal = this.scanner.literal('a literal');
    if (literal === 0) throw this.scanner.unexpected('a literal');
    this.scanner.expectLineEnd();
    this.highestVariable = Math.max(this.highestVariable, Math.abs(literal));
    this.add(LITERAL, literal);
  }

  /** Drops what was read of a faulty line, and leaves a broken node in its place if it `isNode`. */
  abandon(isNode: boolean): void {
    this.children.length = this.starts.data[this.starts.length - 1];
    if (isNode) this.add(BROKEN, 0);
  }

  checkCount({ line, nodeCount }: { line: number; nodeCount: number }, problems: ProblemList): void {
    const counts = `the header announces ${nodeCount} nodes, but the file has ${this.count}`;
    if (this.count < nodeCount)
      problems.add(error('structure', `${counts}: it is cut short and its root is lost`, { line }));
    else if (this.count > nodeCount)
      problems.add(warning('header', `${counts}; the last is taken as the root`, { line }));
  }

  finish(): ListedNodes {
    return {
      nodeCount: this.count,
      kinds: this.kinds.view(),
      labels: this.labels.view(),
      lines: this.lines.view(),
      starts: this.starts.view(),
      children: this.children.view(),
      highestVariable: this.highestVariable,
    };
  }
}
