// A path takes all children of each AND and one of each OR. Every model of a d-DNNF agrees with exactly one path.
import { IntList } from '../../base/int-list.kernel';
import { ScaledNumber } from '../../base/scaled-number.kernel';
import { AND, type Circuit, FALSE } from '../circuit.kernel';
import { isWeightless, type WeightPair } from './weight-pairs';

export class PathWalker {
  /** For each variable: 1 or -1 if the last path has its literal, else 0. */
  readonly signs: Int8Array;
  private readonly pending = new IntList();

  constructor(private readonly circuit: Circuit) {
    this.signs = new Int8Array(circuit.variableCount + 1);
  }

  /** `pick` gives the edge to take at an OR. The same picks meet the ORs in the same order. */
  walk(pick: (node: number) => number): void {
    const { signs, pending } = this;
    const { kinds, starts, edges, firstGate, root } = this.circuit;
    signs.fill(0);
    if (root < firstGate) signs[root >> 1] = 1 - 2 * (root & 1);
    else pending.push(root);
    while (pending.length > 0) {
      const node = pending.pop();
      let edge = kinds[node] === AND ? starts[node] : pick(node);
      for (const end = kinds[node] === AND ? starts[node + 1] : edge + 1; edge < end; edge++) {
        const child = edges[edge];
        if (child < firstGate) signs[child >> 1] = 1 - 2 * (child & 1);
        else pending.push(child);
      }
    }
  }
}

/** Every model once, as a literal for each of `variables`, in memory that does not grow with their number. */
export function* allModels(circuit: Circuit, variables: number[]): Generator<number[], void> {
  if (circuit.root === FALSE) return;
  const { starts } = circuit;
  const walker = new PathWalker(circuit);
  // An odometer with a wheel for each OR on the path: the edge that it takes, and its last one.
  const [taken, last]: number[][] = [[], []];
  do {
    let wheel = 0;
    walker.walk((node) => {
      if (wheel === taken.length) [taken[wheel], last[wheel]] = [starts[node], starts[node + 1] - 1];
      return taken[wheel++];
    });
    const model = variables.map((variable) => variable * (walker.signs[variable] || -1));
    const free = [...variables.keys()].filter((index) => walker.signs[variables[index]] === 0);
    for (let carry = 0; carry >= 0;) {
      yield model.slice();
      for (carry = free.length - 1; carry >= 0 && (model[free[carry]] *= -1) < 0;) carry--;
    }
    while (taken.length > 0 && taken.at(-1) === last[taken.length - 1]) taken.pop();
  } while (taken.length > 0 && ++taken[taken.length - 1]);
}

/** A model of the greatest weight, for weights that are not negative; undefined if none weighs more than 0. */
export function bestModel(circuit: Circuit, pairs: WeightPair[], variables: number[]): number[] | undefined {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  if (root === FALSE || pairs.some(isWeightless)) return undefined;
  // Logarithms, relative to each variable's heavier sign, so that one which a path leaves free costs nothing.
  const scores = new Float64Array(nodeCount);
  pairs.forEach(({ positive, negative }, variable) => {
    if (positive === negative) return;
    const [numerator, denominator] = positive < negative ? [positive, negative] : [negative, positive];
    scores[2 * variable + Number(positive > negative)] = ScaledNumber.from({ numerator, denominator }).logarithm;
  });
  for (let node = firstGate; node < nodeCount; node++) {
    let score = kinds[node] === AND ? 0 : -Infinity;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      score = kinds[node] === AND ? score + scores[edges[edge]] : Math.max(score, scores[edges[edge]]);
    scores[node] = score;
  }
  if (scores[root] === -Infinity) return undefined;
  const walker = new PathWalker(circuit);
  walker.walk((node) => starts[node] + circuit.children(node).findIndex((child) => scores[child] === scores[node]));
  const heavier = (variable: number): number => (pairs[variable].positive > pairs[variable].negative ? 1 : -1);
  return variables.map((variable) => variable * (walker.signs[variable] || heavier(variable)));
}
