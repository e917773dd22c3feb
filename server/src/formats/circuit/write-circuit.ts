import { literalOf } from '../../base/literals.kernel';
import { AND, type Circuit, FALSE, TRUE } from '../../circuit/circuit.kernel';
import { decisionVariable } from '../../circuit/checks/decisions';

const CHUNK_BYTES = 1 << 20;
const SPACE = 32;

/** Formats lines of words and integers straight into bytes. */
class LineWriter {
  private bytes = new Uint8Array(4096);
  private length = 0;

  get isFull(): boolean {
    return this.length >= CHUNK_BYTES;
  }

  word(text: string): this {
    this.reserve();
    for (let index = 0; index < text.length; index++) this.bytes[this.length++] = text.charCodeAt(index);
    this.bytes[this.length++] = SPACE;
    return this;
  }

  integer(value: number): this {
    this.reserve();
    const { bytes } = this;
    if (value < 0) bytes[this.length++] = '-'.charCodeAt(0);
    let rest = Math.abs(value) | 0;
    let end = this.length + 1;
    for (let bound = 10; bound <= rest; bound *= 10) end++;
    for (let at = end - 1; at >= this.length; at--, rest = (rest / 10) | 0) bytes[at] = 48 + (rest % 10);
    bytes[end] = SPACE;
    this.length = end + 1;
    return this;
  }

  endLine(): void {
    this.bytes[this.length - 1] = '\n'.charCodeAt(0);
  }

  take(): Uint8Array {
    const chunk = this.bytes.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  private reserve(): void {
    if (this.length + 16 <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.bytes.length);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

function* c2dChunks(circuit: Circuit): Generator<Uint8Array> {
  const { kinds, starts, edges, firstGate, nodeCount, root, variableCount } = circuit;
  const out = new LineWriter();
  if (root <= TRUE) {
    out.word('nnf').integer(1).integer(0).integer(variableCount).endLine();
    out.word(root === TRUE ? 'A 0' : 'O 0 0').endLine();
  } else if (root < firstGate) {
    out.word('nnf').integer(2).integer(1).integer(variableCount).endLine();
    out.word('L').integer(literalOf(root)).endLine();
    out.word('A 1 0').endLine();
  } else {
    const positions = new Int32Array(firstGate).fill(-1);
    for (let edge = 0; edge < edges.length; edge++) if (edges[edge] < firstGate) positions[edges[edge]] = 0;
    let literalCount = 0;
    for (let node = 0; node < firstGate; node++) if (positions[node] === 0) positions[node] = literalCount++;
    out
      .word('nnf')
      .integer(literalCount + nodeCount - firstGate)
      .integer(edges.length)
      .integer(variableCount)
      .endLine();
    for (let node = 0; node < firstGate; node++)
      if (positions[node] >= 0) out.word('L').integer(literalOf(node)).endLine();
    for (let node = firstGate; node < nodeCount; node++) {
      if (kinds[node] === AND) out.word('A');
      else out.word('O').integer(decisionVariable(circuit, node));
      out.integer(starts[node + 1] - starts[node]);
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        out.integer(edges[edge] < firstGate ? positions[edges[edge]] : edges[edge] - firstGate + literalCount);
      }
      out.endLine();
      if (out.isFull) yield out.take();
    }
  }
  yield out.take();
}

/** Writes d4 syntax, where literals live only on the arcs of ORs. */
class D4Writer {
  private readonly out = new LineWriter();
  private readonly parentCounts: Int32Array;
  /** For an AND: the node that its arc leads to. */
  private readonly targets: Int32Array;
  /** The id of each node that has one; for an AND with literals, of a one-armed OR that carries them. */
  private readonly ids: Int32Array;
  private idCount = 0;

  constructor(private readonly circuit: Circuit) {
    this.parentCounts = circuit.parentCounts();
    this.targets = new Int32Array(circuit.nodeCount);
    this.ids = new Int32Array(circuit.nodeCount);
  }

  *chunks(): Generator<Uint8Array> {
    const { circuit, out, ids } = this;
    const top = this.declare('o');
    const constant = circuit.root === FALSE ? FALSE : TRUE;
    ids[constant] = this.declare(constant === TRUE ? 't' : 'f');
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      if (circuit.isAnd(node)) this.writeAnd(node);
      else {
        ids[node] = this.declare('o');
        for (let edge = circuit.starts[node]; edge < circuit.starts[node + 1]; edge++)
          this.writeArc(ids[node], circuit.edges[edge]);
      }
      if (out.isFull) yield out.take();
    }
    this.writeArc(top, circuit.root);
    yield out.take();
  }

  private declare(letter: string): number {
    this.out.word(letter).integer(++this.idCount).integer(0).endLine();
    return this.idCount;
  }

  private writeAnd(node: number): void {
    const { starts, edges, firstGate } = this.circuit;
    let gateCount = 0;
    let target = this.ids[TRUE];
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      if (edges[edge] < firstGate) continue;
      gateCount++;
      target = this.idOf(edges[edge]);
    }
    if (gateCount > 1) {
      target = this.declare('a');
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        if (edges[edge] >= firstGate) this.out.integer(target).integer(this.ids[edges[edge]]).integer(0).endLine();
      }
    }
    this.targets[node] = target;
    if (gateCount === starts[node + 1] - starts[node]) this.ids[node] = target;
    // Repeating a shared AND's literals on each arc would grow the circuit.
    else if (this.parentCounts[node] > 1) this.idOf(node);
  }

  private idOf(gate: number): number {
    if (this.ids[gate] === 0) {
      const id = this.declare('o');
      this.writeArc(id, gate);
      this.ids[gate] = id;
    }
    return this.ids[gate];
  }

  private writeArc(origin: number, node: number): void {
    const { circuit, out, ids } = this;
    out.integer(origin);
    if (ids[node] !== 0) out.integer(ids[node]);
    else if (circuit.isLiteral(node)) out.integer(ids[TRUE]).integer(literalOf(node));
    else {
      out.integer(this.targets[node]);
      for (let edge = circuit.starts[node]; edge < circuit.starts[node + 1]; edge++) {
        if (circuit.edges[edge] < circuit.firstGate) out.integer(literalOf(circuit.edges[edge]));
      }
    }
    out.integer(0).endLine();
  }
}

/** The circuit in the plainest form of the syntax, which every known reader takes (docs/formats.md). */
export function circuitChunks(circuit: Circuit, syntax: 'c2d' | 'd4'): Iterable<Uint8Array> {
  return syntax === 'c2d' ? c2dChunks(circuit) : new D4Writer(circuit).chunks();
}

/** For circuits that fit in a string. */
export function circuitText(circuit: Circuit, syntax: 'c2d' | 'd4'): string {
  const decoder = new TextDecoder();
  return Array.from(circuitChunks(circuit, syntax), (chunk) => decoder.decode(chunk)).join('');
}
