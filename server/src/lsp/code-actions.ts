import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Connection,
  LSPErrorCodes,
  MessageType,
  type Range,
  ResponseError,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { CHOOSE_FORMULA } from './protocol';
import type { Workspace } from './workspace';

/** Finds an action again when the client resolves it. */
interface Ticket {
  uri: string;
  revision: number;
  range: Range;
}

const STALE = 'The file or its formula has changed since this action was offered. Ask for it again.';

export class CodeActions {
  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly capabilities: ClientCapabilities,
  ) {}

  async list({ textDocument: { uri }, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const session = this.workspace.session(uri);
    if (!session) return [];
    const { resolveSupport, dataSupport, disabledSupport } = this.capabilities.textDocument?.codeAction ?? {};
    const canResolve = dataSupport && resolveSupport?.properties.includes('edit');
    const ticket: Ticket = { uri, revision: session.revision, range };
    const isAskedFor = context.triggerKind !== CodeActionTriggerKind.Automatic;
    const listed =
      (await session.ask('actions', { range, isAskedFor, only: context.only, withEdits: !canResolve })) ?? [];
    const actions = listed
      .filter(({ disabled }) => disabledSupport || !disabled)
      .map(({ title, kind, diagnostic, isPreferred, disabled, edits }): CodeAction => {
        const action = { title, kind, isPreferred, diagnostics: diagnostic && [diagnostic] };
        if (disabled) return { ...action, disabled: { reason: disabled } };
        return edits ? { ...action, edit: this.workspaceEdit(uri, edits) } : { ...action, data: ticket };
      });
    const { summary } = session.analysis ?? {};
    const needsFormula =
      summary?.state === 'unpaired' || context.diagnostics.some(({ code }) => code === 'formula-mismatch');
    if (this.workspace.isForExtension && needsFormula && (isAskedFor || context.diagnostics.length > 0)) {
      const title = "Choose the circuit's formula…";
      actions.push({
        title,
        kind: CodeActionKind.QuickFix,
        command: { title, command: CHOOSE_FORMULA, arguments: [uri] },
      });
    }
    return actions;
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    if (!action.data) return action;
    const { uri, revision, range } = action.data as Ticket;
    const session = this.workspace.session(uri);
    if (session?.revision !== revision) return this.refuse(action, STALE);
    const outcome = await session.ask('resolveAction', range, action.title).catch((cause) => {
      if (cause instanceof ResponseError && cause.code === LSPErrorCodes.ContentModified) return { disabled: STALE };
      throw cause;
    });
    if (outcome && 'edits' in outcome) return { ...action, edit: this.workspaceEdit(uri, outcome.edits) };
    return this.refuse(action, outcome?.disabled ?? 'The action stopped, perhaps for lack of memory.');
  }

  /** Clients show nothing, or only a general failure, for an error response. */
  private refuse(action: CodeAction, reason: string): CodeAction {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message: reason });
    return { ...action, disabled: { reason } };
  }

  /** With the version, a client can itself refuse an edit that has gone stale. */
  private workspaceEdit(uri: string, edits: TextEdit[]): WorkspaceEdit {
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
    const { version } = this.workspace.documents.get(uri)!;
    return { documentChanges: [{ textDocument: { uri, version }, edits }] };
  }
}
