// What the Variables view shows, and what it may ask for. Plain data, which crosses to the webview as JSON.
import type { Range, TextEdit } from 'vscode-languageserver-types';

/** A piece of evidence, with what it takes to find its variable again after an edit. The workspace stores it. */
export interface Assumption {
  variable: number;
  name?: string;
  value: boolean;
  /** Hashes of the text's clauses and of its other names, which a renaming leaves as they are. */
  clauses: number;
  otherNames: number;
}

/**
 * What the text and the evidence on the other variables leave of a variable. `implied` needs the evidence, and `always`
 * does not. An `absent` one is forgotten or projected away, and cannot be assumed.
 */
export type Status = 'open' | `${'always' | 'implied'}-${boolean}` | 'unknown' | 'absent';

/** `true` and `false` leave a variable open again if it has that value. `next` goes round, past what leaves no model. */
export type Choice = 'true' | 'false' | 'open' | 'next';

/** What only an edit changes. In all lists, variable v is at v - 1. */
export interface Rows {
  /** Empty for a variable with no name. */
  names: string[];
  isTseitin: boolean[];
  weightings: string[];
  canWrite: boolean;
  canExplain: boolean;
  /** Only for a feature model, in which each variable is followed by all that are below it. */
  tree?: Branch[];
}

/** A feature's place in its tree. The root has the parent 0 and no group. */
export interface Branch {
  parent: number;
  /** As written, such as `optional` or `[1..2]`. */
  group?: string;
  isFirstOfGroup: boolean;
}

export interface Notice {
  text: string;
  remedy?: 'count' | 'why' | 'problems';
}

export interface Figures {
  /** Such as `12 models`. Absent while there is no count. */
  count?: string;
  /** The same with all its digits. */
  exactCount?: string;
  weightedCount?: string;
  isWeighted: boolean;
  notice?: Notice;
  /** `literal` is absent while the text has no such variable. */
  evidence: { assumption: Assumption; label: string; literal?: number }[];
  statuses: Status[];
  /** Only for a feature model, and whatever the evidence. */
  falseOptional?: number[];
  /** The part of the models in which each variable is true. The entries of absent variables mean nothing. */
  shares?: number[];
  /** The same by weight. */
  probabilities?: number[];
  /** Asking again will settle more of the unknown statuses. */
  isSettling: boolean;
}

export type ModelKind = 'any' | 'random' | 'best';

export interface ShownModel {
  kind: ModelKind;
  literals: number[];
  weight?: string;
}

export interface Why {
  title: string;
  /** What is taken as given, before the steps. */
  premises: string[];
  /** `uri` is only for a step in a file that a feature model imports. */
  steps: { text: string; range: Range; uri?: string }[];
  conclusion: string;
  /** The file that the steps stand in. */
  uri: string;
}

export interface TableRequest {
  /** The entry of the weight vector, from 0. */
  weighting: number;
  withRows: boolean;
}

export type Query =
  | { kind: ModelKind; weighting: number }
  /** The evidence as `--assume`, or as edits to the text. */
  | { kind: 'flag' | 'edits' }
  | { kind: 'place'; variable: number }
  /** What the evidence would be after a choice. */
  | { kind: 'choice'; variable: number; choice: Choice };

export type Reply =
  | { kind: 'model'; model: ShownModel }
  | { kind: 'flag'; flag: string }
  | { kind: 'edits'; edits: TextEdit[] }
  | { kind: 'place'; uri: string; line: number }
  | { kind: 'evidence'; evidence: Assumption[] }
  /** The choice would leave no model, since this literal has to hold. */
  | { kind: 'barred'; literal: number }
  | { kind: 'refused'; cause: string };
