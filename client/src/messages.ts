// The contract between the report panel and its webview.
import type { ReportView } from '../../server/src/language/report/view';

export interface ShownReport {
  view: ReportView;
  inputName: string;
  /** Absent where nothing was written. */
  outputName?: string;
  /** A compressed file has no lines to go to. */
  hasLines: boolean;
}

export type ToWebview = { type: 'report'; shown: ShownReport } | { type: 'stale' };

export type FromWebview =
  | { type: 'ready' | 'write' | 'refresh' | 'compare' | 'project' | 'open-output' | 'open-settings' | 'export-json' }
  | { type: 'reveal'; line: number }
  | { type: 'export-svg'; svg: string };
