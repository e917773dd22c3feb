import type { ClientCapabilities, Connection, TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { formatByName } from '../../files/names';
import { ARTIFACT_CODE } from '../../language/diagnostics';
import type { Summary } from '../../language/service';
import type { Counts } from '../../pipeline/queries/count';
import { createDocuments } from './documents';
import { type Inputs, possibleFormulas } from '../workers/inputs';
import { LiveAnswers } from './live-answers';
import { diagnosticFor } from '../handlers/plain-clients';
import { type Origin, type PairParams, SUMMARY, type SummaryParams } from '../protocol';
import { Origins } from './origin';
import { ReportedCounts } from './reported-counts';
import { Session } from './session';
import { readingOf, type Settings, withSeverities } from './settings';
import { keyOf } from '../workers/uris';

const MOST_IDLE_WORKERS = 5;

/** The open documents and what ties them together. No other file is ever looked at but their formulas and sidecars. */
export class Workspace {
  readonly documents: TextDocuments<TextDocument> = createDocuments();
  settings: Settings = {};
  capabilities: ClientCapabilities = {};
  isForExtension = false;
  /** Hints and colours also change with settings and other files, and a client's request may have been overtaken by those. */
  onStaleHints = (): void => {};
  readonly origins = new Origins((uri) => this.inputs(uri));
  private readonly reported = new ReportedCounts();
  private readonly live = new LiveAnswers();
  private readonly sessions = new Map<string, Session>();
  private readonly chosenFormulas = new Map<string, string>();

  constructor(private readonly connection: Connection) {
    this.documents.onDidChangeContent(({ document: { uri } }) => {
      const isNew = !this.sessions.has(uri);
      if (isNew) this.sessions.set(uri, this.createSession(uri));
      this.origins.touchText(uri, isNew ? 'opened' : 'edited');
    });
    this.documents.onDidClose(({ document: { uri } }) => {
      this.sessions.get(uri)?.close();
      this.sessions.delete(uri);
      if (this.sessions.size === 0) this.live.rest();
      this.publish(uri);
      this.origins.touchText(uri, 'closed');
    });
    this.documents.listen(connection);
  }

  session(uri: string): Session | undefined {
    return this.sessions.get(uri);
  }

  configure(settings: Settings | null | undefined): void {
    const reading = JSON.stringify(readingOf(this.settings));
    this.settings = settings ?? {};
    if (JSON.stringify(readingOf(this.settings)) !== reading) this.origins.touchSettings();
    for (const [uri, session] of this.sessions) {
      if (session.analysis) this.publish(uri);
      if (this.isLive) this.askLive(session);
      else session.dropAnswers();
    }
    this.onStaleHints();
  }

  pair({ circuit, formula }: PairParams): void {
    if (formula) this.chosenFormulas.set(keyOf(circuit), formula);
    else this.chosenFormulas.delete(keyOf(circuit));
    this.origins.touchPairing(circuit);
  }

  learnCounts(uri: string, origin: Origin, counts: Counts): void {
    this.reported.keep(uri, origin, counts);
    void this.showReported(uri);
  }

  /** What is open counts as the editor has it, saved or not. */
  inputs(uri: string): Inputs {
    const formula = this.chosenFormulas.get(keyOf(uri));
    const keys = [keyOf(uri), ...possibleFormulas(uri, formula)];
    const open = this.documents.all().filter((document) => keys.includes(keyOf(document.uri)));
    return {
      uri,
      formula,
      ...readingOf(this.settings),
      memoryMiB: Number(this.settings.compiler?.memory) || undefined,
      open: open.map((document) => ({
        uri: document.uri,
        text: document.getText(),
        format: document.languageId === 'boole' ? 'boole' : formatByName(document.uri),
      })),
    };
  }

  private createSession(uri: string): Session {
    const refresh = (): void => {
      this.onStaleHints();
      this.limitWorkers();
    };
    const session: Session = new Session({
      inputs: () => this.inputs(uri),
      follow: (onTouched) => this.origins.follow(uri, onTouched),
      onOutdated: () => this.sendSummary(uri, { state: 'outdated', text: '', details: [] }),
      onAnalysis: () => {
        this.publish(uri);
        void this.showReported(uri);
        if (this.isLive) this.askLive(session);
        refresh();
      },
      onAnswers: (hasNewDiagnostics) => {
        if (hasNewDiagnostics) this.publish(uri);
        else this.sendSummary(uri, session.analysis?.summary);
        refresh();
      },
    });
    return session;
  }

  private get isLive(): boolean {
    return this.settings.liveAnswers !== false;
  }

  private askLive(session: Session): void {
    const state = session.analysis?.summary?.state;
    if (!session.answers && state && state !== 'faulty') this.live.ask(session.newAsker());
  }

  private async showReported(uri: string): Promise<void> {
    const session = this.sessions.get(uri);
    const revision = session?.revision;
    const counts = session?.analysis && (await this.reported.of(this.inputs(uri)));
    if (counts && session.revision === revision) session.learnCounts(counts);
  }

  private publish(uri: string): void {
    const { diagnostics = [], conflict, summary, fadedRows = [] } = this.sessions.get(uri)?.analysis ?? {};
    const version = this.documents.get(uri)?.version;
    const all = conflict ? [conflict, ...diagnostics] : diagnostics;
    const shown = withSeverities(all, this.settings).map((found) => diagnosticFor(this.capabilities, found));
    void this.connection.sendDiagnostics({ uri, version, diagnostics: shown });
    this.sendSummary(uri, summary, this.settings.severity?.[ARTIFACT_CODE] === 'off' ? [] : fadedRows);
  }

  private sendSummary(uri: string, summary: Summary | undefined, fadedRows?: number[]): void {
    const params: SummaryParams = { uri, version: this.documents.get(uri)?.version, summary, fadedRows };
    if (this.isForExtension) void this.connection.sendNotification(SUMMARY, params);
  }

  private limitWorkers(): void {
    const idle = [...this.sessions.values()].filter((session) => session.hasIdleWorker);
    for (const session of idle.sort((a, b) => b.lastUsed - a.lastUsed).slice(MOST_IDLE_WORKERS)) session.rest();
  }
}
