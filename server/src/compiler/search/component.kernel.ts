/**
 * A part of the residual formula that shares no variable with the rest. Its hash sums up its variables and the contents
 * of the clauses that have lost literals; the clauses that have lost none follow from the variables.
 */
export class Component {
  /** Its variables are those of `Splitter.ranks[start .. end)` that are open and have this owner. */
  owner = 0;
  start = 0;
  end = 0;
  size = 0;
  /** The variables whose literals are written. With none, its satisfiability alone settles it. */
  writtenCount = 0;
  firstHash = 0;
  secondHash = 0;
  thirdHash = 0;

  copy(other: Component): void {
    this.owner = other.owner;
    this.start = other.start;
    this.end = other.end;
    this.size = other.size;
    this.writtenCount = other.writtenCount;
    this.firstHash = other.firstHash;
    this.secondHash = other.secondHash;
    this.thirdHash = other.thirdHash;
  }
}
