// The language server. It holds the documents' text and nothing more: all analysis happens in workers.
import {
  createConnection,
  DidChangeConfigurationNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { CodeActions } from './code-actions';
import { hoverFor, symbolsFor } from './plain-clients';
import { type InitializationOptions, PAIR, type PairParams, PRUNE, type PruneParams } from './protocol';
import { handlePrune } from './prune-request';
import { Workspace } from './workspace';

const PROVIDED: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
};

const connection = createConnection();
const workspace = new Workspace(connection);

connection.onInitialize((params) => {
  const capabilities = (workspace.capabilities = params.capabilities);
  workspace.isForExtension = (params.initializationOptions as InitializationOptions | null)?.isExtension === true;
  if (capabilities.workspace?.inlayHint?.refreshSupport) {
    workspace.onStaleHints = () => void connection.languages.inlayHint.refresh().catch(() => {});
  }
  const actions = new CodeActions(connection, workspace);
  connection.onCodeAction((request) => actions.list(request));
  connection.onCodeActionResolve((action) => actions.resolve(action));
  connection.onExecuteCommand((request) => actions.execute(request));
  return { serverInfo: { name: 'Tseitin Pruner' }, capabilities: { ...PROVIDED, ...actions.provided } };
});

async function pullSettings(): Promise<void> {
  if (!workspace.capabilities.workspace?.configuration) return;
  workspace.configure(await connection.workspace.getConfiguration('tseitin').catch(() => undefined));
}

connection.onInitialized(() => {
  if (workspace.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: 'tseitin' }).catch(() => {});
  }
  void pullSettings();
});
connection.onDidChangeConfiguration(({ settings }) =>
  settings?.tseitin ? workspace.configure(settings.tseitin) : void pullSettings(),
);

connection.onHover(async ({ textDocument, position }) =>
  hoverFor(workspace.capabilities, await workspace.session(textDocument.uri)?.ask('hover', position)),
);
connection.onDefinition(({ textDocument, position }) =>
  workspace.session(textDocument.uri)?.ask('definition', position),
);
connection.onReferences(({ textDocument, position, context }) =>
  workspace.session(textDocument.uri)?.ask('references', position, context.includeDeclaration),
);
connection.onDocumentHighlight(({ textDocument, position }) =>
  workspace.session(textDocument.uri)?.ask('highlights', position),
);
connection.onDocumentSymbol(async ({ textDocument: { uri } }) =>
  symbolsFor(workspace.capabilities, uri, await workspace.session(uri)?.ask('symbols')),
);
connection.languages.inlayHint.on(({ textDocument, range }) =>
  workspace.settings.hints === false ? [] : workspace.session(textDocument.uri)?.ask('inlayHints', range),
);
connection.onNotification(PAIR, (params: PairParams) => workspace.pair(params));
connection.onRequest(PRUNE, (params: PruneParams, cancellation) =>
  handlePrune(connection, params, workspace.inputs(params.uri), cancellation),
);

// Leaving through `exit` stops the workers.
for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(1));
connection.listen();
