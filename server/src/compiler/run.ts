// One strategy at work, on whichever thread.
import { withoutKernel } from '../base/kernel';
import { OutOfRoom } from '../base/kernel-memory';
import { type Circuit, circuitOf } from '../circuit/circuit.kernel';
import type { Hint } from '../formula/hints';
import { type Engine, Meter, type Task } from './meter';
import { type Job, STRATEGIES } from './strategies';

export interface Candidate {
  engine: Engine;
  circuit: Circuit;
  hint?: Hint;
  /** Its strategy's work when it was found. */
  work: number;
}

export interface Order {
  row: number;
  bytes: number;
  groupBytes: number;
}

export interface Progress extends Order {
  work: number;
  isOver: boolean;
  wasShortOfMemory: boolean;
  candidates: Candidate[];
}

export function notBegun(order: Order): Progress {
  return { ...order, work: 0, isOver: false, wasShortOfMemory: false, candidates: [] };
}

/** The scheduler's clock when a row has done so much work. It depends on no thread, so neither does any result. */
export function clockAt(job: Job, { row, candidates }: Progress, work: number): number {
  const { share, after, headStart } = STRATEGIES[row];
  const untilFirst = Math.min(work, candidates[0]?.work ?? work);
  const slowed = Math.max(0, untilFirst - (headStart?.(job) ?? 0)) * (1 / share - 1);
  return (after?.(job) ?? 0) + slowed + work;
}

/** The one that is furthest behind, of those that have work to do before their `ends`, which are by row. */
export function nextOf<T extends Progress>(job: Job, all: T[], ends: number[]): T | undefined {
  const clock = (own: T): number => clockAt(job, own, own.work);
  const isOpen = (own: T): boolean => clock(own) < ends[own.row] + Number(own.candidates.length === 0);
  return all.filter((own) => !own.isOver && isOpen(own)).sort((a, b) => clock(a) - clock(b))[0];
}

const tasks = new WeakMap<Progress, { meter: Meter; task: Task<void>; isPlainScript: boolean }>();

/** One slice of a row, which begins it if need be. Gives its meter. */
export function step(job: Job, progress: Progress, isPlainScript = false): Meter {
  if (!tasks.has(progress) || isPlainScript) {
    const meter = new Meter(progress.bytes, job.budgets);
    const task = STRATEGIES[progress.row].run(job, meter, (engine, circuit, hint) => {
      progress.candidates.push({ engine, circuit, hint, work: meter.work });
      meter.mostBytes = progress.groupBytes;
    });
    tasks.set(progress, { meter, task, isPlainScript });
  }
  const { meter, task, isPlainScript: wasPlain } = tasks.get(progress)!;
  try {
    progress.isOver = wasPlain ? withoutKernel(() => meter.step(task)) : meter.step(task);
  } catch (thrown) {
    if (!(thrown instanceof OutOfRoom)) throw thrown;
    // The JavaScript takes the same steps, and has no 4 GiB to outgrow.
    if (progress.candidates.length === 0) return step(job, progress, true);
    progress.isOver = meter.wasShortOfMemory = true;
  }
  [progress.work, progress.wasShortOfMemory] = [meter.work, meter.wasShortOfMemory];
  const until = STRATEGIES[progress.row].until?.(job) ?? Infinity;
  progress.isOver ||= progress.candidates.length === 0 && clockAt(job, progress, meter.work) > until;
  if (progress.isOver) tasks.delete(progress);
  return meter;
}

/** Some slices of a row, up to its end or its next circuit. Hearing and telling after each one would cost a twentieth. */
export function takeTurn(job: Job, progress: Progress, ends: number[]): Meter {
  for (let slices = job.budgets.turn, known = progress.candidates.length; ;) {
    const meter = step(job, progress);
    if (--slices === 0 || progress.candidates.length > known || !nextOf(job, [progress], ends)) return meter;
  }
}

/** What the scheduler tells a thread: the job once, each further row, and the ends whenever they move. */
export interface Instruction {
  job?: Job;
  order?: Order;
  ends: number[];
}

/** What Node's ports and a browser's workers have in common. A row's news has only the candidates that are new. */
export interface Port {
  postMessage(news: Progress): void;
  onmessage: ((event: { data: Instruction }) => void) | null;
}

/** The thread's side. `later` lets messages in between two slices, and never calls back once the port is closed. */
export function serve(port: Port, later: (work: () => void) => void): void {
  const rows: Progress[] = [];
  let [job, ends, isWorking]: [Job | undefined, number[], boolean] = [undefined, [], false];
  const work = (): void => {
    const next = nextOf(job!, rows, ends);
    if (!(isWorking = next !== undefined)) return;
    const known = next.candidates.length;
    takeTurn(job!, next, ends);
    port.postMessage({ ...next, candidates: next.candidates.slice(known) });
    later(work);
  };
  port.onmessage = ({ data }): void => {
    [job, ends] = [data.job ?? job, data.ends];
    if (data.order) rows.push(notBegun(data.order));
    if (!isWorking) work();
  };
}

export function takeNews(rows: Progress[], news: Progress): void {
  const known = rows.find(({ row }) => row === news.row)!;
  const fresh = news.candidates.map((candidate) => ({ ...candidate, circuit: circuitOf(candidate.circuit) }));
  Object.assign(known, news, { candidates: [...known.candidates, ...fresh] });
}
