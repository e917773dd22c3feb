// Where the parts of a feature model are, for the editor.
import type { Location } from 'vscode-languageserver-types';
import type { Place, WrittenFeatures } from '../../formula/feature-model';
import { rangeOfSpan } from '../text';

/** `uri` is the main file's, and stands for no `file`. */
export function uriOfFile(model: WrittenFeatures | undefined, uri: string, file: string | undefined): string {
  return file === undefined
    ? uri
    : new URL(model!.paths.get(file)!.split('/').map(encodeURIComponent).join('/'), uri).href;
}

export function locationOf(model: WrittenFeatures, uri: string, span: Place): Location {
  return { uri: uriOfFile(model, uri, span.file), range: rangeOfSpan(span) };
}
