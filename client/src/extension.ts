import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { CHOOSE_FORMULA, type InitializationOptions } from '../../server/src/lsp/protocol';
import { openExample } from './example';
import { Pairing } from './pairing';
import { PruneCommand } from './prune-command';
import { showSummaries } from './status-bar';
import { LANGUAGES } from './target';

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'tseitin',
    'Tseitin Pruner',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: { isExtension: true } satisfies InitializationOptions,
    },
  );
  const pairing = new Pairing(client, context.workspaceState);
  const pruning = new PruneCommand(client, context.extensionUri);
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    pairing,
    pruning,
    showSummaries(client),
    registerCommand('tseitin.prune', (target) => pruning.start('prune', target)),
    registerCommand('tseitin.project', (target) => pruning.start('prune', target, { project: true })),
    registerCommand('tseitin.showReport', (target) => pruning.start('report', target)),
    registerCommand('tseitin.compile', (target) => pruning.start('compile', target)),
    registerCommand(CHOOSE_FORMULA, (target, formula) => pairing.choose(target, formula)),
    registerCommand('tseitin.openExample', () => openExample(context)),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
