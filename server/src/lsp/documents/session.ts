import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { DiagnosticSeverity, LSPErrorCodes, Range, ResponseError } from 'vscode-languageserver/node';
import { SOURCE } from '../../language/diagnostics';
import type { Assumption } from '../../language/evidence/view';
import type { Answers } from '../../language/live/find-answers';
import type { Counts } from '../../pipeline/queries/count';
import type { Inputs } from '../workers/inputs';
import type { Analysis, Findings, WorkerApi } from '../workers/worker';
import type { Seat, WorkerPool } from '../workers/worker-pool';
import { causeOf, WorkerEnded, type WorkerProcess } from '../workers/worker-process';
import type { Asker } from './live-answers';

const TYPING_PAUSE_MS = 10;
/** How long outdated work may go on after the last key before its worker is replaced. A new one starts cold. */
const PATIENCE_MS = 400;
const WORKING: Answers = { state: 'working' };

export interface SessionHost {
  workers: WorkerPool;
  inputs(): Inputs;
  evidence(): Assumption[];
  /** Whether a count will follow each analysis. */
  isLive(): boolean;
  /** Follows the document's origin, and gives the function that ends that. */
  follow(onTouched: () => void): () => void;
  /** The text has changed, so what was published is about an older one. */
  onOutdated(): void;
  onAnalysis(): void;
  onAnswers(hasNewDiagnostics: boolean): void;
  /** `after` is the evidence as an analysis has found it again in the text. */
  onEvidence(before: Assumption[], after: Assumption[]): void;
}

/** One open document: keeps a worker's analysis up to date, and answers only from the current one. */
export class Session {
  /** It is new whenever the document's origin is touched, and no other session or server has had it. */
  revision: string = randomUUID();
  /** Absent while the current revision has none. */
  analysis: Analysis | undefined;
  /** The live answers for the current revision, once they are asked for. */
  answers: Answers | undefined;
  /** What a command has found for this revision. */
  private reported: Counts | undefined;
  private hasFailed = false;
  private asking = new AbortController();
  /** Calls wait here and not in the worker, so that those which a key outdates are never made. */
  private queue: Promise<unknown> = Promise.resolve();
  /** A new object for each call that a worker is at. */
  private busy: { worker: WorkerProcess } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly stopFollowing: () => void;

  constructor(private readonly host: SessionHost) {
    this.stopFollowing = host.follow(() => this.invalidate());
  }

  /** Takes over from whoever counted for this revision before. */
  newAsker(): Asker {
    this.asking.abort();
    const { signal } = (this.asking = new AbortController());
    this.answers ??= WORKING;
    return { signal, inputs: () => this.host.inputs(), hear: (answers) => signal.aborted || this.show(answers) };
  }

  dropAnswers(): void {
    this.asking.abort();
    this.answers = undefined;
  }

  learnCounts(counts: Counts): void {
    this.reported = counts;
    this.showAnswers();
  }

  showAnswers(): void {
    this.update(({ worker }) => worker.call('setAnswers', this.knownAnswers));
  }

  showEvidence(): void {
    this.update(({ worker }) => this.withEvidence((evidence) => worker.call('setEvidence', evidence)));
  }

  /** Undefined if the analysis failed. Rejects if the document changes before the answer is there. */
  ask<M extends keyof WorkerApi>(
    method: M,
    ...args: Parameters<WorkerApi[M]>
  ): Promise<Awaited<ReturnType<WorkerApi[M]>> | undefined> {
    return this.whenAnalysed(({ worker }) => worker.call(method, ...args));
  }

  /** Settles when the current revision has its analysis, or is outdated. */
  async ready(): Promise<void> {
    if (!this.analysis) await this.whenAnalysed(async () => {}).catch(() => {});
  }

  close(): void {
    this.supersede();
    this.stopFollowing();
    this.busy?.worker.stop();
    this.host.workers.dismiss(this);
  }

  private get knownAnswers(): Answers | undefined {
    return withCounts(this.answers ?? (this.host.isLive() ? WORKING : undefined), this.reported);
  }

  private show(answers: Answers): void {
    this.answers = answers;
    this.showAnswers();
  }

  private update(work: (seat: Seat) => Promise<Findings>): void {
    // It is refused if the text changes meanwhile.
    this.whenAnalysed(work).then(
      (findings) => this.publish(findings),
      () => {},
    );
  }

  private publish(findings: Findings | undefined): void {
    const { analysis } = this;
    if (!findings?.summary || !analysis) return;
    const hasNewDiagnostics = !isDeepStrictEqual(findings.answered ?? [], analysis.answered ?? []);
    [analysis.summary, analysis.answered] = [findings.summary, findings.answered];
    this.host.onAnswers(hasNewDiagnostics);
  }

  private invalidate(): void {
    const wasAnalysed = this.analysis !== undefined;
    this.supersede();
    if (wasAnalysed) this.host.onOutdated();
    this.timer = setTimeout(() => void this.ready(), TYPING_PAUSE_MS);
    void this.endOutdatedWork();
  }

  private async endOutdatedWork(): Promise<void> {
    const { busy, revision } = this;
    if (!busy) return;
    await busy.worker.started;
    await sleep(PATIENCE_MS);
    if (this.busy === busy && this.revision === revision) busy.worker.stop();
  }

  private supersede(): void {
    this.revision = randomUUID();
    this.asking.abort();
    this.analysis = this.answers = this.reported = undefined;
    this.hasFailed = false;
    clearTimeout(this.timer);
  }

  private whenAnalysed<T>(work: (seat: Seat) => Promise<T>): Promise<T | undefined> {
    const { revision } = this;
    const isWanted = (): boolean => revision === this.revision && !this.hasFailed;
    const withSeat = async (seat: Seat): Promise<T | undefined> => {
      this.busy = { worker: seat.worker };
      try {
        if (isWanted() && seat.revision !== revision) await this.analyse(seat, revision);
        return isWanted() ? await work(seat).catch(ignoreEnded) : undefined;
      } finally {
        this.busy = undefined;
      }
    };
    const answer = this.queue.then(async () => {
      const found = isWanted() ? await this.host.workers.lend(this, withSeat) : undefined;
      if (revision !== this.revision) throw contentModified();
      return found;
    });
    this.queue = answer.catch(() => {});
    return answer;
  }

  private async analyse(seat: Seat, revision: string): Promise<void> {
    const analysis = await this.withEvidence((evidence) =>
      seat.worker.call('analyse', this.host.inputs(), this.knownAnswers, evidence),
    ).catch((cause: Error) => cause);
    const hasFailed = analysis instanceof Error;
    seat.revision = hasFailed ? undefined : revision;
    // A revision is analysed again after its worker has served another document, which is no news.
    if (revision !== this.revision || (this.analysis && !hasFailed)) return;
    [this.analysis, this.hasFailed] = [hasFailed ? failedAnalysis(analysis) : analysis, hasFailed];
    this.host.onAnalysis();
  }

  private async withEvidence<T extends Findings>(work: (evidence: Assumption[]) => Promise<T>): Promise<T> {
    const before = this.host.evidence();
    const findings = await work(before);
    this.host.onEvidence(before, findings.evidence ?? before);
    return findings;
  }
}

export function contentModified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
}

/** Fills in the counts that the live answers lack. */
function withCounts(answers: Answers | undefined, reported: Counts | undefined): Answers | undefined {
  if (!reported || answers?.refutation) return answers;
  const found = Object.entries(answers?.counts ?? {}).filter(([, count]) => count !== undefined);
  return { state: 'done', ...answers, counts: { ...reported, ...Object.fromEntries(found) } };
}

function ignoreEnded(cause: Error): undefined {
  if (!(cause instanceof WorkerEnded)) throw cause;
}

function failedAnalysis(cause: Error): Analysis {
  const message = `The analysis stopped (${causeOf(cause)}). It starts again at the next edit.`;
  const range = Range.create(0, 0, 0, 0);
  return {
    diagnostics: [{ range, severity: DiagnosticSeverity.Error, code: 'limit', source: SOURCE, message }],
    summary: { state: 'faulty', text: 'not analysed', details: [message] },
    fadedRows: [],
  };
}
