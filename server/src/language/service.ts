import type {
  CodeActionKind,
  Diagnostic,
  DocumentHighlight,
  DocumentSymbol,
  FoldingRange,
  Hover,
  InlayHint,
  Location,
  Position,
  Range,
  TextEdit,
} from 'vscode-languageserver-types';
import { error, Refusal } from '../base/problem';

/** The server's command that counts past the budget. Its argument is the document's URI. */
export const COUNT_COMMAND = 'tseitin.count';

/** The extension's command that a hover's "Why?" names. Its arguments are the URI and the literal that has to hold. */
export const WHY_COMMAND = 'tseitin.why';

export interface Summary {
  /** `outdated`: the text has changed, and is not analysed yet. */
  state: 'sound' | 'faulty' | 'unpaired' | 'outdated';
  text: string;
  details: string[];
  isOverBudget?: boolean;
}

/** A literal that gets a look of its own. */
export interface MarkedLiteral {
  range: Range;
  isTseitin: boolean;
  /** Its variable's value in all models. */
  always?: boolean;
}

export interface Action {
  /** No two actions at one place share a title. */
  title: string;
  kind: CodeActionKind;
  /** The finding that it acts on. */
  diagnostic?: Diagnostic;
  isPreferred?: boolean;
  /** Why it cannot be applied now. */
  disabled?: string;
  /** Worked out on demand. Throws a `Refusal` if it turns out to be unsafe or pointless. */
  edit(): TextEdit[];
}

/** The editor's features on one version of one document. */
export interface LanguageService {
  diagnostics(): Diagnostic[];
  summary(): Summary | undefined;
  inlayHints(range: Range): InlayHint[];
  hover(position: Position): Hover | undefined;
  definition(position: Position): Location[];
  references(position: Position, includeDeclaration: boolean): Location[];
  highlights(position: Position): DocumentHighlight[];
  symbols(): DocumentSymbol[];
  /** In the order of the text. */
  markedLiterals(range: Range): MarkedLiteral[];
  folds(): FoldingRange[];
  /** The rows of the artifacts that there was no diagnostic left for. */
  fadedRows(): number[];
  /** Both throw a `Refusal` that says why not. */
  prepareRename(position: Position): { range: Range; placeholder: string };
  rename(position: Position, name: string): TextEdit[];
  /** Actions on the whole file show on every line only when the user asks, so that no light bulb follows the cursor. */
  actions(range: Range, isAskedFor: boolean): Action[];
}

function cannotRename(): never {
  throw new Refusal(
    error(
      'unsupported',
      'Only a CNF and an infix formula have renaming. For a circuit, rename the variable in its formula.',
    ),
  );
}

/** For content that is neither a formula nor a circuit, and what other services lack. */
export function silentService(diagnostics: Diagnostic[]): LanguageService {
  return {
    diagnostics: () => diagnostics,
    summary: () => undefined,
    inlayHints: () => [],
    hover: () => undefined,
    definition: () => [],
    references: () => [],
    highlights: () => [],
    symbols: () => [],
    markedLiterals: () => [],
    folds: () => [],
    fadedRows: () => [],
    prepareRename: cannotRename,
    rename: cannotRename,
    actions: () => [],
  };
}
