import { IntList } from '../../base/int-list.kernel';
import { LIMITS } from '../../base/limits';
import { error, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { AND, OR } from '../../circuit/circuit.kernel';
import type { LineScanner } from '../line-scanner';
import { refusePastLimits } from '../size-limits';
import { BROKEN, type C2dSource, LITERAL, MISSING } from './source';

const [LETTER_A, LETTER_L, LETTER_O, COMMENT] = [...'ALOc'].map((letter) => letter.charCodeAt(0));

/** Reads c2d syntax line by line. A broken line still takes its number, so that later references keep their meaning. */
export class C2dReader {
  private readonly kinds = new IntList();
  private readonly labels = new IntList();
  private readonly lines = new IntList();
  private readonly starts = new IntList();
  private readonly children = new IntList();
  private header: C2dSource['header'];
  private highestVariable = 0;
  private isInHeader = false;
  /** Also a faulty one. */
  private hasHeaderLine = false;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
  ) {
    this.starts.push(0);
  }

  get lists(): IntList[] {
    return [this.kinds, this.labels, this.lines, this.starts, this.children];
  }

  readLine(): void {
    const { scanner } = this;
    if (scanner.peek() === COMMENT) return;
    const letter = scanner.letter();
    if (letter === LETTER_A) this.readGate(AND, 0);
    else if (letter === LETTER_O) this.readGate(OR, scanner.integer('a decision variable or 0'));
    else if (letter === LETTER_L) this.readLiteral();
    else if (letter === 0 && /^nnf/i.test(scanner.preview())) this.readHeader();
    else throw scanner.unexpected("a node ('L', 'A' or 'O')");
  }

  abandonLine(): void {
    this.children.length = this.starts.data[this.starts.length - 1];
    if (!this.isInHeader) this.addNode(BROKEN, 0);
    this.isInHeader = false;
  }

  finish(): C2dSource {
    this.checkHeader();
    return {
      syntax: 'c2d',
      header: this.header,
      nodeCount: this.kinds.length,
      kinds: this.kinds.view(),
      labels: this.labels.view(),
      lines: this.lines.view(),
      starts: this.starts.view(),
      children: this.children.view(),
      highestVariable: this.highestVariable,
    };
  }

  private readHeader(): void {
    const { scanner } = this;
    this.isInHeader = this.hasHeaderLine = true;
    if (scanner.word() !== 'nnf') throw scanner.unexpected("a header such as 'nnf 5 4 3'");
    if (this.header || this.kinds.length > 0)
      throw scanner.lineFault('header', 'a header must come once, before the nodes');
    const nodeCount = scanner.announced('nodes', LIMITS.nodes);
    const edgeCount = scanner.natural('the number of edges');
    const variableCount = scanner.announced('variables', LIMITS.variables);
    scanner.expectLineEnd();
    this.header = { line: scanner.line, nodeCount, edgeCount, variableCount };
    this.isInHeader = false;
  }

  private readLiteral(): void {
    const literal = this.scanner.literal('a literal');
    if (literal === 0) throw this.scanner.unexpected('a literal');
    this.scanner.expectLineEnd();
    this.highestVariable = Math.max(this.highestVariable, Math.abs(literal));
    this.addNode(LITERAL, literal);
  }

  private readGate(kind: number, label: number): void {
    const { scanner, children } = this;
    const node = this.kinds.length;
    const announced = scanner.natural('the number of children');
    const first = children.length;
    while (scanner.hasToken()) {
      const child = scanner.natural('a node number');
      if (child >= node) {
        const cause = child === node ? 'is this node itself, a cycle' : `is not an earlier node (this is node ${node})`;
        this.problems.add(scanner.fault('structure', `child ${child} ${cause}`).problem);
      }
      children.push(child < node ? child : MISSING);
    }
    if (children.length - first !== announced) {
      throw scanner.lineFault('syntax', `the node announces ${announced} children, but has ${children.length - first}`);
    }
    this.addNode(kind, label);
  }

  private addNode(kind: number, label: number): void {
    this.kinds.push(kind);
    this.labels.push(label);
    this.lines.push(this.scanner.line);
    this.starts.push(this.children.length);
    refusePastLimits(this.kinds.length, this.children.length, this.scanner.line);
  }

  /** The number of edges is not checked: dsharp and old D4 always get it wrong. */
  private checkHeader(): void {
    const { header, problems } = this;
    const found = this.kinds.length;
    if (!header) {
      if (this.hasHeaderLine) return;
      return problems.add(warning('header', "there is no 'nnf' header: the file is taken as complete", { line: 1 }));
    }
    const place = { line: header.line };
    const counts = `the header announces ${header.nodeCount} nodes, but the file has ${found}`;
    if (found < header.nodeCount)
      problems.add(error('structure', `${counts}: it is cut short and its root is lost`, place));
    else if (found > header.nodeCount)
      problems.add(warning('header', `${counts}; the last is taken as the root`, place));
    else if (found === 0) {
      problems.add(
        warning('assumption', 'no node: taken as true, as dsharp means it; from ddnnife it may mean false', place),
      );
    }
  }
}
