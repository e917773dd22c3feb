import { error, type Problem, Refusal, refuseOnError } from '../../base/problem';
import { flagged, variablesWhere } from '../../base/variable-list';
import type { Choice } from '../../choice/choice';
import { choose, rolesWithout } from '../../choice/choose';
import { type CountingTask, taskForProjection, taskForTotal, unconstrainedBeside } from '../../choice/counting';
import { DEFINED, HIDDEN } from '../../choice/roles';
import type { Circuit } from '../../circuit/circuit';
import { countModels } from '../../circuit/queries/densities';
import { forget } from '../../circuit/steps/forget';
import { narrowed } from '../../circuit/substitute';
import { declaredVariables, type Formula, ownVariableCount } from '../../formula/formula';
import { hintForWhole } from '../../formula/unconstrained';
import { compileChosen, type ProofOptions } from '../compile-formula';
import type { Verified } from '../flaws';
import type { Input, OpenedCircuit } from '../open-circuit';
import { verifyCompiled, verifyGiven } from '../verify';

/** What `prune` has just made needs no checks, and lacks what they find. */
export type Asked =
  | Input
  | Pick<
      OpenedCircuit,
      'kind' | 'circuit' | 'formula' | 'formulaName' | 'sidecar' | 'earlier' | 'problems' | 'verified'
    >;

export interface SubjectOptions extends ProofOptions {
  /** Takes the check of each compiled circuit, to run it once the answer is shown. A check can throw a `Refusal`. */
  defer?: (check: () => void) => void;
}

/** A circuit and the variables that it is not counted over. */
export interface Countable {
  circuit: Circuit;
  absent: Uint8Array;
}

/** `isWhole`: the hidden variables are determined, so the total is the same. */
type Projection = Countable & { isWhole: boolean };

/** The input as its user sees it. The circuit mentions no absent variable. */
export interface View extends Countable {
  /** All but the absent ones. */
  variables: number[];
  /** Those that answers name: not the helpers that are there only for their weights. */
  listed: number[];
  warnings: Problem[];
}

function viewOf({ circuit, absent: given }: Countable, formula: Formula | undefined, choice?: Choice): View {
  const ownCount = formula ? ownVariableCount(formula) : circuit.variableCount;
  const absent = given.slice().fill(1, ownCount + 1);
  const bare = forget(circuit, absent);
  if (choice && bare !== circuit && countModels(bare, absent) !== countModels(circuit, absent))
    throw new Refusal(error('not-defined', 'the other variables do not determine the auxiliary ones'));
  const variables = variablesWhere(circuit.variableCount, (variable) => !absent[variable]);
  const weighted = choice?.keptGroups.find(({ reason }) => reason === 'weighted')?.variables;
  const helpers = absent.slice();
  for (const variable of weighted ?? []) helpers[variable] = 1;
  const roles = formula && weighted && rolesWithout(formula, helpers);
  const listed = variables.filter((variable) => roles?.[variable] !== DEFINED);
  return {
    circuit: narrowed(bare, ownCount),
    absent: absent.subarray(0, ownCount + 1),
    variables,
    listed,
    warnings: choice?.problems ?? [],
  };
}

/** An input with no error, and the circuits that have been compiled to answer questions about it. */
export class Subject {
  /** The least that holds of all the circuits that answers come from. Absent with no formula, or no circuit yet. */
  verified: Verified | undefined;
  private totals: Countable[] = [];
  private projected: Projection | undefined;
  /** The variables of all evidence that needed a circuit of its own. */
  private asked: number[] = [];
  private seen: View | undefined;

  constructor(readonly input: Asked) {
    refuseOnError(input.problems);
    if (input.kind === 'circuit') this.verified = input.verified;
  }

  /** From here on, what was only tested is proved or compiled again. */
  demandProof(options: ProofOptions): void {
    const { input } = this;
    if (this.verified === 'proved') return;
    this.verified = input.kind === 'circuit' ? verifyGiven(input, { ...options, verify: true }) : undefined;
    [this.totals, this.projected, this.seen] = [[], undefined, undefined];
  }

  /** Whether the view is the formula's projection. A pruned circuit's is whatever it kept. */
  get isProjected(): boolean {
    return !this.isPruned && this.input.formula?.shown !== undefined;
  }

  get isPruned(): boolean {
    const { input } = this;
    if (input.kind !== 'circuit') return false;
    // No other tool's circuit has the links of our XORs.
    const ownCount = input.formula?.unexpanded?.variableCount ?? Infinity;
    return input.sidecar !== undefined || input.earlier.subarray(0, ownCount + 1).includes(1);
  }

  /** A circuit with the input's whole count, in which `keep` are not absent unless the input has lost them. */
  total(keep: number[], options: SubjectOptions): Countable {
    const { input, totals, seen } = this;
    if (input.kind === 'circuit') return { circuit: input.circuit, absent: input.earlier };
    const known = [...totals, ...(seen && !this.isProjected ? [seen] : [])].find(({ absent }) =>
      keep.every((variable) => !absent[variable]),
    );
    if (known) return known;
    const { formula } = input;
    let wanted = keep;
    this.asked = [...this.asked, ...keep];
    // The fewer variables stay, the shorter the search. But whoever asks a third time will go on asking.
    if (totals.length > 1) {
      const [gone, declared] = [unconstrainedBeside(formula, this.asked).variables, declaredVariables(formula)];
      if (!this.isProjected && !gone.includes(1)) return this.view(options);
      const likely = variablesWhere(ownVariableCount(formula), (variable) => !gone[variable] && !declared?.[variable]);
      wanted = [...likely, ...keep];
    }
    totals.push(this.compiled(taskForTotal(formula, wanted, options.monitor), options));
    return totals.at(-1)!;
  }

  /** With `keep` it is for a count, and other shown variables may be absent where that changes none. */
  projection(options: SubjectOptions, keep?: number[]): Projection {
    const { input, projected } = this;
    const formula = input.formula!;
    const hidden = declaredVariables(formula)!;
    const has = (variable: number): boolean => !projected!.absent[variable] || hidden[variable] === 1;
    if (projected && (keep ?? formula.shown!.variables).every(has)) return projected;
    if (input.kind === 'circuit') {
      const isWhole = !choose({ kind: 'formula', formula }, { goal: 'projection' }).roles.includes(HIDDEN);
      const isEnough = input.sidecar?.projected
        ? hidden.every((flag, variable) => flag === input.earlier[variable])
        : isWhole && flagged(input.earlier).every((variable) => hidden[variable]);
      if (isEnough) return (this.projected = { circuit: input.circuit, absent: hidden, isWhole });
    }
    this.asked = [...this.asked, ...(keep ?? [])];
    const task = taskForProjection(formula, keep && this.asked);
    return (this.projected = { ...this.compiled(task, options), isWhole: !task.choice.roles.includes(HIDDEN) });
  }

  view(options: SubjectOptions): View {
    return (this.seen ??= this.makeView(options));
  }

  private compiled({ gone, ...task }: CountingTask, options: SubjectOptions): Countable & { choice: Choice } {
    const formula = this.input.formula!;
    const result = compileChosen(task.formula, task.choice, { ...options, effort: 'low' });
    const { choice } = result;
    const [[{ circuit }]] = result.rounds;
    const check = (): void => {
      const opinions = result.opinions.map((own) =>
        gone && own.hint ? { ...own, hint: hintForWhole(formula, gone, own.hint) } : own,
      );
      const verified = verifyCompiled(forget(circuit, choice.forgotten), formula, { ...result, opinions }, options);
      if (this.verified !== 'tested') this.verified = verified;
    };
    if (options.defer) options.defer(check);
    else check();
    return { circuit, absent: choice.forgotten, choice };
  }

  private makeView(options: SubjectOptions): View {
    const { input } = this;
    if (this.isProjected) return viewOf(this.projection(options), input.formula);
    const hasHelpers = !this.isPruned && input.formula?.auxiliary !== undefined;
    if (input.kind === 'formula') {
      const { formula } = input;
      const choice = choose(input, hasHelpers ? {} : { forget: 'none' }, options.monitor);
      const result = this.compiled({ formula, choice }, options);
      return viewOf(result, formula, result.choice);
    }
    if (!hasHelpers || !('loose' in input)) return viewOf(this.total([], options), input.formula);
    const choice = choose(input, {}, options.monitor);
    refuseOnError(choice.problems);
    return viewOf({ circuit: input.circuit, absent: choice.forgotten }, input.formula, choice);
  }
}
