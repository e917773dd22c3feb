import * as vscode from 'vscode';

/** Opens a copy of the example, outside the extension's folder, so that it can be edited and pruned. */
export async function openExample({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const { fs } = vscode.workspace;
  const folder = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'example');
  await fs.createDirectory(folder);
  const present = (await fs.readDirectory(folder)).map(([name]) => name);
  for (const [name, viewColumn] of [
    ['two-ands.cnf', vscode.ViewColumn.One],
    ['two-ands.nnf', vscode.ViewColumn.Two],
  ] as const) {
    const copy = vscode.Uri.joinPath(folder, name);
    if (!present.includes(name)) {
      await fs.writeFile(copy, await fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', name)));
    }
    await vscode.window.showTextDocument(copy, { viewColumn, preview: false });
  }
}
