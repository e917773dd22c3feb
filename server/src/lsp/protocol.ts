// What the extension and its server say to each other beyond standard LSP. The two always ship together.
import type { Problem } from '../base/problem';
import type { ReportView } from '../language/report/view';
import type { Summary } from '../language/service';
import type { PruneOptions } from '../pipeline/options';

/** A cancellable request: `PruneParams` to `PruneResult`, with `$/progress` values of type `Progress`. */
export const PRUNE = 'tseitin/prune';
/** A notification to the server: `PairParams`. */
export const PAIR = 'tseitin/pair';
/** A notification to the client: `SummaryParams`. */
export const SUMMARY = 'tseitin/summary';
/** The one command of the extension that a code action may name. */
export const CHOOSE_FORMULA = 'tseitin.chooseFormula';

export interface InitializationOptions {
  /** Only a client that sets this gets summaries and actions that name its commands. */
  isExtension?: boolean;
}

export interface PruneParams {
  uri: string;
  /** `compile` leaves the circuit as the compiler made it; `report` writes nothing. */
  task: 'prune' | 'compile' | 'report';
  /** A path that may be overwritten. Without it the output goes beside the input, if nothing is in the way. */
  output?: string;
  options: PruneOptions;
  timeoutSeconds?: number;
  compiler?: { kind: string; path: string };
  progressToken?: string;
}

export interface Progress {
  stage: string;
  fraction?: number;
  /** The stage with all that is known of it. */
  text: string;
  warning?: string;
}

export type PruneResult =
  | { kind: 'done'; view: ReportView; output?: string }
  | { kind: 'refused'; problems: Problem[] }
  | { kind: 'exists'; output: string; existing: string }
  | { kind: 'needs-output' }
  | { kind: 'cancelled' };

export interface PairParams {
  circuit: string;
  /** Absent to pair by name again. */
  formula?: string;
}

export interface SummaryParams {
  uri: string;
  /** Absent for a file that is not ours. */
  summary?: Summary;
}
