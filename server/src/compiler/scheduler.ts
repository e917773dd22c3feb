// Runs the strategies that apply, in slices, on any number of threads. The first circuit by the clock sets the end of
// the race, and only circuits before that count. So the result is the same whichever thread ran faster.
import { firstOfEach } from '../base/first-of-each';
import { LimitReached, type Monitor } from '../base/monitor';
import { error, Refusal } from '../base/problem';
import { circuitOf } from '../circuit/circuit.kernel';
import type { Clauses } from '../formula/clauses.kernel';
import { type Budgets, BUDGETS, type Effort, EFFORTS } from './budgets';
import type { Assignment } from './meter';
import { type Candidate, type Instruction, nextOf, notBegun, type Progress, takeTurn } from './run';
import { type Job, jobFor, STRATEGIES } from './strategies';

export const DEFAULT_MEMORY_MIB = 4096;

/** The other end of `serve`. */
export interface Thread {
  postMessage(instruction: Instruction): void;
  /** Its news, after a moment's wait for some if `waits`. Nothing once it is lost. */
  receive(waits: boolean): Progress[] | undefined;
  close(): void;
}

export interface CompileOptions extends Pick<Assignment, 'decidesOnlyKept' | 'isPlain'> {
  monitor: Monitor;
  effort?: Effort;
  memoryMiB?: number;
  /** Gives nothing where no further core is free. The rows then take turns. */
  startThread?: () => Thread | undefined;
  budgets?: Budgets;
  /** With no circuit after so much work, it throws `TooLong`. */
  mostWork?: number;
}

export class TooLong extends Error {}

export interface Outcome {
  /** For each effort up to the one asked for: each engine's smallest circuit, the smallest first. */
  rounds: Candidate[][];
  /** The first circuit of each group that had one in time, the earliest first. Only these started from the formula. */
  opinions: Candidate[];
  /** The clock at the first result. */
  work: number;
  /** Why the race ended early, if it did. */
  limit?: string;
}

const groupOf = ({ row }: { row: number }): number => STRATEGIES[row].group;
const firstAt = (own: Progress): number => own.candidates[0].clock;
const bySize = (a: Candidate, b: Candidate): number => a.circuit.size - b.circuit.size;
const memoryOf = (rows: { row: number }[]): number => rows.reduce((sum, { row }) => sum + STRATEGIES[row].memory, 0);
const load = (rows: Progress[]): number =>
  rows.reduce((sum, { row, isOver }) => sum + (isOver ? 0 : STRATEGIES[row].share), 0);

/** Each group's first row with a circuit, the earliest first. */
function winnersOf(rows: Progress[]): Progress[] {
  const found = rows.filter(({ candidates }) => candidates.length > 0).sort((a, b) => firstAt(a) - firstAt(b));
  return firstOfEach(found, groupOf);
}

/** For each row: the clock up to which it works. */
function endsOf(rows: Progress[], effort: Effort, budgets: Budgets, mostWork: number): number[] {
  const winners = winnersOf(rows);
  if (winners.length === 0) return STRATEGIES.map(() => mostWork);
  const [first, { size }] = [firstAt(winners[0]), winners[0].candidates[0].circuit];
  const normal = first + Math.min(first * budgets.normalShare, budgets.mostNormal) + budgets.normal;
  const high = Math.max(normal, Math.min(budgets.high + budgets.highFactor * first, budgets.highest));
  const end = { low: first, normal, high }[effort];
  const isWorthRebuilding = effort !== 'low' && first >= budgets.laborious * size && size <= budgets.largestRebuilt;
  const rebuilt = first + Math.min(first / 2, budgets.rebuilding * size, budgets.mostRebuilding);
  return STRATEGIES.map(({ group, rebuilds }, row) => {
    const winner = winners.find((own) => groupOf(own) === group);
    if (winner && winner.row !== row) return Math.min(end, firstAt(winner));
    return winner === winners[0] && rebuilds && isWorthRebuilding ? Math.max(end, rebuilt) : end;
  });
}

/** Works until no row has work left before its end. */
function runRows(job: Job, rows: Progress[], endsNow: () => number[], options: CompileOptions): void {
  const [here, threads] = [[] as Progress[], new Map<Thread, Progress[]>()];
  const { unthreaded, doubtfulWork, doubtfulWidth } = job.budgets;
  /** A row stays where it begins. Where that is changes no result. */
  const place = (own: Progress, ends: number[]): void => {
    const [after, busy] = [own.clock, nextOf(here, ends)];
    // A late row begins halfway to its time, since it is slow until it is warm.
    if (after && busy && busy.clock < Math.max(unthreaded, after / 2)) return;
    const isShort = !busy || (after ? ends[own.row] < after + unthreaded / 2 : options.effort !== 'high');
    const started = !isShort && options.startThread?.();
    if (started) threads.set(started, []);
    const [thread, theirs] = [...threads].sort((a, b) => load(a[1]) - load(b[1]))[0] ?? [];
    if (isShort || !thread || load(theirs) > 2 * load(here)) here.push(own);
    else thread.postMessage({ job: theirs.push(own) === 1 ? job : undefined, begin: own, ends });
  };
  const hear = (thread: Thread, theirs: Progress[], waits: boolean): void => {
    const news = thread.receive(waits);
    for (const { candidates, ...state } of news ?? []) {
      const own = theirs.find(({ row }) => row === state.row)!;
      Object.assign(own, state).candidates.push(
        ...candidates.map((one) => ({ ...one, circuit: circuitOf(one.circuit) })),
      );
    }
    if (news || !threads.delete(thread)) return;
    // Its rows begin again here, where a fault in one can be thrown.
    here.push(...theirs.map((own) => Object.assign(own, notBegun(job, own))));
    thread.close();
  };
  let [size, width, work] = [0, 0, 0];
  try {
    for (let ends = endsNow(), told = ends, behind; (behind = nextOf(rows, ends)); [told, ends] = [ends, endsNow()]) {
      if (`${ends}` !== `${told}`) for (const thread of threads.keys()) thread.postMessage({ ends });
      const placed = [here, ...threads.values()].flat();
      for (const own of rows) if (!placed.includes(own) && nextOf([own], ends)) place(own, ends);
      const next = nextOf(here, ends);
      const meter = next && takeTurn(job, next, ends);
      if (meter && next === rows[0]) ({ size, width, work } = meter);
      for (const [thread, theirs] of threads) hear(thread, theirs, !next && nextOf(theirs, ends) !== undefined);
      const best = Math.min(...rows.flatMap(({ candidates }) => candidates.map(({ circuit }) => circuit.size)));
      const shown = { size, width, isUnlikely: best === Infinity && work > doubtfulWork && width > doubtfulWidth };
      if (best === Infinity) options.monitor('compiling', undefined, shown);
      else options.monitor('shrinking', Math.min(1, behind.clock / Math.max(...endsNow())), { ...shown, best });
    }
  } finally {
    for (const thread of threads.keys()) thread.close();
  }
}

/** d-DNNFs over the kept variables, with the function that is left of the clauses when the others are forgotten. */
export function race(clauses: Clauses, roles: Uint8Array, options: CompileOptions): Outcome {
  const { decidesOnlyKept, isPlain, mostWork = Infinity, memoryMiB = DEFAULT_MEMORY_MIB, budgets = BUDGETS } = options;
  const job = jobFor({ clauses, roles, decidesOnlyKept, isPlain }, budgets);
  const effort = isPlain ? 'low' : (options.effort ?? 'normal');
  const applying = STRATEGIES.flatMap(({ applies }, row) => (applies(job) ? [{ row }] : []));
  const all = 2 ** 20 * Math.max(memoryMiB - budgets.reservedMiB, memoryMiB / 4);
  const bytesOf = (some: { row: number }[]): number => (all * memoryOf(some)) / memoryOf(applying);
  let rows = applying.map((own) => {
    const group = applying.filter((other) => groupOf(other) === groupOf(own));
    return notBegun(job, { ...own, bytes: [bytesOf([own]), bytesOf(group)] });
  });
  const ends = (some = effort): number[] => endsOf(rows, some, budgets, mostWork);
  const hasFailed = (): boolean => rows.every(({ isOver, candidates }) => isOver && candidates.length === 0);
  let limit: string | undefined;
  try {
    runRows(job, rows, ends, { ...options, effort });
    // With no circuit, each group's first row that ran short has another try, alone with all the memory.
    const short = rows.filter((own) => own.wasShortOfMemory && own.bytes[0] < all && !STRATEGIES[own.row].until);
    for (const { row } of firstOfEach(short, groupOf))
      if (hasFailed()) runRows(job, (rows = [notBegun(job, { row, bytes: [all, all] })]), ends, options);
  } catch (thrown) {
    if (!(thrown instanceof LimitReached) || winnersOf(rows).length === 0) throw thrown;
    limit = thrown.message;
  }
  const [winners, memory] = [winnersOf(rows), `the memory limit of ${memoryMiB} MiB`];
  if (hasFailed()) throw new Refusal(error('limit', `the formula is too hard: compiling it needs more than ${memory}`));
  if (winners.length === 0 || firstAt(winners[0]) > mostWork) throw new TooLong();
  if (rows.some((own) => own.wasShortOfMemory && own.clock < ends()[own.row]))
    limit ??= `an engine needed more than its share of ${memory}`;
  const endsByEffort = EFFORTS.slice(0, EFFORTS.indexOf(effort) + 1).map(ends);
  const inTime = endsByEffort.map((own) =>
    winners.flatMap(({ row, candidates }, rank) =>
      candidates.filter(({ clock }, at) => rank + at === 0 || clock < own[row]),
    ),
  );
  const opinions = inTime.at(-1)!.filter((one) => winners.some(({ candidates }) => candidates[0] === one));
  const rounds = inTime.map((round) => firstOfEach(round.sort(bySize), ({ engine }) => engine));
  return { rounds, opinions, work: firstAt(winners[0]), limit };
}
