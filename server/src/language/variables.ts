import type { Range } from 'vscode-languageserver-types';
import { formatRational } from '../base/rational';
import { counted, grouped } from '../base/words';
import { type Choice, type ForgottenGroup, type KeptGroup, withoutHelpers } from '../choice/choice';
import { declaredVariables, type Description, type Formula, ownVariableCount, weightsOf } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import type { Gate } from '../formula/gates/gate.kernel';
import { describeGate } from '../formula/gates/meaning';
import { asWritten, gatesAsWritten } from '../formula/xor-lines';
import type { Roster } from './evidence/roster';
import { lazy } from './lazy';
import { Answered } from './live/answered';
import type { MarkedLiteral } from './service';
import { byWeighting, code, shortened, variableLabel, variableLabels } from './wording';

const MOST_LISTED = 12;
const LONGEST_DEFINITION = 400;

const FORGOTTEN_BECAUSE: Record<ForgottenGroup['reason'], string> = {
  declared: 'declared by the formula',
  detected: 'defined by a gate',
  listed: 'listed',
  earlier: 'forgotten by an earlier pruning',
  projected: 'projected away',
};

const KEPT_BECAUSE: Record<KeptGroup['reason'], string> = {
  weighted: 'of a weight other than 1',
  named: 'of a name in a comment',
  requested: 'an earlier pruning was told to',
  'one-hot': 'it is one of a group of which exactly one is true',
  undeclared: 'the file does not say that it is a helper',
  unproved: 'the shown variables are not proved to determine it',
  refuted: 'two models agree on the other kept variables and differ here',
};

/** What is known about each variable, in words. Formulas and circuits share it. */
export class Variables {
  readonly forgottenCount: number;
  readonly keptCount: number;
  answered: Answered;
  private readonly gates = lazy(() => {
    const found = this.choice.anyShape?.gates ?? (this.formula ? detectGates(this.formula) : []);
    const members = new Set(this.choice.keptGroups.find(({ reason }) => reason === 'one-hot')?.variables);
    // The clauses of a choice only look like a definition.
    const isChoice = ({ output, inputs }: Gate): boolean =>
      members.has(output) && inputs.length > 1 && inputs.every((input) => input < 0);
    const inOrder = (this.formula ? gatesAsWritten(this.formula, found) : found)
      .filter((gate) => !isChoice(gate))
      .sort((a, b) => a.clauses[0] - b.clauses[0]);
    const indices = new Int32Array(this.choice.forgotten.length).fill(-1);
    inOrder.forEach(({ output }, index) => (indices[output] = index));
    return { inOrder, indices };
  });
  private readonly told = lazy(() =>
    this.formula?.unexpanded ? withoutHelpers(this.choice, this.formula.unexpanded.variableCount) : this.choice,
  );
  private readonly declared = lazy(() => this.formula && declaredVariables(this.formula));

  constructor(
    private readonly formula: Formula | undefined,
    readonly choice: Choice,
    /** A sidecar has names and weights where there is no formula. */
    readonly named: Description | undefined = formula,
  ) {
    this.answered = new Answered(named);
    this.forgottenCount = choice.forgotten.reduce((sum, flag) => sum + flag, 0);
    this.keptCount = choice.forgotten.length - 1 - this.forgottenCount;
  }

  /** In the order of their first clauses. */
  get definitions(): Gate[] {
    return this.gates().inOrder;
  }

  definitionOf(variable: number): Gate | undefined {
    return this.definitions[this.gates().indices[variable]];
  }

  isForgotten(variable: number): boolean {
    return this.choice.forgotten[variable] === 1;
  }

  /** That of a formula or a source. A circuit's differs in a few fields. */
  roster(isSound: boolean): Roster {
    const { formula } = this;
    return {
      formula,
      names: this.named?.names ?? new Map(),
      weights: this.named?.weights,
      isCircuit: false,
      isSound,
      variableCount: formula ? ownVariableCount(formula) : this.choice.forgotten.length - 1,
      isTseitin: (variable) => this.isForgotten(variable),
      isHidden: (variable) => formula?.shown !== undefined && this.declared()![variable] === 1,
      show: (answered) => (this.answered = answered),
    };
  }

  /** Nothing for a literal that looks like any other. */
  mark(variable: number, range: Range): MarkedLiteral[] {
    const [isTseitin, always] = [this.isForgotten(variable), this.answered.constantValue(variable)];
    return isTseitin || always !== undefined ? [{ range, isTseitin, always }] : [];
  }

  /** Why a variable stays although it might have gone. Undefined for inputs and Tseitin variables. */
  keptBecause(variable: number): string | undefined {
    if (this.isForgotten(variable)) return undefined;
    const group = this.choice.keptGroups.find(({ variables }) => variables.includes(variable));
    if (group) return KEPT_BECAUSE[group.reason];
    if (!this.definitionOf(variable)) return undefined;
    if (!this.declared()) return 'the circuit does not show it to be determined';
    return this.formula?.auxiliary ? 'it is not declared auxiliary' : 'it is in the projection';
  }

  /** `5 ⇔ 1 ∧ 2`, as plain text. */
  spell(definition: Gate): string {
    const inputs = definition.inputs.slice(0, LONGEST_DEFINITION);
    return describeGate(asWritten(this.formula!), { ...definition, inputs }, (variable) =>
      variableLabel(this.formula, variable),
    );
  }

  /** Markdown. */
  list(variables: number[]): string {
    return code(variableLabels(this.named, variables, MOST_LISTED));
  }

  /** Paragraphs of Markdown. */
  describe(variable: number): (string | undefined)[] {
    const [title, ...facts] = this.describePlainly(variable);
    const definition = this.definitionOf(variable);
    return [
      `${title} · ${this.role(variable)}`,
      definition && code(shortened(this.spell(definition), LONGEST_DEFINITION)),
      ...facts,
    ];
  }

  /** The same without its role and its definition. */
  describePlainly(variable: number): (string | undefined)[] {
    const name = this.named?.names.has(variable) ? ` ${code(variableLabel(this.named, variable))}` : '';
    return [`**Variable ${variable}**${name}`, this.answered.describe(variable), this.describeWeights(variable)];
  }

  /** A sentence of plain text for each reason to forget or keep. */
  describeGroups(): string[] {
    const { forgottenGroups, keptGroups } = this.told();
    return [
      ...forgottenGroups.map(
        ({ reason, verdict, variables }) =>
          `${counted(variables.length, 'Tseitin variable')} ${FORGOTTEN_BECAUSE[reason]} (${this.word(verdict)}).`,
      ),
      ...keptGroups.map(
        ({ reason, variables }) => `${grouped(variables.length)} kept because ${KEPT_BECAUSE[reason]}.`,
      ),
    ];
  }

  private word(verdict: ForgottenGroup['verdict']): string {
    return verdict === 'assumed' && this.choice.review ? 'to be checked on the compiled circuit' : verdict;
  }

  private role(variable: number): string {
    const group = this.choice.forgottenGroups.find(({ variables }) => variables.includes(variable));
    if (group) return `Tseitin variable, ${FORGOTTEN_BECAUSE[group.reason]} (${this.word(group.verdict)})`;
    const because = this.keptBecause(variable);
    if (because) return `kept because ${because}`;
    return this.formula ? 'input' : 'kept';
  }

  private describeWeights(variable: number): string | undefined {
    const weights = weightsOf(this.named?.weights, variable);
    if (!weights) return undefined;
    if (weights.opaque) return 'Its weights are not numbers.';
    const pairs = weights.positive.map(
      (positive, entry) =>
        `${code(formatRational(positive))} if true, ${code(formatRational(weights.negative[entry]))} if false`,
    );
    const isAlike = pairs.every((pair) => pair === pairs[0]);
    return `Weights:${isAlike ? ` ${pairs[0]}.` : byWeighting(pairs, this.answered.weightings())}`;
  }
}
