import { IntList } from '../../base/int-list.kernel';

/**
 * The first five are the plain kinds. A `table` is any other function, and `reversible` if its clauses define one of
 * the inputs as well. A `partial` one's clauses fix the output, but also rule out some inputs.
 */
export const GATE_KINDS = ['and', 'or', 'ite', 'equivalence', 'xor', 'table', 'reversible', 'partial'] as const;
type GateKind = (typeof GATE_KINDS)[number];
/** The places of the plain kinds. */
export const [AND_GATE, OR_GATE, ITE, EQUIVALENCE, XOR] = [0, 1, 2, 3, 4];
const REVERSIBLE = 6;

/** Whether the clauses themselves show which variable is the output. */
export function isDirectedKind(kind: number): boolean {
  return kind !== EQUIVALENCE && kind !== XOR && kind !== REVERSIBLE;
}

/** `output ⇔ kind(inputs)`, which is exactly what its clauses say unless it is partial. */
export interface Gate {
  kind: GateKind;
  /** A variable. */
  output: number;
  /** Literals. For `ite`: the condition, then the two values. */
  inputs: number[];
  clauses: number[];
}

/** `Candidates` as plain data. */
export interface CandidateLists {
  outputs: Int32Array;
  starts: Int32Array;
  inputs: Int32Array;
  kinds: Int32Array;
  clauseStarts: Int32Array;
  clauses: Int32Array;
}

const LISTS = ['outputs', 'starts', 'inputs', 'kinds', 'clauseStarts', 'clauses'] as const;

/** Every way to read clauses as a gate, cycles and rivals included. Candidate c has `inputs[starts[c] .. starts[c + 1])`. */
export class Candidates {
  readonly outputs = new IntList();
  readonly starts = new IntList();
  readonly inputs = new IntList();
  private readonly kinds = new IntList();
  readonly clauseStarts = new IntList();
  readonly clauses = new IntList();

  constructor() {
    this.starts.push(0);
    this.clauseStarts.push(0);
  }

  /** A copy that can grow by itself. It also serves for candidates that have crossed from another thread. */
  static copyOf(original: Candidates): Candidates {
    const copies = LISTS.map((name) => [name, original[name].data.slice(0, original[name].length)]);
    return Candidates.from(Object.fromEntries(copies));
  }

  static from(lists: CandidateLists): Candidates {
    const candidates = new Candidates();
    for (const name of LISTS) Object.assign(candidates[name], { data: lists[name], length: lists[name].length });
    return candidates;
  }

  get lists(): CandidateLists {
    return {
      outputs: this.outputs.view(),
      starts: this.starts.view(),
      inputs: this.inputs.view(),
      kinds: this.kinds.view(),
      clauseStarts: this.clauseStarts.view(),
      clauses: this.clauses.view(),
    };
  }

  get count(): number {
    return this.outputs.length;
  }

  add({ kind, output, inputs, clauses }: Gate): void {
    for (const input of inputs) this.inputs.push(input);
    for (const clause of clauses) this.clauses.push(clause);
    this.close(GATE_KINDS.indexOf(kind), output);
  }

  /** Makes a candidate of the inputs and clauses that were pushed since the last. */
  close(kind: number, output: number): void {
    this.kinds.push(kind);
    this.outputs.push(output);
    this.starts.push(this.inputs.length);
    this.clauseStarts.push(this.clauses.length);
  }

  kind(candidate: number): GateKind {
    return GATE_KINDS[this.kinds.data[candidate]];
  }

  isDirected(candidate: number): boolean {
    return isDirectedKind(this.kinds.data[candidate]);
  }

  inputsOf(candidate: number): Int32Array {
    return this.inputs.data.subarray(this.starts.data[candidate], this.starts.data[candidate + 1]);
  }

  firstClause(candidate: number): number {
    return this.clauses.data[this.clauseStarts.data[candidate]];
  }

  clauseCount(candidate: number): number {
    return this.clauseStarts.data[candidate + 1] - this.clauseStarts.data[candidate];
  }

  gate(candidate: number): Gate {
    return {
      kind: this.kind(candidate),
      output: this.outputs.data[candidate],
      inputs: this.inputs.slice(this.starts.data[candidate], this.starts.data[candidate + 1]),
      clauses: this.clauses
        .slice(this.clauseStarts.data[candidate], this.clauseStarts.data[candidate + 1])
        .sort((a, b) => a - b),
    };
  }
}
