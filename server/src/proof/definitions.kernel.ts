// Take the clauses of x whose other variables are all settled, and strike x from them. If what is left has no model,
// then one of them forces x under any values of the others. So in every model x is true exactly where one of its
// positive clauses needs it: that is its definition. Where no variable is settled in that way, one is taken as a
// further input.
import { IntList } from '../base/int-list.kernel';
import { literalNode } from '../base/literals.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import { type Cnf, Occurrences } from './cnf.kernel';
import { Tally } from './tally.kernel';

/**
 * One for each variable that is not kept: `variables[d]` has the clauses `clauses[starts[d] .. starts[d + 1])`, whose
 * other variables are kept or come earlier. A further input has none.
 */
export interface Definitions {
  variables: Int32Array;
  starts: Int32Array;
  clauses: Int32Array;
}

const [CONFLICT, ALL_TRUE] = [-1, 0];

/** A plain search for a model of a few clauses. */
class Refuter {
  /** For each literal, as a circuit node: 1 if it is false. */
  private readonly isFalse: Uint8Array;
  private readonly trail = new IntList();
  private splitsLeft = 0;

  constructor(
    private readonly clauses: Clauses,
    private readonly tally: Tally,
  ) {
    this.isFalse = new Uint8Array(2 * clauses.variableCount + 2);
  }

  /** True only if the chosen clauses, with the variable struck from them, have no model. */
  isContradictory(chosen: IntList, struck: number): boolean {
    this.splitsLeft = 2 * chosen.length;
    return this.fails(chosen, struck, 0);
  }

  /** With one more literal true, unless that is 0. */
  private fails(chosen: IntList, struck: number, literal: number): boolean {
    const { isFalse, trail } = this;
    const mark = trail.length;
    if (literal > 0) this.assign(literal);
    const open = this.propagate(chosen, struck);
    let isRefuted = open === CONFLICT;
    if (open > 0 && this.splitsLeft-- > 0)
      isRefuted = this.fails(chosen, struck, open) && this.fails(chosen, struck, open ^ 1);
    while (trail.length > mark) isFalse[trail.pop()] = 0;
    return isRefuted;
  }

  private assign(literal: number): void {
    this.isFalse[literal ^ 1] = 1;
    this.trail.push(literal ^ 1);
  }

  /** Gives a literal of a clause that is still open, if there is no conflict. */
  private propagate(chosen: IntList, struck: number): number {
    const { isFalse, trail } = this;
    const { starts, literals } = this.clauses;
    let open = ALL_TRUE;
    for (let before = -1; before < trail.length;) {
      before = trail.length;
      open = ALL_TRUE;
      for (let index = 0; index < chosen.length; index++) {
        const [start, end] = [starts[chosen.data[index]], starts[chosen.data[index] + 1]];
        let [width, first, isTrue] = [0, 0, false];
        for (let at = start; at < end && !isTrue; at++) {
          const literal = literalNode(literals[at]);
          if (literal >> 1 === struck || isFalse[literal] === 1) continue;
          isTrue = isFalse[literal ^ 1] === 1;
          if (width++ === 0) first = literal;
        }
        this.tally.spend(1 + ((end - start) >> 1));
        if (isTrue) continue;
        if (width === 0) return CONFLICT;
        if (width === 1) this.assign(first);
        else if (open === ALL_TRUE) open = first;
      }
    }
    return open;
  }
}

class Settling {
  readonly variables = new IntList();
  readonly starts = new IntList();
  readonly defining = new IntList();
  private readonly clauses: Clauses;
  private readonly occurrences: Occurrences;
  private readonly refuter: Refuter;
  private readonly isSettled: Uint8Array;
  private readonly unsettledCounts: Int32Array;
  /** The clauses in which a variable is the only unsettled one, as a linked list. Both hold one more than a clause. */
  private readonly lastReady: Int32Array;
  private readonly earlierReady: Int32Array;
  /** The variables that have got such a clause since they were last tried. */
  private readonly queue = new IntList();
  private readonly isQueued: Uint8Array;
  private readonly chosen = new IntList();

  constructor({ clauses, kept }: Cnf, tally: Tally) {
    const { variableCount, clauseCount, starts, literals } = clauses;
    this.clauses = clauses;
    this.occurrences = new Occurrences(clauses);
    this.refuter = new Refuter(clauses, tally);
    this.isSettled = kept.slice();
    this.unsettledCounts = new Int32Array(clauseCount);
    this.lastReady = new Int32Array(variableCount + 1);
    this.earlierReady = new Int32Array(clauseCount);
    this.isQueued = new Uint8Array(variableCount + 1);
    this.starts.push(0);
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let at = starts[clause]; at < starts[clause + 1]; at++)
        this.unsettledCounts[clause] += 1 - kept[Math.abs(literals[at])];
      if (this.unsettledCounts[clause] === 1) this.noteReady(clause);
    }
  }

  /** Settles all that can be defined, and then this variable as a further input if it is not among them. */
  reach(input: number): void {
    const { queue, chosen } = this;
    for (let next = 0; next < queue.length; next++) {
      const variable = queue.data[next];
      this.isQueued[variable] = 0;
      chosen.length = 0;
      for (let link = this.lastReady[variable]; link > 0; link = this.earlierReady[link - 1]) chosen.push(link - 1);
      if (this.refuter.isContradictory(chosen, variable)) this.settle(variable);
    }
    queue.length = chosen.length = 0;
    if (this.isSettled[input] === 0) this.settle(input);
  }

  private settle(variable: number): void {
    const { starts, clauses } = this.occurrences;
    this.isSettled[variable] = 1;
    this.variables.push(variable);
    while (this.chosen.length > 0) this.defining.push(this.chosen.pop());
    this.starts.push(this.defining.length);
    for (let at = starts[2 * variable]; at < starts[2 * variable + 2]; at++)
      if (--this.unsettledCounts[clauses[at]] === 1) this.noteReady(clauses[at]);
  }

  private noteReady(clause: number): void {
    const { starts, literals } = this.clauses;
    let at = starts[clause];
    while (this.isSettled[Math.abs(literals[at])] === 1) at++;
    const variable = Math.abs(literals[at]);
    this.earlierReady[clause] = this.lastReady[variable];
    this.lastReady[variable] = clause + 1;
    if (this.isQueued[variable] === 0) this.queue.push(variable);
    this.isQueued[variable] = 1;
  }
}

/** Further inputs are taken from `preferred` first, which has only the formula's variables. */
export function findDefinitions(cnf: Cnf, preferred: Int32Array, tally: Tally): Definitions {
  tally.spend(2 * cnf.clauses.literals.length + cnf.clauses.variableCount);
  const settling = new Settling(cnf, tally);
  for (let at = 0; at < preferred.length; at++) settling.reach(preferred[at]);
  for (let variable = 1; variable <= cnf.clauses.variableCount; variable++) settling.reach(variable);
  return { variables: settling.variables.view(), starts: settling.starts.view(), clauses: settling.defining.view() };
}

export function definitionsOf(cnf: Cnf): Definitions {
  const tally = new Tally();
  const definitions = findDefinitions(cnf, new Int32Array(0), tally);
  tally.settle();
  return definitions;
}
