// What passes between the extension and the Variables view's page.
import type {
  Assumption,
  Choice,
  Figures,
  ModelKind,
  Rows,
  ShownModel,
  Why,
} from '../../../server/src/language/evidence/view';

/** What is shown below the list. It goes when the text or the evidence changes. */
export type Pane =
  { kind: 'why'; why: Why } | { kind: 'model'; model: ShownModel } | { kind: 'note'; title: string; text: string };

export type ToVariables =
  /** `rows` is absent where they are as before. The page answers with `drawn`. */
  | { type: 'table'; uri: string; revision: string; rows?: Rows; figures: Figures; weighting: number }
  | { type: 'outdated' }
  | { type: 'empty'; text: string }
  | { type: 'pane'; pane?: Pane };

/** A message that has a variable's number also has the revision of the rows in which it was picked. */
export type FromVariables =
  | { type: 'ready' | 'drawn' | 'copy' | 'write' | 'clear' | 'count' | 'problems' | 'close' }
  | { type: 'choose'; variable: number; choice: Choice; revision: string }
  | { type: 'drop'; assumption: Assumption }
  | { type: 'why'; literal?: number; revision?: string }
  | { type: 'place'; variable: number; revision: string }
  | { type: 'model'; kind: ModelKind }
  | { type: 'weighting'; weighting: number }
  | { type: 'step'; index: number };
