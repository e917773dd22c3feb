import type { IntList } from '../base/int-list.kernel';
import type { Real } from '../base/real';
import type { Order } from './decision-queue.kernel';

const DECAY = 0.95;

/** The variables by how many conflicts they took part in, the recent ones weighing more, in a binary heap. */
export class Activities implements Order {
  readonly priorities: Float64Array;
  /** The heap is `items[1 .. size]`. For each variable: its place there, or 0. */
  private readonly items: Int32Array;
  private readonly places: Int32Array;
  private size = 0;
  private increment: Real = 1;

  constructor(
    variableCount: number,
    private readonly mostActivity: Real,
  ) {
    this.priorities = new Float64Array(variableCount + 1);
    this.items = new Int32Array(variableCount + 1);
    this.places = new Int32Array(variableCount + 1);
  }

  /** Holds just the variables that have a rank. The ranks, which are at most `highest`, settle ties. */
  refill(ranks: Float64Array): void {
    const { priorities } = this;
    let highest: Real = 1;
    for (let variable = 0; variable < ranks.length; variable++) highest = Math.max(highest, ranks[variable]);
    this.places.fill((this.size = 0));
    for (let variable = 0; variable < ranks.length; variable++) {
      if (ranks[variable] === 0) continue;
      if (priorities[variable] === 0) priorities[variable] = ranks[variable] / highest;
      this.rise(variable, ++this.size);
    }
  }

  bump({ data, length }: IntList): void {
    const { priorities, places, increment } = this;
    for (let at = 0; at < length; at++) {
      const variable = data[at];
      priorities[variable] += increment;
      if (places[variable] !== 0) this.rise(variable, places[variable]);
    }
    if ((this.increment = increment / DECAY) <= this.mostActivity) return;
    for (let variable = 1; variable < priorities.length; variable++)
      priorities[variable] = priorities[variable] / this.increment;
    this.increment = 1;
  }

  release(trail: Int32Array, start: number, end: number): void {
    const { places } = this;
    for (let at = start; at < end; at++) if (places[trail[at] >> 1] === 0) this.rise(trail[at] >> 1, ++this.size);
  }

  nextOpen(values: Int8Array): number {
    const { items } = this;
    while (this.size > 0 && values[2 * items[1]] !== 0) this.dropTop();
    return this.size > 0 ? items[1] : 0;
  }

  private rise(variable: number, from: number): void {
    const { items, places, priorities } = this;
    const priority = priorities[variable];
    let at = from;
    for (; at > 1 && priorities[items[at >> 1]] < priority; at >>= 1) places[(items[at] = items[at >> 1])] = at;
    places[(items[at] = variable)] = at;
  }

  private dropTop(): void {
    const { items, places, priorities } = this;
    const last = items[this.size];
    const size = --this.size;
    places[items[1]] = 0;
    if (size === 0) return;
    let at = 1;
    for (let child = 2; child <= size; at = child, child *= 2) {
      if (child < size && priorities[items[child + 1]] > priorities[items[child]]) child++;
      if (priorities[items[child]] <= priorities[last]) break;
      places[(items[at] = items[child])] = at;
    }
    places[(items[at] = last)] = at;
  }
}
