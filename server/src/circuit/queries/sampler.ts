// Each choice compares a uniform number with the running sums of the branches' weights. Doubles settle nearly all of
// them. Where the number falls within their rounding error of a sum, integers and more random bits do, so no branch
// is ever favoured by rounding.
import { LongRandom } from '../../base/random';
import { ScaledNumber, STEP } from '../../base/scaled-number.kernel';
import type { Circuit } from '../circuit.kernel';
import { subcircuit } from '../substitute';
import { exactWeight } from './exact-weights';
import { PathWalker } from './models';
import { Shares } from './shares';
import { isWeightless, type WeightPair } from './weight-pairs';

/** 32 random bits place a number of [0, 1) within this. */
const UNIT = 2 ** -32;

/** Draws models in proportion to weights that are not negative. */
export class Sampler {
  private readonly shares: Shares;
  private readonly walker: PathWalker;
  private readonly random: LongRandom;
  /** For each edge of an OR that has been met: the part of its share up to and with that child. */
  private readonly sums: Float64Array;
  /** For each variable: its probability where a path leaves it free. */
  private readonly chances: Float64Array;
  /** For each variable: whether both signs weigh the same, so that one bit picks. */
  private readonly isFair: Uint8Array;

  /** `variables` are all that the models range over. `margin` bounds the error of a sum: a rounding for each operation. */
  constructor(
    private readonly circuit: Circuit,
    private readonly pairs: WeightPair[],
    private readonly variables: number[],
    seed: number,
    private readonly margin = 8 * Number.EPSILON * (circuit.edges.length + circuit.firstGate),
  ) {
    this.shares = new Shares(circuit, pairs);
    const { mantissas, scales } = this.shares;
    this.chances = Float64Array.from(pairs, (_, variable) => mantissas[2 * variable] * STEP ** scales[2 * variable]);
    this.isFair = Uint8Array.from(pairs, ({ positive, negative }) => Number(positive === negative));
    this.sums = new Float64Array(circuit.edges.length);
    this.walker = new PathWalker(circuit);
    this.random = new LongRandom(seed);
  }

  /** Whether any model weighs more than 0. */
  get canDraw(): boolean {
    return this.shares.mantissas[this.circuit.root] > 0 && !this.pairs.some(isWeightless);
  }

  /** A literal for each of `listed`. */
  draw(listed = this.variables): number[] {
    const { signs } = this.walker;
    const { isFair } = this;
    this.walker.walk(this.pickEdge);
    const model = listed.slice();
    for (let index = 0, coins = 0; index < model.length; index++, coins >>= 1) {
      if ((index & 31) === 0) coins = this.random.bits();
      const variable = model[index];
      model[index] *= signs[variable] || (isFair[variable] ? 2 * (coins & 1) - 1 : this.pickSign(variable));
    }
    return model;
  }

  private readonly pickEdge = (node: number): number => {
    const { sums, margin } = this;
    const { starts } = this.circuit;
    const bits = this.random.bits();
    const point = (bits >>> 0) * UNIT;
    let edge = starts[node];
    if (sums[starts[node + 1] - 1] === 0) this.addUp(node);
    for (; point + UNIT > sums[edge] - margin && edge < starts[node + 1] - 1; edge++)
      if (point < sums[edge] + margin) return starts[node] + this.pickExactly(bits, this.exactWeights(node));
    return edge;
  };

  private addUp(node: number): void {
    const { starts, edges } = this.circuit;
    const part = new ScaledNumber();
    for (let edge = starts[node], sum = 0; edge < starts[node + 1]; edge++) {
      part.set(1, 0);
      this.shares.scaleByRatio(part, edges[edge], node);
      this.sums[edge] = sum += part.value;
    }
  }

  private exactWeights(node: number): bigint[] {
    const { circuit, pairs, variables } = this;
    return Array.from(circuit.children(node), (child) => exactWeight(subcircuit(circuit, child), pairs, variables));
  }

  private pickSign(variable: number): number {
    const bits = this.random.bits();
    const gap = (bits >>> 0) * UNIT - this.chances[variable];
    if (Math.abs(gap) > this.margin + UNIT) return 2 * Number(gap < 0) - 1;
    const { positive, negative } = this.pairs[variable];
    return this.pickExactly(bits, [positive, negative]) === 0 ? 1 : -1;
  }

  /** Adds bits until all numbers that begin with them fall to one weight. */
  private pickExactly(bits: number, weights: bigint[]): number {
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let digits = BigInt(bits >>> 0), length = 32n; ; length += 32n) {
      let sum = 0n;
      const index = weights.findIndex((weight) => digits * total < (sum += weight) << length);
      if ((digits + 1n) * total <= sum << length) return index;
      digits = (digits << 32n) + BigInt(this.random.bits() >>> 0);
    }
  }
}
