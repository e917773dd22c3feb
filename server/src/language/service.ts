import type {
  CodeActionKind,
  Diagnostic,
  DocumentHighlight,
  DocumentSymbol,
  Hover,
  InlayHint,
  Location,
  Position,
  Range,
  TextEdit,
} from 'vscode-languageserver-types';

export interface Summary {
  state: 'sound' | 'faulty' | 'unpaired';
  text: string;
  details: string[];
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
  /** Actions on the whole file show on every line only when the user asks, so that no light bulb follows the cursor. */
  actions(range: Range, isAskedFor: boolean): Action[];
}

/** For content that is neither a formula nor a circuit. */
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
    actions: () => [],
  };
}
