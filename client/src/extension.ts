import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { CHOOSE_FORMULA, COUNT, type InitializationOptions } from '../../server/src/lsp/protocol';
import { openExample } from './example';
import { withNotification } from './jobs';
import { Pairing } from './pairing';
import { PruneCommand } from './prune-command';
import { showSummaries } from './status-bar';
import { Story } from './story';
import { commandTarget, LANGUAGES, nameOf, openDocument, reveal } from './target';
import { recogniseUntitled } from './untitled';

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
  const server = client;
  const pairing = new Pairing(server, context.workspaceState);
  const pruning = new PruneCommand(server, context.extensionUri);
  const story = new Story(context, pruning);
  // Any plain text activates the extension, for the sake of untitled buffers, but only our own files start the server.
  const startFor = ({ languageId }: vscode.TextDocument): unknown => LANGUAGES.includes(languageId) && server.start();
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    pairing,
    pruning,
    showSummaries(server),
    recogniseUntitled(),
    vscode.workspace.onDidOpenTextDocument(startFor),
    registerCommand('tseitin.prune', (target, selection) => pruning.start('prune', target, selection)),
    registerCommand('tseitin.project', (target, selection) =>
      pruning.start('prune', target, selection, { project: true }),
    ),
    registerCommand('tseitin.showReport', (target, selection) => pruning.start('report', target, selection)),
    registerCommand('tseitin.compile', (target) => pruning.start('compile', target)),
    registerCommand('tseitin.encode', (target) => pruning.start('encode', target)),
    registerCommand(COUNT, (target) => countWithoutLimit(server, target)),
    registerCommand(CHOOSE_FORMULA, (target, formula) => pairing.choose(target, formula)),
    registerCommand('tseitin.openExample', (step) => (step === undefined ? openExample(context) : story.tell(step))),
  );
  await Promise.all(vscode.workspace.textDocuments.map(startFor));
}

async function countWithoutLimit(server: LanguageClient, target: unknown): Promise<void> {
  const uri = await commandTarget(target, 'Choose a formula');
  if (!uri) return;
  if (!openDocument(uri)) await reveal(uri);
  const command = { command: COUNT, arguments: [uri.toString()] };
  await withNotification(`Counting ${nameOf(uri)}`, (_, cancellation) =>
    server.sendRequest(ExecuteCommandRequest.type, command, cancellation),
  );
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
