// The library's whole surface. It imports nothing, so that its declarations stand alone. docs/library.md teaches it.

/** What is proved wrong is an error; what is only unproved or assumed is a warning. */
export interface Problem {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** Absent where the problem lies in the main input. */
  file?: string;
  /** From 1. */
  line?: number;
  /** From 0. */
  column?: number;
  endColumn?: number;
}

/** The input or the question cannot be answered, for reasons that the user can act on. */
export interface RefusalError extends Error {
  readonly problems: Problem[];
}

export interface WorkOptions {
  /** Called several times a second. `fraction` is of the stage, where it is known. */
  onProgress?: (progress: { stage: string; fraction?: number }) => void;
  /** Ends the call with the signal's reason. A timer or an event can abort only a call that returns a promise. */
  signal?: AbortSignal;
  /** Seconds for this call. */
  timeout?: number;
  /** The most that the process may take while it compiles, in MiB. */
  memory?: number;
}

/** `proved`: the circuit is shown to be exactly its formula's. `tested`: no fault was found within a budget. */
export type Verified = 'proved' | 'tested';

export interface ProofOptions extends WorkOptions {
  /** Go on until the result is proved, or refuse. Given to `load` or `parse`, it holds for the input's later calls too. */
  verify?: boolean;
}

/** Variables by number, range, name or pattern, as `[3, 'rain']` or `'3,7-12,ann_*'`. */
export type Variables = string | readonly (number | string)[];

export interface ReadOptions extends ProofOptions {
  /** The variables that count, in place of the file's `c p show`. */
  show?: Variables;
  /** The number of variables, where no file gives it. */
  vars?: number;
  /** The weight of either sign of a variable with no weight line. */
  defaultWeight?: 1 | 0.5;
  /** Compiles a formula at once, with a compiler of your own. */
  compiler?: { kind: 'd4' | 'd4v2' | 'dsharp' | 'c2d' | 'sharpsat-td' | 'ganak'; binary: string };
}

export interface LoadOptions extends ReadOptions {
  /** The path of a circuit's formula, if it is not the one beside it. */
  cnf?: string | URL;
}

export interface ParseOptions extends ReadOptions {
  /** The formula's, in place of a file's name. A lone name needs `boole`, and a DNF that is headed `p cnf` needs `dnf`. */
  format?: 'cnf' | 'dnf' | 'boole' | 'aiger' | 'uvl';
  /** The content of the files that a feature model imports, by their paths from its folder, such as `parts/engine.uvl`. */
  imports?: Record<string, string | Uint8Array>;
  /** The content of a circuit's formula. */
  cnf?: string | Uint8Array;
  /** The content of a pruned circuit's sidecar. */
  sidecar?: string | Uint8Array;
}

/** The flags of `tseitin prune`. */
export interface PruneOptions extends ProofOptions {
  forget?: 'auto' | 'detected' | 'defined' | 'none' | readonly (number | string)[];
  keep?: Variables;
  /** Unset, a formula's own projection is written. */
  project?: boolean;
  effort?: 'low' | 'normal' | 'high';
  until?: 'forget' | 'artifacts' | 'merge';
  format?: 'c2d' | 'd4';
  smooth?: boolean;
  renumber?: boolean;
  for?: 'problog' | 'python-nnf' | 'ddnnife' | 'decdnnf' | 'klay';
  comparePlain?: boolean;
}

export interface QueryOptions extends ProofOptions {
  /** Evidence: literals by number or name, as `[3, -7]`, `['rain', '-wet']` or `'rain,-wet'`. */
  assume?: string | readonly (number | string)[];
  /** Hears what bears on this answer, beyond the input's `warnings`. */
  onWarning?: (warning: Problem) => void;
}

export interface WeightedOptions extends QueryOptions {
  /** The entry of a weight vector, from 1. */
  weighting?: number;
}

export interface Counts {
  /** Over all variables but those that a pruned circuit has forgotten. Absent if it holds only its formula's projection. */
  modelCount?: bigint;
  projectedCount?: bigint;
  /** 13 digits with any exponent. The entries of a vector are joined by `;`. */
  weightedCount?: string;
  verified?: Verified;
}

export interface CountOptions extends QueryOptions {
  /** Leave out `modelCount`, which can take far longer than the projected count. */
  projected?: boolean;
  /** Hears the other counts before that work begins. */
  onProjected?: (counts: Counts) => void;
}

export interface MarginalsOptions extends QueryOptions {
  /** List only the variables that all models have, that none has, or a feature model's that look optional and are not. */
  only?: 'core' | 'dead' | 'false-optional';
}

export interface Marginals {
  modelCount: bigint;
  /** Ascending. `modelCount` is of the models in which the variable is true; `probability` is like a weighted count. */
  marginals: { variable: number; name?: string; modelCount: bigint; probability: string }[];
  verified?: Verified;
}

export interface BriefMarginals extends Omit<Marginals, 'marginals'> {
  /**
   * If the total has over 2,048 bits, a variable's `modelCount` is rounded like a weighted count.
   * `always` is exact: the variable's value, if it has the same in every model.
   */
  marginals: { variable: number; name?: string; modelCount: string; always?: boolean; probability: string }[];
}

/** Parts of the formula and of the evidence that have no model, and of which no one can be spared. */
export interface Explanation {
  /** In the order in which one leads to the next. */
  clauses: {
    /** The terms of a DNF are alternatives, so all of them are listed. */
    kind: 'clause' | 'xor' | 'conjunct' | 'term';
    /** With names, such as `A ∧ B → ¬C`. */
    text: string;
    /** As written. A conjunct has none. */
    literals?: number[];
    /** Only for a part of a file that a feature model imports. */
    file?: string;
    /** Lines count from 1 and columns from 0. With no columns, the whole line is meant. */
    line: number;
    column?: number;
    endLine?: number;
    endColumn?: number;
  }[];
  assumed: number[];
}

/** A literal for each variable, ascending. */
export type Model = number[];

/**
 * Weighted counts in doubles, with no allocation for each call. Weights have `2 * variableCount` entries: 2v - 2 is
 * for the literal v and 2v - 1 for its negation. Those of declared helpers and hidden variables are not used. Any other
 * forgotten variable must weigh 1, or the call throws a `Refusal`, and its derivatives are NaN.
 */
export interface Evaluator {
  /** A new array with the input's own weights, or ones. */
  weights(weighting?: number): Float64Array;
  /** The weighted count. `gradient`, laid out like the weights, gets the derivative by each. */
  evaluate(weights: Float64Array | Float32Array, gradient?: Float64Array | Float32Array): number;
  /** The weighted count. `probabilities` gets that of variable v at v - 1, or NaN if it has none. */
  probabilities(weights: Float64Array | Float32Array, probabilities: Float64Array | Float32Array): number;
}

/** Questions are over the variables that a formula neither declares auxiliary nor hides, or that pruning kept. */
export interface Queries {
  /** The highest variable, in the formula's numbering. */
  readonly variableCount: number;
  readonly names: ReadonlyMap<number, string>;
  /** A label for each entry of the weight vector; none without weights. */
  readonly weightings: string[];
  readonly warnings: Problem[];
  /** Of all the circuits that its answers come from. Absent with no formula, and until a formula is compiled. */
  readonly verified: Verified | undefined;
  /** The exact number of the models that `models` lists. Only `counts` has a preprocessor's factor. */
  count(options?: QueryOptions): bigint;
  /** What `tseitin count` prints. */
  counts(options?: CountOptions): Counts;
  marginals(options?: MarginalsOptions): Marginals;
  /** What the table of `tseitin marginals` shows. Long counts cost it neither time nor memory. */
  briefMarginals(options?: MarginalsOptions): BriefMarginals;
  /** One at a time, in constant memory. */
  models(options?: QueryOptions & { limit?: number }): IterableIterator<Model>;
  /** Independent draws, by weight. Without a seed, each call gives others. */
  sample(count: number, options?: WeightedOptions & { seed?: number }): IterableIterator<Model>;
  /** A model of the greatest weight. */
  best(options?: WeightedOptions): Model;
  /** The literals by name, as `assume` reads them. One with no name of its own keeps its number. */
  named(model: Model): string[];
  /** The weight of one of those models, written like a weighted count. */
  weightOf(model: Model, options?: WorkOptions): string;
  /** Why there is no model with the evidence. It needs the formula, and refuses if there is a model. */
  explain(options?: QueryOptions): Explanation;
  evaluator(options?: ProofOptions): Evaluator;
}

/** A formula or a circuit that has passed its checks. A formula is compiled when a question first needs that. */
export interface Input extends Queries {
  readonly kind: 'formula' | 'circuit';
  prune(options?: PruneOptions): Circuit;
  /** The same in a thread, so that the event loop goes on and `signal` can end it at any time. */
  pruneAsync(options?: PruneOptions): Promise<Circuit>;
}

export interface Circuit extends Queries {
  /** Binary operations. */
  readonly size: number;
  readonly forgotten: number[];
  /** The size after each step. */
  readonly steps: { name: string; size: number; milliseconds: number }[];
  /** With `comparePlain`: the paper's three steps. */
  readonly plainSteps?: { name: string; size: number; milliseconds: number }[];
  /** The text of the sidecar, without which the circuit cannot be counted. */
  readonly sidecar: string;
  text(format?: 'c2d' | 'd4'): string;
  /** Writes the circuit and its sidecar, or neither. */
  write(path: string | URL, format?: 'c2d' | 'd4'): Promise<void>;
}
