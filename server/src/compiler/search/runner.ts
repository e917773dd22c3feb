// A search can outgrow the kernel's memory. It takes the same steps wherever it runs and however it is paused, so the
// JavaScript can then do it again, and go on.
import { createInKernel, isOutOfRoom } from '../../base/kernel';
import { type Circuit, circuitOf } from '../../circuit/circuit';
import { Search } from './search';
import type { Setup } from './setup';

export interface Searched {
  circuit: Circuit;
  /** Empty if the record was given up. */
  branches: Int32Array;
}

export class Runner {
  search: Search;

  constructor(private readonly setup: Setup) {
    try {
      this.search = createInKernel('Search', Search, setup.clauses.literals.length, setup);
    } catch (thrown) {
      this.search = this.afterTrap(thrown);
    }
  }

  /** Searches on until the work passes the limit. */
  advance(workLimit: number): Searched | undefined {
    try {
      const { search } = this;
      return search.advance(workLimit) ? { circuit: circuitOf(search.finish()), branches: search.branches } : undefined;
    } catch (thrown) {
      this.search = this.afterTrap(thrown);
      return this.advance(workLimit);
    }
  }

  private afterTrap(thrown: unknown): Search {
    if (!isOutOfRoom(thrown)) throw thrown;
    return new Search(this.setup);
  }
}
