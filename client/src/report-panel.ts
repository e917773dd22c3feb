import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { ReportView } from '../../server/src/language/report/view';
import type { PruneParams } from '../../server/src/lsp/protocol';
import type { FromWebview, ToWebview } from './messages';
import { inert, nameOf, reveal } from './target';

/** What a command or a button adds to the settings. */
export type Variant = Pick<PruneParams['options'], 'comparePlain' | 'project'>;

type Rerun = (task: 'prune' | 'report', input: vscode.Uri, variant: Variant) => Promise<unknown>;

interface Content {
  input: vscode.Uri;
  view: ReportView;
  output?: string;
  isStale: boolean;
}

/** The one report panel. It opens beside the editor and leaves the focus where it is. */
export class ReportPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private content: Content | undefined;
  private readonly edits: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly rerun: Rerun,
  ) {
    this.edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const { content } = this;
      if (!content || contentChanges.length === 0 || document.uri.toString() !== content.input.toString()) return;
      content.isStale = true;
      this.post({ type: 'stale' });
    });
  }

  show(input: vscode.Uri, view: ReportView, output?: string): void {
    this.content = { input, view, output, isStale: false };
    this.panel ??= this.create();
    this.panel.title = `Report: ${nameOf(input)}`;
    this.panel.reveal(this.panel.viewColumn, true);
    this.sendContent(this.content);
  }

  dispose(): void {
    this.edits.dispose();
    this.panel?.dispose();
  }

  private create(): vscode.WebviewPanel {
    const dist = vscode.Uri.joinPath(this.extensionUri, 'dist');
    const panel = vscode.window.createWebviewPanel(
      'tseitin.report',
      'Report',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [dist] },
    );
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'client/media/icon.png');
    panel.onDidDispose(() => (this.panel = this.content = undefined));
    panel.webview.onDidReceiveMessage(async (message: FromWebview) => {
      try {
        if (this.content) await this.receive(message, this.content);
      } catch (thrown) {
        void vscode.window.showErrorMessage(inert((thrown as Error).message));
      }
    });
    panel.webview.html = page(panel.webview, dist);
    return panel;
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }

  private sendContent({ input, view, output, isStale }: Content): void {
    const hasLines = !/\.(gz|xz)$/i.test(input.path);
    const shown = { view, inputName: nameOf(input), outputName: output && basename(output), hasLines };
    this.post({ type: 'report', shown });
    if (isStale) this.post({ type: 'stale' });
  }

  private async receive(message: FromWebview, content: Content): Promise<unknown> {
    const { input, view, output } = content;
    const variant = { comparePlain: view.report.plainSteps !== undefined, project: view.report.projected };
    switch (message.type) {
      case 'ready':
        return this.sendContent(content);
      case 'reveal':
        return reveal(input, message.line);
      case 'write':
        return this.rerun('prune', input, variant);
      case 'refresh':
        return this.rerun('report', input, variant);
      case 'compare':
        return this.rerun('report', input, { ...variant, comparePlain: true });
      case 'project':
        return this.rerun('report', input, { project: true });
      case 'open-output':
        return output && reveal(vscode.Uri.file(output));
      case 'open-settings':
        return vscode.commands.executeCommand('workbench.action.openSettings', 'tseitin.output');
      case 'export-json':
        return save(input, 'report.json', `${JSON.stringify(view.report, undefined, 2)}\n`);
      case 'export-svg':
        return save(input, 'svg', message.svg);
    }
  }
}

async function save(input: vscode.Uri, suffix: string, text: string): Promise<void> {
  const path = `${input.path.replace(/\.(gz|xz)$/i, '').replace(/\.\w+$/, '')}.${suffix}`;
  const defaultUri = input.scheme === 'file' ? input.with({ path }) : undefined;
  const target = await vscode.window.showSaveDialog({ defaultUri });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  vscode.window.setStatusBarMessage(inert(`Wrote ${nameOf(target)}`), 5000);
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
