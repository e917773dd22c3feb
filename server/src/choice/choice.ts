import type { Problem } from '../base/problem';
import { Circuit } from '../circuit/circuit.kernel';
import type { Formula } from '../formula/formula';
import type { Gate } from '../formula/gates/gate.kernel';

export type Verdict = 'proved' | 'refuted' | 'assumed';

export interface ForgottenGroup {
  /** `earlier`: the input is a pruned circuit that had lost them already. `projected`: defined or not. */
  reason: 'declared' | 'detected' | 'listed' | 'earlier' | 'projected';
  verdict: Exclude<Verdict, 'refuted'>;
  variables: number[];
}

export interface KeptGroup {
  /**
   * `requested`: by `--keep`. `one-hot`: members of a choice. `undeclared`: the tool that reads the circuit may weigh
   * them. `refuted`: the kept variables do not determine them. `unproved`: hidden, and not shown to be determined.
   */
  reason: 'weighted' | 'named' | 'requested' | 'one-hot' | 'undeclared' | 'refuted' | 'unproved';
  variables: number[];
}

/** The variables to forget, and why. A variable in no group is an input. */
export interface Choice {
  /** For each variable: what a compiler may do with it. */
  roles: Uint8Array;
  /** 1 for each variable to forget. */
  forgotten: Uint8Array;
  forgottenGroups: ForgottenGroup[];
  keptGroups: KeptGroup[];
  /** Only where definitions of any shape were looked for: those, and the formula that gives the engines its gates. */
  anyShape?: { formula: Formula; gates: Gate[] };
  /** Their lines are the formula's. */
  problems: Problem[];
  /** Only while a variable is assumed: what a circuit that was compiled with these roles makes of the choice. */
  review?: (compiled: Circuit) => Choice;
}

/** What is known of a circuit that has passed its checks. */
export interface CheckedCircuit {
  circuit: Circuit;
  formula?: Formula;
  formulaName?: string;
  sidecar?: { forgotten: number[]; keep: number[]; projected?: boolean };
  /** For each gate: its line in the file. */
  lines: Int32Array;
  /** 1 for each variable that an earlier pruning forgot, wholly or in places. Its remaining literals count as true. */
  earlier: Uint8Array;
  /** 1 for each variable that some model leaves free, since its path does not mention it. */
  loose: Uint8Array;
  /** Determinism and the earlier forgetting are proved, not just tested. */
  isProved: boolean;
}

export type ChoiceInput = { kind: 'formula'; formula: Formula } | ({ kind: 'circuit' } & CheckedCircuit);

export const FORGET_MODES = ['auto', 'detected', 'defined', 'none'] as const;

export interface ChoiceOptions {
  /**
   * `prune`, the default, follows the user's word. `total` leaves out whatever is proved not to change a formula's
   * count. `advice` is `prune` with a glance at definitions of any shape.
   * `reading` asks what any release may have forgotten.
   */
  goal?: 'prune' | 'total' | 'advice' | 'reading';
  forget?: (typeof FORGET_MODES)[number] | number[];
  keep?: number[];
  /** Forget the declared or listed variables whether they are defined or not. Unset, only those that a projection hides. */
  project?: boolean;
  /** The tool that will read the circuit. */
  for?: string;
}

/** What the user hears of a choice: nothing about the variables above their own. */
export function withoutHelpers(choice: Choice, ownCount: number): Choice {
  return {
    ...choice,
    forgotten: choice.forgotten.subarray(0, ownCount + 1),
    forgottenGroups: choice.forgottenGroups
      .map((group) => ({ ...group, variables: group.variables.filter((variable) => variable <= ownCount) }))
      .filter(({ variables }) => variables.length > 0),
  };
}

export function isProjection({ forgottenGroups }: Choice): boolean {
  return forgottenGroups.some(({ reason }) => reason === 'projected');
}
