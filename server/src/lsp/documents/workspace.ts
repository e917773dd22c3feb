import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ClientCapabilities, Connection, TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { importedFiles } from '../../files/imports';
import { formatByName } from '../../files/names';
import { SOURCE_FORMATS, SOURCES } from '../../formats/registry';
import { ARTIFACT_CODE } from '../../language/diagnostics';
import type { Assumption } from '../../language/evidence/view';
import type { Summary } from '../../language/service';
import type { Counts } from '../../pipeline/queries/count';
import { createDocuments } from './documents';
import type { Inputs } from '../workers/inputs';
import { LiveAnswers } from './live-answers';
import { diagnosticFor } from '../handlers/plain-clients';
import {
  type EvidenceParams,
  FOUND_EVIDENCE,
  type FoundEvidenceParams,
  type Origin,
  type PairParams,
  type SavedParams,
  SUMMARY,
  type SummaryParams,
} from '../protocol';
import { keysBehind, Origins } from './origin';
import { ReportedCounts } from './reported-counts';
import { isAsOnDisk, SavedTexts } from './saved-texts';
import { Session } from './session';
import { readingOf, type Settings, withSeverities } from './settings';
import { keyOf } from '../workers/uris';
import { WorkerPool } from '../workers/worker-pool';

/** It is followed for its circuit's sake, and has no analysis of its own. */
function isSidecar({ languageId }: TextDocument): boolean {
  return languageId.startsWith('json');
}

/** Only those that the content may not show. */
function formatOf({ languageId, uri }: TextDocument): string | undefined {
  return SOURCE_FORMATS.includes(languageId) && !SOURCES[languageId].header ? languageId : formatByName(uri);
}

function hasImports(format: string | undefined): boolean {
  return format !== undefined && SOURCES[format].hasImports === true;
}

/** The open documents and what ties them together. No other file is looked at but their formulas, imports and sidecars. */
export class Workspace {
  readonly documents: TextDocuments<TextDocument> = createDocuments();
  settings: Settings = {};
  capabilities: ClientCapabilities = {};
  isForExtension = false;
  /** Hints and colours also change with settings and other files, and a client's request may have been overtaken by those. */
  onStaleHints = (): void => {};
  readonly origins = new Origins();
  private readonly saved = new SavedTexts();
  private readonly workers = new WorkerPool();
  private readonly reported = new ReportedCounts();
  private readonly live = new LiveAnswers();
  private readonly sessions = new Map<string, Session>();
  /** Both are copies of what the extension owns and stores. */
  private readonly chosenFormulas = new Map<string, string>();
  private readonly evidence = new Map<string, Assumption[]>();

  constructor(private readonly connection: Connection) {
    this.documents.onDidOpen(({ document }) => {
      if (!isSidecar(document)) this.sessions.set(document.uri, this.createSession(document.uri));
      this.origins.touchText(document.uri, true);
      void this.lookIfSaved(document);
    });
    this.documents.onDidChangeContent(({ document }) =>
      this.origins.touchText(
        document.uri,
        this.saved.review(document) || isSidecar(document) || hasImports(formatOf(document)),
      ),
    );
    this.documents.onDidSave(({ document }) => this.lookIfSaved(document));
    this.documents.onDidClose(({ document: { uri } }) => {
      this.sessions.get(uri)?.close();
      this.sessions.delete(uri);
      if (this.sessions.size === 0) this.live.rest();
      this.publish(uri);
      this.origins.touchText(uri, true);
    });
    this.documents.listen(connection);
  }

  session(uri: string): Session | undefined {
    return this.sessions.get(uri);
  }

  configure(settings: Settings | null | undefined): void {
    const [reading, wasLive] = [JSON.stringify(readingOf(this.settings)), this.isLive];
    this.settings = settings ?? {};
    if (JSON.stringify(readingOf(this.settings)) !== reading) this.origins.touchSettings();
    for (const [uri, session] of this.sessions) {
      if (session.analysis) this.publish(uri);
      if (this.isLive === wasLive) continue;
      if (this.isLive) this.askLive(session);
      else session.dropAnswers();
      session.showAnswers();
    }
    this.onStaleHints();
  }

  pair({ circuit, formula }: PairParams): void {
    if (formula) this.chosenFormulas.set(keyOf(circuit), formula);
    else this.chosenFormulas.delete(keyOf(circuit));
    this.origins.touchPairing(circuit);
  }

  evidenceOn(uri: string): Assumption[] {
    return this.evidence.get(uri) ?? [];
  }

  setEvidence({ uri, evidence }: EvidenceParams): void {
    this.evidence.set(uri, evidence);
    this.sessions.get(uri)?.showEvidence();
  }

  noteSaved({ uri, version }: SavedParams): void {
    const document = this.documents.get(uri);
    if (document && this.saved.note(document, version)) void this.origins.touchStandIn(uri, () => isAsOnDisk(document));
  }

  learnCounts(uri: string, origin: Origin, counts: Counts): void {
    this.reported.keep(uri, origin, counts);
    void this.showReported(uri);
  }

  /** For figures about a file. Only unsaved text stands in for what is on disk. */
  inputs(uri: string, formula = this.chosenFormulas.get(keyOf(uri))): Inputs {
    return this.inputsWith(uri, formula, (document) => !this.saved.has(document));
  }

  /** For figures that stand in a document's text, and so are about that text whatever its file has. */
  shownInputs(uri: string): Inputs {
    const standsIn = (document: TextDocument): boolean =>
      keyOf(document.uri) === keyOf(uri) || !this.saved.has(document);
    return this.inputsWith(uri, this.chosenFormulas.get(keyOf(uri)), standsIn);
  }

  private inputsWith(uri: string, formula: string | undefined, standsIn: (document: TextDocument) => boolean): Inputs {
    const keys = keysBehind(uri, formula);
    const texts = new Map(
      this.documents
        .all()
        .filter(standsIn)
        .map((document) => [keyOf(document.uri), document]),
    );
    const isModel = (key: string): boolean =>
      hasImports(texts.has(key) ? formatOf(texts.get(key)!) : formatByName(key));
    const imports = keys
      .filter((key) => isAbsolute(key) && isModel(key))
      .flatMap((key) => importedFiles(key, (path) => texts.get(path)?.getText()));
    const open = [...new Set([...keys, ...imports])].flatMap((key) => texts.get(key) ?? []);
    return {
      uri,
      formula,
      imports,
      ...readingOf(this.settings),
      memoryMiB: Number(this.settings.compiler?.memory) || undefined,
      open: open.map((document) => ({
        uri: document.uri,
        text: document.getText(),
        format: formatOf(document),
      })),
    };
  }

  /** Plain LSP does not say whether a text has unsaved changes. The extension does. */
  private async lookIfSaved(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    if (!this.isForExtension && (await isAsOnDisk(document)) && document === this.documents.get(uri))
      this.noteSaved({ uri, version });
  }

  private createSession(uri: string): Session {
    const inputs = (): Inputs => this.shownInputs(uri);
    const session: Session = new Session({
      workers: this.workers,
      inputs,
      evidence: () => this.evidenceOn(uri),
      isLive: () => this.isLive,
      follow: (onTouched) => this.origins.follow(uri, inputs, onTouched),
      onOutdated: () => this.sendSummary(uri, { state: 'outdated', text: '', details: [] }),
      onAnalysis: () => {
        this.publish(uri);
        void this.showReported(uri);
        if (this.isLive) this.askLive(session);
        this.onStaleHints();
      },
      onAnswers: (hasNewDiagnostics) => {
        if (hasNewDiagnostics) this.publish(uri);
        else this.sendSummary(uri, session.analysis?.summary);
        this.onStaleHints();
      },
      onEvidence: (before, after) => {
        const params: FoundEvidenceParams = { uri, before, after };
        if (!isDeepStrictEqual(before, after)) void this.connection.sendNotification(FOUND_EVIDENCE, params);
      },
    });
    return session;
  }

  private get isLive(): boolean {
    return this.settings.liveAnswers !== false;
  }

  private askLive(session: Session): void {
    const { summary, hasDefinitions } = session.analysis ?? {};
    if (!session.answers && summary && (summary.state !== 'faulty' || hasDefinitions))
      this.live.ask(session.newAsker());
  }

  private async showReported(uri: string): Promise<void> {
    const session = this.sessions.get(uri);
    const revision = session?.revision;
    const counts = session?.analysis && (await this.reported.of(this.shownInputs(uri)));
    if (counts && session.revision === revision) session.learnCounts(counts);
  }

  private publish(uri: string): void {
    const { diagnostics = [], answered = [], summary, fadedRows = [] } = this.sessions.get(uri)?.analysis ?? {};
    const version = this.documents.get(uri)?.version;
    const all = [...answered, ...diagnostics];
    const shown = withSeverities(all, this.settings).map((found) => diagnosticFor(this.capabilities, found));
    void this.connection.sendDiagnostics({ uri, version, diagnostics: shown });
    this.sendSummary(uri, summary, this.settings.severity?.[ARTIFACT_CODE] === 'off' ? [] : fadedRows);
  }

  private sendSummary(uri: string, summary: Summary | undefined, fadedRows?: number[]): void {
    const params: SummaryParams = { uri, version: this.documents.get(uri)?.version, summary, fadedRows };
    if (this.isForExtension) void this.connection.sendNotification(SUMMARY, params);
  }
}
