// A clause with x fixes x on the assignments that falsify the rest of it. If some clauses between them cover every
// assignment, they define x; if they also never disagree, they are a gate. The truth table of the cover is the proof.
import type { ClauseIndex } from './clause-index.kernel';

export const MOST_INPUTS = 8;
const ROWS = 2 ** MOST_INPUTS;
const EVERY_ROW = (1n << BigInt(ROWS)) - 1n;
/** For each input: the rows in which it is true. */
const COLUMNS = Array.from({ length: MOST_INPUTS }, (_, input) => {
  const half = 1n << BigInt(2 ** input);
  return (EVERY_ROW / (half + 1n)) * half;
});

export interface Cover {
  inputs: number[];
  clauses: number[];
  /** The rows in which the output is true. */
  table: bigint;
}

/** Whether one of the inputs flips the function whatever the others are. */
export function isReversible({ inputs, table }: Cover): boolean {
  const flips = (column: bigint, input: number): boolean =>
    ((table ^ (table << BigInt(2 ** input))) & column) === column;
  return COLUMNS.slice(0, inputs.length).some(flips);
}

/** Looks for covers among some clauses of one variable, by backtracking. */
export class CoverSearch {
  /** Clauses that were looked at. */
  work = 0;
  private readonly inputs: number[] = [];
  private seed = 0;
  private mostWork = 0;
  private distanceWeight = 0;

  /** `isExact`: the clauses must never disagree. */
  constructor(
    private readonly index: ClauseIndex,
    private readonly output: number,
    private readonly clauses: number[],
    private readonly isExact: boolean,
  ) {}

  /** A cover that has the seed clause, with every other clause that it implies. `prefersNear` ones, else short ones. */
  from(seed: number, mostWork: number, prefersNear: boolean): Cover | undefined {
    this.inputs.length = 0;
    this.seed = seed;
    this.mostWork = this.work + mostWork;
    this.distanceWeight = Number(prefersNear);
    const tables = this.add(seed, [0n, 0n]);
    if (!tables) return undefined;
    const isImplied = (clause: number): boolean =>
      this.newInputs(clause).length === 0 && (this.rowsOf(clause) & ~tables[this.sideOf(clause)]) === 0n;
    return { inputs: [...this.inputs], clauses: this.clauses.filter(isImplied), table: tables[1] };
  }

  /** `tables` are the rows in which the output is fixed to false and to true so far. */
  private add(clause: number, tables: bigint[]): bigint[] | undefined {
    const { inputs } = this;
    const known = inputs.length;
    inputs.push(...this.newInputs(clause));
    const [side, rows] = [this.sideOf(clause), this.rowsOf(clause)];
    if (!this.isExact || (rows & tables[1 - side]) === 0n) {
      const found = this.complete(tables.with(side, tables[side] | rows));
      if (found) return found;
    }
    inputs.length = known;
    return undefined;
  }

  private complete(tables: bigint[]): bigint[] | undefined {
    const open = EVERY_ROW ^ (tables[0] | tables[1]);
    if (open === 0n) return tables;
    const row = (open & -open).toString(2).length - 1;
    this.work += this.clauses.length;
    const options: Array<{ clause: number; price: number }> = [];
    for (const clause of this.clauses) {
      const cost = this.costOf(clause, row);
      if (this.inputs.length + cost > MOST_INPUTS) continue;
      options.push({ clause, price: cost + this.distanceWeight * Math.log2(Math.abs(clause - this.seed) + 1) });
    }
    options.sort((a, b) => a.price - b.price);
    for (const { clause } of options) {
      if (this.work >= this.mostWork) break;
      const found = this.add(clause, tables);
      if (found) return found;
    }
    return undefined;
  }

  /** How many inputs the clause would add; infinite if it cannot cover the row. */
  private costOf(clause: number, row: number): number {
    const { starts, literals } = this.index;
    let cost = 0;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      const variable = Math.abs(literals[at]);
      const input = this.inputs.indexOf(variable);
      if (input < 0) cost += Number(variable !== this.output);
      else if (((row >> input) & 1) === Number(literals[at] > 0)) return Infinity;
    }
    return cost;
  }

  private sideOf(clause: number): number {
    return Number(this.index.literalsOf(clause).includes(this.output));
  }

  private newInputs(clause: number): number[] {
    return this.index
      .literalsOf(clause)
      .map(Math.abs)
      .filter((variable) => variable !== this.output && !this.inputs.includes(variable));
  }

  private rowsOf(clause: number): bigint {
    let rows = EVERY_ROW;
    for (const literal of this.index.literalsOf(clause)) {
      const column = COLUMNS[this.inputs.indexOf(Math.abs(literal))];
      if (column !== undefined) rows &= literal > 0 ? ~column : column;
    }
    return rows;
  }
}
