import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  type Connection,
  type ExecuteCommandParams,
  type ServerCapabilities,
  LSPErrorCodes,
  MessageType,
  type Range,
  ResponseError,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { COUNT_TITLE } from '../../language/live/answered';
import { COUNT_COMMAND } from '../../language/service';
import { answerWithoutLimit } from '../documents/live-answers';
import { diagnosticFor } from './plain-clients';
import { withProgress } from './progress';
import { CHOOSE_FORMULA } from '../protocol';
import type { Session } from '../documents/session';
import type { Workspace } from '../documents/workspace';

/** Finds an action again when the client resolves it. */
interface Ticket {
  uri: string;
  revision: string;
  range: Range;
}

/** For a client that cannot resolve an action. Its arguments are a ticket and a title. */
const APPLY_ACTION = 'tseitin.applyAction';
const STALE = 'The file or its formula has changed since this action was offered. Ask for it again.';
/** In a longer text, working out every edit for a list would take longer than the one that is then chosen. */
const LONGEST_EAGER_TEXT = 20_000;

export class CodeActions {
  private readonly counting = new WeakMap<Session, { revision: string; end: Promise<void> }>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  get provided(): ServerCapabilities {
    // The extension has a command of the same name, which it passes on.
    const commands = [
      ...(this.resolves ? [] : [APPLY_ACTION]),
      ...(this.workspace.isForExtension ? [] : [COUNT_COMMAND]),
    ];
    if (!this.takesLiterals) return { codeActionProvider: true, executeCommandProvider: { commands } };
    const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.RefactorInline, CodeActionKind.RefactorRewrite];
    return { codeActionProvider: { codeActionKinds, resolveProvider: true }, executeCommandProvider: { commands } };
  }

  private get capabilities(): ClientCapabilities {
    return this.workspace.capabilities;
  }

  private get takesLiterals(): boolean {
    return this.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  private get resolves(): boolean {
    const { resolveSupport, dataSupport } = this.capabilities.textDocument?.codeAction ?? {};
    return Boolean(this.takesLiterals && dataSupport && resolveSupport?.properties.includes('edit'));
  }

  /** Whether the edits have to come with the list, or are cheap enough to. */
  private listsEdits(uri: string): boolean {
    const isLong = this.workspace.documents.get(uri)!.getText().length > LONGEST_EAGER_TEXT;
    return this.takesLiterals && !this.resolves && !(isLong && this.capabilities.workspace?.applyEdit);
  }

  async list({ textDocument: { uri }, range, context }: CodeActionParams): Promise<(CodeAction | Command)[]> {
    const session = this.workspace.session(uri);
    if (!session) return [];
    const { disabledSupport, isPreferredSupport } = this.capabilities.textDocument?.codeAction ?? {};
    const ticket: Ticket = { uri, revision: session.revision, range };
    const commandFor = (title: string): Command => ({ title, command: APPLY_ACTION, arguments: [ticket, title] });
    const isAskedFor = context.triggerKind !== CodeActionTriggerKind.Automatic;
    const listed =
      (await session.ask('actions', { range, isAskedFor, only: context.only, withEdits: this.listsEdits(uri) })) ?? [];
    const { summary } = session.analysis ?? {};
    const offersCount = isAskedFor && !context.only && summary?.isOverBudget;
    const counting = offersCount ? [{ title: COUNT_TITLE, command: COUNT_COMMAND, arguments: [uri] }] : [];
    if (!this.takesLiterals) {
      const applicable = listed.filter(({ disabled }) => !disabled);
      return [...applicable.map(({ title }) => commandFor(title)), ...counting];
    }
    const actions = listed
      .filter(({ disabled }) => disabledSupport || !disabled)
      .map(({ title, kind, diagnostic, isPreferred, disabled, edits }): CodeAction => {
        const action = {
          title,
          kind,
          isPreferred: isPreferredSupport ? isPreferred : undefined,
          diagnostics: diagnostic && [diagnosticFor(this.capabilities, diagnostic)],
        };
        if (disabled) return { ...action, disabled: { reason: disabled } };
        if (edits) return { ...action, edit: this.workspaceEdit(uri, edits) };
        return this.resolves ? { ...action, data: ticket } : { ...action, command: commandFor(title) };
      });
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
    return [
      ...actions,
      ...counting.map((command) => ({ title: command.title, kind: CodeActionKind.QuickFix, command })),
    ];
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    if (!action.data) return action;
    const { uri, revision, range } = action.data as Ticket;
    const session = this.workspace.session(uri);
    if (session?.revision !== revision) return this.refuse(action, STALE);
    const resolving = withProgress(this.connection, action.title.replace(/[,(].*/, '').trim(), () =>
      session.ask('resolveAction', range, action.title),
    );
    const outcome = await resolving.catch((cause) => {
      if (cause instanceof ResponseError && cause.code === LSPErrorCodes.ContentModified) return { disabled: STALE };
      throw cause;
    });
    if (outcome && 'edits' in outcome) return { ...action, edit: this.workspaceEdit(uri, outcome.edits) };
    return this.refuse(action, outcome?.disabled ?? 'The action stopped, perhaps for lack of memory.');
  }

  async execute(
    { command, arguments: [data, title] = [] }: ExecuteCommandParams,
    cancellation: CancellationToken,
  ): Promise<void> {
    if (command === COUNT_COMMAND) return this.count(data, cancellation);
    if (command !== APPLY_ACTION)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `There is no command ${command}.`);
    if (!this.capabilities.workspace?.applyEdit)
      return void this.refuse({ title }, 'This editor does not let a server edit a file.');
    const { edit } = await this.resolve({ title, data });
    if (edit) await this.connection.workspace.applyEdit({ label: title, edit });
  }

  /** A second request for the same text joins the first. */
  private async count(uri: string, cancellation: CancellationToken): Promise<void> {
    const session = this.workspace.session(uri);
    await session?.ready();
    const summary = session?.analysis?.summary;
    if (!session || !summary || summary.state === 'faulty') {
      const cause = summary
        ? 'Mend the errors first.'
        : 'Open a formula first. The report counts one that is too large to open.';
      return void this.refuse({ title: COUNT_TITLE }, cause);
    }
    const earlier = this.counting.get(session);
    if (earlier?.revision === session.revision) return earlier.end;
    const end = withProgress(this.connection, 'Counting', (report) =>
      answerWithoutLimit(session.newAsker(), session.answers, cancellation, report),
    );
    this.counting.set(session, { revision: session.revision, end });
    await end;
    if (this.counting.get(session)?.end === end) this.counting.delete(session);
  }

  /** Clients show nothing, or only a general failure, for an error response. */
  private refuse(action: CodeAction, reason: string): CodeAction {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message: reason });
    return { ...action, disabled: { reason } };
  }

  /** With the version, a client can itself refuse an edit that has gone stale. */
  workspaceEdit(uri: string, edits: TextEdit[]): WorkspaceEdit {
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
    const { version } = this.workspace.documents.get(uri)!;
    return { documentChanges: [{ textDocument: { uri, version }, edits }] };
  }
}
