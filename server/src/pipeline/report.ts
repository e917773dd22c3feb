import type { Problem } from '../base/problem';
import type { ForgottenGroup, KeptGroup } from '../choice/choice';
import type { Engine } from '../compiler/meter';
import type { Verified } from './flaws';
import type { OutputForm } from './options';

export type StepName = 'input' | 'forget' | 'artifacts' | 'merge' | 'smooth';

export interface Step {
  name: StepName;
  /** Binary operations. */
  size: number;
  milliseconds: number;
}

export interface EngineResult {
  name: Engine;
  /** Of its smallest circuit. Absent if it had none within the allowance. */
  size?: number;
  won: boolean;
}

/** What `prune --json` prints. Scripts depend on these fields. */
export interface PruneReport {
  variables: number;
  forgotten: number[];
  /** The circuit is a projection, so its count can be below the formula's. */
  projected?: true;
  /** Over the kept variables, from the circuit that is written. */
  modelCount: string;
  /** From the input circuit. */
  inputModelCount: string;
  /** Only with weights. The entries of a vector are joined by `;`. */
  weightedCount?: string;
  inputWeightedCount?: string;
  steps: Step[];
  /** Only for a formula that the built-in engines compiled. */
  engines?: EngineResult[];
  /** The paper's three steps on a plain compilation, when that was asked for and finished. */
  plainSteps?: Step[];
  /** Why variables went, and why candidates stayed. */
  forgottenGroups: ForgottenGroup[];
  keptGroups: KeptGroup[];
  /** Absent for a circuit with no formula. */
  verified?: Verified;
  /** `merge` changed the function with a probability below 2 to the minus this. */
  mergeErrorBits?: number;
  form: OutputForm;
  warnings: Problem[];
}
