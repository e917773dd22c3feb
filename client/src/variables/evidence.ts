import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Assumption } from '../../../server/src/language/evidence/view';
import {
  EVIDENCE,
  type EvidenceParams,
  FOUND_EVIDENCE,
  type FoundEvidenceParams,
} from '../../../server/src/lsp/protocol';
import { FileMemory } from '../file-memory';

type Change = (evidence: Assumption[]) => Assumption[] | undefined | Promise<Assumption[] | undefined>;

/** The one owner of the user's evidence. The server only has a copy, and proposes what follows from a choice or an edit. */
export class Evidence implements vscode.Disposable {
  private readonly stored: FileMemory<Assumption[]>;
  private readonly subscriptions: vscode.Disposable;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(client: LanguageClient, storage: vscode.Memento) {
    this.stored = new FileMemory<Assumption[]>(storage, 'evidence').shareWith(
      client,
      EVIDENCE,
      (uri, evidence = []): EvidenceParams => ({ uri, evidence }),
    );
    this.subscriptions = vscode.Disposable.from(
      this.stored,
      // If the user has changed it meanwhile, the server has that by now, and will propose again.
      client.onNotification(FOUND_EVIDENCE, ({ uri, before, after }: FoundEvidenceParams) =>
        this.change(uri, (evidence) => (isDeepStrictEqual(evidence, before) ? after : undefined)),
      ),
    );
  }

  /** Changes are made one after the other, so that each of two quick keys starts from what the one before has left. */
  change(uri: string, change: Change): Promise<void> {
    const done = this.queue.then(async () => {
      const evidence = await change(this.stored.get(uri) ?? []);
      if (evidence) await this.stored.set(uri, evidence.length > 0 ? evidence : undefined);
    });
    this.queue = done.catch(() => {});
    return done;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
