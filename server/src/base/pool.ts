const IDLE_MS = 10_000;

/** Workers that outlive a call for a while. */
export class Pool<Worker extends { terminate(): unknown }> {
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private readonly takenAt = new Map<Worker, number>();

  /** An idle worker collects no garbage. After work longer than `longestReusedMs`, its memory costs more than a new one. */
  constructor(
    private readonly start: () => Worker | undefined,
    private readonly longestReusedMs: number,
  ) {}

  get busy(): number {
    return this.takenAt.size;
  }

  /** Nothing if none can be started. */
  take(): Worker | undefined {
    const [[known, timer] = []] = this.idle;
    const worker = known ?? this.start();
    if (!worker) return undefined;
    clearTimeout(timer);
    this.idle.delete(worker);
    this.takenAt.set(worker, performance.now());
    return worker;
  }

  giveBack(worker: Worker, isSound: boolean): void {
    const isReused = isSound && performance.now() - this.takenAt.get(worker)! < this.longestReusedMs;
    const end = (): void => void (this.idle.delete(worker), worker.terminate());
    this.takenAt.delete(worker);
    if (!isReused) return end();
    this.idle.set(worker, setTimeout(end, IDLE_MS));
    // A browser's timer is a number, and keeps nothing running.
    this.idle.get(worker)!.unref?.();
  }
}
