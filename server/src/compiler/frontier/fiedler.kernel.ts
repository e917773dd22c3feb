// Where each group lies along the formula's longest direction: the Fiedler vector (1973), which is the slowest mode of a
// random walk on the constraints. Distances from one end are the first guess, and Chebyshev's iteration damps the other modes.
import { IntList } from '../../base/int-list.kernel';
import type { Multimap } from '../../base/multimap.kernel';
import type { Real } from '../../base/real';
import type { Clauses } from '../../formula/clauses.kernel';

const MOST_ROUNDS = 64;
const RANKS = 2 ** 29;

export class Fiedler {
  work: Real = 0;
  /** Each connected part's groups together, by their distance from one end. */
  private readonly reached = new IntList();
  private readonly partEnds = new IntList();
  private readonly distances: Int32Array;
  private readonly marks: Int32Array;
  private readonly means: Float64Array;

  constructor(
    private readonly scopes: Clauses,
    private readonly readers: Multimap,
  ) {
    this.distances = new Int32Array(scopes.variableCount + 1);
    this.marks = new Int32Array(scopes.clauseCount);
    this.means = new Float64Array(scopes.clauseCount);
  }

  /** For each group: a number below 2^30. The parts follow one another. */
  ranks(): Int32Array {
    const { reached, partEnds, distances } = this;
    let [now, before] = [new Float64Array(distances.length), new Float64Array(distances.length)];
    const walked = new Float64Array(distances.length);
    const rounds = Math.min(MOST_ROUNDS, 3 * this.guess(now));
    this.walk(now, walked);
    let kept: Real = 0;
    let whole: Real = 0;
    for (let at = 0; at < reached.length; at++) {
      const group = reached.data[at];
      kept += this.degree(group) * now[group] * walked[group];
      whole += this.degree(group) * now[group] * now[group];
    }
    // Modes that fade twice as fast as the guess stay bounded, and slower ones grow.
    const bounded: Real = whole > 0 ? Math.max(0.5, (2 * kept) / whole - 1) : 1;
    for (let round = 0; round < rounds; round++) {
      for (let at = 0; at < walked.length; at++) before[at] = (2 * walked[at]) / bounded - before[at];
      const next = before;
      before = now;
      this.walk((now = next), walked);
    }
    const ranks = new Int32Array(distances.length);
    for (let part = 0, start = 0; part < partEnds.length; start = partEnds.data[part++]) {
      let widest: Real = Number.MIN_VALUE;
      for (let at = start; at < partEnds.data[part]; at++) widest = Math.max(widest, Math.abs(now[reached.data[at]]));
      for (let at = start; at < partEnds.data[part]; at++)
        ranks[reached.data[at]] =
          ((2 * part + 1 + now[reached.data[at]] / widest) * (RANKS / (partEnds.length + 1))) | 0;
    }
    return ranks;
  }

  private degree(group: number): number {
    return this.readers.starts[group + 1] - this.readers.starts[group];
  }

  /** Sets each part's distances from an end, less their mean. Gives the greatest distance. */
  private guess(places: Float64Array): number {
    const { reached, distances } = this;
    let longest = 0;
    for (let group = 1; group < distances.length; group++) {
      if (distances[group] > 0 || this.degree(group) === 0) continue;
      const start = reached.length;
      const end = this.spread(group, group);
      while (reached.length > start) distances[reached.pop()] = 0;
      longest = Math.max(longest, distances[this.spread(end, -group)]);
      this.partEnds.push(reached.length);
      let sum: Real = 0;
      let weight: Real = 0;
      for (let at = start; at < reached.length; at++) {
        sum += this.degree(reached.data[at]) * distances[reached.data[at]];
        weight += this.degree(reached.data[at]);
      }
      for (let at = start; at < reached.length; at++)
        places[reached.data[at]] = distances[reached.data[at]] - sum / weight;
    }
    return longest;
  }

  /** Breadth first. Gives a farthest group. */
  private spread(from: number, mark: number): number {
    const { reached, distances, marks, readers } = this;
    const { starts, literals } = this.scopes;
    distances[from] = 1;
    reached.push(from);
    for (let next = reached.length - 1; next < reached.length; next++) {
      const group = reached.data[next];
      for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++) {
        const constraint = readers.values[slot] >> 1;
        if (marks[constraint] === mark) continue;
        marks[constraint] = mark;
        for (let at = starts[constraint]; at < starts[constraint + 1]; at++) {
          if (distances[Math.abs(literals[at])] > 0) continue;
          distances[Math.abs(literals[at])] = distances[group] + 1;
          reached.push(Math.abs(literals[at]));
        }
      }
    }
    return reached.data[reached.length - 1];
  }

  /** One step: to the mean of each constraint's groups, and back to the mean of each group's constraints. */
  private walk(from: Float64Array, to: Float64Array): void {
    const { means, readers } = this;
    const { clauseCount, starts, literals } = this.scopes;
    for (let constraint = 0; constraint < clauseCount; constraint++) {
      let sum: Real = 0;
      for (let at = starts[constraint]; at < starts[constraint + 1]; at++) sum += from[Math.abs(literals[at])];
      means[constraint] = sum / Math.max(1, starts[constraint + 1] - starts[constraint]);
    }
    for (let group = 1; group < to.length; group++) {
      let sum: Real = 0;
      for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++)
        sum += means[readers.values[slot] >> 1];
      to[group] = sum / Math.max(1, this.degree(group));
    }
    this.work += (literals.length + to.length) >> 1;
  }
}
