import { homedir } from 'node:os';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { PruneResult } from '../../server/src/lsp/protocol';
import { inert, nameOf, openDocument, reveal } from './target';

type Problems = Extract<PruneResult, { kind: 'refused' }>['problems'];

/** A place for a file that has none of its own, or may not stay in it. */
function elsewhere(name: string, unfit?: string): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const suggestion = folder?.scheme === 'file' && vscode.Uri.joinPath(folder, name);
  return suggestion && suggestion.fsPath !== unfit ? suggestion : vscode.Uri.joinPath(vscode.Uri.file(homedir()), name);
}

async function askForPath(defaultUri: vscode.Uri): Promise<string | undefined> {
  const filters: Record<string, string[]> = defaultUri.path.endsWith('.cnf')
    ? { 'DIMACS CNF': ['cnf'] }
    : { 'NNF circuit': ['nnf'] };
  return (await vscode.window.showSaveDialog({ defaultUri, filters }))?.fsPath;
}

/** Where the output is to go, after the server has said that it will not go to the usual place. */
export async function askForOutput(
  input: vscode.Uri,
  result: Extract<PruneResult, { kind: 'exists' | 'unwritable' | 'needs-output' }>,
  extension: string,
): Promise<string | undefined> {
  if (result.kind === 'needs-output') return askForPath(elsewhere(`${nameOf(input)}.${extension}`));
  const { output } = result;
  if (result.kind === 'unwritable') {
    const question = inert(`${basename(output)}: ${result.cause}`);
    const answer = await vscode.window.showWarningMessage(question, { modal: true }, 'Save elsewhere…');
    return answer && askForPath(elsewhere(basename(output), output));
  }
  const detail = openDocument(vscode.Uri.file(result.existing))?.isDirty
    ? 'It is open with unsaved changes.'
    : undefined;
  const question = inert(`${basename(result.existing)} already exists. Replace it?`);
  const answer = await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Replace', 'Save as…');
  return answer === 'Replace' ? output : answer && askForPath(vscode.Uri.file(output));
}

export function describeRefusal(
  input: vscode.Uri,
  problems: Problems,
): { text: string; uri: vscode.Uri; line?: number } {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const [{ file, line, message }] = errors;
  const uri = file ? vscode.Uri.file(file) : input;
  const others = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  return { text: `${nameOf(uri)}${line ? `:${line}` : ''}: ${message}${others}`, uri, line };
}

export async function showRefusal(input: vscode.Uri, problems: Problems): Promise<void> {
  const { text, uri, line } = describeRefusal(input, problems);
  if (await vscode.window.showErrorMessage(inert(text), ...(line ? ['Go to line'] : []))) await reveal(uri, line);
}

export function sayCancelled(): void {
  vscode.window.setStatusBarMessage('Cancelled: nothing was written', 5000);
}

/** Saves an export, by default as `name` beside a file. */
export async function saveExport(beside: vscode.Uri, name: string, text: string): Promise<void> {
  const defaultUri = beside.scheme === 'file' ? vscode.Uri.joinPath(beside, '..', name) : elsewhere(name);
  const target = await vscode.window.showSaveDialog({ defaultUri });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  vscode.window.setStatusBarMessage(inert(`Wrote ${nameOf(target)}`), 5000);
}
