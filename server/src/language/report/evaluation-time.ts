import type { Circuit } from '../../circuit/circuit';
import { Program } from '../../circuit/queries/program';

const ROUNDS = 5;
const ROUND_MS = 4;

/** Milliseconds for one evaluation in doubles, as the library does it. */
export function evaluationTime(circuit: Circuit): number {
  const program = new Program(circuit);
  // Ones cannot underflow, which is slow.
  program.values.fill(1, 2);
  const repeats = Math.ceil(10_000 / (circuit.size + 10));
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    let runs = 0;
    while (performance.now() - start < ROUND_MS) for (const last = runs + repeats; runs < last; runs++) program.run();
    best = Math.min(best, (performance.now() - start) / Math.max(runs, 1));
  }
  return best;
}
