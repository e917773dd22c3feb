import * as vscode from 'vscode';
import { isCircuitName, isOurName, nameOf, stemOf } from './target';

const MOST_FOLDERS = 200;

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  const stats = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return Boolean(stats && stats.type & vscode.FileType.Directory);
}

/** Its circuits and the formulas that have none, and those of its folders. Earlier outputs are left out. */
async function filesIn(top: vscode.Uri): Promise<vscode.Uri[]> {
  const [folders, files]: vscode.Uri[][] = [[top], []];
  for (const folder of folders) {
    const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
    const names = entries.flatMap(([name, type]) =>
      type & vscode.FileType.File && isOurName(name) && !/\.pruned\.nnf/i.test(name) ? name : [],
    );
    const compiled = new Set(names.filter(isCircuitName).map((name) => stemOf(stemOf(name))));
    for (const name of names)
      if (isCircuitName(name) || !compiled.has(stemOf(name))) files.push(vscode.Uri.joinPath(folder, name));
    for (const [name, type] of entries) {
      if (type !== vscode.FileType.Directory || /^(\.|node_modules$)/.test(name)) continue;
      if (folders.push(vscode.Uri.joinPath(folder, name)) > MOST_FOLDERS)
        throw new Error(`${nameOf(top)} has over ${MOST_FOLDERS} folders in it. Choose those that you mean.`);
    }
  }
  return files.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}

/** Each file once. */
export async function filesAmong(chosen: vscode.Uri[]): Promise<vscode.Uri[]> {
  const listed = await Promise.all(chosen.map(async (uri) => ((await isFolder(uri)) ? filesIn(uri) : [uri])));
  return [...new Map(listed.flat().map((uri) => [uri.toString(), uri])).values()];
}
