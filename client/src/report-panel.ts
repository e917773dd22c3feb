import * as vscode from 'vscode';
import { whatChanged } from './changes';
import type { FromWebview, Shown, ShownTable, ToWebview } from './messages';
import type { Origins } from './origins';
import { ReportSource } from './report-source';
import { inert } from './target';
import { webviewPage } from './webview-page';

const VIEW_TYPE = 'tseitin.report';

/** The one report panel. It opens beside the editor and leaves the focus where it is. */
export class ReportPanel implements vscode.Disposable {
  shown: Shown | undefined;
  private source: ReportSource | undefined;
  private panel: vscode.WebviewPanel | undefined;
  private readonly dist: vscode.Uri;
  private readonly serializer: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly origins: Origins,
    private readonly listener: { onMessage(message: FromWebview, shown: Shown): unknown; onClose(): void },
  ) {
    this.dist = vscode.Uri.joinPath(extensionUri, 'dist');
    this.serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state: Shown | undefined) => {
        if (this.panel || !state?.kind) return void panel.dispose();
        this.adopt(panel);
        this.update(state.kind === 'table' ? { ...state, isRunning: false } : state);
      },
    });
  }

  show(shown: Shown): void {
    if (!this.panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Report', place, { retainContextWhenHidden: true }));
    }
    this.panel!.reveal(this.panel!.viewColumn, true);
    this.update(shown);
  }

  /** Changes the content of an open panel, wherever that is. */
  update(shown: Shown): void {
    if (!this.panel) return;
    this.source?.dispose();
    const isGrowing = shown === this.shown && shown.kind === 'table' && shown.isRunning;
    this.shown = shown;
    this.source = shown.kind === 'report' ? new ReportSource(shown, (message) => this.post(message)) : undefined;
    this.panel.title = `Report: ${shown.kind === 'report' ? shown.inputName : shown.title}`;
    this.post({ type: 'show', shown });
    if (shown.kind === 'table') this.followRows(shown, isGrowing);
    else this.origins.follow(this.source!.uris, this.source!.uris, (...news) => this.source?.compare(...news));
  }

  /** Brings the report's marks up to date, for what cannot wait for the next look at the disk. */
  async check(): Promise<void> {
    await Promise.all(this.source?.uris.map((uri) => this.origins.look(uri)) ?? []);
  }

  post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }

  /** The panel itself stays, so that the window can bring it back. */
  dispose(): void {
    this.serializer.dispose();
    this.source?.dispose();
  }

  private followRows(table: ShownTable, isGrowing: boolean): void {
    const uris = table.rows.map(({ uri }) => uri);
    this.origins.follow(uris, isGrowing ? uris.slice(-1) : uris, (uri, now) => {
      const row = table.rows[uris.indexOf(uri)];
      const changed = whatChanged(row.origin, now);
      if (changed === row.changed) return;
      row.changed = changed;
      this.post({ type: 'show', shown: table });
    });
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.dist] };
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'client/media/icon.png');
    panel.onDidDispose(() => {
      this.source?.dispose();
      this.panel = this.shown = this.source = undefined;
      this.origins.follow([], [], () => {});
      this.listener.onClose();
    });
    panel.webview.onDidReceiveMessage(async (message: FromWebview) => {
      try {
        if (this.shown && message.type === 'ready') this.post({ type: 'show', shown: this.shown });
        else if (this.shown) await this.listener.onMessage(message, this.shown);
      } catch (thrown) {
        void vscode.window.showErrorMessage(inert((thrown as Error).message));
      }
    });
    panel.webview.html = webviewPage(panel.webview, this.dist, 'webview', 'Pruning report');
  }
}
