import { IntList } from '../../base/int-list.kernel';
import { callInKernel } from '../../base/kernel';
import { AND, type Circuit, TRUE } from '../circuit.kernel';
import { defer, type Deferred, type Dyadic, product, resolve, sum } from './dyadic';
import { LIMB_BITS, rootDensity } from './limb-count.kernel';

const EXACT_DOUBLE = 2 ** 53;
const MOST_LONG_SHARE = 1 / 32;
const POWERS_OF_TWO = Float64Array.from({ length: 54 }, (_, power) => 2 ** power);

/**
 * The exact share of all assignments that satisfy each node of a d-DNNF: 1/2 for a kept literal, 1 for a forgotten
 * one, products at AND and sums at OR. It needs no smoothing and no variable sets.
 *
 * Node n has the density `mantissas[n] / 2^exponents[n]` while the mantissa fits a double. A negative mantissa
 * -(s + 1) stands for `longValues[s]`, which is likewise to be divided by 2^exponents[n].
 */
export class Densities {
  private readonly mantissas: Float64Array;
  private readonly exponents: Int32Array;
  private readonly longValues: (Deferred | undefined)[] = [];
  /** For each long value: how many readers are still to come. */
  private readonly readers = new IntList();
  private readonly freeSlots = new IntList();
  private parentCounts: Int32Array | undefined;

  private constructor(
    private readonly circuit: Circuit,
    forgotten: Uint8Array | undefined,
  ) {
    this.mantissas = new Float64Array(circuit.nodeCount).fill(1, TRUE, circuit.firstGate);
    this.exponents = new Int32Array(circuit.nodeCount);
    for (let node = 2; node < circuit.firstGate; node++) this.exponents[node] = forgotten?.[node >> 1] ? 0 : 1;
  }

  /** Keeps every node's value, for circuits that are small enough to edit. */
  static ofEveryNode(circuit: Circuit, forgotten?: Uint8Array, afterNode?: (node: number) => void): Densities {
    const densities = new Densities(circuit, forgotten);
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      densities.evaluate(node);
      afterNode?.(node);
    }
    return densities;
  }

  /** Evaluates the gates that `wanted` flags, or all, and drops each value after its last parent has read it. */
  static sweep(
    circuit: Circuit,
    forgotten?: Uint8Array,
    wanted?: Uint8Array,
    visit?: (node: number, densities: Densities) => void,
  ): Densities {
    const densities = new Densities(circuit, forgotten);
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      if (wanted && !wanted[node]) continue;
      densities.evaluate(node);
      // A gate with a long child is long itself.
      const isLong = densities.mantissas[node] < 0;
      visit?.(node, densities);
      if (isLong) densities.releaseChildren(node);
    }
    return densities;
  }

  /** Doubles are the quickest while few values are long. Beyond that limbs are, unless the values are very long. */
  static ofRoot(circuit: Circuit, forgotten?: Uint8Array): Dyadic {
    const densities = new Densities(circuit, forgotten);
    let longToGo = Math.ceil((circuit.nodeCount - circuit.firstGate) * MOST_LONG_SHARE);
    for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
      densities.evaluate(node);
      if (densities.mantissas[node] >= 0) continue;
      densities.releaseChildren(node);
      const density = --longToGo === 0 && densityOnLimbs(circuit, forgotten);
      if (density) return density;
    }
    return densities.exact(circuit.root);
  }

  /** The node's models over so many kept variables, which must include those that it mentions. */
  modelCount(node: number, keptVariables: number): bigint {
    const { mantissa, exponent } = this.exact(node);
    return mantissa << BigInt(keptVariables - exponent);
  }

  isOne(node: number): boolean {
    if (this.mantissas[node] >= 0) return this.mantissas[node] === POWERS_OF_TWO[this.exponents[node]];
    const { mantissa, exponent } = this.exact(node);
    if (mantissa !== 1n << BigInt(exponent)) return false;
    // The parents can go on in doubles.
    this.mantissas[node] = 1;
    this.exponents[node] = 0;
    return true;
  }

  exact(node: number): Dyadic {
    return resolve(this.deferred(node));
  }

  private deferred(node: number): Deferred {
    const mantissa = this.mantissas[node];
    const exponent = this.exponents[node];
    if (mantissa >= 0) return defer({ mantissa: BigInt(mantissa), exponent });
    const value = this.longValues[-mantissa - 1]!;
    return exponent === 0 ? value : product(value, defer({ mantissa: 1n, exponent }));
  }

  private evaluate(node: number): void {
    const { mantissas, exponents } = this;
    const { starts, edges, kinds } = this.circuit;
    const end = starts[node + 1];
    let mantissa = kinds[node] === AND ? 1 : 0;
    let exponent = 0;
    if (kinds[node] === AND) {
      let longCount = 0;
      for (let edge = starts[node]; edge < end; edge++) {
        const factor = mantissas[edges[edge]];
        if (factor < 0) longCount++;
        mantissa *= factor;
        exponent += exponents[edges[edge]];
      }
      // Literals only scale a long value, so the node can share its child's.
      const shared = longCount === 1 && this.isChildMantissa(node, mantissa);
      if (shared) this.readers.data[-mantissa - 1] += this.readerCount(node);
      else if (longCount > 0 || mantissa >= EXACT_DOUBLE) return this.evaluateLong(node);
    } else {
      for (let edge = starts[node]; edge < end; edge++) exponent = Math.max(exponent, exponents[edges[edge]]);
      for (let edge = starts[node]; edge < end; edge++) {
        const shift = exponent - exponents[edges[edge]];
        if (mantissas[edges[edge]] < 0 || shift > 53) return this.evaluateLong(node);
        mantissa += mantissas[edges[edge]] * POWERS_OF_TWO[shift];
      }
      if (mantissa >= EXACT_DOUBLE) return this.evaluateLong(node);
      for (; exponent > 0 && Math.floor(mantissa / 2) * 2 === mantissa; exponent--) mantissa /= 2;
    }
    mantissas[node] = mantissa;
    exponents[node] = exponent;
  }

  private readerCount(node: number): number {
    return Math.max(1, (this.parentCounts ??= this.circuit.parentCounts())[node]);
  }

  private isChildMantissa(node: number, mantissa: number): boolean {
    const { starts, edges } = this.circuit;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      if (this.mantissas[edges[edge]] === mantissa) return true;
    return false;
  }

  private evaluateLong(node: number): void {
    const { starts, edges, kinds } = this.circuit;
    const isAnd = kinds[node] === AND;
    const operands: Deferred[] = [];
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const child = edges[edge];
      if (isAnd && this.mantissas[child] === 1) this.exponents[node] += this.exponents[child];
      else operands.push(this.deferred(child));
    }
    // Pairwise, so that a wide AND multiplies numbers of like length.
    let next = 0;
    for (; next + 1 < operands.length; next += 2)
      operands.push((isAnd ? product : sum)(operands[next], operands[next + 1]));
    const slot = this.freeSlots.length > 0 ? this.freeSlots.pop() : this.longValues.length;
    if (slot === this.readers.length) this.readers.push(0);
    this.longValues[slot] = operands[next];
    this.readers.data[slot] = this.readerCount(node);
    this.mantissas[node] = -slot - 1;
  }

  private releaseChildren(node: number): void {
    const { starts, edges } = this.circuit;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const slot = -this.mantissas[edges[edge]] - 1;
      if (slot < 0 || --this.readers.data[slot] > 0) continue;
      this.longValues[slot] = undefined;
      this.freeSlots.push(slot);
    }
  }
}

/** The models of a d-DNNF over all its variables but the forgotten ones. */
export function countModels(circuit: Circuit, forgotten?: Uint8Array): bigint {
  const kept = circuit.variableCount - (forgotten?.reduce((total, flag) => total + flag, 0) ?? 0);
  const { mantissa, exponent } = Densities.ofRoot(circuit, forgotten);
  return mantissa << BigInt(kept - exponent);
}

function densityOnLimbs(circuit: Circuit, forgotten: Uint8Array | undefined): Dyadic | undefined {
  const flags = new Uint8Array(circuit.variableCount + 1).map((_, variable) => forgotten?.[variable] ?? 0);
  const [exponent, ...limbs] = callInKernel('rootDensity', rootDensity, circuit.entries, circuit, flags);
  if (exponent === undefined) return undefined;
  return { mantissa: limbs.reduceRight((high, limb) => (high << BigInt(LIMB_BITS)) + BigInt(limb), 0n), exponent };
}
