import { IntList } from '../../base/int-list';

export const GATE_KINDS = ['and', 'or', 'ite', 'equivalence', 'xor'] as const;
type GateKind = (typeof GATE_KINDS)[number];

/** `output ⇔ kind(inputs)`, which is exactly what its clauses say. */
export interface Gate {
  kind: GateKind;
  /** A variable. */
  output: number;
  /** Literals. For `ite`: the condition, then the two values. */
  inputs: number[];
  clauses: number[];
}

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

  get count(): number {
    return this.outputs.length;
  }

  add({ kind, output, inputs, clauses }: Gate): void {
    for (const input of inputs) this.inputs.push(input);
    for (const clause of clauses) this.clauses.push(clause);
    this.close(kind, output);
  }

  /** Makes a candidate of the inputs and clauses that were pushed since the last. */
  close(kind: GateKind, output: number): void {
    this.kinds.push(GATE_KINDS.indexOf(kind));
    this.outputs.push(output);
    this.starts.push(this.inputs.length);
    this.clauseStarts.push(this.clauses.length);
  }

  kind(candidate: number): GateKind {
    return GATE_KINDS[this.kinds.data[candidate]];
  }

  /** Whether the clauses themselves show which variable is the output. */
  isDirected(candidate: number): boolean {
    return this.kind(candidate) !== 'equivalence' && this.kind(candidate) !== 'xor';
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

/** `5 ⇔ 1 ∧ ¬2`. */
export function describeGate({ kind, output, inputs }: Gate, nameOf: (variable: number) => string = String): string {
  const parts = inputs.map((literal) => (literal < 0 ? '¬' : '') + nameOf(Math.abs(literal)));
  const operator = { and: ' ∧ ', or: ' ∨ ', xor: ' ⊕ ', equivalence: '' };
  const body = kind === 'ite' ? `${parts[0]} ? ${parts[1]} : ${parts[2]}` : parts.join(operator[kind]);
  return `${nameOf(output)} ⇔ ${body}`;
}
