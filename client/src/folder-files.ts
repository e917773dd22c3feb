import * as vscode from 'vscode';
import { inputsInFolder } from '../../server/src/language/report/folder';
import { nameOf } from './target';

const MOST_FOLDERS = 200;

export async function isFolder(uri: vscode.Uri): Promise<boolean> {
  const stats = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
  return Boolean(stats && stats.type & vscode.FileType.Directory);
}

async function filesIn(top: vscode.Uri): Promise<vscode.Uri[]> {
  let listed = 0;
  const paths = await inputsInFolder(async (path) => {
    if (++listed > MOST_FOLDERS)
      throw new Error(`${nameOf(top)} has over ${MOST_FOLDERS} folders in it. Choose those that you mean.`);
    const entries = await vscode.workspace.fs
      .readDirectory(vscode.Uri.joinPath(top, ...path))
      .then(undefined, () => []);
    return {
      files: entries.flatMap(([name, type]) => (type & vscode.FileType.File ? name : [])),
      folders: entries.flatMap(([name, type]) => (type === vscode.FileType.Directory ? name : [])),
    };
  });
  return paths.map((path) => vscode.Uri.joinPath(top, ...path));
}

/** Each file once. */
export async function filesAmong(chosen: vscode.Uri[]): Promise<vscode.Uri[]> {
  const listed = await Promise.all(chosen.map(async (uri) => ((await isFolder(uri)) ? filesIn(uri) : [uri])));
  return [...new Map(listed.flat().map((uri) => [uri.toString(), uri])).values()];
}
