import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DiagnosticSeverity, LSPErrorCodes, Range, ResponseError } from 'vscode-languageserver/node';
import { SOURCE } from '../../language/diagnostics';
import type { Table } from '../../language/evidence/inquiry';
import type { Assumption, TableRequest } from '../../language/evidence/view';
import type { Answers } from '../../language/live/find-answers';
import type { Counts } from '../../pipeline/queries/count';
import type { Inputs } from '../workers/inputs';
import type { Asker } from './live-answers';
import type { Analysis, Findings, WorkerApi } from '../workers/worker';
import { causeOf, WorkerEnded, WorkerProcess } from '../workers/worker-process';

const TYPING_PAUSE_MS = 10;
/** How long outdated work may go on before its worker is replaced. A new one starts cold. */
const PATIENCE_MS = 400;

export interface SessionHost {
  inputs(): Inputs;
  /** Follows the document's origin, and gives the function that ends that. */
  follow(onTouched: () => void): () => void;
  /** The text has changed, so what was published is about an older one. */
  onOutdated(): void;
  onAnalysis(): void;
  onAnswers(hasNewDiagnostics: boolean): void;
}

/** One open document: keeps its worker's analysis up to date, and answers only from the current one. */
export class Session {
  /** Grows whenever the document's origin is touched. */
  revision = 0;
  /** Tells this revision from all others, of any session. */
  edition = randomUUID();
  /** The user's, so it outlasts the revisions. */
  evidence: Assumption[] = [];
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
  /** What a command has found for this revision. */
  private reported: Counts | undefined;
  private readonly stopFollowing: () => void;

  constructor(private readonly host: SessionHost) {
    this.stopFollowing = host.follow(() => this.invalidate());
  }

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

  learnCounts(counts: Counts): void {
    this.reported = counts;
    this.show(this.answers);
  }

  private invalidate(): void {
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
    if (revision !== this.revision) throw contentModified();
    return answer;
  }

  /** The Variables view's content, after the request's change to the evidence. */
  async table(request: TableRequest): Promise<Table | undefined> {
    const { table, changed } = (await this.ask('table', request)) ?? {};
    if (changed) this.evidence = changed.evidence;
    this.publish(changed);
    return table;
  }

  /** Frees the worker's memory. The next question brings it back. */
  rest(): void {
    this.worker?.stop();
  }

  close(): void {
    this.supersede();
    this.stopFollowing();
    this.rest();
  }

  private show(answers: Answers | undefined): void {
    this.answers = answers;
    // It is refused if the text changes meanwhile.
    this.ask('setAnswers', withCounts(answers, this.reported)).then(
      (findings) => this.publish(findings),
      () => {},
    );
  }

  private publish(findings: Findings | undefined): void {
    const { analysis } = this;
    if (!findings?.summary || !analysis) return;
    const hasNewDiagnostics = findings.conflict?.message !== analysis.conflict?.message;
    [analysis.summary, analysis.conflict] = [findings.summary, findings.conflict];
    this.host.onAnswers(hasNewDiagnostics);
  }

  private supersede(): void {
    this.revision++;
    this.edition = randomUUID();
    this.asking.abort();
    this.readiness = this.analysis = this.answers = this.reported = undefined;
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
    const answers = withCounts(this.answers, this.reported);
    const analysis = await this.worker
      .call('analyse', this.host.inputs(), answers, this.evidence)
      .catch((cause: Error) => {
        isAnalysed = false;
        return failedAnalysis(cause);
      });
    if (revision !== this.revision) return false;
    this.isAnalysed = isAnalysed;
    this.analysis = analysis;
    this.host.onAnalysis();
    return isAnalysed;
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
