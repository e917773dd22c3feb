import type { Problem } from '../base/problem';
import type { KeptGroup, ForgottenGroup } from '../choice/choice';
import type { OutputForm } from './options';

export type StepName = 'input' | 'forget' | 'artifacts' | 'merge' | 'smooth';

export interface Step {
  name: StepName;
  /** Binary operations. */
  size: number;
  milliseconds: number;
}

/** What `prune --json` prints. Scripts depend on these fields. */
export interface PruneReport {
  variables: number;
  forgotten: number[];
  /** Over the kept variables, from the circuit that is written. */
  modelCount: string;
  /** From the input circuit. */
  inputModelCount: string;
  /** Only with weights. The entries of a vector are joined by `;`. */
  weightedCount?: string;
  inputWeightedCount?: string;
  steps: Step[];
  /** The paper's three steps on a plain compilation, when that was asked for and finished. */
  plainSteps?: Step[];
  /** Why variables went, and why candidates stayed. */
  forgottenGroups: ForgottenGroup[];
  keptGroups: KeptGroup[];
  /** `merge` changed the function with a probability below 2 to the minus this. */
  mergeErrorBits?: number;
  form: OutputForm;
  warnings: Problem[];
}
