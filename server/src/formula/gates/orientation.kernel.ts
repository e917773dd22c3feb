// Picks gates so that they cannot form a cycle: a gate is taken only once all of its inputs are known, either as
// inputs of the formula or as outputs of gates that were taken before.
import { IntList } from '../../base/int-list.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import { type CandidateLists, EQUIVALENCE, isDirectedKind } from './gate.kernel';

export interface Oriented {
  taken: Int32Array;
  assumedInputs: Int32Array;
}

/** For each variable: the candidates that read it. */
function readersOf({ outputs, starts, inputs }: CandidateLists, variableCount: number): Multimap {
  const pairs = new IntList(2 * inputs.length);
  for (let candidate = 0; candidate < outputs.length; candidate++)
    for (let at = starts[candidate]; at < starts[candidate + 1]; at++) pairs.pushPair(Math.abs(inputs[at]), candidate);
  return multimapOf(variableCount + 1, pairs);
}

class Orienting {
  readonly taken = new IntList();
  readonly known: Uint8Array;
  private readonly readers: Multimap;
  private readonly waiting: Int32Array;
  private readonly directed = new IntList();
  private readonly symmetric = new IntList();

  constructor(
    private readonly lists: CandidateLists,
    variableCount: number,
  ) {
    const waiting = (this.waiting = new Int32Array(lists.outputs.length));
    for (let at = 0; at < waiting.length; at++) waiting[at] = lists.starts[at + 1] - lists.starts[at];
    this.readers = readersOf(lists, variableCount);
    this.known = new Uint8Array(variableCount + 1);
  }

  learn(variable: number): void {
    const { starts, values: readers } = this.readers;
    this.known[variable] = 1;
    for (let at = starts[variable]; at < starts[variable + 1]; at++)
      if (--this.waiting[readers[at]] === 0)
        (isDirectedKind(this.lists.kinds[readers[at]]) ? this.directed : this.symmetric).push(readers[at]);
  }

  takeReadyGates(): void {
    const { directed, symmetric } = this;
    while (directed.length + symmetric.length > 0) {
      const candidate = (directed.length > 0 ? directed : symmetric).pop();
      if (this.known[this.lists.outputs[candidate]]) continue;
      this.taken.push(candidate);
      this.learn(this.lists.outputs[candidate]);
    }
  }
}

export function oriented(lists: CandidateLists, given: Uint8Array, fallbacks: Int32Array): Oriented {
  const [orienting, assumedInputs] = [new Orienting(lists, given.length - 1), new IntList()];
  for (let variable = 1; variable < given.length; variable++) if (given[variable]) orienting.learn(variable);
  orienting.takeReadyGates();
  for (let at = 0; at < fallbacks.length; at++) {
    if (orienting.known[fallbacks[at]]) continue;
    assumedInputs.push(fallbacks[at]);
    orienting.learn(fallbacks[at]);
    orienting.takeReadyGates();
  }
  return { taken: orienting.taken.view(), assumedInputs: assumedInputs.view() };
}

export function likenessOf(lists: CandidateLists, variableCount: number): Uint8Array {
  const { outputs, kinds } = lists;
  const { starts, values: readers } = readersOf(lists, variableCount);
  const [likeness, pending] = [new Uint8Array(variableCount + 1), new IntList()];
  for (let candidate = 0; candidate < outputs.length; candidate++) {
    likeness[outputs[candidate]] = 1;
    if (isDirectedKind(kinds[candidate])) pending.push(outputs[candidate]);
  }
  while (pending.length > 0) {
    const variable = pending.pop();
    if (likeness[variable] === 2) continue;
    likeness[variable] = 2;
    for (let at = starts[variable]; at < starts[variable + 1]; at++)
      if (kinds[readers[at]] === EQUIVALENCE) pending.push(outputs[readers[at]]);
  }
  return likeness;
}
