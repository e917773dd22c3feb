import type { Circuit } from '../../circuit/circuit.kernel';
import { Program } from '../../circuit/queries/program';
import { LARGEST_MEASURED } from './explorer';
import type { Evaluation } from './view';

/** A smaller circuit is evaluated in about a microsecond, which tells more about the clock and the JIT than about it. */
const LEAST_TIMED_SIZE = 1000;
/** A smaller change in size, or in time, is lost in the noise. */
const LEAST_RATIO = 1.5;
const ROUNDS = 5;
const ROUND_MS = 4;

/** Milliseconds for one evaluation in doubles, as the library does it. */
function evaluationTime(circuit: Circuit): number {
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

/** Of the circuits as they are. The library's evaluator would forget an input's declared helpers first. */
export function timeEvaluations(input: Circuit, result: Circuit, mostSize = LARGEST_MEASURED): Evaluation | undefined {
  if (input.size < LEAST_TIMED_SIZE || input.size > mostSize) return undefined;
  return { before: evaluationTime(input), after: evaluationTime(result) };
}

/** Nothing unless the sizes give a reason for a difference, and the clock plainly shows it. */
export function compareEvaluations(input: Circuit, result: Circuit): Evaluation | undefined {
  const times = input.size >= LEAST_RATIO * result.size ? timeEvaluations(input, result) : undefined;
  return times && times.before >= LEAST_RATIO * times.after ? times : undefined;
}
