import * as vscode from 'vscode';
import { type LanguageClient, LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { Assumption, Choice, ModelKind, Query, Reply, Why } from '../../../server/src/language/evidence/view';
import {
  ASK_VARIABLES,
  type AskVariablesParams,
  EXPLAIN,
  type ExplainParams,
  VARIABLES,
  type VariablesParams,
  type VariablesResult,
} from '../../../server/src/lsp/protocol';
import type { FileMemory } from '../file-memory';
import type { Summaries } from '../summaries';
import type { Evidence } from './evidence';
import type { Pane, ToVariables } from './messages';

const NO_CONTENT = 'This file has no formula or circuit yet.';

export interface ViewServices {
  client: LanguageClient;
  summaries: Summaries;
  evidence: Evidence;
  weightings: FileMemory<number>;
}

/** Keeps the page's table and pane true to one document, until it is stopped. */
export class Follower {
  /** That of the rows which the page has. */
  private revision: string | undefined;
  private fetching: Promise<void> | undefined;
  /** There is news since the last table was asked for. */
  private isBehind = false;
  /** The page has a table that it has not drawn yet. Further ones would only pile up before it. */
  private isDrawing = false;
  private hasFigures = false;
  private hasPane = false;
  private isStopped = false;
  private paneWork = new vscode.CancellationTokenSource();

  constructor(
    readonly document: vscode.TextDocument,
    private readonly services: ViewServices,
    private readonly tell: (message: ToVariables) => void,
  ) {}

  private get uri(): string {
    return this.document.uri.toString();
  }

  private get weighting(): number {
    return this.services.weightings.get(this.uri) ?? 0;
  }

  private get isOutdated(): boolean {
    const { summaries } = this.services;
    return summaries.latest(this.document) !== undefined && !summaries.current(this.document);
  }

  stop(): void {
    this.showPane(undefined);
    this.isStopped = true;
  }

  async refresh(): Promise<void> {
    this.isBehind = true;
    if (!this.isOutdated) return this.catchUp();
    this.showPane(undefined);
    if (this.hasFigures) this.post({ type: 'outdated' });
    this.hasFigures = false;
  }

  onDrawn(): Promise<void> {
    this.isDrawing = false;
    return this.catchUp();
  }

  async choose(variable: number, choice: Choice, revision: string): Promise<void> {
    await this.services.evidence.change(this.uri, async () => {
      const reply = await this.ask({ kind: 'choice', variable, choice }, revision);
      if (reply?.kind === 'barred') void this.explain(reply.literal, revision);
      if (reply?.kind !== 'evidence') return undefined;
      this.showPane(undefined);
      return reply.evidence;
    });
  }

  /** With no assumption, all go. */
  drop(dropped?: Assumption): Promise<void> {
    const stays = ({ variable, name }: Assumption): boolean =>
      dropped !== undefined && (variable !== dropped.variable || name !== dropped.name);
    this.showPane(undefined);
    return this.services.evidence.change(this.uri, (evidence) => evidence.filter(stays));
  }

  async setWeighting(weighting: number): Promise<void> {
    await this.services.weightings.set(this.uri, weighting || undefined);
    this.showPane(undefined);
    await this.refresh();
  }

  ask(query: Query, revision = this.revision): Promise<Reply | undefined> {
    return this.request(ASK_VARIABLES, { uri: this.uri, revision, query } satisfies AskVariablesParams);
  }

  async explain(literal: number | undefined, revision = this.revision): Promise<void> {
    const note = (text: string): Pane => ({ kind: 'note', title: 'Why?', text });
    const token = this.showPane(note('Looking for the cause…'));
    const params: ExplainParams = { uri: this.uri, revision, literal };
    const pane = await this.request<Why | null>(EXPLAIN, params, token).then(
      (why): Pane | undefined =>
        why ? { kind: 'why', why } : why === null ? note("That takes the circuit's formula.") : undefined,
      ({ message }: Error) => note(message),
    );
    if (!token.isCancellationRequested) this.showPane(pane);
  }

  async showModel(kind: ModelKind): Promise<void> {
    const token = this.newPaneWork();
    const reply = await this.ask({ kind, weighting: this.weighting });
    if (token.isCancellationRequested) return;
    if (reply?.kind === 'model') this.showPane(reply);
    else if (reply?.kind === 'refused')
      this.showPane({
        kind: 'note',
        title: 'No model to show',
        text: `${reply.cause.replace(/^./, (first) => first.toUpperCase())}.`,
      });
  }

  showPane(pane: Pane | undefined): vscode.CancellationToken {
    if (pane || this.hasPane) this.post({ type: 'pane', pane });
    this.hasPane = pane !== undefined;
    return this.newPaneWork();
  }

  /** Ends the work for the pane before. The token ends that for this one. */
  private newPaneWork(): vscode.CancellationToken {
    this.paneWork.cancel();
    this.paneWork = new vscode.CancellationTokenSource();
    return this.paneWork.token;
  }

  /** One request at a time, and one more if there was news meanwhile. */
  private catchUp(): Promise<void> {
    const fetchAll = async (): Promise<void> => {
      while (this.isBehind && !this.isDrawing && !this.isStopped && !this.isOutdated) await this.fetch();
    };
    const earlier = this.fetching ?? Promise.resolve();
    return (this.fetching = earlier.then(fetchAll, fetchAll));
  }

  private async fetch(): Promise<void> {
    const { uri, weighting } = this;
    this.isBehind = false;
    const params: VariablesParams = { uri, revision: this.revision, weighting };
    const result = await this.request<VariablesResult | null>(VARIABLES, params);
    if (result === undefined || this.isOutdated) return;
    this.revision = result?.revision;
    if (result === null) {
      const details = this.services.summaries.current(this.document)?.summary?.details;
      return this.post({ type: 'empty', text: details?.join(' ') ?? NO_CONTENT });
    }
    this.isBehind ||= result.figures.isSettling;
    this.isDrawing = this.hasFigures = true;
    this.post({ type: 'table', uri, weighting, ...result });
  }

  /** Undefined if the text has changed meanwhile. */
  private async request<T>(method: string, params: object, token?: vscode.CancellationToken): Promise<T | undefined> {
    const { client } = this.services;
    try {
      return await (token ? client.sendRequest<T>(method, params, token) : client.sendRequest<T>(method, params));
    } catch (thrown) {
      if (thrown instanceof ResponseError && thrown.code === LSPErrorCodes.ContentModified) return undefined;
      throw thrown;
    }
  }

  private post(message: ToVariables): void {
    if (!this.isStopped) this.tell(message);
  }
}
