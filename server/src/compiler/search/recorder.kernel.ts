import { IntList } from '../../base/int-list.kernel';
import type { Real } from '../../base/real';
import { BY_CLAUSE, BY_LITERAL, type Residual } from '../residual.kernel';
import type { Component } from './component.kernel';

/** Notes the search's choices for the prover, in the form of `RecordHint.branches`. The search never reads them. */
export class Recorder {
  private entries: IntList | undefined = new IntList();

  /** A record of more numbers is given up. */
  constructor(private readonly mostNumbers: Real) {}

  /** Empty if it was given up. */
  get branches(): Int32Array {
    const { entries } = this;
    return entries ? entries.view() : new Int32Array(0);
  }

  /** A branch, once it is split. It began at `trailMark` with its decision, unless it is the root. */
  branch(component: Component, residual: Residual, trailMark: number, parts: Component[], partCount: number): void {
    const { entries } = this;
    if (!entries) return;
    const { trail, reasonKinds } = residual;
    const isRoot = component.size === 0;
    const start = this.begin(entries, component, isRoot ? 0 : trail.data[trailMark], 0, partCount);
    for (let at = trailMark + (isRoot ? 0 : 1); at < trail.length; at++) {
      const entry = trail.data[at];
      if (entry < 0 || (reasonKinds[entry] !== BY_LITERAL && reasonKinds[entry] !== BY_CLAUSE)) entries.push(entry);
    }
    entries.data[start - 2] = entries.length - start;
    for (let at = 0; at < partCount; at++) entries.pushPair(parts[at].firstHash, parts[at].secondHash);
    if (entries.length > this.mostNumbers) this.entries = undefined;
  }

  /** A branch that turned out to have no model. */
  deadEnd(component: Component, literal: number): void {
    const { entries } = this;
    if (entries) this.begin(entries, component, literal, -1, 0);
  }

  private begin(entries: IntList, component: Component, literal: number, steps: number, parts: number): number {
    entries.pushPair(component.firstHash, component.secondHash);
    entries.push(literal);
    entries.pushPair(steps, parts);
    return entries.length;
  }
}
