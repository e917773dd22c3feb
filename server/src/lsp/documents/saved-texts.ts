import type { TextDocument } from 'vscode-languageserver-textdocument';
import { pathOf } from '../workers/uris';
import { digestOfFile, digestOfText } from './digest';

export async function isAsOnDisk(document: TextDocument): Promise<boolean> {
  const path = pathOf(document.uri);
  return path !== undefined && digestOfText(document.getText()) === (await digestOfFile(path));
}

/**
 * Which open documents have no unsaved change. An editor may hold such a text long after its file has changed or gone,
 * so only the others stand in for their files.
 */
export class SavedTexts {
  private readonly versions = new WeakMap<TextDocument, number | undefined>();
  private readonly saved = new WeakSet<TextDocument>();

  has(document: TextDocument): boolean {
    return this.saved.has(document);
  }

  /**
   * `version` is the one that has no unsaved change, if any. It may be told before or after the edit that leads to it.
   * Says whether that makes a difference now.
   */
  note(document: TextDocument, version: number | undefined): boolean {
    this.versions.set(document, version);
    return this.review(document);
  }

  /** After an edit. Says whether the document has become saved or unsaved. */
  review(document: TextDocument): boolean {
    const isSaved = this.versions.get(document) === document.version && pathOf(document.uri) !== undefined;
    if (isSaved === this.has(document)) return false;
    if (isSaved) this.saved.add(document);
    else this.saved.delete(document);
    return true;
  }
}
