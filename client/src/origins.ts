// The extension's end of the rule for old numbers, which is in the server's `documents/origin.ts`.
import * as vscode from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { type FilesParams, FOLLOW, ORIGIN, type Origin, TOUCHED, type UriParams } from '../../server/src/lsp/protocol';
import { pruneSettings } from './settings';
import { openDocument } from './target';

/** While one types, a file is compared no more often than this. */
const PAUSE_MS = 100;

/** `isSettled`: the file's text has not been edited since `now` was taken. */
type Listener = (uri: string, now: Origin, isSettled: boolean) => unknown;

/** Adds the settings that only the extension reads. */
export function withSettings(origin: Origin, settings: ReturnType<typeof pruneSettings>): Origin {
  return { ...origin, settings: origin.settings + JSON.stringify(settings) };
}

/** Tells what the figures about some files would come from now, whenever that may have changed. */
export class Origins implements vscode.Disposable {
  private followed = new Set<string>();
  private listener: Listener = () => {};
  private readonly touched = new Set<string>();
  private isComparing = false;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly client: LanguageClient) {
    const touchAll = (): void => this.followed.forEach((uri) => this.touch(uri));
    this.subscriptions = vscode.Disposable.from(
      client.onNotification(TOUCHED, ({ uri }: UriParams) => this.touch(uri)),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('tseitin') && touchAll()),
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running && this.followed.size > 0) void this.announce().then(touchAll);
      }),
    );
  }

  async of(uri: vscode.Uri): Promise<Origin> {
    const params: UriParams = { uri: uri.toString() };
    return withSettings(await this.client.sendRequest<Origin>(ORIGIN, params), pruneSettings(uri));
  }

  /** Takes the place of what was followed before. The listener hears of each file that is `unchecked` at once. */
  follow(uris: string[], unchecked: string[], listener: Listener): void {
    [this.followed, this.listener] = [new Set(uris), listener];
    if (uris.length > 0 || this.client.isRunning())
      void this.announce().then(() => unchecked.forEach((uri) => this.touch(uri)));
  }

  /** Tells the listener of a followed file now, without waiting for the next look at the disk. */
  async look(uri: string): Promise<void> {
    const file = vscode.Uri.parse(uri);
    const version = openDocument(file)?.version;
    const now = await this.of(file);
    if (this.followed.has(uri)) this.listener(uri, now, version === openDocument(file)?.version);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private announce(): Promise<void> {
    return this.client.sendNotification(FOLLOW, { uris: [...this.followed] } satisfies FilesParams).catch(() => {});
  }

  private touch(uri: string): void {
    this.touched.add(uri);
    if (!this.isComparing) void this.compare();
  }

  private async compare(): Promise<void> {
    this.isComparing = true;
    while (this.touched.size > 0) {
      const uris = [...this.touched];
      this.touched.clear();
      for (const uri of uris) {
        // A server that has ended is asked again once it is back.
        if (this.followed.has(uri)) await this.look(uri).catch(() => {});
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    this.isComparing = false;
  }
}
