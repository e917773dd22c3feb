// One strategy at work, on whichever thread.
import { withoutKernel } from '../base/kernel';
import { OutOfRoom } from '../base/kernel-memory';
import type { Circuit } from '../circuit/circuit.kernel';
import type { Hint } from '../formula/hints';
import { type Engine, Meter, type Task } from './meter';
import { type Job, STRATEGIES } from './strategies';

export interface Candidate {
  engine: Engine;
  circuit: Circuit;
  hint?: Hint;
  /** Its strategy's work and clock when it was found. */
  work: number;
  clock: number;
}

export interface Progress {
  row: number;
  /** Its memory before and after its first circuit. */
  bytes: [number, number];
  /** It follows from the row's work and from no thread's speed, so neither does any result. */
  clock: number;
  isOver: boolean;
  wasShortOfMemory: boolean;
  candidates: Candidate[];
}

export function notBegun(job: Job, { row, bytes }: Pick<Progress, 'row' | 'bytes'>): Progress {
  return {
    row,
    bytes,
    clock: STRATEGIES[row].after?.(job) ?? 0,
    isOver: false,
    wasShortOfMemory: false,
    candidates: [],
  };
}

/** The one that is furthest behind, of those that have work to do before their `ends`, which are by row. */
export function nextOf(all: Progress[], ends: number[]): Progress | undefined {
  const isOpen = (own: Progress): boolean => own.clock < ends[own.row] + Number(own.candidates.length === 0);
  return all.filter((own) => !own.isOver && isOpen(own)).sort((a, b) => a.clock - b.clock)[0];
}

const tasks = new WeakMap<Progress, { meter: Meter; task: Task<void>; isPlainScript: boolean }>();

/** One slice of a row, which begins it if need be. Gives its meter. */
export function step(job: Job, own: Progress, isPlainScript = false): Meter {
  const { run, share, after, until } = STRATEGIES[own.row];
  const clockAt = (work: number): number =>
    (after?.(job) ?? 0) + work + (own.candidates[0]?.work ?? work) * (1 / share - 1);
  if (!tasks.has(own) || isPlainScript) {
    const meter = new Meter(own.bytes[0], job.budgets);
    const task = run(job, meter, (engine, circuit, hint) => {
      own.candidates.push({ engine, circuit, hint, work: meter.work, clock: clockAt(meter.work) });
      meter.mostBytes = own.bytes[1];
    });
    tasks.set(own, { meter, task, isPlainScript });
  }
  const { meter, task, isPlainScript: wasPlain } = tasks.get(own)!;
  try {
    own.isOver = wasPlain ? withoutKernel(() => meter.step(task)) : meter.step(task);
  } catch (thrown) {
    if (!(thrown instanceof OutOfRoom)) throw thrown;
    // The JavaScript takes the same steps, and has no 4 GiB to outgrow.
    if (own.candidates.length === 0) return step(job, own, true);
    own.isOver = meter.wasShortOfMemory = true;
  }
  [own.clock, own.wasShortOfMemory] = [clockAt(meter.work), meter.wasShortOfMemory];
  own.isOver ||= own.candidates.length === 0 && own.clock > (until?.(job) ?? Infinity);
  if (own.isOver) tasks.delete(own);
  return meter;
}

/** Some slices of a row, up to its end or its next circuit. Hearing and telling after each one would cost a twentieth. */
export function takeTurn(job: Job, own: Progress, ends: number[]): Meter {
  for (let slices = job.budgets.turn, known = own.candidates.length; ;) {
    const meter = step(job, own);
    if (--slices === 0 || own.candidates.length > known || !nextOf([own], ends)) return meter;
  }
}

/** What the scheduler tells a thread: the job once, each further row, and the ends whenever they move. */
export type Instruction = { job?: Job; begin?: Progress; ends: number[] };

/** What Node's ports and a browser's workers have in common. A row's news has only the candidates that are new. */
export interface Port {
  postMessage(news: Progress): void;
  onmessage: ((event: { data: Instruction }) => void) | null;
}

/** The thread's side. `later` lets messages in between two slices, and never calls back once the port is closed. */
export function serve(port: Port, later: (work: () => void) => void): void {
  const rows: Progress[] = [];
  let [job, ends, next]: [Job?, number[]?, Progress?] = [];
  const work = (): void => {
    if (!(next = nextOf(rows, ends!))) return;
    const known = next.candidates.length;
    takeTurn(job!, next, ends!);
    port.postMessage({ ...next, candidates: next.candidates.slice(known) });
    later(work);
  };
  port.onmessage = ({ data }): void => {
    [job, ends] = [data.job ?? job, data.ends];
    if (data.begin) rows.push(data.begin);
    if (!next) work();
  };
}
