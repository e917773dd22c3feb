import type { PruneReport, StepName } from '../../pipeline/report';

export interface PictureNode {
  kind: 'and' | 'or' | 'literal' | 'constant';
  label: string;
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
  isWhole: boolean;
}

export interface ListedArtifact {
  line?: number;
  /** Binary operations. */
  savings: number;
  keptVariables: number;
  tseitinVariables: number;
  /** Its surroundings, as an index into `scenes`. */
  scene: number;
}

/** All that the report panel shows. */
export interface ReportView {
  report: PruneReport;
  inputKind: 'formula' | 'circuit';
  /** For the first variables of each of the report's groups. */
  names: Record<number, string>;
  artifactCount: number;
  largestArtifacts: ListedArtifact[];
  /** Each scene shows one place of the circuit, with a picture for each step. */
  scenes: Picture[][];
}
