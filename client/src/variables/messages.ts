// What passes between the extension and the Variables view's page.
import type { Change, Figures, ModelKind, Rows, ShownModel, Why } from '../../../server/src/language/evidence/view';

/** What is shown below the list. It goes when the text or the evidence changes. */
export type Pane =
  { kind: 'why'; why: Why } | { kind: 'model'; model: ShownModel } | { kind: 'note'; title: string; text: string };

export type ToVariables =
  /** `rows` is absent where they are as before. */
  | { type: 'table'; uri: string; edition: string; rows?: Rows; figures: Figures; weighting: number }
  | { type: 'outdated' }
  | { type: 'empty'; text: string }
  | { type: 'pane'; pane?: Pane };

/** A message that has a variable's number also has the edition of the rows in which it was picked. */
export type FromVariables =
  | { type: 'ready' | 'copy' | 'write' | 'count' | 'problems' | 'close' }
  | { type: 'change'; change: Change; edition?: string }
  | { type: 'why'; literal?: number; edition?: string }
  | { type: 'place'; variable: number; edition?: string }
  | { type: 'model'; kind: ModelKind }
  | { type: 'weighting'; weighting: number }
  | { type: 'step'; index: number };
