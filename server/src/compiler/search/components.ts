import { grown, IntList } from '../../base/int-list';
import { PairTable } from '../../base/pair-table';
import type { Residual } from '../residual';
import { ASSUMED, HIDDEN, KEPT } from '../../choice/roles';

/** A wider clause goes by its number, since the trie of all its remainders would be quadratic. */
const WIDEST_BY_CONTENT = 16;

/** How a component's variable is chosen: the highest `priorities[v] + occurrenceWeight × open clauses of v`. */
export interface Branching {
  priorities: Float64Array;
  occurrenceWeight: number;
}

/**
 * Finds the parts of the residual formula that share no variable. A component's key is its variables, then a number
 * for the content of each clause that has lost literals; the clauses that have lost none follow from the variables.
 */
export class Components {
  /** The keys of the components on the search's stack. */
  readonly keys = new IntList(1024);
  /** Of the component that `explore` found last: where its variables end in `keys`, and what to branch on. */
  variablesEnd = 0;
  decision = 0;
  /** It has a variable whose literals are written, so its satisfiability alone does not settle it. */
  hasWritten = false;
  /** The assumed variables that this split found in no open clause. */
  readonly free = new IntList();
  work = 0;
  private readonly variableStamps: Int32Array;
  private readonly clauseStamps: Int32Array;
  private contentStamps = new Int32Array(0);
  private stamp = 0;
  /** A trie over literals, whose nodes are numbered after the variables and the clauses. */
  private readonly contents = new PairTable();
  private readonly firstContent: number;
  private contentCount: number;
  private readonly shortened = new IntList();

  constructor(
    private readonly residual: Residual,
    private readonly roles: Uint8Array,
    private readonly branching: Branching,
  ) {
    this.variableStamps = new Int32Array(roles.length);
    this.clauseStamps = new Int32Array(residual.clauses.clauseCount);
    this.contentCount = this.firstContent = roles.length + residual.clauses.clauseCount;
  }

  get bytes(): number {
    return 4 * this.keys.data.length + 40 * (this.contentCount - this.firstContent);
  }

  beginSplit(): void {
    this.stamp++;
    this.free.length = 0;
  }

  /** Pushes the key of the variable's component. False if it is assigned, free, or in a component of this split already. */
  explore(seed: number): boolean {
    const { keys, variableStamps, clauseStamps, stamp, roles, shortened } = this;
    const { values, closed, falsified, starts, literals, occurrences, occurrenceStarts } = this.residual;
    const { priorities, occurrenceWeight } = this.branching;
    if (values[2 * seed] !== 0 || variableStamps[seed] === stamp) return false;
    const start = keys.length;
    if (start + roles.length > keys.data.length) keys.data = grown(keys.data, start + roles.length);
    const found = keys.data;
    let end = start;
    let best = -Infinity;
    let hasWritten = false;
    let work = 0;
    shortened.length = 0;
    found[end++] = seed;
    variableStamps[seed] = stamp;
    for (let next = start; next < end; next++) {
      const variable = found[next];
      const last = occurrenceStarts[2 * variable + 2];
      let open = 0;
      for (let at = occurrenceStarts[2 * variable]; at < last; at++) {
        const clause = occurrences[at];
        if (closed[clause] !== 0) continue;
        open++;
        if (clauseStamps[clause] === stamp) continue;
        clauseStamps[clause] = stamp;
        if (falsified[clause] !== 0) shortened.push(clause);
        for (let slot = starts[clause]; slot < starts[clause + 1]; slot++) {
          const literal = literals[slot];
          if (values[literal] !== 0 || variableStamps[literal >> 1] === stamp) continue;
          variableStamps[literal >> 1] = stamp;
          found[end++] = literal >> 1;
        }
      }
      if (open === 0) {
        if (roles[variable] === ASSUMED) this.free.push(variable);
        return false;
      }
      work += last - occurrenceStarts[2 * variable] + open;
      if (roles[variable] === KEPT || roles[variable] === ASSUMED) hasWritten = true;
      const score = priorities[variable] + occurrenceWeight * open - (roles[variable] === HIDDEN ? 1e15 : 0);
      if (score > best || (score === best && variable < this.decision)) {
        best = score;
        this.decision = variable;
      }
    }
    this.work += work;
    this.hasWritten = hasWritten;
    this.variablesEnd = keys.length = end;
    this.pushContents();
    return true;
  }

  private pushContents(): void {
    const { shortened, contents, keys } = this;
    const { values, starts, literals } = this.residual;
    for (let index = 0; index < shortened.length; index++) {
      const clause = shortened.data[index];
      if (starts[clause + 1] - starts[clause] > WIDEST_BY_CONTENT) {
        keys.push(this.roles.length + clause);
        continue;
      }
      let content = 0;
      for (let slot = starts[clause]; slot < starts[clause + 1]; slot++) {
        const literal = literals[slot];
        if (values[literal] === 0)
          content = contents.get(content, literal) || contents.add(content, literal, this.contentCount++);
      }
      if (content >= this.contentStamps.length) this.contentStamps = grown(this.contentStamps, content + 1);
      if (this.contentStamps[content] !== this.stamp) keys.push(content);
      this.contentStamps[content] = this.stamp;
      this.work += starts[clause + 1] - starts[clause];
    }
  }
}
