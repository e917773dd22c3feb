import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { PAIR, type PairParams } from '../../server/src/lsp/protocol';
import { FileMemory } from './file-memory';
import { commandTarget, inert, isCircuitName, isFormula, isOurName, nameOf, openDocument } from './target';

const STORAGE_KEY = 'formulas';

interface FormulaItem extends vscode.QuickPickItem {
  choice: vscode.Uri | 'browse' | 'by-name';
}

/** Lets the user name a circuit's formula, and remembers that for the workspace. */
export class Pairing implements vscode.Disposable {
  private readonly chosen: FileMemory<string>;

  constructor(client: LanguageClient, storage: vscode.Memento) {
    this.chosen = new FileMemory<string>(storage, STORAGE_KEY, (formula, move) => move(formula)).shareWith(
      client,
      PAIR,
      (circuit, formula): PairParams => ({ circuit, formula }),
    );
  }

  /** A second argument skips the question, for key bindings and scripts. True if a choice was made. */
  async choose(target: unknown, given?: unknown): Promise<boolean> {
    const circuit = await commandTarget(target, 'Choose a circuit');
    if (!circuit) return false;
    const document = openDocument(circuit);
    if (document && isFormula(document)) {
      void vscode.window.showInformationMessage(inert(`${nameOf(circuit)} is a formula. Run this on its circuit.`));
      return false;
    }
    const choice = given instanceof vscode.Uri ? given : await this.ask(circuit);
    if (!choice) return false;
    await this.chosen.set(circuit.toString(), choice === 'by-name' ? undefined : choice.toString());
    const partner = choice === 'by-name' ? 'by name' : `with ${nameOf(choice)}`;
    vscode.window.setStatusBarMessage(inert(`${nameOf(circuit)} is paired ${partner}`), 5000);
    return true;
  }

  dispose(): void {
    this.chosen.dispose();
  }

  private async ask(circuit: vscode.Uri): Promise<vscode.Uri | 'by-name' | undefined> {
    const title = `The formula that ${nameOf(circuit)} was compiled from`;
    const items: FormulaItem[] = (await nearbyFormulas(circuit)).map((uri) => ({
      label: inert(nameOf(uri)),
      description: inert(vscode.workspace.asRelativePath(uri)),
      choice: uri,
    }));
    items.push({ label: '$(folder-opened) Browse…', choice: 'browse' });
    if (this.chosen.get(circuit.toString())) items.push({ label: '$(discard) Pair by name again', choice: 'by-name' });
    const choice = (await vscode.window.showQuickPick(items, { title }))?.choice;
    if (choice !== 'browse') return choice;
    return (await vscode.window.showOpenDialog({ title, defaultUri: vscode.Uri.joinPath(circuit, '..') }))?.[0];
  }
}

/** Those in the circuit's folder and those that are open. The workspace is never searched. */
async function nearbyFormulas(circuit: vscode.Uri): Promise<vscode.Uri[]> {
  const folder = vscode.Uri.joinPath(circuit, '..');
  const entries = circuit.scheme === 'file' ? await vscode.workspace.fs.readDirectory(folder) : [];
  const beside = entries
    .filter(([name]) => isOurName(name) && !isCircuitName(name))
    .map(([name]) => vscode.Uri.joinPath(folder, name));
  const open = vscode.workspace.textDocuments.filter(isFormula).map(({ uri }) => uri);
  return [...new Map([...beside, ...open].map((uri) => [uri.toString(), uri])).values()];
}
