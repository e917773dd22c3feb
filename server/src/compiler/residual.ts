// What is left of a formula under an assignment. Besides unit propagation it drops dead definitions: once nothing
// reads a forgotten variable but its own gate, the gate holds for some value of it whatever the inputs are, so all of
// its clauses go at once. That is why the compiler does not build Tseitin artifacts.
import { IntList } from '../base/int-list';
import { literalNode, literalOf } from '../circuit/circuit';
import type { Clauses } from '../formula/clauses';
import { findCandidates } from '../formula/gates/detect';
import { orient, outputLikeness } from '../formula/gates/orientation';
import { variablesWhere } from '../base/variable-list';
import { KEPT } from '../choice/roles';

/** The value of both literals of a variable whose definition was dropped. */
const DEAD = 2;

/** For each clause: the forgotten variable whose gate it is part of, or 0. No clause is part of two gates. */
function gateOwners(clauses: Clauses, roles: Uint8Array): Int32Array {
  const owners = new Int32Array(clauses.clauseCount);
  const forgotten = variablesWhere(clauses.variableCount, (variable) => roles[variable] !== KEPT);
  if (forgotten.length === 0) return owners;
  const candidates = findCandidates(clauses);
  const likeness = outputLikeness(candidates, clauses.variableCount);
  const kept = roles.map((role) => (role === KEPT ? 1 : 0));
  const { taken } = orient(
    candidates,
    kept,
    forgotten.sort((a, b) => likeness[a] - likeness[b]),
  );
  const isOwner = kept.slice();
  const own = (candidate: number): void => {
    if (isOwner[candidates.outputs.data[candidate]]) return;
    const gate = candidates.gate(candidate);
    if (gate.clauses.some((clause) => owners[clause] !== 0)) return;
    for (const clause of gate.clauses) owners[clause] = gate.output;
    isOwner[gate.output] = 1;
  };
  taken.forEach(own);
  // Dropping a gate needs no acyclicity, so the gates that would close a cycle serve too.
  for (let candidate = 0; candidate < candidates.count; candidate++) own(candidate);
  return owners;
}

/**
 * Literals are circuit nodes. Clause c is `literals[starts[c] .. starts[c + 1])`, and literal l occurs in the clauses
 * `occurrences[occurrenceStarts[l] .. occurrenceStarts[l + 1])`. No clause may repeat a variable.
 */
export class Residual {
  readonly starts: Int32Array;
  readonly literals: Int32Array;
  readonly occurrenceStarts: Int32Array;
  readonly occurrences: Int32Array;
  /** For each literal: 0 open, 1 true, -1 false, or DEAD. */
  readonly values: Int8Array;
  /** For each clause: how many true literals and dropped definitions close it. */
  readonly closed: Int32Array;
  /** For each clause: how many of its literals are false. */
  readonly falsified: Int32Array;
  /** True literals, and the negated numbers of dead variables. */
  readonly trail: IntList;
  work = 0;
  private readonly owners: Int32Array;
  /** For each variable: the open clauses that hold it, those of its own gate aside. A variable with no gate has one more. */
  private readonly readers: Int32Array;
  private readonly units = new IntList();
  private readonly unread = new IntList();

  constructor(
    readonly clauses: Clauses,
    roles: Uint8Array,
  ) {
    const { variableCount, clauseCount } = clauses;
    const starts = (this.starts = clauses.starts);
    const literals = (this.literals = clauses.literals.map(literalNode));
    const owners = (this.owners = gateOwners(clauses, roles));
    const readers = (this.readers = new Int32Array(variableCount + 1).fill(1));
    for (const owner of owners) readers[owner] = 0;
    const ends = new Int32Array(2 * variableCount + 4);
    for (let at = 0; at < literals.length; at++) ends[literals[at] + 2]++;
    for (let literal = 1; literal < ends.length; literal++) ends[literal] += ends[literal - 1];
    this.occurrences = new Int32Array(literals.length);
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        this.occurrences[ends[literals[at] + 1]++] = clause;
        if (owners[clause] !== literals[at] >> 1) readers[literals[at] >> 1]++;
      }
    }
    this.occurrenceStarts = ends;
    this.values = new Int8Array(2 * variableCount + 2);
    this.closed = new Int32Array(clauseCount);
    this.falsified = new Int32Array(clauseCount);
    this.trail = new IntList(variableCount + 1);
  }

  /** Propagates the unit clauses and drops the definitions that are dead from the start. False on a conflict. */
  start(): boolean {
    const { starts, literals, clauses } = this;
    for (let clause = 0; clause < clauses.clauseCount; clause++) {
      const width = starts[clause + 1] - starts[clause];
      if (width === 0 || (width === 1 && !this.propagate(literals[starts[clause]]))) return false;
    }
    for (let variable = 1; variable <= clauses.variableCount; variable++)
      if (this.readers[variable] === 0) this.unread.push(variable);
    this.dropDeadDefinitions();
    return true;
  }

  /** Makes the literal true, with all that follows by unit propagation. False on a conflict. */
  propagate(decision: number): boolean {
    const { values, closed, falsified, starts, literals, occurrences, occurrenceStarts, units } = this;
    units.length = 0;
    units.push(decision);
    for (let next = 0; next < units.length; next++) {
      const literal = units.data[next];
      if (values[literal] < 0) return false;
      if (values[literal] > 0) continue;
      values[literal] = 1;
      values[literal ^ 1] = -1;
      this.trail.push(literal);
      this.work += occurrenceStarts[(literal | 1) + 1] - occurrenceStarts[literal & ~1];
      for (let at = occurrenceStarts[literal]; at < occurrenceStarts[literal + 1]; at++) {
        if (closed[occurrences[at]]++ === 0) this.changeReaders(occurrences[at], -1);
      }
      for (let at = occurrenceStarts[literal ^ 1]; at < occurrenceStarts[(literal ^ 1) + 1]; at++) {
        const clause = occurrences[at];
        if (++falsified[clause] < starts[clause + 1] - starts[clause] - 1 || closed[clause] > 0) continue;
        // With no literal left this queues a false one, which is the conflict.
        let slot = starts[clause];
        while (slot < starts[clause + 1] - 1 && values[literals[slot]] < 0) slot++;
        units.push(literals[slot]);
      }
    }
    return true;
  }

  dropDeadDefinitions(): void {
    const { unread, values, closed, occurrences, occurrenceStarts } = this;
    while (unread.length > 0) {
      const variable = unread.pop();
      if (values[2 * variable] !== 0) continue;
      values[2 * variable] = values[2 * variable + 1] = DEAD;
      this.trail.push(-variable);
      for (let at = occurrenceStarts[2 * variable]; at < occurrenceStarts[2 * variable + 2]; at++) {
        if (closed[occurrences[at]]++ === 0) this.changeReaders(occurrences[at], -1);
      }
    }
  }

  undo(trailLength: number): void {
    const { trail, values, closed, falsified, occurrences, occurrenceStarts } = this;
    this.unread.length = 0;
    while (trail.length > trailLength) {
      const entry = trail.pop();
      const literal = entry > 0 ? entry : -2 * entry;
      values[literal] = values[literal ^ 1] = 0;
      for (let at = occurrenceStarts[literal]; at < occurrenceStarts[literal + (entry > 0 ? 1 : 2)]; at++) {
        if (--closed[occurrences[at]] === 0) this.changeReaders(occurrences[at], 1);
      }
      if (entry > 0)
        for (let at = occurrenceStarts[entry ^ 1]; at < occurrenceStarts[(entry ^ 1) + 1]; at++)
          falsified[occurrences[at]]--;
    }
  }

  /** The open clauses without their false literals. */
  remainder(): Clauses {
    const { starts, literals, values } = this;
    const ends = new IntList(starts.length);
    const open = new IntList(literals.length);
    ends.push(0);
    for (let clause = 0; clause < this.clauses.clauseCount; clause++) {
      if (this.closed[clause] > 0) continue;
      for (let at = starts[clause]; at < starts[clause + 1]; at++)
        if (values[literals[at]] === 0) open.push(literalOf(literals[at]));
      ends.push(open.length);
    }
    return {
      variableCount: this.clauses.variableCount,
      clauseCount: ends.length - 1,
      starts: ends.view(),
      literals: open.view(),
    };
  }

  private changeReaders(clause: number, change: number): void {
    const { literals, readers, starts } = this;
    const owner = this.owners[clause];
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      const variable = literals[at] >> 1;
      if (variable !== owner && (readers[variable] += change) === 0) this.unread.push(variable);
    }
  }
}
