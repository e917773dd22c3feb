// A circuit as sums of two products. A tensor library adds up any number of logarithms in one call, so a product costs
// no step of its own, and only the sums give the circuit depth.
import { IntList } from '../../base/int-list.kernel';
import { type Circuit, FALSE, TRUE } from '../circuit.kernel';

/** A shared AND is multiplied anew in each parent while that adds no more factors than this. A sum costs as much. */
const MOST_REPEATED_FACTORS = 32;

/**
 * Sum s adds the terms `terms[2s]` and `terms[2s + 1]` in the step `steps[s]`, and the last sum is the root. A term is
 * a node of the circuit, or `~s` for the sum s. An AND that needs a value of its own is the sum of itself and false.
 */
export class Sums {
  readonly terms = new IntList();
  readonly steps = new IntList();
  private readonly parents: Int32Array;
  /** For each node: the term that stands for it. Only a leaf and an AND without a sum stand for themselves. */
  private readonly termOf: Int32Array;
  /** For each AND without a sum: the first step in which all its factors are known, and their number. */
  private readonly firstSteps: Int32Array;
  private readonly widths: Int32Array;
  private readonly pending = new IntList();

  constructor(private readonly circuit: Circuit) {
    const { firstGate, nodeCount, root } = circuit;
    this.parents = circuit.parentCounts();
    this.termOf = new Int32Array(nodeCount).map((_, node) => node);
    this.firstSteps = new Int32Array(nodeCount);
    this.widths = new Int32Array(nodeCount);
    const isUnderOr = new Uint8Array(nodeCount);
    for (let node = firstGate; node < nodeCount; node++)
      if (!circuit.isAnd(node)) for (const child of circuit.children(node)) isUnderOr[child] = 1;
    for (let node = firstGate; node < nodeCount; node++) {
      if (circuit.isAnd(node)) this.addAnd(node);
      else if (this.parents[node] > 1 || !isUnderOr[node]) this.addOr(node);
    }
    if (this.termOf[root] >= 0) this.add(root, FALSE);
  }

  get count(): number {
    return this.steps.length;
  }

  /** Visits the literals, sums and false that a term is the product of. */
  forEachFactor(term: number, visit: (factor: number) => void): void {
    if (term < 0) visit(term);
    else if (term !== TRUE) this.flatten(term, true, visit);
  }

  /** Visits the terms below a node, going down through the gates of one kind that have no sum. */
  private flatten(top: number, isAnd: boolean, visit: (term: number) => void): void {
    const { circuit, pending, termOf } = this;
    const { starts, edges } = circuit;
    for (pending.push(top); pending.length > 0;) {
      const term = pending.pop();
      if (!circuit.isGate(term) || circuit.isAnd(term) !== isAnd) visit(term);
      else for (let edge = starts[term]; edge < starts[term + 1]; edge++) pending.push(termOf[edges[edge]]);
    }
  }

  private firstStep(term: number): number {
    return term < 0 ? this.steps.data[~term] + 1 : this.firstSteps[term];
  }

  private add(first: number, second: number): number {
    this.terms.pushPair(first, second);
    this.steps.push(Math.max(this.firstStep(first), this.firstStep(second)));
    return ~(this.count - 1);
  }

  private addAnd(node: number): void {
    const { circuit, termOf, firstSteps, widths } = this;
    for (const child of circuit.children(node)) {
      firstSteps[node] = Math.max(firstSteps[node], this.firstStep(termOf[child]));
      widths[node] += circuit.isAnd(termOf[child]) ? widths[child] : 1;
    }
    if ((this.parents[node] - 1) * (widths[node] - 1) > MOST_REPEATED_FACTORS) termOf[node] = this.add(node, FALSE);
  }

  /** Joining the two earliest terms each time gives the least depth, as in Huffman's code. */
  private addOr(node: number): void {
    const [given, joined]: number[][] = [[], []];
    this.flatten(node, false, (term) => given.push(term));
    given.sort((one, other) => this.firstStep(one) - this.firstStep(other));
    let [nextGiven, nextJoined] = [0, 0];
    const takeEarliest = (): number =>
      nextJoined === joined.length ||
      (nextGiven < given.length && this.firstStep(given[nextGiven]) <= this.firstStep(joined[nextJoined]))
        ? given[nextGiven++]
        : joined[nextJoined++];
    while (joined.length < given.length - 1) joined.push(this.add(takeEarliest(), takeEarliest()));
    this.termOf[node] = joined[joined.length - 1];
  }
}
