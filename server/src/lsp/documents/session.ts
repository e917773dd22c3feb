import { type Stats, unwatchFile, watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { DiagnosticSeverity, LSPErrorCodes, Range, ResponseError } from 'vscode-languageserver/node';
import { SOURCE } from '../../language/diagnostics';
import type { Answers } from '../../language/live/find-answers';
import type { Inputs } from '../workers/inputs';
import type { Asker } from './live-answers';
import type { Analysis, WorkerApi } from '../workers/worker';
import { causeOf, WorkerEnded, WorkerProcess } from '../workers/worker-process';

const TYPING_PAUSE_MS = 10;
/** How long outdated work may go on before its worker is replaced. A new one starts cold. */
const PATIENCE_MS = 400;
const POLLING_MS = 700;

export interface SessionHost {
  inputs(): Inputs;
  /** The text has changed, so what was published is about an older one. */
  onOutdated(): void;
  onAnalysis(): void;
  onAnswers(): void;
}

/** One open document: keeps its worker's analysis up to date, and answers only from the current one. */
export class Session {
  /** Grows with each change to the document or to a file that it depends on. */
  revision = 0;
  lastUsed = 0;
  /** Absent while the current revision has none. */
  analysis: Analysis | undefined;
  /** The live answers for the current revision, once they are asked for. */
  answers: Answers | undefined;
  private asking = new AbortController();
  private worker: WorkerProcess | undefined;
  /** Whether the worker has analysed this revision. Absent until that is started. */
  private readiness: Promise<boolean> | undefined;
  private isAnalysed = false;
  private timer: NodeJS.Timeout | undefined;
  private watched: string[] = [];
  /** A missing file is reported once at the start, with both times 0. */
  private readonly onFileChange = (now: Stats, before: Stats): void => {
    if (now.ctimeMs !== before.ctimeMs || now.size !== before.size) this.invalidate();
  };

  constructor(private readonly host: SessionHost) {}

  get hasIdleWorker(): boolean {
    return this.isAnalysed && this.worker?.isRunning === true && !this.worker.isBusy;
  }

  /** Takes over from whoever counted for this revision before. */
  newAsker(): Asker {
    this.asking.abort();
    const { signal } = (this.asking = new AbortController());
    this.answers ??= { state: 'working' };
    return { signal, inputs: () => this.host.inputs(), hear: (answers) => signal.aborted || this.show(answers) };
  }

  dropAnswers(): void {
    this.asking.abort();
    if (this.answers) this.show(undefined);
  }

  invalidate(): void {
    const wasAnalysed = this.analysis !== undefined;
    this.supersede();
    if (wasAnalysed) this.host.onOutdated();
    this.timer = setTimeout(() => void this.ready(), this.revision === 1 ? 0 : TYPING_PAUSE_MS);
  }

  /** Undefined if the analysis failed. Rejects if the document changes before the answer is there. */
  async ask<M extends keyof WorkerApi>(
    method: M,
    ...args: Parameters<WorkerApi[M]>
  ): Promise<Awaited<ReturnType<WorkerApi[M]>> | undefined> {
    const { revision } = this;
    const isReady = (await this.ready()) && revision === this.revision;
    const answer = isReady ? await this.worker!.call(method, ...args).catch(ignoreEnded) : undefined;
    if (revision !== this.revision) throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    return answer;
  }

  /** Frees the worker's memory. The next question brings it back. */
  rest(): void {
    this.worker?.stop();
  }

  close(): void {
    this.supersede();
    this.watch([]);
    this.rest();
  }

  private show(answers: Answers | undefined): void {
    this.answers = answers;
    const publish = (summary: Analysis['summary']): void => {
      if (!summary || !this.analysis) return;
      this.analysis.summary = summary;
      this.host.onAnswers();
    };
    // It is refused if the text changes meanwhile.
    this.ask('setAnswers', answers).then(publish, () => {});
  }

  private supersede(): void {
    this.revision++;
    this.asking.abort();
    this.readiness = this.analysis = this.answers = undefined;
    this.isAnalysed = false;
    clearTimeout(this.timer);
  }

  /** Whether the current revision could be analysed. */
  ready(): Promise<boolean> {
    this.lastUsed = performance.now();
    if (this.isAnalysed && !this.worker?.isRunning) this.readiness = undefined;
    return (this.readiness ??= this.analyse(this.revision));
  }

  private async analyse(revision: number): Promise<boolean> {
    this.isAnalysed = false;
    if (this.worker?.isBusy) {
      await Promise.race([this.worker.whenIdle(), sleep(PATIENCE_MS)]);
      if (revision !== this.revision) return false;
      if (this.worker.isBusy) this.worker.stop();
    }
    if (!this.worker?.isRunning) this.worker = new WorkerProcess();
    let isAnalysed = true;
    const analysis = await this.worker.call('analyse', this.host.inputs(), this.answers).catch((cause: Error) => {
      isAnalysed = false;
      return failedAnalysis(cause);
    });
    if (revision !== this.revision) return false;
    this.isAnalysed = isAnalysed;
    this.analysis = analysis;
    this.watch(analysis.dependencies);
    this.host.onAnalysis();
    return isAnalysed;
  }

  /** Polling a few paths works with any client, outside the workspace, and for files that do not exist yet. */
  private watch(paths: string[]): void {
    for (const path of this.watched) if (!paths.includes(path)) unwatchFile(path, this.onFileChange);
    for (const path of paths) {
      if (!this.watched.includes(path)) watchFile(path, { interval: POLLING_MS, persistent: false }, this.onFileChange);
    }
    this.watched = paths;
  }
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
    dependencies: [],
  };
}
