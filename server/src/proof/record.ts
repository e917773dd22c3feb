// Looks up a search's record. Whatever it gives is only advice, so a damaged record needs no check.
import { IntList } from '../base/int-list.kernel';
import { PairTable } from '../base/pair-table.kernel';

const HEAD = 5;

export interface Advice {
  steps: Int32Array;
  /** The recorded components into which the branch fell. */
  components: number[];
}

/** Components count from 1. */
export class SearchRecord {
  private readonly numbers = new PairTable();
  /** For each component: its variable, and one more than the place of each of its branches, or 0. */
  private readonly table = new IntList();

  constructor(private readonly branches: Int32Array) {
    const { numbers, table } = this;
    table.length = 3;
    for (let at = 0; at + HEAD <= branches.length;) {
      const literal = branches[at + 2];
      let component = numbers.get(branches[at], branches[at + 1]);
      if (component === 0) {
        component = numbers.add(branches[at], branches[at + 1], table.length / 3);
        for (let field = 0; field < 3; field++) table.push(0);
      }
      if (table.data[3 * component] !== literal >> 1) table.data.set([literal >> 1, 0, 0], 3 * component);
      table.data[3 * component + 1 + (literal & 1)] = branches[at + 3] < 0 ? 0 : at + 1;
      at += HEAD + Math.max(0, branches[at + 3]) + 2 * Math.max(0, branches[at + 4]);
    }
  }

  get root(): Advice | undefined {
    return this.branch(this.numbers.get(0, 0), 0);
  }

  /** 0 for the component 0, which stands for none. */
  variableOf(component: number): number {
    return this.table.data[3 * component];
  }

  /** Nothing for a branch that the search did not take, or found to have no model. */
  branch(component: number, sign: number): Advice | undefined {
    const { branches } = this;
    const start = this.table.data[3 * component + 1 + sign] - 1;
    if (start < 0) return undefined;
    const middle = start + HEAD + branches[start + 3];
    const components: number[] = [];
    for (let at = middle; at < Math.min(middle + 2 * branches[start + 4], branches.length); at += 2)
      components.push(this.numbers.get(branches[at], branches[at + 1]));
    return { steps: branches.subarray(start + HEAD, middle), components };
  }
}
