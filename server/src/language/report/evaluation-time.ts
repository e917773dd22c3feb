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

/** Gives the milliseconds for one evaluation in doubles, as the library does it, over a round of a few. */
function stopwatchFor(circuit: Circuit): () => number {
  const program = new Program(circuit);
  // Ones cannot underflow, which is slow.
  program.values.fill(1, 2);
  const repeats = Math.ceil(10_000 / (circuit.size + 10));
  return () => {
    const start = performance.now();
    let runs = 0;
    do for (const last = runs + repeats; runs < last; runs++) program.run();
    while (performance.now() - start < ROUND_MS);
    return (performance.now() - start) / runs;
  };
}

/** Of the circuits as they are. The library's evaluator would forget an input's declared helpers first. */
export function timeEvaluations(input: Circuit, result: Circuit, mostSize = LARGEST_MEASURED): Evaluation | undefined {
  if (input.size < LEAST_TIMED_SIZE || input.size > mostSize) return undefined;
  const stopwatches = [input, result].map(stopwatchFor);
  // They take turns, or the first would pay for the warm-up alone.
  const rounds = Array.from({ length: ROUNDS }, () => stopwatches.map((time) => time()));
  const [before, after] = [0, 1].map((side) => Math.min(...rounds.map((times) => times[side])));
  return { before, after };
}

/** Nothing unless the sizes give a reason for a difference, and the clock plainly shows it. */
export function compareEvaluations(input: Circuit, result: Circuit): Evaluation | undefined {
  const times = input.size >= LEAST_RATIO * result.size ? timeEvaluations(input, result) : undefined;
  return times && times.before >= LEAST_RATIO * times.after ? times : undefined;
}
