// The language server. It holds the documents' text and nothing more: all analysis happens in workers.
import {
  createConnection,
  DidChangeConfigurationNotification,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type SemanticTokens,
  SemanticTokensRefreshRequest,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { SOURCE_FORMATS } from '../formats/registry';
import { completions } from '../language/formula/completion';
import { infixCompletions } from '../language/source/infix-completion';
import { Text } from '../language/text';
import { CodeActions } from './handlers/code-actions';
import { serveOrigins } from './handlers/origin-requests';
import { hoverFor, symbolsFor, withoutCommands } from './handlers/plain-clients';
import { serveVariables } from './handlers/variables';
import {
  EXPLORE,
  type ExploreParams,
  type FilesParams,
  HAS_OUTPUTS,
  type InitializationOptions,
  PAIR,
  type PairParams,
  PRUNE,
  type PruneParams,
  RELEASE,
  SAVED,
  type SavedParams,
} from './protocol';
import { hasOutput } from './jobs/outputs';
import { PruneJobs } from './jobs/prune-jobs';
import { LEGEND, wholeFileTokens } from './handlers/semantic-tokens';
import { contentModified } from './documents/session';
import { Workspace } from './documents/workspace';

const PROVIDED: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  completionProvider: { triggerCharacters: [' '] },
};

const connection = createConnection();
const workspace = new Workspace(connection);
const jobs = new PruneJobs(connection);

connection.onInitialize((params) => {
  const capabilities = (workspace.capabilities = params.capabilities);
  workspace.isForExtension = (params.initializationOptions as InitializationOptions | null)?.isExtension === true;
  workspace.onStaleHints = () => {
    if (capabilities.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => {});
    if (capabilities.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest(SemanticTokensRefreshRequest.type).catch(() => {});
  };
  const actions = new CodeActions(connection, workspace);
  connection.onCodeAction((request) => actions.list(request));
  connection.onCodeActionResolve((action) => actions.resolve(action));
  connection.onExecuteCommand((request, cancellation) => actions.execute(request, cancellation));
  connection.onRenameRequest(async ({ textDocument: { uri }, position, newName }) => {
    const outcome = accepted(await workspace.session(uri)?.ask('rename', position, newName));
    return outcome && actions.workspaceEdit(uri, outcome.edits);
  });
  const { rename } = capabilities.textDocument ?? {};
  const negotiated: ServerCapabilities = {
    semanticTokensProvider: { legend: LEGEND, range: true, full: true },
    renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
  };
  return { serverInfo: { name: 'Tseitin Pruner' }, capabilities: { ...PROVIDED, ...negotiated, ...actions.provided } };
});

function accepted<T extends object>(outcome: T | { disabled: string } | undefined): T | undefined {
  if (outcome && 'disabled' in outcome) throw new ResponseError(LSPErrorCodes.RequestFailed, outcome.disabled);
  return outcome;
}

async function semanticTokens(uri: string, range: Range): Promise<SemanticTokens> {
  return (await workspace.session(uri)?.ask('semanticTokens', range)) ?? { data: [] };
}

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

connection.onHover(async ({ textDocument, position }) => {
  const hover = await workspace.session(textDocument.uri)?.ask('hover', position);
  return hoverFor(workspace.capabilities, workspace.isForExtension ? hover : withoutCommands(hover));
});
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
connection.languages.semanticTokens.on(({ textDocument: { uri } }, cancellation) => {
  const revision = workspace.session(uri)?.revision;
  return wholeFileTokens(workspace.documents.get(uri)?.lineCount ?? 0, (rows) => {
    if (cancellation.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (workspace.session(uri)?.revision !== revision) throw contentModified();
    return semanticTokens(uri, rows);
  });
});
connection.languages.semanticTokens.onRange(({ textDocument, range }) => semanticTokens(textDocument.uri, range));
connection.onFoldingRanges(({ textDocument }) => workspace.session(textDocument.uri)?.ask('folds'));
connection.onPrepareRename(async ({ textDocument, position }) =>
  accepted(await workspace.session(textDocument.uri)?.ask('prepareRename', position)),
);
connection.onCompletion(({ textDocument: { uri }, position, context }) => {
  const document = workspace.documents.get(uri);
  const takesSnippets = workspace.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
  if (document?.languageId === 'boole')
    return infixCompletions(new Text(uri, document.getText()), position, takesSnippets, !context?.triggerCharacter);
  return document && workspace.session(uri) && !['nnf', ...SOURCE_FORMATS].includes(document.languageId)
    ? completions(document, position, takesSnippets)
    : undefined;
});
connection.onNotification(PAIR, (params: PairParams) => workspace.pair(params));
connection.onNotification(SAVED, (params: SavedParams) => workspace.noteSaved(params));
connection.onRequest(HAS_OUTPUTS, ({ uris }: FilesParams) => uris.some(hasOutput));
connection.onRequest(PRUNE, async (params: PruneParams, cancellation) => {
  const { counts, ...result } = await jobs.run(
    params,
    workspace.inputs(params.uri, params.claim?.formula),
    cancellation,
  );
  if (counts && result.kind === 'done') workspace.learnCounts(params.uri, result.origin, counts);
  return result;
});
serveOrigins(connection, workspace);
serveVariables(connection, workspace);
connection.onRequest(EXPLORE, (params: ExploreParams) => jobs.explore(params));
connection.onNotification(RELEASE, () => jobs.release());

// Leaving through `exit` stops the workers.
for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => process.exit(1));
connection.listen();
