import { LimitReached } from '../../base/monitor';
import { error, type Problem, Refusal, refuseOnError } from '../../base/problem';
import { flagsOf, variablesWhere } from '../../base/variable-list';
import type { Choice } from '../../choice/choice';
import { choose, rolesWithout } from '../../choice/choose';
import { type CountingTask, taskForProjection, taskForTotal, unconstrainedBeside } from '../../choice/counting';
import { DEFINED, HIDDEN } from '../../choice/roles';
import type { Circuit } from '../../circuit/circuit.kernel';
import { countModels } from '../../circuit/queries/densities';
import { forget } from '../../circuit/steps/forget';
import { narrowed } from '../../circuit/substitute';
import { TooLong } from '../../compiler/scheduler';
import {
  declaredVariables,
  type Description,
  hiddenVariables,
  isDefinedName,
  isWeighted,
  ownVariableCount,
} from '../../formula/formula';
import { hintForWhole } from '../../formula/unconstrained';
import { compileChosen, type ProofOptions } from '../compile-formula';
import { descriptionOf } from '../description';
import type { Verified } from '../flaws';
import type { Input, OpenedCircuit } from '../open-circuit';
import { formulaOfCircuit, holdsProjection } from '../projection';
import type { Pruned } from '../prune';
import { verifyCompiled, verifyDetermined, verifyGiven } from '../verify';

/** A circuit for all evidence gets so many times the work spent so far, and a new try once that has grown as much. */
const WAGER = 3;
const WORK_PER_LITERAL = 300;

/** What `prune` has just made needs no checks, and lacks what they find. */
export type Asked =
  | Input
  | Pick<
      OpenedCircuit,
      | 'kind'
      | 'circuit'
      | 'formula'
      | 'formulaName'
      | 'recorded'
      | 'sidecar'
      | 'sidecarName'
      | 'earlier'
      | 'problems'
      | 'verified'
    >;

type AskedCircuit = Extract<Asked, { kind: 'circuit' }>;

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
  /** Those that answers name: not the helpers that are there only for their weights, or for the evidence. */
  listed: number[];
  warnings: Problem[];
}

function viewOf({ circuit, absent: given }: Countable, input: Asked, choice?: Choice): View {
  const [{ formula }, ownCount] = [input, ownVariableCount(descriptionOf(input))];
  const absent = given.slice().fill(1, ownCount + 1);
  const bare = forget(circuit, absent);
  if (choice && bare !== circuit && countModels(bare, absent) !== countModels(circuit, absent))
    throw new Refusal(error('not-defined', 'the other variables do not determine the auxiliary ones'));
  const variables = variablesWhere(circuit.variableCount, (variable) => !absent[variable]);
  const weighted = choice?.keptGroups.find(({ reason }) => reason === 'weighted')?.variables;
  const helpers = absent.slice();
  for (const variable of weighted ?? []) helpers[variable] = 1;
  const roles = formula && weighted && rolesWithout(formula, helpers);
  const asked = new Set(choice?.keptGroups.find(({ reason }) => reason === 'requested')?.variables);
  const listed = variables.filter((variable) => roles?.[variable] !== DEFINED && !asked.has(variable));
  return {
    circuit: narrowed(bare, ownCount),
    absent: absent.subarray(0, ownCount + 1),
    variables,
    listed,
    warnings: choice?.problems ?? [],
  };
}

function choiceForView(
  input: Extract<Asked, { kind: 'formula' }>,
  { monitor }: SubjectOptions,
  keep?: number[],
): Choice {
  return choose(input, input.formula.auxiliary ? { keep } : { forget: 'none' }, monitor);
}

/** An input with no error, and the circuits that have been compiled to answer questions about it. */
export class Subject {
  /** The least that holds of all the circuits that answers come from. Absent with no formula, or no circuit yet. */
  verified: Verified | undefined;
  readonly description: Description;
  /** The first, which is the quickest to count, and the latest, which serves all evidence so far. */
  private totals: (Countable & { choice: Choice })[] = [];
  private pruned: (Countable & { verified: Verified }) | undefined;
  private projected: Projection | undefined;
  /** The variables of all evidence that needed a circuit of its own. */
  private asked: number[] = [];
  private seen: View | undefined;
  /** The same with the defined names that evidence has been about. */
  private widened: View | undefined;
  private borrowed: View | undefined;
  private compilations = 0;
  /** The work of all compilations, now and at the last try for a circuit that serves all evidence. */
  private work = 0;
  private workAtWager = 0;

  constructor(readonly input: Asked) {
    refuseOnError(input.problems);
    this.description = descriptionOf(input);
    if (input.kind === 'circuit') this.verified = input.verified;
  }

  /** From here on, what was only tested is proved or compiled again. */
  demandProof(options: ProofOptions): void {
    const { input } = this;
    if (this.verified === 'proved') return;
    this.verified = input.kind === 'circuit' ? verifyGiven(input, { ...options, verify: true }) : undefined;
    this.totals = [];
    this.projected = this.seen = this.widened = this.borrowed = undefined;
  }

  /** Lets counts use what `prune` has made of the input. Forgetting defined variables without weights changes none. */
  adopt({ unrenumbered: circuit, forgotten: absent, report }: Pruned): void {
    const { input } = this;
    const { verified, projected, forgottenGroups } = report;
    if (input.kind !== 'formula' || !verified || projected) return;
    if (forgottenGroups.some(({ verdict }) => verdict !== 'proved')) return;
    if (absent.some((isAbsent, variable) => isAbsent && isWeighted(input.formula, variable))) return;
    this.pruned = { circuit, absent, verified };
  }

  /** Whether the view is the formula's projection. */
  get isProjected(): boolean {
    return this.description.shown !== undefined;
  }

  /** A projection lacks the formula's total. But whoever asked for one by `--project` means its own models. */
  get hasTotal(): boolean {
    const { input } = this;
    return input.kind === 'formula' || !input.sidecar?.projected || input.sidecar.options?.project === true;
  }

  /** The hidden variables that `--keep` has kept, if the view can have them without changing any other answer. */
  get keptHidden(): number[] {
    const { input } = this;
    if (input.kind === 'formula' || !input.sidecar?.keep.length || !holdsProjection(input)) return [];
    const hidden = hiddenVariables(this.description)!;
    return input.sidecar.keep.filter((variable) => hidden[variable]);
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
    const { input, totals, seen, widened } = this;
    if (input.kind === 'circuit') return { circuit: input.circuit, absent: input.earlier };
    const serves = ({ absent }: Countable): boolean => keep.every((variable) => !absent[variable]);
    const known = [...totals, ...(this.isProjected ? [] : [seen, widened])].find((own) => own && serves(own));
    if (known) return known;
    const pruned = this.prunedIf(serves, options);
    if (pruned) return pruned;
    const { formula } = input;
    const declared = declaredVariables(formula);
    const compile = (wanted: number[], given: SubjectOptions): Countable =>
      (totals[Math.min(totals.length, 1)] = this.compiled(taskForTotal(formula, wanted, given.monitor), given));
    const allBut = (gone?: Uint8Array): number[] => [
      ...variablesWhere(ownVariableCount(formula), (variable) => !gone?.[variable] && !declared?.[variable]),
      ...this.asked,
    ];
    this.asked = [...new Set([...this.asked, ...keep])];
    // The fewer variables stay, the shorter the search. But whoever asks a third time will go on asking.
    if (totals.length < 2) return compile(keep, options);
    const gone = unconstrainedBeside(formula, this.asked).variables;
    const forAll = (given: SubjectOptions): Countable =>
      this.isProjected ? compile(allBut(), given) : this.viewWith(this.asked, given);
    return gone.includes(1) ? (this.wager(options, forAll) ?? compile(allBut(gone), options)) : forAll(options);
  }

  private prunedIf(serves: (own: Countable) => boolean, { verify }: SubjectOptions): Countable | undefined {
    const { pruned } = this;
    if (!pruned || !serves(pruned) || (verify && pruned.verified !== 'proved')) return undefined;
    if (this.verified !== 'tested') this.verified = pruned.verified;
    return pruned;
  }

  /**
   * Unconstrained gates can make a formula far harder, or hardly at all. So they are compiled within a budget that keeps
   * the failed tries in proportion to the other work.
   */
  private wager<T>(options: SubjectOptions, compile: (options: SubjectOptions) => T): T | undefined {
    if (this.compilations < 2 || this.work < WAGER * this.workAtWager) return undefined;
    this.workAtWager = this.work;
    try {
      return compile({ ...options, mostWork: WAGER * this.work });
    } catch (thrown) {
      const isTooHard = thrown instanceof Refusal && thrown.problems[0].code === 'limit';
      if (thrown instanceof TooLong || (isTooHard && !(thrown instanceof LimitReached))) return undefined;
      throw thrown;
    }
  }

  /** With `keep` it is for a count, and other shown variables may be absent where that changes none. */
  projection(options: SubjectOptions, keep?: number[]): Projection {
    const { input, projected } = this;
    const hidden = hiddenVariables(this.description)!;
    const has = (variable: number): boolean => !projected!.absent[variable] || hidden[variable] === 1;
    if (projected && (keep ?? this.description.shown!.variables).every(has)) return projected;
    const own = input.kind === 'circuit' && this.ownProjection(input, hidden, options);
    if (own) return (this.projected = { ...own, isWhole: false });
    this.asked = [...new Set([...this.asked, ...(keep ?? [])])];
    const compile = (given: SubjectOptions, wanted?: number[]): Projection => {
      const task = taskForProjection(input.formula!, wanted);
      return { ...this.compiled(task, given, hidden), isWhole: !task.choice.roles.includes(HIDDEN) };
    };
    return (this.projected =
      (keep && projected && this.wager(options, compile)) ?? compile(options, keep && this.asked));
  }

  /** Nothing where the projection is to be compiled from the formula. */
  private ownProjection(input: AskedCircuit, hidden: Uint8Array, options: SubjectOptions): Countable | undefined {
    const { circuit, earlier, formula } = input;
    if (holdsProjection(input)) {
      const kept = flagsOf(circuit.variableCount, this.keptHidden);
      const left = hidden.map((isHidden, variable) => isHidden & ~earlier[variable]);
      if (formula && left.includes(1) && this.verified === 'proved')
        this.verified = verifyDetermined(formula, hidden, left, options);
      return { circuit, absent: hidden.map((isHidden, variable) => (isHidden & ~kept[variable]) | earlier[variable]) };
    }
    if (formula) return undefined;
    return new Subject({ kind: 'formula', formula: formulaOfCircuit(input), problems: [] }).projection(options);
  }

  view(options: SubjectOptions): View {
    return (this.seen ??= this.makeView(options));
  }

  /** The view for evidence on these variables. It has the defined names among them, and does not list those. */
  viewWith(variables: number[], options: SubjectOptions): View {
    const { description, widened } = this;
    const names = variables.filter((variable) => isDefinedName(description, variable));
    if (names.length === 0 || this.isProjected || this.isPruned) return this.view(options);
    if (widened && names.every((variable) => !widened.absent[variable])) return widened;
    const earlier = widened?.variables.filter((variable) => isDefinedName(description, variable)) ?? [];
    return (this.widened = this.makeView(options, [...earlier, ...names]));
  }

  /** The view on the circuit of an earlier count or `prune`. It is not for draws, which must follow from the seed alone. */
  borrowedView(variables: number[], options: SubjectOptions): View | undefined {
    const { input, totals, description } = this;
    if (input.kind !== 'formula' || this.seen || this.isProjected || !(totals[0] ?? this.pruned)) return undefined;
    if (variables.some((variable) => isDefinedName(description, variable))) return undefined;
    if (this.borrowed) return this.borrowed;
    const choice = choiceForView(input, options);
    const lacksSame = ({ absent }: Countable): boolean => absent.every((flag, at) => flag === choice.forgotten[at]);
    const known = totals.find(lacksSame) ?? this.prunedIf(lacksSame, options);
    return (this.borrowed = known && viewOf(known, input, choice));
  }

  /** `hidden`: the variables that the question itself projects away. */
  private compiled(
    { gone, ...task }: CountingTask,
    { mostWork, ...options }: SubjectOptions,
    hidden?: Uint8Array,
  ): Countable & { choice: Choice } {
    const formula = this.input.formula!;
    const result = compileChosen(task.formula, task.choice, { ...options, mostWork, effort: 'low' });
    this.compilations++;
    // Choosing and checking take time too, even where the search takes none.
    this.work += result.work + WORK_PER_LITERAL * formula.literals.length;
    const { choice } = result;
    const [[{ circuit }]] = result.rounds;
    const check = (): void => {
      const opinions = result.opinions.map((own) =>
        gone && own.hint ? { ...own, hint: hintForWhole(formula, gone, own.hint) } : own,
      );
      const verified = verifyCompiled(
        forget(circuit, choice.forgotten),
        formula,
        { ...result, opinions },
        options,
        hidden,
      );
      if (this.verified !== 'tested') this.verified = verified;
    };
    if (options.defer) options.defer(check);
    else check();
    return { circuit, absent: choice.forgotten, choice };
  }

  private makeView(options: SubjectOptions, keep?: number[]): View {
    const { input } = this;
    if (this.isProjected) return viewOf(this.projection(options), input);
    if (input.kind === 'formula') {
      const { formula } = input;
      const choice = choiceForView(input, options, keep);
      const keepsAll = ({ forgotten, anyShape }: Choice): boolean => !anyShape && !forgotten.includes(1);
      const same = keepsAll(choice) && this.totals.find((total) => keepsAll(total.choice));
      const result = same ? { ...same, choice } : this.compiled({ formula, choice }, options);
      return viewOf(result, input, result.choice);
    }
    const hasHelpers = !this.isPruned && input.formula?.auxiliary !== undefined;
    if (!hasHelpers || !('loose' in input)) return viewOf(this.total([], options), input);
    const choice = choose(input, { keep }, options.monitor);
    refuseOnError(choice.problems);
    return viewOf({ circuit: input.circuit, absent: choice.forgotten }, input, choice);
  }
}
