// What the extension and its server say to each other beyond standard LSP. The two always ship together.
import type { Problem } from '../base/problem';
import type { Table } from '../language/evidence/inquiry';
import type { Assumption, Query } from '../language/evidence/view';
import type { Exploration, Picture, ReportView } from '../language/report/view';
import type { COUNT_COMMAND, Summary, WHY_COMMAND } from '../language/service';
import type { PruneOptions } from '../pipeline/options';
import type { PruneReport } from '../pipeline/report';

/** A cancellable request: `PruneParams` to `PruneResult`, with `$/progress` values of type `Progress`. */
export const PRUNE = 'tseitin/prune';
/** A request: `ExploreParams` to `ExploreResult`. */
export const EXPLORE = 'tseitin/explore';
/** A notification to the server: the report is closed. */
export const RELEASE = 'tseitin/release';
/** A notification to the server: `PairParams`. */
export const PAIR = 'tseitin/pair';
/** A notification to the server: `EvidenceParams`. */
export const EVIDENCE = 'tseitin/evidence';
/** A notification to the client: `FoundEvidenceParams`. */
export const FOUND_EVIDENCE = 'tseitin/foundEvidence';
/** A notification to the server: `SavedParams`. */
export const SAVED = 'tseitin/saved';
/** A request: `FilesParams` to whether pruning any of those files would replace an earlier output. */
export const HAS_OUTPUTS = 'tseitin/hasOutputs';
/** A notification to the client: `SummaryParams`. */
export const SUMMARY = 'tseitin/summary';
/** A request: `UriParams` to the file's `Origin` as it is now. */
export const ORIGIN = 'tseitin/origin';
/** A notification to the server: the `FilesParams` that take the place of those followed before. */
export const FOLLOW = 'tseitin/follow';
/** A notification to the client: `UriParams` of a followed file whose origin may have changed. */
export const TOUCHED = 'tseitin/touched';
/** A request: `VariablesParams` to `VariablesResult`, or to null for a file that is not ours. */
export const VARIABLES = 'tseitin/variables';
/** A request: `AskVariablesParams` to a `Reply`. */
export const ASK_VARIABLES = 'tseitin/askVariables';
/** A cancellable request: `ExplainParams` to a `Why`, or to null for a circuit with no formula. */
export const EXPLAIN = 'tseitin/explain';
/** A command of the extension that a hover may name. */
export const WHY: typeof WHY_COMMAND = 'tseitin.why';
/** A command of the extension that a code action may name. */
export const CHOOSE_FORMULA = 'tseitin.chooseFormula';

/** A command of the server that any client may run, with a document's URI. */
export const COUNT: typeof COUNT_COMMAND = 'tseitin.count';

export interface InitializationOptions {
  /** Only a client that sets this gets summaries and actions that name its commands. */
  isExtension?: boolean;
}

export interface UriParams {
  uri: string;
}

export interface FilesParams {
  uris: string[];
}

/** All that the figures about a file come from, as a digest of each part. */
export type Origin = Record<'input' | 'formula' | 'sidecar' | 'settings', string>;

export interface PruneParams {
  uri: string;
  /**
   * `compile` leaves the circuit as the compiler made it; `report` writes nothing; `encode` writes a CNF; `prove` proves
   * a circuit that was written.
   */
  task: 'prune' | 'compile' | 'report' | 'encode' | 'prove';
  /** Only for `prove`: the URI of the formula, and the report that is to have the verdict. */
  claim?: { formula: string; report: PruneReport };
  /** A path that may be overwritten. Without it the output goes beside the input, if nothing is in the way. */
  output?: string;
  options: PruneOptions;
  timeoutSeconds?: number;
  compiler?: { kind: string; path: string };
  /** For a row of a table: nothing is drawn. */
  isBrief?: boolean;
  progressToken?: string;
}

export interface Progress {
  stage: string;
  fraction?: number;
  /** The stage with all that is known of it. */
  text: string;
  warning?: string;
}

/** What tells a circuit and its sidecar from those that later take their place. */
export type Written = Pick<Origin, 'input' | 'sidecar'>;

export type PruneResult =
  | { kind: 'done'; view: ReportView; output?: string; written?: Written; reportId?: string; origin: Origin }
  | { kind: 'proved'; report: PruneReport }
  | { kind: 'encoded'; output: string }
  | { kind: 'refused'; problems: Problem[] }
  | { kind: 'exists'; output: string; existing: string }
  | { kind: 'unwritable'; output: string; cause: string }
  | { kind: 'needs-output' }
  | { kind: 'cancelled' };

export interface ExploreParams {
  reportId: string | undefined;
  request: Exploration;
}

export interface ExploreResult {
  /** Absent where there is nothing to draw. */
  picture?: Picture;
  /** The server no longer has the report's circuits. */
  isGone?: boolean;
}

export interface PairParams {
  circuit: string;
  /** Absent to pair by name again. */
  formula?: string;
}

/** All that the user assumes about a file. It takes the place of what the server had. */
export interface EvidenceParams extends UriParams {
  evidence: Assumption[];
}

/** After an edit, the same evidence with its variables' present names and numbers. The extension may take it or not. */
export interface FoundEvidenceParams extends UriParams {
  before: Assumption[];
  after: Assumption[];
}

export interface SavedParams extends UriParams {
  /** That of the document, if it has no unsaved change. */
  version?: number;
}

/** A variable's number means nothing in another revision of the text, so a question is refused once that is outdated. */
export interface RevisionParams extends UriParams {
  /** That of the rows which the client has. */
  revision?: string;
}

export interface VariablesParams extends RevisionParams {
  weighting: number;
}

/** It has rows if the revision is new to the client. */
export interface VariablesResult extends Table {
  revision: string;
}

export interface AskVariablesParams extends RevisionParams {
  query: Query;
}

export interface ExplainParams extends RevisionParams {
  /** The one that has to hold. With none, the question is why there is no model. */
  literal?: number;
}

export interface SummaryParams {
  uri: string;
  /** Absent for a file that is not ours. */
  summary?: Summary;
  version?: number;
  /** Absent where they are as before. */
  fadedRows?: number[];
}
