import * as vscode from 'vscode';
import { openDocument } from './target';

const FILES = ['two-ands.cnf', 'two-ands.nnf'];
const { fs } = vscode.workspace;

async function isUntouched(folder: vscode.Uri, originals: Map<string, Uint8Array>): Promise<boolean> {
  for (const [name] of await fs.readDirectory(folder)) {
    const copy = vscode.Uri.joinPath(folder, name);
    const original = originals.get(name);
    if (!original || openDocument(copy)?.isDirty || Buffer.compare(await fs.readFile(copy), original) !== 0)
      return false;
  }
  return true;
}

/** A copy outside the extension's folder, to edit and prune. One that the user has worked on is left to them. */
export async function freshCopy(
  { extensionUri, globalStorageUri }: vscode.ExtensionContext,
  names: string[],
): Promise<vscode.Uri[]> {
  const originals = new Map<string, Uint8Array>();
  for (const name of names) originals.set(name, await fs.readFile(vscode.Uri.joinPath(extensionUri, 'examples', name)));
  for (let number = 1; ; number++) {
    const folder = vscode.Uri.joinPath(
      vscode.Uri.file(globalStorageUri.fsPath),
      number > 1 ? `example-${number}` : 'example',
    );
    await fs.createDirectory(folder);
    if (!(await isUntouched(folder, originals))) continue;
    for (const [name, content] of originals) await fs.writeFile(vscode.Uri.joinPath(folder, name), content);
    return names.map((name) => vscode.Uri.joinPath(folder, name));
  }
}

/** Two columns for files. The walkthrough, whose tab has no input, keeps its own. */
export async function freeColumns(): Promise<vscode.ViewColumn[]> {
  const { all } = vscode.window.tabGroups;
  const walkthrough = all.find(({ activeTab }) => activeTab && activeTab.input === undefined);
  if (walkthrough && all.length === 1)
    await vscode.commands.executeCommand('vscode.setEditorLayout', {
      orientation: 0,
      groups: [{ size: 0.4 }, { size: 0.6, groups: [{}, {}] }],
    });
  return [1, 2, 3].filter((column) => column !== walkthrough?.viewColumn).slice(0, 2);
}

export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const columns = await freeColumns();
  for (const [index, copy] of (await freshCopy(context, FILES)).entries())
    await vscode.window.showTextDocument(copy, { viewColumn: columns[index], preview: false });
}
