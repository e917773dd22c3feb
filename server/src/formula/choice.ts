import type { Problem } from '../base/problem';

export type Verdict = 'proved' | 'refuted' | 'assumed';

export interface ForgottenGroup {
  /** `earlier`: the input is a pruned circuit that had lost them already. */
  reason: 'declared' | 'detected' | 'listed' | 'earlier';
  verdict: Exclude<Verdict, 'refuted'>;
  variables: number[];
}

export interface KeptGroup {
  /** `refuted`: the kept variables do not determine them. `requested`: by `--keep`. */
  reason: 'weighted' | 'named' | 'requested' | 'refuted';
  variables: number[];
}

/** The variables to forget, and why. A variable in no group is an input. */
export interface Choice {
  /** 1 for each variable to forget. */
  forgotten: Uint8Array;
  forgottenGroups: ForgottenGroup[];
  keptGroups: KeptGroup[];
  problems: Problem[];
}
