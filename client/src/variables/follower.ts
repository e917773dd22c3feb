import * as vscode from 'vscode';
import { type LanguageClient, LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { Change, Query, Reply, Why } from '../../../server/src/language/evidence/view';
import {
  ASK_VARIABLES,
  type AskVariablesParams,
  EXPLAIN,
  type ExplainParams,
  VARIABLES,
  type VariablesParams,
  type VariablesResult,
} from '../../../server/src/lsp/protocol';
import type { Summaries } from '../summaries';
import type { Pane, ToVariables } from './messages';

const NOT_OURS = 'This file is neither a formula nor a circuit.';

/** Keeps the page's table and pane true to one document, until it is stopped. */
export class Follower {
  weighting = 0;
  /** That of the rows which the page has. */
  private edition: string | undefined;
  /** All that the table and the pane come from. */
  private basis: string | undefined;
  private fetching: Promise<void> | undefined;
  private isBehind = false;
  private isStopped = false;
  private paneWork = new vscode.CancellationTokenSource();

  constructor(
    readonly document: vscode.TextDocument,
    private readonly client: LanguageClient,
    private readonly summaries: Summaries,
    private readonly tell: (message: ToVariables) => void,
  ) {}

  private get uri(): string {
    return this.document.uri.toString();
  }

  stop(): void {
    this.showPane(undefined);
    this.isStopped = true;
  }

  /** One request at a time, and one more if there was news meanwhile. */
  async refresh(): Promise<void> {
    if (this.summaries.latest(this.document) && !this.summaries.current(this.document)) {
      this.showPane(undefined);
      return this.post({ type: 'outdated' });
    }
    this.isBehind = true;
    const catchUp = async (): Promise<void> => {
      while (this.isBehind && !this.isStopped) {
        this.isBehind = false;
        const result = await this.fetch(this.edition);
        this.isBehind ||= result?.figures.isSettling === true;
        // The first table is enough for whoever waits.
        if (result?.figures.isSettling) return void setTimeout(() => void this.refresh());
      }
    };
    await (this.fetching ??= catchUp().finally(() => (this.fetching = undefined)));
  }

  async change(change: Change, edition = this.edition): Promise<void> {
    const result = await this.fetch(edition, change);
    if (result?.isRefused && change.kind === 'set')
      await this.explain(change.value ? -change.variable : change.variable, edition);
  }

  ask(query: Query, edition = this.edition): Promise<Reply | undefined> {
    return this.request(ASK_VARIABLES, { uri: this.uri, edition, query } satisfies AskVariablesParams);
  }

  async explain(literal: number | undefined, edition = this.edition): Promise<void> {
    const token = this.showPane({ kind: 'note', title: 'Why?', text: 'Looking for the cause…' });
    const params: ExplainParams = { uri: this.uri, edition, literal };
    const note = (text: string): Pane => ({ kind: 'note', title: 'Why?', text });
    const pane = await this.request<Why | null>(EXPLAIN, params, token).then(
      (why): Pane | undefined =>
        why ? { kind: 'why', why } : why === null ? note("That takes the circuit's formula.") : undefined,
      ({ message }: Error) => note(message),
    );
    if (!token.isCancellationRequested) this.showPane(pane);
  }

  async showModel(query: Query): Promise<void> {
    const { basis } = this;
    const reply = await this.ask(query);
    if (basis !== this.basis) return;
    if (reply?.kind === 'model') this.showPane(reply);
    else if (reply?.kind === 'refused')
      this.showPane({
        kind: 'note',
        title: 'No model to show',
        text: `${reply.cause.replace(/^./, (first) => first.toUpperCase())}.`,
      });
  }

  /** Ends the work for the pane before. The token ends that for this one. */
  showPane(pane: Pane | undefined): vscode.CancellationToken {
    this.paneWork.cancel();
    this.paneWork = new vscode.CancellationTokenSource();
    this.post({ type: 'pane', pane });
    return this.paneWork.token;
  }

  private async fetch(known: string | undefined, change?: Change): Promise<VariablesResult | undefined> {
    const [{ uri, weighting }, { version }] = [this, this.document];
    const params: VariablesParams = { uri, edition: known, weighting, change };
    const result = await this.request<VariablesResult | null>(VARIABLES, params);
    if (result === undefined || version !== this.document.version) return undefined;
    if (result === null) {
      this.edition = undefined;
      return void this.post({ type: 'empty', text: NOT_OURS });
    }
    const { edition, rows, figures } = result;
    const basis = JSON.stringify([edition, weighting, figures.evidence.map(({ literal }) => literal)]);
    if (basis !== this.basis) this.showPane(undefined);
    [this.basis, this.edition] = [basis, edition];
    this.post({ type: 'table', uri, edition, rows, figures, weighting });
    return result;
  }

  /** Undefined if the text has changed meanwhile. */
  private async request<T>(method: string, params: object, token?: vscode.CancellationToken): Promise<T | undefined> {
    try {
      return await (token
        ? this.client.sendRequest<T>(method, params, token)
        : this.client.sendRequest<T>(method, params));
    } catch (thrown) {
      if (thrown instanceof ResponseError && thrown.code === LSPErrorCodes.ContentModified) return undefined;
      throw thrown;
    }
  }

  private post(message: ToVariables): void {
    if (!this.isStopped) this.tell(message);
  }
}
