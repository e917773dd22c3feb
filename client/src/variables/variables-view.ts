import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { COUNT } from '../../../server/src/lsp/protocol';
import { FileMemory } from '../file-memory';
import type { Summaries } from '../summaries';
import { inert, LANGUAGES, nameOf, openDocument } from '../target';
import { webviewPage } from '../webview-page';
import { Evidence } from './evidence';
import { Follower, type ViewServices } from './follower';
import type { FromVariables, ToVariables } from './messages';
import { revealFrom, WhyMarks } from './why-marks';

const VIEW_ID = 'tseitin.variables';
const NO_FILE = 'Open a formula or a circuit to see its variables, and to try what follows from a choice.';
const STATUS_MS = 5000;

/** The Variables view. It follows the file in front, asks for nothing while it is hidden, and takes the focus only on request. */
export class VariablesView implements vscode.WebviewViewProvider, vscode.Disposable {
  private view: vscode.WebviewView | undefined;
  private isPageReady = false;
  private follower: Follower | undefined;
  /** A question from a hover, which waits for the page. */
  private pendingWhy: { document: vscode.TextDocument; literal?: number } | undefined;
  private readonly services: ViewServices;
  private readonly marks = new WhyMarks();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    client: LanguageClient,
    summaries: Summaries,
    private readonly context: vscode.ExtensionContext,
  ) {
    const evidence = new Evidence(client, context.workspaceState);
    const weightings = new FileMemory<number>(context.workspaceState, 'weightings');
    this.services = { client, summaries, evidence, weightings };
    this.subscriptions = vscode.Disposable.from(
      evidence,
      weightings,
      this.marks,
      vscode.window.registerWebviewViewProvider(VIEW_ID, this, { webviewOptions: { retainContextWhenHidden: true } }),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.follow()),
      // A change of language closes a document and opens it again.
      vscode.workspace.onDidOpenTextDocument(() => this.follow()),
      summaries.onDidChange((uri) => {
        if (uri === this.follower?.document.uri.toString()) void this.follower.refresh().catch(report);
      }),
    );
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    this.view = view;
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    view.webview.onDidReceiveMessage((message: FromVariables) => this.receive(message).catch(report));
    view.onDidChangeVisibility(() => this.follow());
    view.onDidDispose(() => {
      [this.view, this.isPageReady] = [undefined, false];
      this.follow();
    });
    view.webview.html = webviewPage(view.webview, dist, 'variables', 'Variables');
  }

  reveal(preserveFocus: boolean): Thenable<unknown> {
    return vscode.commands.executeCommand(`${VIEW_ID}.focus`, { preserveFocus });
  }

  /** Says why the literal holds, or with none why there is no model. */
  async explain(uri: unknown, literal: unknown): Promise<void> {
    const document = typeof uri === 'string' ? openDocument(vscode.Uri.parse(uri)) : undefined;
    if (!document) return;
    this.pendingWhy = { document, literal: Number.isInteger(literal) ? (literal as number) : undefined };
    await this.reveal(true);
    this.follow();
  }

  dispose(): void {
    this.follower?.stop();
    this.subscriptions.dispose();
  }

  /** While a report or another kind of file has the focus, the view stays with a file that is still in sight. */
  private documentInFront(): vscode.TextDocument | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = visibleTextEditors.map(({ document }) => document);
    return [this.pendingWhy?.document, activeTextEditor?.document, this.follower?.document, ...visible].find(
      (document) => document && visible.includes(document) && LANGUAGES.includes(document.languageId),
    );
  }

  private follow(): void {
    const isShown = this.isPageReady && this.view?.visible === true;
    const document = isShown ? this.documentInFront() : undefined;
    const question = isShown ? this.pendingWhy : undefined;
    if (document && document === this.follower?.document && !question) return;
    if (document !== this.follower?.document) {
      this.follower?.stop();
      this.follower = document && new Follower(document, this.services, (message) => this.post(message));
      this.post({ type: 'empty', text: '' });
    }
    if (!isShown) return;
    this.pendingWhy = undefined;
    this.view!.description = document && nameOf(document.uri);
    const { follower } = this;
    if (!follower) return this.post({ type: 'empty', text: NO_FILE });
    follower
      .refresh()
      .then(() => (question && question.document === document ? follower.explain(question.literal) : undefined))
      .catch(report);
  }

  private post(message: ToVariables): void {
    if (message.type === 'pane') this.marks.show(message.pane?.kind === 'why' ? message.pane.why : undefined);
    void this.view?.webview.postMessage(message);
  }

  private async receive(message: FromVariables): Promise<unknown> {
    if (message.type === 'ready') {
      // A view that is moved loads its page anew.
      this.follower?.stop();
      [this.follower, this.isPageReady] = [undefined, true];
      return this.follow();
    }
    const { follower } = this;
    if (!follower) return;
    switch (message.type) {
      case 'drawn':
        return follower.onDrawn();
      case 'choose':
        return follower.choose(message.variable, message.choice, message.revision);
      case 'drop':
        return follower.drop(message.assumption);
      case 'clear':
        return follower.drop();
      case 'why':
        return follower.explain(message.literal, message.revision);
      case 'model':
        return follower.showModel(message.kind);
      case 'weighting':
        return follower.setWeighting(message.weighting);
      case 'close':
        return follower.showPane(undefined);
      case 'step':
        return this.marks.revealStep(follower.document, message.index);
      case 'place':
        return revealVariable(follower, message.variable, message.revision);
      case 'copy':
        return copyEvidence(follower);
      case 'write':
        return this.writeEvidence(follower);
      case 'count':
        return vscode.commands.executeCommand(COUNT, follower.document.uri);
      case 'problems':
        return vscode.commands.executeCommand('workbench.actions.view.problems');
    }
  }

  /** Once it is in the text, it is evidence no longer. */
  private async writeEvidence(follower: Follower): Promise<void> {
    const { document } = follower;
    const { version } = document;
    const reply = await follower.ask({ kind: 'edits' });
    if (reply?.kind === 'refused') throw new Error(`The evidence is not written: ${reply.cause}.`);
    if (reply?.kind !== 'edits' || version !== document.version) return;
    const edit = new vscode.WorkspaceEdit();
    edit.set(document.uri, await this.services.client.protocol2CodeConverter.asTextEdits(reply.edits));
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${nameOf(document.uri)} cannot be edited.`);
    await follower.drop();
  }
}

async function revealVariable(follower: Follower, variable: number, revision: string): Promise<void> {
  const reply = await follower.ask({ kind: 'place', variable }, revision);
  if (reply?.kind === 'place')
    await revealFrom(follower.document, reply.uri, new vscode.Range(reply.line - 1, 0, reply.line - 1, 0));
}

async function copyEvidence(follower: Follower): Promise<void> {
  const reply = await follower.ask({ kind: 'flag' });
  if (reply?.kind !== 'flag') return;
  await vscode.env.clipboard.writeText(reply.flag);
  vscode.window.setStatusBarMessage(inert(`Copied ${reply.flag}`), STATUS_MS);
}

function report({ message }: Error): void {
  void vscode.window.showErrorMessage(inert(message));
}
