// A plain LSP client for dist/server.js, shared by the tests and the benchmark.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';

const SERVER = fileURLToPath(new URL('../../dist/server.js', import.meta.url));

/** A client that takes Markdown, action literals and faded diagnostics, but has all edits up front. */
export const RICH = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { tagSupport: { valueSet: [1] }, relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
  },
};

/** A client that can also resolve actions and takes versioned edits, as VS Code does. */
export const RESOLVING = {
  textDocument: {
    ...RICH.textDocument,
    codeAction: {
      ...RICH.textDocument.codeAction,
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
  workspace: { workspaceEdit: { documentChanges: true } },
};

export const uriOf = (path) => pathToFileURL(path).href;

export async function startServer({
  capabilities = RICH,
  initializationOptions,
  command = [SERVER, '--stdio'],
  isUnprivileged = false,
} = {}) {
  // Root may write anywhere, so it gives that up, but not its right to read.
  const [program, ...args] = [
    ...(isUnprivileged && process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : []),
    process.execPath,
    ...command,
  ];
  const server = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const events = new EventEmitter().setMaxListeners(0);
  const notifications = [];
  connection.onNotification((method, params) => {
    notifications.push({ method, params });
    events.emit(method, params);
  });
  connection.onUnhandledProgress((params) => events.emit('$/progress', params));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  const versions = new Map();
  /** The next notification of this kind that passes the test. */
  const next = (method, test = () => true) =>
    new Promise((resolve) => {
      events.on(method, function listener(params) {
        if (!test(params)) return;
        events.off(method, listener);
        resolve(params);
      });
    });
  const nextDiagnostics = async (uri) => {
    const isCurrent = (params) => params.uri === uri && params.version === versions.get(uri);
    return (await next('textDocument/publishDiagnostics', isCurrent)).diagnostics;
  };
  const notifyAndDiagnose = (uri, method, params) => {
    const diagnostics = nextDiagnostics(uri);
    void connection.sendNotification(method, params);
    return diagnostics;
  };

  return {
    pid: server.pid,
    connection,
    notifications,
    next,
    nextDiagnostics,
    /** Like `change` and `close`, this resolves to the diagnostics that follow. */
    open(uri, text) {
      versions.set(uri, 1);
      const languageId = /\.(nnf|json|boole)$/i.exec(uri)?.[1].toLowerCase() ?? 'dimacs';
      return notifyAndDiagnose(uri, 'textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    },
    change(uri, contentChanges) {
      versions.set(uri, versions.get(uri) + 1);
      const textDocument = { uri, version: versions.get(uri) };
      return notifyAndDiagnose(uri, 'textDocument/didChange', { textDocument, contentChanges });
    },
    close(uri) {
      versions.delete(uri);
      return notifyAndDiagnose(uri, 'textDocument/didClose', { textDocument: { uri } });
    },
    ask: (feature, uri, params) =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params }),
    async stop() {
      await connection.sendRequest('shutdown');
      await Promise.all([once(server, 'exit'), connection.sendNotification('exit')]);
      connection.dispose();
    },
  };
}
