import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { FromWebview, Shown, ToWebview } from './messages';
import { ReportSource } from './report-source';
import { inert } from './target';

const VIEW_TYPE = 'tseitin.report';

/** The one report panel. It opens beside the editor and leaves the focus where it is. */
export class ReportPanel implements vscode.Disposable {
  shown: Shown | undefined;
  source: ReportSource | undefined;
  private panel: vscode.WebviewPanel | undefined;
  private readonly dist: vscode.Uri;
  private readonly serializer: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly listener: { onMessage(message: FromWebview, shown: Shown): unknown; onClose(): void },
  ) {
    this.dist = vscode.Uri.joinPath(extensionUri, 'dist');
    this.serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state: Shown | undefined) => {
        if (this.panel || !state?.kind) return void panel.dispose();
        this.adopt(panel);
        this.update(state.kind === 'table' ? { ...state, isRunning: false } : state);
        await this.source?.check();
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
    this.shown = shown;
    this.source = shown.kind === 'report' ? new ReportSource(shown, (message) => this.post(message)) : undefined;
    this.panel.title = `Report: ${shown.kind === 'report' ? shown.inputName : shown.title}`;
    this.post({ type: 'show', shown });
  }

  post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }

  /** The panel itself stays, so that the window can bring it back. */
  dispose(): void {
    this.serializer.dispose();
    this.source?.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.dist] };
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'client/media/icon.png');
    panel.onDidDispose(() => {
      this.source?.dispose();
      this.panel = this.shown = this.source = undefined;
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
    panel.webview.html = page(panel.webview, this.dist);
  }
}

function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(dist, name));
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pruning report</title>
<link rel="stylesheet" nonce="${nonce}" href="${address('webview.css')}">
</head>
<body><script nonce="${nonce}" src="${address('webview.js')}"></script></body>
</html>`;
}
