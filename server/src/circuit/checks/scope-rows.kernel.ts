// The variables below each node as a plain row of bits. Where a circuit mentions few variables, that is several times
// faster than the tries of `Scopes`, which serve all other circuits.
import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import { AND, type Circuit } from '../circuit.kernel';

/** Words in a row. */
const WIDEST = 64;
/** Rows are given up once they take more words for each node than this. */
const MOST_WORDS_PER_NODE = 16;
const ALWAYS_AFFORDABLE_WORDS = 2 ** 22;

export class ScopeRows {
  private readonly width: number;
  private readonly ranks: Int32Array;
  /** For each node: where its row starts in `words`. The first row gathers the uneven variables. */
  private readonly rows: Int32Array;
  private words = new Int32Array(0);
  private wordCount = 0;
  private readonly freeRows = new IntList();
  /** For each node: the parents that have yet to read its row. After the last, the row serves another node. */
  readonly readers: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    /** Ascending. A variable's place here is its bit. */
    private readonly variables: Int32Array,
  ) {
    this.width = (variables.length + 31) >> 5;
    this.ranks = new Int32Array(circuit.variableCount + 1);
    this.rows = new Int32Array(circuit.nodeCount);
    this.readers = circuit.parentCounts();
  }

  get mentioned(): number[] {
    return Array.from(this.variables);
  }

  /** Whether `outer` mentions every variable that `inner` does. Both must be lasting. */
  isWithin(inner: number, outer: number): boolean {
    const { words, rows } = this;
    for (let word = 0; word < this.width; word++)
      if (words[rows[inner] + word] & ~words[rows[outer] + word]) return false;
    return true;
  }

  /** Whether both mention some variable. Both must be lasting. */
  meet(first: number, second: number): boolean {
    const { words, rows } = this;
    for (let word = 0; word < this.width; word++)
      if (words[rows[first] + word] & words[rows[second] + word]) return true;
    return false;
  }

  /** How many variables a lasting node mentions. */
  sizeOf(node: number): number {
    let size = 0;
    for (let word = 0; word < this.width; word++)
      for (let rest = this.words[this.rows[node] + word]; rest !== 0; rest &= rest - 1) size++;
    return size;
  }

  /** The variables that one branch of an OR mentions and another does not. */
  unevenVariables(): number[] {
    return this.mentioned.filter((_, rank) => this.words[rank >> 5] & (1 << rank));
  }

  /** False if the rows take too much room, or the circuit is not decomposable. */
  fill(): boolean {
    const { circuit, rows, width } = this;
    const { kinds, starts, edges, firstGate, nodeCount } = circuit;
    const count: Real = nodeCount;
    const mostWords = Math.min(MOST_WORDS_PER_NODE * count + ALWAYS_AFFORDABLE_WORDS, 2 ** 30);
    // Room that stays unused is never touched, so it is free.
    this.words = new Int32Array(Math.min(mostWords, (count + 1) * width) | 0);
    this.newRow();
    for (let rank = 0; rank < this.variables.length; rank++) {
      const variable = this.variables[rank];
      const row = (rows[2 * variable] = rows[2 * variable + 1] = this.newRow());
      this.words[row + (rank >> 5)] = 1 << rank;
      this.ranks[variable] = rank;
    }
    for (let node = firstGate; node < nodeCount; node++) {
      if (this.wordCount + width > this.words.length) return false;
      const last = starts[node + 1] - 1;
      const row = (rows[node] = this.rowLike(edges[last]));
      if (kinds[node] !== AND) this.addBranches(row, starts[node], last);
      else if (!this.addFactors(row, starts[node], last)) return false;
    }
    return true;
  }

  private newRow(): number {
    return this.freeRows.length > 0 ? this.freeRows.pop() : (this.wordCount += this.width) - this.width;
  }

  /** Notes that a parent has read the node's row. */
  private isLastRead(node: number): boolean {
    return node >= this.circuit.firstGate && --this.readers[node] === 0;
  }

  private rowLike(child: number): number {
    const { words, width } = this;
    const from = this.rows[child];
    if (this.isLastRead(child)) return from;
    const row = this.newRow();
    for (let word = 0; word < width; word++) words[row + word] = words[from + word];
    return row;
  }

  /** False if a variable comes twice. */
  private addFactors(row: number, start: number, end: number): boolean {
    const { edges, firstGate } = this.circuit;
    const { words, ranks, width } = this;
    let shared = 0;
    for (let edge = start; edge < end; edge++) {
      const child = edges[edge];
      if (child < firstGate) {
        const rank = ranks[child >> 1];
        shared |= words[row + (rank >> 5)] & (1 << rank);
        words[row + (rank >> 5)] |= 1 << rank;
        continue;
      }
      const from = this.rows[child];
      for (let word = 0; word < width; word++) {
        shared |= words[row + word] & words[from + word];
        words[row + word] |= words[from + word];
      }
      if (this.isLastRead(child)) this.freeRows.push(from);
    }
    return shared === 0;
  }

  private addBranches(row: number, start: number, end: number): void {
    const { edges } = this.circuit;
    const { words, width } = this;
    for (let edge = start; edge < end; edge++) {
      const from = this.rows[edges[edge]];
      for (let word = 0; word < width; word++) {
        words[word] |= words[row + word] ^ words[from + word];
        words[row + word] |= words[from + word];
      }
      if (this.isLastRead(edges[edge])) this.freeRows.push(from);
    }
  }
}

/** Only the `lasting` nodes keep their rows. Gives nothing if rows do not suit the circuit, or it is not decomposable. */
export function scopeRowsOf(circuit: Circuit, lasting: Uint8Array = new Uint8Array(0)): ScopeRows | undefined {
  const [isMentioned, mentioned] = [circuit.mentionedVariables(), new IntList()];
  for (let variable = 1; variable < isMentioned.length; variable++) if (isMentioned[variable]) mentioned.push(variable);
  if (mentioned.length > 32 * WIDEST) return undefined;
  const rows = new ScopeRows(circuit, mentioned.view());
  for (let node = 0; node < lasting.length; node++) rows.readers[node] += lasting[node];
  return rows.fill() ? rows : undefined;
}
