// KLay takes two nodes of a layer for one if their 64-bit hashes agree. A node's hash is a constant of its kind, XORed
// with a scrambling of each child's, and the scrambling moves a difference only towards the higher bits. So where two
// children of a node both change, their lowest changed bits cancel. After some 60 such levels, as in a parity or a
// counter, what lies below is lost from the hash, and different functions collide.
import { grown } from '../../base/arrays';
import { PairTable } from '../../base/pair-table.kernel';
import { mix } from '../../base/random.kernel';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, type Circuit, type GateKind, OR } from '../../circuit/circuit.kernel';
import { identity } from '../../circuit/substitute.kernel';

/** The constants of KLay's `src/node.cpp`. */
const HASH_OF_KIND = { [AND]: 13643702618494718795n, [OR]: 10911628454825363117n };
const scrambled = (hash: bigint): bigint => BigInt.asUintN(64, (hash ^ (hash << 16n) ^ 89869747n) * 3644798167n);

/** A gate is reshaped before its hash is lost, with enough to spare for another numbering of the variables. */
const SAFE_BITS = 48;

type Gates = Pick<Circuit, 'kinds' | 'starts' | 'edges' | 'firstGate'>;

/** `shape` is a sound hash of the same structure: it tells a collision from a node that is only repeated. */
interface Signature {
  hash: bigint;
  shape: number;
}

/** The hashes that KLay gives to the gates of a circuit in our d4 syntax, whatever their layers. */
class Hashes {
  /** Three entries a gate: the halves of its hash, and its shape. */
  private signatures = new Int32Array(0);
  private readonly shapes = new PairTable();

  /** Hashes count as equal if they agree in the lowest `bits`. */
  constructor(
    private readonly gates: Gates,
    private readonly bits: number,
  ) {}

  /** Takes in a gate, after its children. False if a different node had its hash. */
  add(gate: number): boolean {
    const { kinds, starts, edges, firstGate } = this.gates;
    const kind = kinds[gate] as GateKind;
    const children = Array.from(edges.subarray(starts[gate], starts[gate + 1]));
    const subgates = children.filter((child) => child >= firstGate);
    // The literals of an AND stand on an arc, which leads to a node for the rest.
    const hasInner = kind === AND && subgates.length > 1 && subgates.length < children.length;
    const inner = hasInner ? [combined(AND, subgates.map(this.signatureOf))] : [];
    const direct = hasInner ? children.filter((child) => child < firstGate) : children;
    const own = combined(kind, [...inner, ...direct.map(this.signatureOf)]);
    const at = 3 * (gate - firstGate);
    if (at + 3 > this.signatures.length) this.signatures = grown(this.signatures, at + 3);
    this.signatures.set([...halves(own.hash), own.shape], at);
    return [...inner, own].map((signature) => this.claim(signature)).every(Boolean);
  }

  private claim({ hash, shape }: Signature): boolean {
    const [low, high] = halves(BigInt.asUintN(this.bits, hash));
    return shape === (this.shapes.get(low, high) || this.shapes.add(low, high, shape));
  }

  private readonly signatureOf = (node: number): Signature => {
    const at = 3 * (node - this.gates.firstGate);
    // KLay numbers the literals as we do.
    if (at < 0) return { hash: scrambled(BigInt(node)), shape: node };
    const { signatures } = this;
    return { hash: (BigInt(signatures[at + 1]) << 32n) | BigInt(signatures[at] >>> 0), shape: signatures[at + 2] };
  };
}

function halves(hash: bigint): [low: number, high: number] {
  return [Number(BigInt.asIntN(32, hash)), Number(BigInt.asIntN(32, hash >> 32n))];
}

function combined(kind: GateKind, children: Signature[]): Signature {
  return {
    hash: children.reduce((hash, child) => hash ^ scrambled(child.hash), HASH_OF_KIND[kind]),
    shape: mix(children.reduce<number>((sum, { shape }) => (sum + mix(shape)) | 0, kind)) >>> 1 || 1,
  };
}

/** Whether KLay could take two different nodes of the circuit for one. */
export function collidesInKlay(circuit: Circuit): boolean {
  const hashes = new Hashes(circuit, 64);
  for (let gate = circuit.firstGate; gate < circuit.nodeCount; gate++) if (!hashes.add(gate)) return true;
  return false;
}

/**
 * The gate's function in another shape: the nearest AND with an OR among its children is multiplied out. That keeps a
 * circuit deterministic, decomposable and smooth. KLay drops gates with one child, so a mere detour would not do.
 */
function reshaped(builder: CircuitBuilder, gate: number): number {
  const childrenOf = (node: number): number[] =>
    Array.from(builder.edges.subarray(builder.starts[node], builder.starts[node + 1]));
  const replacing = (parent: number, old: number, child: number): number =>
    builder.gate(
      builder.kinds[parent] as GateKind,
      childrenOf(parent).map((node) => (node === old ? child : node)),
    );
  const latest = (nodes: number[]): number => nodes.reduce((a, b) => Math.max(a, b), 0);
  const path: number[] = [];
  for (let node = gate; node >= builder.firstGate; node = latest(childrenOf(node))) {
    const or = latest(childrenOf(node).filter((child) => child >= builder.firstGate && builder.kinds[child] === OR));
    if (builder.kinds[node] === OR || or === 0) {
      path.push(node);
      continue;
    }
    const branches = childrenOf(or).map((branch) => replacing(node, or, branch));
    return path.reduceRight(
      (child, parent, depth) => replacing(parent, path[depth + 1] ?? node, child),
      builder.gate(OR, branches),
    );
  }
  return gate;
}

/** The same function, with a gate reshaped wherever its hash comes near another's. */
export function withDistinctHashes(circuit: Circuit): Circuit {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const builder = new CircuitBuilder(circuit.variableCount, nodeCount - firstGate, edges.length);
  const hashes = new Hashes(builder, SAFE_BITS);
  const copies = identity(circuit);
  for (let node = firstGate; node < nodeCount; node++) {
    builder.open(kinds[node] as GateKind);
    builder.addCopies(edges, starts[node], starts[node + 1], copies);
    const copy = builder.close();
    copies[node] = hashes.add(copy) ? copy : reshaped(builder, copy);
    for (let added = copy + 1; added < builder.nodeCount; added++) hashes.add(added);
  }
  return builder.finish(copies[root]);
}
