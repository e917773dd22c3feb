import { posix } from 'node:path';
import * as vscode from 'vscode';
import { SOURCE_FORMATS } from '../../server/src/formats/registry';
import { isOurName } from '../../server/src/language/report/folder';

export { isCircuitName } from '../../server/src/formats/registry';
export { isOurName, stemOf } from '../../server/src/language/report/folder';

export const LANGUAGES = ['dimacs', 'nnf', ...SOURCE_FORMATS];

export function isFormula({ languageId }: vscode.TextDocument): boolean {
  return languageId !== 'nnf' && LANGUAGES.includes(languageId);
}

export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** Tabs are asked, not editors: a huge or compressed file has a tab, but no document. */
function ourFileIn(group: vscode.TabGroup): vscode.Uri | undefined {
  const input = group.activeTab?.input as { uri?: vscode.Uri; modified?: vscode.Uri } | undefined;
  const uri = input?.uri ?? input?.modified;
  if (!uri) return undefined;
  return isOurName(uri.path) || LANGUAGES.includes(openDocument(uri)?.languageId ?? '') ? uri : undefined;
}

/** The file that a command means: the one it was given, else the one in front, else one that the user picks. */
export async function commandTarget(given: unknown, dialogTitle: string): Promise<vscode.Uri | undefined> {
  if (given instanceof vscode.Uri) return given;
  if (typeof given === 'string') return vscode.Uri.parse(given);
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const inFront = ourFileIn(activeTabGroup);
  if (inFront) return inFront;
  const visible = all.flatMap((group) => ourFileIn(group) ?? []);
  if (visible.length === 1) return visible[0];
  return (await vscode.window.showOpenDialog({ title: dialogTitle }))?.[0];
}

/** The first that has a tab with the file's text. */
export function groupWith(uri: vscode.Uri): vscode.TabGroup | undefined {
  return vscode.window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString()),
  );
}

/** Shows a line, counted from 1, in the editor group that already has the file if there is one. */
export async function reveal(uri: vscode.Uri, line = 1, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  const { all } = vscode.window.tabGroups;
  // Not over the report or the walkthrough.
  const withText = all.find(({ activeTab }) => activeTab?.input instanceof vscode.TabInputText);
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  // Unlike showTextDocument, this also opens files that are too large for extensions.
  await vscode.commands.executeCommand('vscode.open', uri, {
    selection,
    viewColumn: (groupWith(uri) ?? withText)?.viewColumn ?? vscode.ViewColumn.One,
    ...options,
  });
}

/** Notifications turn `[a](command:b)` into a link and have no escape, so a zero-width space breaks the pattern. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(').replaceAll('$(', '$\u200b(');
}
