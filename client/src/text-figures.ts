// VS Code keeps hints and semantic colours as they are until one stops typing. Ours hold counts, so they must not wait.
import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { paced } from './paced';
import type { Summaries } from './summaries';
import { LANGUAGES, openDocument } from './target';

/** Old hints may stay so long for new ones to replace them, which spares a small file the flicker. */
const GRACE_MS = 80;
/** VS Code takes a moment to draw the colours that it is given. */
const DRAWING_MS = 100;
const TOKEN_NUMBERS = 5;

/** Withdraws the hints and the always-true marks of a document as soon as they are old, and has the new ones drawn. */
export class TextFigures implements vscode.Disposable {
  private readonly veil = vscode.window.createTextEditorDecorationType({ textDecoration: 'none' });
  private readonly outdatedSince = new WeakMap<vscode.TextDocument, number>();
  /** The documents whose colours, as VS Code has them, underline or strike something. */
  private readonly marked = new WeakMap<vscode.TextDocument, 'current' | 'old'>();
  private readonly subscriptions: vscode.Disposable[] = [this.veil];
  /** A request to refresh is ignored for a second after each key, but a change of providers is not. */
  private readonly redrawHints = paced(() =>
    vscode.languages.registerInlayHintsProvider(LANGUAGES, { provideInlayHints: () => [] }).dispose(),
  );

  readonly middleware: Middleware = {
    provideInlayHints: (document, range, cancellation, next) => {
      const hints = next(document, range, cancellation);
      const grace = (this.outdatedSince.get(document) ?? Infinity) + GRACE_MS - performance.now();
      if (grace === Infinity) return hints;
      return Promise.race([hints, new Promise<[]>((resolve) => setTimeout(resolve, Math.max(0, grace), []))]);
    },
    provideDocumentSemanticTokens: async (document, cancellation, next) => {
      const { version } = document;
      const tokens = await next(document, cancellation);
      if (tokens) setTimeout(() => version === document.version && this.noteColours(document, tokens), DRAWING_MS);
      return tokens;
    },
  };

  follow(summaries: Summaries): this {
    this.subscriptions.push(
      vscode.window.onDidChangeVisibleTextEditors(() => this.drawVeils()),
      summaries.onDidChange((uri) => {
        const document = openDocument(vscode.Uri.parse(uri));
        if (!document) return;
        if (summaries.current(document) || !summaries.latest(document)) this.outdatedSince.delete(document);
        else this.withdraw(document);
        this.redrawHints();
      }),
    );
    return this;
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private withdraw(document: vscode.TextDocument): void {
    if (!this.outdatedSince.has(document)) this.outdatedSince.set(document, performance.now());
    if (this.marked.get(document) !== 'current') return;
    this.marked.set(document, 'old');
    this.drawVeils();
  }

  private noteColours(document: vscode.TextDocument, { data }: vscode.SemanticTokens): void {
    const hasModifier = data.some((value, at) => at % TOKEN_NUMBERS === TOKEN_NUMBERS - 1 && value > 0);
    if (hasModifier) this.marked.set(document, this.outdatedSince.has(document) ? 'old' : 'current');
    else this.marked.delete(document);
    this.drawVeils();
  }

  private drawVeils(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const isOld = this.marked.get(document) === 'old';
      editor.setDecorations(this.veil, isOld ? [new vscode.Range(0, 0, document.lineCount, 0)] : []);
    }
  }
}
