import * as vscode from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { groupWith } from './target';

/** Where a URI is after a renaming. */
type Move = (uri: string) => string;

/** Saving may trim blanks and add a line end. */
function isSameText(one: vscode.TextDocument, other: vscode.TextDocument): boolean {
  return one.getText().replace(/\s+/g, '') === other.getText().replace(/\s+/g, '');
}

/** What the user has chosen for each file. The workspace stores it, and it follows a file through Rename and Save As. */
export class FileMemory<T> implements vscode.Disposable {
  private tell: (uri: string) => Promise<void> = async () => {};
  private readonly subscriptions: vscode.Disposable[];

  /** `moved` is for values that name files themselves. */
  constructor(
    private readonly storage: vscode.Memento,
    private readonly key: string,
    private readonly moved: (value: T, move: Move) => T = (value) => value,
  ) {
    this.subscriptions = [
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.rename(oldUri.toString(), newUri.toString());
      }),
      vscode.workspace.onDidSaveTextDocument((document) => this.copyIfSavedAs(document)),
      // The next untitled buffer gets the same URI. A change of language only seems to close one.
      vscode.workspace.onDidCloseTextDocument(({ uri, isUntitled, isClosed }) => {
        if (isUntitled && isClosed) void this.set(uri.toString(), undefined);
      }),
    ];
  }

  /** Keeps the server's copy up to date, also after it restarts. */
  shareWith(client: LanguageClient, method: string, paramsOf: (uri: string, value: T | undefined) => object): this {
    this.tell = async (uri) => {
      if (client.isRunning()) await client.sendNotification(method, paramsOf(uri, this.get(uri)));
    };
    this.subscriptions.push(
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) for (const uri of Object.keys(this.all)) void this.tell(uri);
      }),
    );
    return this;
  }

  get(uri: string): T | undefined {
    return this.all[uri];
  }

  /** It holds at once, and settles when the server has been told. */
  async set(uri: string, value: T | undefined): Promise<void> {
    if (value === this.get(uri)) return;
    const all = { ...this.all };
    if (value === undefined) delete all[uri];
    else all[uri] = value;
    void this.storage.update(this.key, all);
    await this.tell(uri);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private get all(): Record<string, T> {
    return this.storage.get(this.key, {});
  }

  /** Of a file or a folder. */
  private rename(from: string, to: string): void {
    const move: Move = (uri) => (`${uri}/`.startsWith(`${from}/`) ? to + uri.slice(from.length) : uri);
    for (const [uri, value] of Object.entries(this.all)) {
      if (move(uri) !== uri) void this.set(uri, undefined);
      void this.set(move(uri), this.moved(value, move));
    }
  }

  /** Save As has no event of its own. It saves the text in front under another name, before the tab is replaced. */
  private copyIfSavedAs(target: vscode.TextDocument): void {
    const source = vscode.window.activeTextEditor?.document;
    const value = source && source !== target ? this.get(source.uri.toString()) : undefined;
    const hasItsOwn = groupWith(target.uri) && this.get(target.uri.toString()) !== undefined;
    if (value !== undefined && !hasItsOwn && isSameText(source!, target)) void this.set(target.uri.toString(), value);
  }
}
