import type { Monitor } from '../base/monitor';
import { CircuitBuilder } from '../circuit/builder';
import { type Circuit, FALSE } from '../circuit/circuit';
import { type Clauses, solverFor } from '../formula/clauses';
import { decompose, type Decomposition } from './decomposition';
import { preprocess } from './preprocess';
import { Search } from './search/search';

const DEFAULT_MEMORY_MIB = 4096;
/** Work between two looks at progress and memory. */
const SLICE = 1_000_000;
/** The order is reconsidered at this much work, and again each time that the work has grown by REVIEW_FACTOR. */
const FIRST_REVIEW = 8_000_000;
const REVIEW_FACTOR = 4;
const MOST_TRIES = 24;
/** From this much work on, a search that goes by occurrences alone gets one slice in RIVAL_TURN. */
const RIVAL_START = 100_000_000;
const RIVAL_TURN = 10;

export interface CompileOptions {
  memoryMiB?: number;
  monitor: Monitor;
}

/** Starting again throws work away, so the further the search is, the more a new decomposition must promise. */
function leastGain(progress: number): number {
  return progress < 0.2 ? 1 : progress < 0.5 ? 4 : Infinity;
}

/**
 * A d-DNNF over the kept variables, with the function that is left of the clauses when the others are forgotten.
 * The order of decisions matters most, so the longer the search takes, the more work goes into finding a better one.
 */
export function compile(
  original: Clauses,
  roles: Uint8Array,
  { memoryMiB = DEFAULT_MEMORY_MIB, monitor }: CompileOptions,
): Circuit {
  const formula = preprocess(original, roles, monitor);
  if (!formula) return new CircuitBuilder(original.variableCount).finish(FALSE);
  const solver = solverFor(formula.clauses);
  const searchAlong = ({ depths }: Decomposition, occurrenceWeight: number): Search =>
    new Search(formula, roles, { priorities: Float64Array.from(depths, (depth) => -depth), occurrenceWeight }, solver);
  let seed = 0;
  let decomposition = decompose(formula.clauses, seed++);
  let search = searchAlong(decomposition, 0.1);
  let rival: Search | undefined;
  for (let work = SLICE, review = FIRST_REVIEW; ; work += SLICE) {
    const isRivalTurn = work >= RIVAL_START && (work / SLICE) % RIVAL_TURN === 0;
    const current = isRivalTurn ? (rival ??= searchAlong(decomposition, 100)) : search;
    current.fitInto(memoryMiB * 2 ** 20, isRivalTurn ? search : rival);
    const circuit = current.advance(current.work + SLICE);
    if (circuit) return circuit;
    monitor('compiling', search.progress);
    if (work < review) continue;
    review *= REVIEW_FACTOR;
    let best = decomposition;
    const budget = Math.min(work, FIRST_REVIEW + work / 4);
    for (let tries = 0, spent = 0; tries < MOST_TRIES && spent + best.work < budget; tries++) {
      const other = decompose(formula.clauses, seed++);
      spent += other.work;
      if (other.cost < best.cost) best = other;
      monitor('compiling', search.progress);
    }
    if (decomposition.cost - best.cost > leastGain(search.progress)) search = searchAlong((decomposition = best), 0.1);
  }
}
