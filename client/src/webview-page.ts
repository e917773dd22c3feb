import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** A page that may load only its own bundle's script and style. */
export function webviewPage(webview: vscode.Webview, dist: vscode.Uri, bundle: string, title: string): string {
  const nonce = randomUUID();
  const address = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(dist, name));
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" nonce="${nonce}" href="${address(`${bundle}.css`)}">
</head>
<body><script nonce="${nonce}" src="${address(`${bundle}.js`)}"></script></body>
</html>`;
}
