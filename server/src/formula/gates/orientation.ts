// Picks gates so that they cannot form a cycle: a gate is taken only once all of its inputs are known, either as
// inputs of the formula or as outputs of gates that were taken before.
import { IntList } from '../../base/int-list.kernel';
import type { Candidates } from './gate.kernel';

export interface Orientation {
  /** The candidates that were taken, each after those that define its inputs. */
  taken: Int32Array;
  /** The variables that had to be declared inputs, beyond those that were given. */
  assumedInputs: number[];
}

/** For each variable v, the candidates that read it are `readers[starts[v] .. starts[v + 1])`. */
function indexReaders(candidates: Candidates, variableCount: number): { starts: Int32Array; readers: Int32Array } {
  const inputs = candidates.inputs.view();
  const starts = new Int32Array(variableCount + 3);
  for (let at = 0; at < inputs.length; at++) starts[Math.abs(inputs[at]) + 2]++;
  for (let variable = 1; variable < starts.length; variable++) starts[variable] += starts[variable - 1];
  const readers = new Int32Array(inputs.length);
  for (let candidate = 0, at = 0; candidate < candidates.count; candidate++) {
    for (; at < candidates.starts.data[candidate + 1]; at++) readers[starts[Math.abs(inputs[at]) + 1]++] = candidate;
  }
  return { starts, readers };
}

/** Starts from the `given` variables. Whenever no gate is ready, the next unknown variable of `fallbacks` becomes an input. */
export function orient(candidates: Candidates, given: Uint8Array, fallbacks: Iterable<number>): Orientation {
  const { starts, readers } = indexReaders(candidates, given.length - 1);
  const waiting = candidates.outputs.view().map((_, at) => candidates.starts.data[at + 1] - candidates.starts.data[at]);
  const known = new Uint8Array(given.length);
  const [directed, symmetric, taken] = [new IntList(), new IntList(), new IntList()];
  const learn = (variable: number): void => {
    known[variable] = 1;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      if (--waiting[readers[at]] === 0) (candidates.isDirected(readers[at]) ? directed : symmetric).push(readers[at]);
    }
  };
  const takeReadyGates = (): void => {
    while (directed.length + symmetric.length > 0) {
      const candidate = (directed.length > 0 ? directed : symmetric).pop();
      if (known[candidates.outputs.data[candidate]]) continue;
      taken.push(candidate);
      learn(candidates.outputs.data[candidate]);
    }
  };
  for (let variable = 1; variable < given.length; variable++) if (given[variable]) learn(variable);
  takeReadyGates();
  const assumedInputs: number[] = [];
  for (const variable of fallbacks) {
    if (known[variable]) continue;
    assumedInputs.push(variable);
    learn(variable);
    takeReadyGates();
  }
  return { taken: taken.view(), assumedInputs };
}

/**
 * How much each variable looks like an output: 0 with no candidate, 1 with only equivalences and XORs, 2 when it or a
 * variable equivalent to it heads a gate whose direction is plain.
 */
export function outputLikeness(candidates: Candidates, variableCount: number): Uint8Array {
  const likeness = new Uint8Array(variableCount + 1);
  const { starts, readers } = indexReaders(candidates, variableCount);
  const pending = new IntList();
  const raise = (variable: number): void => {
    if (likeness[variable] < 2) pending.push(variable);
    likeness[variable] = 2;
  };
  candidates.outputs.view().forEach((output, candidate) => {
    if (candidates.isDirected(candidate)) raise(output);
    else likeness[output] ||= 1;
  });
  while (pending.length > 0) {
    const variable = pending.pop();
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      if (candidates.kind(readers[at]) === 'equivalence') raise(candidates.outputs.data[readers[at]]);
    }
  }
  return likeness;
}
