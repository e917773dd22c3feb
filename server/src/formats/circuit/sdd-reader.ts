import { IntList } from '../../base/int-list.kernel';
import { LIMITS } from '../../base/limits';
import { PairTable } from '../../base/pair-table.kernel';
import type { ProblemList } from '../../base/problem-list';
import { AND, OR } from '../../circuit/circuit.kernel';
import type { LineScanner } from '../line-scanner';
import { NodeLines } from './node-lines';
import { MISSING, type SddSource } from './source';

const [LETTER_D, LETTER_L, LETTER_T, LETTER_F, COMMENT] = [...'DLTFc'].map((letter) => letter.charCodeAt(0));

/**
 * Reads the files of the SDD package and PySDD line by line. The vtree's ids are skipped, since the checks of a
 * circuit need none. A broken line still declares its id, so that later references keep their meaning.
 */
export class SddReader {
  mayBeCut = false;
  private readonly nodes: NodeLines;
  private readonly ids = new IntList();
  /** From an id to one more than its node. */
  private readonly declared = new PairTable();
  private header: SddSource['header'];

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
  ) {
    this.nodes = new NodeLines(scanner);
  }

  get lists(): IntList[] {
    return [...this.nodes.lists, this.ids];
  }

  readLine(): void {
    const { scanner, nodes } = this;
    this.mayBeCut = scanner.peek() !== COMMENT;
    if (!this.mayBeCut) return;
    const letter = scanner.letter();
    if (letter === 0 && /^sdd\b/.test(scanner.preview())) return this.readHeader();
    if (![LETTER_D, LETTER_L, LETTER_T, LETTER_F].includes(letter))
      throw scanner.unexpected("a node ('D', 'L', 'T' or 'F')");
    this.declare(scanner.natural('a node id'));
    if (letter === LETTER_L || letter === LETTER_D) scanner.natural("a vtree node's id");
    if (letter === LETTER_L) return nodes.readLiteral();
    if (letter === LETTER_D) this.readElements();
    scanner.expectLineEnd();
    nodes.add(letter === LETTER_T ? AND : OR, 0);
  }

  abandonLine(): void {
    this.nodes.abandon(this.ids.length > this.nodes.count);
  }

  finish(): SddSource {
    const { header, nodes, problems } = this;
    if (header) nodes.checkCount(header, problems);
    return { syntax: 'sdd', header, ids: this.ids.view(), ...nodes.finish() };
  }

  private readHeader(): void {
    const { scanner } = this;
    scanner.word();
    if (this.header || this.nodes.count > 0)
      throw scanner.lineFault('header', 'a header must come once, before the nodes');
    const nodeCount = scanner.announced('nodes', LIMITS.nodes);
    if (nodeCount === 0) throw scanner.unexpected('one node or more');
    scanner.expectLineEnd();
    this.header = { line: scanner.line, nodeCount };
  }

  private nodeOf(id: number): number {
    return this.declared.get(id, 0) - 1;
  }

  private declare(id: number): void {
    const earlier = this.nodeOf(id);
    this.ids.push(id);
    if (earlier === MISSING) this.declared.add(id, 0, this.ids.length);
    else throw this.scanner.fault('structure', `node ${id} is already declared on line ${this.nodes.lineOf(earlier)}`);
  }

  private readElements(): void {
    const { scanner, nodes } = this;
    const announced = scanner.natural('the number of elements');
    if (announced === 0) throw scanner.unexpected('one element or more');
    let found = 0;
    for (; scanner.hasToken(); found++) {
      const id = scanner.natural('a node id');
      const child = this.nodeOf(id);
      const isEarlier = child !== MISSING && child < nodes.count;
      if (!isEarlier) this.problems.add(scanner.fault('structure', `node ${id} is not declared above`).problem);
      nodes.children.push(isEarlier ? child : MISSING);
    }
    if (found !== 2 * announced) {
      const message = `the node announces ${announced} elements, each a prime and a sub, but has ${found} ids`;
      throw scanner.lineFault('syntax', message);
    }
  }
}
