// The requests of the Variables view.
import type { CancellationToken, Connection } from 'vscode-languageserver/node';
import type { Reply, Why } from '../../language/evidence/view';
import { contentModified, type Session } from '../documents/session';
import type { Workspace } from '../documents/workspace';
import {
  ASK_VARIABLES,
  type AskVariablesParams,
  EVIDENCE,
  type EvidenceParams,
  EXPLAIN,
  type ExplainParams,
  type RevisionParams,
  VARIABLES,
  type VariablesParams,
  type VariablesResult,
} from '../protocol';
import { WorkerProcess } from '../workers/worker-process';

function sessionOf(workspace: Workspace, { uri, revision }: RevisionParams): Session | undefined {
  const session = workspace.session(uri);
  if (session && revision !== undefined && revision !== session.revision) throw contentModified();
  return session;
}

async function table(workspace: Workspace, params: VariablesParams): Promise<VariablesResult | undefined> {
  const session = workspace.session(params.uri);
  if (!session) return undefined;
  const { revision } = session;
  const found = await session.ask('table', { weighting: params.weighting, withRows: revision !== params.revision });
  return found && { ...found, revision };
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
  const { revision } = session;
  const worker = new WorkerProcess();
  const listener = token.onCancellationRequested(() => worker.stop());
  try {
    const grounds = await session.ask('grounds', params.literal);
    const why = grounds && (await worker.call('why', workspace.shownInputs(params.uri), grounds, params.literal));
    if (revision !== session.revision) throw contentModified();
    return why;
  } finally {
    listener.dispose();
    worker.stop();
  }
}

export function serveVariables(connection: Connection, workspace: Workspace): void {
  connection.onNotification(EVIDENCE, (params: EvidenceParams) => workspace.setEvidence(params));
  connection.onRequest(VARIABLES, (params: VariablesParams) => table(workspace, params));
  connection.onRequest(ASK_VARIABLES, (params: AskVariablesParams) => reply(workspace, params));
  connection.onRequest(EXPLAIN, (params: ExplainParams, token) => explain(workspace, params, token));
}
