import { error, type Problem, Refusal, refuseOnError } from '../../base/problem';
import { flagged, variablesWhere } from '../../base/variable-list';
import type { Choice } from '../../choice/choice';
import { choose, keepingAll, rolesWithout } from '../../choice/choose';
import { DEFINED, HIDDEN } from '../../choice/roles';
import type { Circuit } from '../../circuit/circuit';
import { countModels } from '../../circuit/queries/densities';
import { forget } from '../../circuit/steps/forget';
import { narrowed } from '../../circuit/substitute';
import type { CompileOptions } from '../../compiler/race';
import { type Formula, ownVariableCount } from '../../formula/formula';
import { checkAgainstFormula, compileChosen } from '../compile-formula';
import type { Input, OpenedCircuit } from '../open-circuit';

/** What `prune` has just made needs no checks, and lacks what they find. */
export type Asked =
  Input | Pick<OpenedCircuit, 'kind' | 'circuit' | 'formula' | 'formulaName' | 'sidecar' | 'earlier' | 'problems'>;

/** A circuit and the variables that it is not counted over. */
export interface Countable {
  circuit: Circuit;
  absent: Uint8Array;
}

/** The input as its user sees it. The circuit mentions no absent variable. */
export interface View extends Countable {
  /** All but the absent ones. */
  variables: number[];
  /** Those that answers name: not the helpers that are there only for their weights. */
  listed: number[];
  warnings: Problem[];
}

function compiled(formula: Formula, first: Choice, options: CompileOptions): Countable & { choice: Choice } {
  const result = compileChosen(formula, first, { ...options, effort: 'low' });
  const { choice } = result;
  const [[{ circuit }]] = result.rounds;
  options.monitor('verifying');
  checkAgainstFormula(forget(circuit, choice.forgotten), formula, result);
  return { circuit, absent: choice.forgotten, choice };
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
  private readonly totals: Countable[] = [];
  private projected: (Countable & { isWhole: boolean }) | undefined;
  private seen: View | undefined;

  constructor(readonly input: Asked) {
    refuseOnError(input.problems);
  }

  /** Whether the view is the formula's projection. A pruned circuit's is whatever it kept. */
  get isProjected(): boolean {
    return !this.isPruned && this.input.formula?.shown !== undefined;
  }

  get isPruned(): boolean {
    const { input } = this;
    return input.kind === 'circuit' && (input.sidecar !== undefined || input.earlier.includes(1));
  }

  /** A circuit with the input's whole count, in which `keep` are not absent unless the input has lost them. */
  total(keep: number[], options: CompileOptions): Countable {
    const { input, totals, seen } = this;
    if (input.kind === 'circuit') return { circuit: input.circuit, absent: input.earlier };
    const known = [...totals, ...(seen && !this.isProjected ? [seen] : [])].find(({ absent }) =>
      keep.every((variable) => !absent[variable]),
    );
    if (known) return known;
    // The fewer variables stay, the shorter the search. But whoever asks a third time will go on asking.
    if (totals.length > 1 && !this.isProjected) return this.view(options);
    const wanted = this.isProjected && totals.length > 1 ? input.formula.shown!.variables : keep;
    totals.push(compiled(input.formula, choose(input, { goal: 'total', keep: wanted }, options.monitor), options));
    return totals.at(-1)!;
  }

  /** `isWhole`: the hidden variables are determined, so the total is the same. */
  projection(options: CompileOptions): Countable & { isWhole: boolean } {
    if (this.projected) return this.projected;
    const { input } = this;
    const formula = input.formula!;
    const choice = choose({ kind: 'formula', formula }, { goal: 'projection' });
    const { roles, forgotten } = choice;
    const isWhole = !roles.includes(HIDDEN);
    const isEnough =
      input.kind === 'circuit' &&
      (input.sidecar?.projected
        ? forgotten.every((flag, variable) => flag === input.earlier[variable])
        : isWhole && flagged(input.earlier).every((variable) => forgotten[variable]));
    const countable = isEnough ? { circuit: input.circuit, absent: forgotten } : compiled(formula, choice, options);
    return (this.projected = { ...countable, isWhole });
  }

  view(options: CompileOptions): View {
    return (this.seen ??= this.makeView(options));
  }

  private makeView(options: CompileOptions): View {
    const { input } = this;
    if (this.isProjected) return viewOf(this.projection(options), input.formula);
    const hasHelpers = !this.isPruned && input.formula?.auxiliary !== undefined;
    if (input.kind === 'formula') {
      const first = hasHelpers ? choose(input, {}, options.monitor) : keepingAll(input.formula.variableCount);
      const result = compiled(input.formula, first, options);
      return viewOf(result, input.formula, result.choice);
    }
    if (!hasHelpers || !('loose' in input)) return viewOf(this.total([], options), input.formula);
    const choice = choose(input, {}, options.monitor);
    refuseOnError(choice.problems);
    return viewOf({ circuit: input.circuit, absent: choice.forgotten }, input.formula, choice);
  }
}
