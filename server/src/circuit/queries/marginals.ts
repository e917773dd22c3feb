// One pass up gives each node's value. One pass down gives its flow: the part of all models whose path goes through it.
// The circuits here mention no variable outside `variables`, and the results are in the order of those.
import { formatRational } from '../../base/rational';
import { ScaledNumber } from '../../base/scaled-number.kernel';
import { AND, type Circuit } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import { isZero, quotientWriter } from './balls';
import { boundedParts } from './bounded-weights';
import { Densities } from './densities';
import { Shares } from './shares';
import { isSigned, isWeightless, type WeightPair } from './weight-pairs';
import { DIGITS } from './weighted';

/** The number of models, and of those in which each variable is true. */
export function trueCounts(
  circuit: Circuit,
  variables: number[],
  report: () => void,
): { total: bigint; parts: bigint[] } {
  const { kinds, starts, edges, firstGate, nodeCount, root } = circuit;
  const densities = Densities.ofEveryNode(circuit, undefined, report);
  // In order, since the root's value would work out all the others in one go.
  for (let node = firstGate; node < nodeCount; node++, report()) densities.exact(node);
  const total = densities.modelCount(root, variables.length);
  const flows = new Array<bigint>(nodeCount).fill(0n);
  flows[root] = total;
  const pass = (flow: bigint, child: number): bigint => (flows[child] = flows[child] ? flows[child] + flow : flow);
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    report();
    const flow = flows[node];
    flows[node] = 0n;
    if (kinds[node] === AND) {
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) pass(flow, edges[edge]);
      continue;
    }
    // A flow is the node's own models times the ways to complete them, so the division is exact.
    const whole = densities.exact(node);
    const completions = flow / whole.mantissa;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const { mantissa, exponent } = densities.exact(edges[edge]);
      pass((completions * mantissa) << BigInt(whole.exponent - exponent), edges[edge]);
    }
  }
  // Half of the models whose path has neither literal have the variable true.
  const parts = variables.map((variable) => {
    report();
    return (total + flows[2 * variable] - flows[2 * variable + 1]) / 2n;
  });
  return { total, parts };
}

export function formatShare(part: bigint, total: bigint): string {
  return formatRational({ numerator: total < 0n ? -part : part, denominator: total < 0n ? -total : total }, DIGITS);
}

/**
 * For weights that are not negative: gives a variable's probability, in a number that the next call uses again.
 * Undefined if the models weigh 0.
 */
export function chancesIn(smoothed: Circuit, pairs: WeightPair[]): ((variable: number) => ScaledNumber) | undefined {
  const { kinds, starts, edges, firstGate, nodeCount, root } = smoothed;
  const shares = new Shares(smoothed, pairs);
  if (shares.mantissas[root] === 0) return undefined;
  // The root's derivative by each node passes an OR unrounded, so a deep circuit loses far less than by sharing out flows.
  const [mantissas, scales] = [new Float64Array(nodeCount), new Int32Array(nodeCount)];
  const flow = new ScaledNumber();
  mantissas[root] = 1;
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    if (mantissas[node] === 0 || shares.mantissas[node] === 0) continue;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      const child = edges[edge];
      flow.set(1, 0);
      if (kinds[node] === AND) shares.scaleByRatio(flow, node, child);
      flow.multiply(mantissas[node], scales[node]);
      flow.add(mantissas[child], scales[child]);
      mantissas[child] = flow.mantissa;
      scales[child] = flow.scale;
    }
  }
  for (let node = 2; node < firstGate; node++) {
    flow.set(mantissas[node], scales[node]);
    flow.multiply(shares.mantissas[node], shares.scales[node]);
    [mantissas[node], scales[node]] = [flow.mantissa, flow.scale];
  }
  return (variable) => {
    const [positive, negative] = [2 * variable, 2 * variable + 1];
    // Dividing by the variable's own two flows cancels their common rounding, so that a certain one gets exactly 1.
    flow.set(mantissas[positive], scales[positive]);
    flow.add(mantissas[negative], scales[negative]);
    const { mantissa, scale } = flow;
    flow.set(mantissas[positive], scales[positive]);
    flow.divide(mantissa, scale);
    return flow;
  };
}

/** For each weighting, each variable's probability; undefined where the models' weights sum to 0. */
export function probabilities(
  circuit: Circuit,
  weightings: Iterable<WeightPair[]>,
  variables: number[],
  report = (): void => {},
): (string[] | undefined)[] {
  // Without pads, the paths that leave a variable free are a difference, which would cost small results their digits.
  const smoothed = smooth(circuit, variables);
  return Array.from(weightings, (pairs) => {
    if (pairs.some(isWeightless)) return undefined;
    if (!pairs.some(isSigned)) {
      const chanceOf = chancesIn(smoothed, pairs);
      return chanceOf && variables.map((variable) => chanceOf(variable).format(DIGITS));
    }
    const nodes = variables.map((variable) => 2 * variable);
    const { total, parts } = boundedParts(smoothed, pairs, nodes, report);
    const quotient = quotientWriter(DIGITS);
    return isZero(total) ? undefined : parts.map((part) => quotient(part, total));
  });
}
