import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { COUNT } from '../../../server/src/lsp/protocol';
import type { Summaries } from '../summaries';
import { inert, LANGUAGES, nameOf, openDocument } from '../target';
import { webviewPage } from '../webview-page';
import { Follower } from './follower';
import type { FromVariables, ToVariables } from './messages';
import { revealFrom, WhyMarks } from './why-marks';

const VIEW_ID = 'tseitin.variables';
const NO_FILE = 'Open a formula or a circuit to see its variables, and to try what follows from a choice.';
const STATUS_MS = 5000;

/** The Variables view. It follows the file in front, asks for nothing while it is hidden, and never takes the focus. */
export class VariablesView implements vscode.WebviewViewProvider, vscode.Disposable {
  private view: vscode.WebviewView | undefined;
  private isPageReady = false;
  private follower: Follower | undefined;
  /** A question from a hover, which waits for the page. */
  private pendingWhy: { document: vscode.TextDocument; literal?: number } | undefined;
  private readonly marks = new WhyMarks();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly summaries: Summaries,
    private readonly extensionUri: vscode.Uri,
  ) {
    this.subscriptions = vscode.Disposable.from(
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
    const dist = vscode.Uri.joinPath(this.extensionUri, 'dist');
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
      this.follower = document && new Follower(document, this.client, this.summaries, (message) => this.post(message));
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
      case 'change':
        return follower.change(message.change, message.edition);
      case 'why':
        return follower.explain(message.literal, message.edition);
      case 'model':
        return follower.showModel({ kind: message.kind, weighting: follower.weighting });
      case 'weighting':
        follower.weighting = message.weighting;
        return follower.refresh();
      case 'close':
        return follower.showPane(undefined);
      case 'step':
        return this.marks.revealStep(follower.document, message.index);
      case 'place':
        return revealVariable(follower, message.variable, message.edition);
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
    edit.set(document.uri, await this.client.protocol2CodeConverter.asTextEdits(reply.edits));
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${nameOf(document.uri)} cannot be edited.`);
    await follower.change({ kind: 'clear' });
  }
}

async function revealVariable(follower: Follower, variable: number, edition: string | undefined): Promise<void> {
  const reply = await follower.ask({ kind: 'place', variable }, edition);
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
