import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { CHOOSE_FORMULA, COUNT, type InitializationOptions, WHY } from '../../server/src/lsp/protocol';
import { CountCommand } from './count-command';
import { openExample } from './example';
import { Origins } from './origins';
import { Pairing } from './pairing';
import { PruneCommand } from './prune-command';
import { followSaving, tellIfSaved } from './saved-texts';
import { showSummaries } from './status-bar';
import { Story } from './story';
import { Summaries } from './summaries';
import { LANGUAGES } from './target';
import { TextFigures } from './text-figures';
import { recogniseUntitled } from './untitled';
import { VariablesView } from './variables/variables-view';

/** Their unsaved text bears on their circuits. */
const SIDECARS = { language: 'json', pattern: '**/*.{nnf,NNF}*.json' };

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const figures = new TextFigures();
  client = new LanguageClient(
    'tseitin',
    'Tseitin Pruner',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: [...LANGUAGES.map((language) => ({ language })), SIDECARS],
      initializationOptions: { isExtension: true } satisfies InitializationOptions,
      middleware: {
        ...figures.middleware,
        didOpen: (document, next) => next(document).then(() => tellIfSaved(server, document)),
      },
      // Users' names stand in hovers as code, so only our own links can name a command.
      markdown: { isTrusted: { enabledCommands: [WHY] } },
    },
  );
  const server: LanguageClient = client;
  const pairing = new Pairing(server, context.workspaceState);
  const summaries = new Summaries(server);
  const origins = new Origins(server);
  const counting = new CountCommand(server);
  const pruning = new PruneCommand(server, origins, context.extensionUri);
  const variables = new VariablesView(server, summaries, context);
  const story = new Story(context, pruning, origins);
  // Any plain text activates the extension, for the sake of untitled buffers, but only our own files start the server.
  const startFor = ({ languageId }: vscode.TextDocument): unknown => LANGUAGES.includes(languageId) && server.start();
  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    pairing,
    pruning,
    summaries,
    origins,
    variables,
    figures.follow(summaries),
    showSummaries(summaries),
    followSaving(server),
    recogniseUntitled(),
    vscode.workspace.onDidOpenTextDocument(startFor),
    registerCommand('tseitin.prune', (target, selection) => pruning.start('prune', target, selection)),
    registerCommand('tseitin.project', (target, selection) =>
      pruning.start('prune', target, selection, { project: true }),
    ),
    registerCommand('tseitin.showReport', (target, selection) => pruning.start('report', target, selection)),
    registerCommand('tseitin.compile', (target) => pruning.start('compile', target)),
    registerCommand('tseitin.encode', (target) => pruning.start('encode', target)),
    registerCommand('tseitin.showVariables', () => variables.reveal(false)),
    registerCommand(WHY, (uri, literal) => variables.explain(uri, literal)),
    registerCommand(COUNT, (target) => counting.start(target)),
    registerCommand(CHOOSE_FORMULA, (target, formula) => pairing.choose(target, formula)),
    registerCommand('tseitin.openExample', (step) => (step === undefined ? openExample(context) : story.tell(step))),
  );
  await Promise.all(vscode.workspace.textDocuments.map(startFor));
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
