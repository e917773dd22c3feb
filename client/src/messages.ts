// The contract between the report panel and its webview, which also stores the content to outlast a reload.
import type { FileRow } from '../../server/src/language/report/table';
import type { Exploration, Picture, ReportView } from '../../server/src/language/report/view';
import type { Origin, PruneParams, Written } from '../../server/src/lsp/protocol';
import type { LineEdit } from './line-edits';

/** What a command or a button adds to the settings. */
export type Variant = Pick<PruneParams['options'], 'comparePlain' | 'project' | 'verify'>;

export interface Output {
  path: string;
  name: string;
  /** Whether it was written from these figures, and not from earlier ones. */
  isCurrent: boolean;
  /** Absent in what an earlier release stored. */
  written?: Written;
  /** What has become of the file since, if anything. */
  fate?: 'gone' | 'changed';
}

/** Figures about one file, which stay on the screen after the work. */
export interface Figures {
  uri: string;
  /** Absent in what an earlier release stored. */
  origin?: Origin;
  /** What has changed since, as long as anything has. */
  changed?: string;
  /** Absent where nothing was written. */
  output?: Output;
}

export interface ShownReport extends Figures {
  kind: 'report';
  view: ReportView;
  reportId?: string;
  inputName: string;
  formulaName?: string;
  variant: Variant;
  /** A compressed file has no lines to go to. */
  hasLines: boolean;
  /** Since the report was made; `lost` if the file changed where we could not see how. */
  edits: LineEdit[] | 'lost';
  /** The origin's `input` of the text that those edits lead to. */
  editedInput?: string;
  /** The table from which it was opened. */
  table?: ShownTable;
}

export type TableRow = Figures & FileRow;

export interface ShownTable {
  kind: 'table';
  title: string;
  /** The URIs of the files and folders. Absent in what an earlier release stored. */
  chosen?: string[];
  rows: TableRow[];
  /** The number of files, done or not. A run that ends with fewer rows was cancelled. */
  total: number;
  isRunning: boolean;
  variant?: Variant;
}

export type Shown = ShownReport | ShownTable;

export type ToWebview =
  | { type: 'show'; shown: Shown }
  | ({ type: 'followed' } & Pick<ShownReport, 'edits' | 'editedInput' | 'changed' | 'output'>)
  | { type: 'picture'; ticket: number; picture?: Picture }
  /** The line as the report knows it. */
  | { type: 'cursor'; line: number };

export type FromWebview =
  | { type: 'ready' | 'write' | 'refresh' | 'compare' | 'project' | 'compile-formula' | 'choose-formula' | 'back' }
  | { type: 'prove' | 'open-output' | 'export-json' }
  | { type: 'open-settings'; setting: 'output' | 'forget' }
  | { type: 'reveal'; line: number; keepsFocus?: boolean }
  | { type: 'explore'; ticket: number; request: Exploration }
  | { type: 'open-row'; uri: string }
  | { type: 'export'; extension: 'svg' | 'csv'; text: string };
