// Where the parts of a feature model are, for the editor.
import { type Location, Range } from 'vscode-languageserver-types';
import type { Span, WrittenFeatures } from '../../formula/feature-model';

export function rangeOf({ line, column, endLine, endColumn }: Span): Range {
  return Range.create(line - 1, column, endLine - 1, endColumn);
}

/** `uri` is the main file's, and stands for no `file`. */
export function uriOfFile(model: WrittenFeatures | undefined, uri: string, file: string | undefined): string {
  return file === undefined
    ? uri
    : new URL(model!.paths.get(file)!.split('/').map(encodeURIComponent).join('/'), uri).href;
}

export function locationOf(model: WrittenFeatures, uri: string, span: Span): Location {
  return { uri: uriOfFile(model, uri, span.file), range: rangeOf(span) };
}
