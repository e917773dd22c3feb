import type { ChoiceOptions } from '../choice/choice';
import type { Effort } from '../compiler/budgets';
import type { List } from './vocabulary';

export const LAST_STEPS = ['forget', 'artifacts', 'merge'] as const;
export const SYNTAXES = ['c2d', 'd4'] as const;
export const TOOLS = ['problog', 'python-nnf', 'ddnnife', 'decdnnf', 'klay'] as const;

export type Tool = (typeof TOOLS)[number];

export interface OutputForm {
  format: (typeof SYNTAXES)[number];
  smooth: boolean;
  renumber: boolean;
}

/** What each tool's reader needs; docs/formats.md says what goes wrong otherwise. */
export const PRESETS: Record<Tool, OutputForm> = {
  problog: { format: 'c2d', smooth: true, renumber: false },
  'python-nnf': { format: 'c2d', smooth: true, renumber: false },
  ddnnife: { format: 'd4', smooth: false, renumber: true },
  decdnnf: { format: 'd4', smooth: false, renumber: true },
  klay: { format: 'd4', smooth: true, renumber: false },
};

/** Plain data, so that it can cross to a worker. What is left out of the output's form follows the input. */
export interface PruneOptions extends Pick<ChoiceOptions, 'project'>, Partial<OutputForm> {
  forget?: ChoiceOptions['forget'] | Exclude<List, string>;
  keep?: List;
  until?: (typeof LAST_STEPS)[number];
  for?: Tool;
  /** For a formula: also compile it plainly, to measure the paper's three sizes. */
  comparePlain?: boolean;
  effort?: Effort;
  /** Go on until the result is proved, or refuse. */
  verify?: boolean;
  /** The most that the process may take while it compiles, in MiB. */
  memoryMiB?: number;
}

/** With its lists as ascending variables. */
export type ResolvedOptions = Omit<PruneOptions, 'forget' | 'keep'> & Pick<ChoiceOptions, 'forget' | 'keep'>;
