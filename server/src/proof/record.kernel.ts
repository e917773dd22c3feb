// Looks up a search's record. Whatever it gives is only advice, so a damaged record needs no check but of its bounds.
import { IntList } from '../base/int-list.kernel';
import { PairTable } from '../base/pair-table.kernel';

const [LITERAL, STEPS, PARTS, HEAD] = [2, 3, 4, 5];
export const NO_ADVICE = -1;

/** Components count from 1. A branch is the place of its entry. */
export class SearchRecord {
  private readonly numbers: PairTable;
  /** For each component: its variable, and its two branches. */
  private readonly table = new IntList();

  constructor(private readonly entries: Int32Array) {
    const numbers = (this.numbers = new PairTable(entries.length >> 5));
    const { table } = this;
    table.extend(3);
    this.reset(0, 0);
    for (let at = 0; at + HEAD <= entries.length;) {
      const [steps, parts] = [Math.max(0, entries[at + STEPS]), Math.max(0, entries[at + PARTS])];
      const room = entries.length - at - HEAD;
      if (steps > room || parts > (room - steps) >> 1) break;
      const literal = entries[at + LITERAL];
      let component = numbers.get(entries[at], entries[at + 1]);
      const isNew = component === 0;
      if (isNew) component = numbers.add(entries[at], entries[at + 1], (table.extend(3) / 3) | 0);
      if (isNew || this.variableOf(component) !== literal >> 1) this.reset(component, literal >> 1);
      table.data[3 * component + 1 + (literal & 1)] = entries[at + STEPS] < 0 ? NO_ADVICE : at;
      at += HEAD + steps + 2 * parts;
    }
  }

  /** How many components it has. */
  get size(): number {
    return (this.table.length / 3) | 0;
  }

  get root(): number {
    return this.branch(this.numbers.get(0, 0), 0);
  }

  /** 0 for the component 0, which stands for none. */
  variableOf(component: number): number {
    return this.table.data[3 * component];
  }

  /** `NO_ADVICE` for a branch that the search did not take, or found to have no model. */
  branch(component: number, sign: number): number {
    return this.table.data[3 * component + 1 + sign];
  }

  stepCount(branch: number): number {
    return this.entries[branch + STEPS];
  }

  step(branch: number, index: number): number {
    return this.entries[branch + HEAD + index];
  }

  /** Of the components into which the branch fell. */
  componentCount(branch: number): number {
    return branch === NO_ADVICE ? 0 : this.entries[branch + PARTS];
  }

  component(branch: number, index: number): number {
    const at = branch + HEAD + this.stepCount(branch) + 2 * index;
    return this.numbers.get(this.entries[at], this.entries[at + 1]);
  }

  private reset(component: number, variable: number): void {
    const { data } = this.table;
    data[3 * component] = variable;
    data[3 * component + 1] = data[3 * component + 2] = NO_ADVICE;
  }
}
