import { error, Refusal } from '../../base/problem';
import { solverFor } from '../../formula/clauses';
import { isDefinedName } from '../../formula/formula';
import { lazy } from '../lazy';
import type { Answers } from '../live/find-answers';
import { Assumptions } from './assumptions';
import { Compiled } from './compiled';
import { canAssume, type Means, Outlook } from './outlook';
import type { Roster } from './roster';
import type { Assumption, Choice, ModelKind, Reply, ShownModel } from './view';

/** One version of a document under the user's evidence. It is told that evidence, and never changes it. */
export class Configurator {
  answers: Answers | undefined;
  outlook!: Outlook;
  /** For each assumption: its literal, or 0 while the text has no variable for it. */
  literals: number[] = [];
  private plain!: Outlook;
  private readonly finder: Assumptions;
  private readonly solver = lazy(() => solverFor(this.roster.formula!));

  constructor(
    readonly roster: Roster,
    /** As far as this text has their variables, with the names and numbers that those have here. */
    public assumptions: Assumption[] = [],
  ) {
    this.finder = new Assumptions(roster);
    this.setAnswers(undefined);
  }

  setAnswers(answers: Answers | undefined): void {
    const { roster } = this;
    const [earlier, compilation] = [this.plain?.means.compiled, roster.isSound ? answers?.compilation : undefined];
    const compiled =
      compilation && (earlier?.isLike(compilation) ? earlier : new Compiled(compilation, roster.formula));
    // While the count is on its way, the solver would only hold up the next key.
    const isSolved = roster.isSound && !roster.isCircuit && answers?.state !== 'working';
    this.answers = roster.isSound ? answers : undefined;
    if (compiled && compiled === earlier) return;
    this.plain = new Outlook({ roster, compiled, solver: isSolved ? this.solver : undefined });
    this.assume(this.assumptions);
  }

  assume(assumptions: Assumption[]): void {
    const { means, plain, finder, outlook } = this;
    const variables = assumptions.map((assumption) => finder.variableOf(assumption));
    // An edit can lead two assumptions to one variable. The later one then holds.
    const holders = new Map(variables.map((variable, index) => [variable, index]));
    const isFound = (index: number): boolean => variables[index] > 0 && holders.get(variables[index]) === index;
    this.assumptions = assumptions.map((made, index) =>
      isFound(index) ? finder.make(variables[index], made.value) : made,
    );
    this.literals = this.assumptions.map(({ variable, value }, index) =>
      isFound(index) && canAssume(means, variable) ? (value ? variable : -variable) : 0,
    );
    const evidence = this.literals.filter(Boolean);
    if (outlook?.means === means && outlook.evidence.join() === evidence.join()) return;
    this.outlook = evidence.length > 0 ? new Outlook(means, evidence, plain) : plain;
  }

  /** The evidence after a choice, unless that is known to leave no model. */
  after(variable: number, choice: Choice): Reply {
    const { roster, means, outlook, finder } = this;
    const assumed = outlook.assumed(variable);
    const allows = (value: boolean): boolean => outlook.allows(value ? variable : -variable, true) !== false;
    const others = this.assumptions.filter((made) => finder.variableOf(made) !== variable);
    if (choice === 'open' || choice === `${assumed}`) return { kind: 'evidence', evidence: others };
    if (!roster.isSound || !canAssume(means, variable)) throw new Refusal(error('query', 'it cannot be assumed'));
    const later = assumed === undefined ? [true, false] : assumed ? [false] : [];
    const value = choice === 'next' ? later.find(allows) : choice === 'true';
    if (value === undefined) return { kind: 'evidence', evidence: others };
    if (!allows(value)) return { kind: 'barred', literal: value ? -variable : variable };
    return { kind: 'evidence', evidence: [...others, finder.make(variable, value)] };
  }

  model(kind: ModelKind, weighting: number, seed: number): ShownModel {
    const { outlook, means, roster } = this;
    const isOwn = (literal: number): boolean => roster.isCircuit || !isDefinedName(roster.formula!, Math.abs(literal));
    if (outlook.hasModel === false) throw new Refusal(error('query', 'there is no model'));
    if (means.compiled) {
      const literals = means.compiled.model(kind, outlook.evidence, weighting, seed);
      return {
        kind,
        literals: literals.filter(isOwn),
        weight: means.compiled.counts(literals).weightedCount?.split(';')[weighting],
      };
    }
    const literals = kind === 'any' ? outlook.backbone()?.model() : undefined;
    if (!literals) throw new Refusal(error('limit', 'the models have to be counted first'));
    return { kind, literals: literals.filter((literal) => isOwn(literal) && canAssume(means, Math.abs(literal))) };
  }

  /** The evidence that has no model with the literal's negation, or by itself if there is no literal. */
  groundsOf(literal: number | undefined): number[] {
    const { evidence } = this.outlook;
    if (literal === undefined) return this.plain.hasModel === false ? [] : evidence;
    const isAlways = this.plain.allows(-literal, true) === false;
    return isAlways ? [] : evidence.filter((given) => Math.abs(given) !== Math.abs(literal));
  }

  private get means(): Means {
    return this.plain.means;
  }
}
