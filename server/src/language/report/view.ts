import type { PruneReport, StepName } from '../../pipeline/report';

export interface PictureNode {
  /** Its number in the step's circuit. */
  node: number;
  kind: 'and' | 'or' | 'literal' | 'constant';
  /** For an OR that decides on a variable, as `rain?`. */
  label: string;
  /** A gate's models over the kept variables that it mentions, in short. Absent in a very large circuit. */
  count?: string;
  /** `tseitin`: a literal to forget. `artifact`: the root of one. `inside`: only artifacts use it. */
  mark?: 'tseitin' | 'artifact' | 'inside';
  /** Indices into the same picture. */
  children: number[];
  /** The number of children that are not drawn. */
  hidden: number;
  /** From 1, in the input file. */
  line?: number;
}

/** A circuit, or a part of one, after one step. The first node is the topmost. */
export interface Picture {
  step: StepName;
  nodes: PictureNode[];
  startsAtRoot: boolean;
  /** Where the root does not mention all kept variables: how many it leaves free, and the count with them, in short. */
  whole?: { freeVariables: number; count: string };
  /** That of the gate which stands for the line that was asked for. */
  line?: number;
}

/** A line of the input, one of the listed artifacts, or the top. */
export interface Place {
  line?: number;
  artifact?: number;
}

/** A new picture, or a change to one: more children of one of its nodes, or a start further up. */
export type Exploration = { step: StepName; place: Place } | { picture: Picture; expand: number | 'up' };

export interface ListedArtifact {
  line?: number;
  /** Binary operations. */
  savings: number;
  keptVariables: number;
  tseitinVariables: number;
}

/** Milliseconds for one evaluation of the input, or of the plain compilation, and of the result. */
export interface Evaluation {
  before: number;
  after: number;
}

/** All that the report panel shows. */
export interface ReportView {
  report: PruneReport;
  inputKind: 'formula' | 'circuit';
  /** The URI of a circuit's formula. */
  formulaUri?: string;
  /** A circuit with neither a formula nor a sidecar. */
  isUnpaired: boolean;
  /** Also those of a source, of which the report does not tell. */
  hasHelpers: boolean;
  /** How many more variables definitions of any shape would forget. */
  furtherDefined: number;
  /** For the first variables of each of the report's groups. */
  names: Record<number, string>;
  /** A label for each entry of the weighted counts. */
  weightings: string[];
  evaluation?: Evaluation;
  artifactCount: number;
  largestArtifacts: ListedArtifact[];
  /** For each step: around the largest artifact, or the top if there is none. */
  pictures: Picture[];
}
