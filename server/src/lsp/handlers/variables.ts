// The requests of the Variables view.
import type { CancellationToken, Connection } from 'vscode-languageserver/node';
import type { Reply, Why } from '../../language/evidence/view';
import { contentModified, type Session } from '../documents/session';
import type { Workspace } from '../documents/workspace';
import {
  ASK_VARIABLES,
  type AskVariablesParams,
  type EditionParams,
  EXPLAIN,
  type ExplainParams,
  VARIABLES,
  type VariablesParams,
  type VariablesResult,
} from '../protocol';
import { WorkerProcess } from '../workers/worker-process';

/** A variable's number means nothing in another edition of the text. */
function sessionOf(workspace: Workspace, { uri, edition }: EditionParams): Session | undefined {
  const session = workspace.session(uri);
  if (session && edition !== undefined && edition !== session.edition) throw contentModified();
  return session;
}

async function table(workspace: Workspace, params: VariablesParams): Promise<VariablesResult | undefined> {
  const { uri, change, weighting } = params;
  const session = change?.kind === 'set' ? sessionOf(workspace, params) : workspace.session(uri);
  if (!session) return undefined;
  const { edition } = session;
  const found = await session.table({ change, weighting, withRows: edition !== params.edition });
  return found && { ...found, edition };
}

async function reply(workspace: Workspace, params: AskVariablesParams): Promise<Reply | undefined> {
  return sessionOf(workspace, params)?.ask('reply', params.query);
}

/** In a worker of its own and with no limit, so that cancelling is ending it. */
async function explain(
  workspace: Workspace,
  params: ExplainParams,
  token: CancellationToken,
): Promise<Why | undefined> {
  const session = sessionOf(workspace, params);
  if (!session || token.isCancellationRequested) return undefined;
  const { edition, evidence } = session;
  const worker = new WorkerProcess();
  const listener = token.onCancellationRequested(() => worker.stop());
  try {
    const grounds = await session.ask('grounds', params.literal);
    const why = grounds && (await worker.call('why', workspace.inputs(params.uri), grounds, params.literal));
    if (edition !== session.edition || evidence !== session.evidence) throw contentModified();
    return why;
  } finally {
    listener.dispose();
    worker.stop();
  }
}

export function serveVariables(connection: Connection, workspace: Workspace): void {
  connection.onRequest(VARIABLES, (params: VariablesParams) => table(workspace, params));
  connection.onRequest(ASK_VARIABLES, (params: AskVariablesParams) => reply(workspace, params));
  connection.onRequest(EXPLAIN, (params: ExplainParams, token) => explain(workspace, params, token));
}
