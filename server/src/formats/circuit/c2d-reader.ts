import type { IntList } from '../../base/int-list.kernel';
import { LIMITS } from '../../base/limits';
import { warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { AND, OR } from '../../circuit/circuit.kernel';
import type { LineScanner } from '../line-scanner';
import { NodeLines } from './node-lines';
import { type C2dSource, MISSING } from './source';

const [LETTER_A, LETTER_L, LETTER_O, COMMENT] = [...'ALOc'].map((letter) => letter.charCodeAt(0));

/** Reads c2d syntax line by line. A broken line still takes its number, so that later references keep their meaning. */
export class C2dReader {
  private readonly nodes: NodeLines;
  private header: C2dSource['header'];
  private isInHeader = false;
  /** Also a faulty one. */
  private hasHeaderLine = false;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
  ) {
    this.nodes = new NodeLines(scanner);
  }

  get lists(): IntList[] {
    return this.nodes.lists;
  }

  readLine(): void {
    const { scanner } = this;
    if (scanner.peek() === COMMENT) return;
    const letter = scanner.letter();
    if (letter === LETTER_A) this.readGate(AND, 0);
    else if (letter === LETTER_O) this.readGate(OR, scanner.integer('a decision variable or 0'));
    else if (letter === LETTER_L) this.nodes.readLiteral();
    else if (letter === 0 && /^nnf/i.test(scanner.preview())) this.readHeader();
    else throw scanner.unexpected("a node ('L', 'A' or 'O')");
  }

  abandonLine(): void {
    this.nodes.abandon(!this.isInHeader);
    this.isInHeader = false;
  }

  finish(): C2dSource {
    this.checkHeader();
    return { syntax: 'c2d', header: this.header, ...this.nodes.finish() };
  }

  private readHeader(): void {
    const { scanner } = this;
    this.isInHeader = this.hasHeaderLine = true;
    if (scanner.word() !== 'nnf') throw scanner.unexpected("a header such as 'nnf 5 4 3'");
    if (this.header || this.nodes.count > 0)
      throw scanner.lineFault('header', 'a header must come once, before the nodes');
    const nodeCount = scanner.announced('nodes', LIMITS.nodes);
    const edgeCount = scanner.natural('the number of edges');
    const variableCount = scanner.announced('variables', LIMITS.variables);
    scanner.expectLineEnd();
    this.header = { line: scanner.line, nodeCount, edgeCount, variableCount };
    this.isInHeader = false;
  }

  private readGate(kind: number, label: number): void {
    const { scanner } = this;
    const { children, count: node } = this.nodes;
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
    this.nodes.add(kind, label);
  }

  /** The number of edges is not checked: dsharp and old D4 always get it wrong. */
  private checkHeader(): void {
    const { header, nodes, problems } = this;
    if (!header) {
      if (this.hasHeaderLine) return;
      return problems.add(warning('header', "there is no 'nnf' header: the file is taken as complete", { line: 1 }));
    }
    nodes.checkCount(header, problems);
    if (nodes.count === 0 && header.nodeCount === 0) {
      const message = 'no node: taken as true, as dsharp means it; from ddnnife it may mean false';
      problems.add(warning('assumption', message, { line: header.line }));
    }
  }
}
