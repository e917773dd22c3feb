// Checks that clauses follow by unit propagation. It counts false literals where the solver watches two, and shares no code with it.

export class PropagationChecker {
  private readonly clauses: number[][] = [];
  private readonly containing = new Map<number, number[]>();
  private readonly short: number[][] = [];

  add(literals: number[]) {
    const clause = [...new Set(literals)];
    if (clause.length < 2) this.short.push(clause);
    for (const literal of clause) {
      if (!this.containing.has(literal)) this.containing.set(literal, []);
      this.containing.get(literal).push(this.clauses.length);
    }
    this.clauses.push(clause);
  }

  /** The literals that propagation makes true, or nothing if it meets a conflict. */
  consequences(assumptions: number[]): Set<number> | undefined {
    if (this.short.some((clause) => clause.length === 0)) return undefined;
    const falseCounts = new Int32Array(this.clauses.length);
    const [shown, counted] = [new Set([...assumptions, ...this.short.flat()]), new Set<number>()];
    for (const literal of shown) {
      if (shown.has(-literal)) return undefined;
      counted.add(-literal);
      for (const index of this.containing.get(-literal) ?? []) {
        const clause = this.clauses[index];
        if (++falseCounts[index] === clause.length - 1) shown.add(clause.find((other) => !counted.has(other)));
      }
    }
    return shown;
  }

  refutes(assumptions: number[]) {
    return this.consequences(assumptions) === undefined;
  }

  derive(clause: number[]) {
    if (!this.refutes(clause.map((literal) => -literal))) throw new Error(`[${clause}] does not follow by propagation`);
    this.add(clause);
  }
}
