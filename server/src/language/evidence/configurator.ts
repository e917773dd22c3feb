import { error, Refusal } from '../../base/problem';
import { solverFor } from '../../formula/clauses';
import { lazy } from '../lazy';
import type { Answers } from '../live/find-answers';
import { Compiled } from './compiled';
import { canAssume, type Means, Outlook } from './outlook';
import { type Roster, variableFinder } from './roster';
import type { Assumption, Change, ModelKind, ShownModel } from './view';

function isSame(a: Assumption, b: Assumption): boolean {
  return a.variable === b.variable && a.name === b.name;
}

/** One version of a document with the user's evidence, which outlives it. */
export class Configurator {
  answers: Answers | undefined;
  outlook!: Outlook;
  /** For each assumption: its literal, or 0 while the text has no variable for it. */
  literals: number[] = [];
  private plain!: Outlook;
  private readonly findVariable: (assumption: Assumption) => number;
  private readonly solver = lazy(() => solverFor(this.roster.formula!));

  constructor(
    readonly roster: Roster,
    public assumptions: Assumption[] = [],
  ) {
    this.findVariable = variableFinder(roster);
    this.setAnswers(undefined);
  }

  setAnswers(answers: Answers | undefined): void {
    const { roster } = this;
    const [earlier, compilation] = [this.plain?.means.compiled, roster.isSound ? answers?.compilation : undefined];
    const compiled =
      compilation && (earlier?.isLike(compilation) ? earlier : new Compiled(compilation, roster.formula));
    // While the count is on its way, the solver would only hold up the next key.
    const isSolved = roster.isSound && !roster.isCircuit && answers?.state !== 'working';
    this.answers = answers;
    if (compiled && compiled === earlier) return;
    this.plain = new Outlook({ roster, compiled, solver: isSolved ? this.solver : undefined });
    this.assume(this.assumptions);
  }

  /** Makes no choice that is known to leave no model, and says whether it made this one. */
  change(change: Change): boolean {
    if (change.kind !== 'set') {
      this.assume(this.assumptions.filter((made) => change.kind === 'drop' && !isSame(made, change.assumption)));
      return true;
    }
    const { variable, value } = change;
    const { roster, means } = this;
    const others = this.assumptions.filter((made) => this.findVariable(made) !== variable);
    if (value !== undefined) {
      if (!roster.isSound || !canAssume(means, variable)) return false;
      if (this.outlook.allows(value ? variable : -variable, true) === false) return false;
      others.push({ variable, name: roster.names.get(variable)?.name, value, among: roster.variableCount });
    }
    this.assume(others);
    return true;
  }

  model(kind: ModelKind, weighting: number, seed: number): ShownModel {
    const { outlook, means } = this;
    if (outlook.hasModel === false) throw new Refusal(error('query', 'there is no model'));
    if (means.compiled) {
      const literals = means.compiled.model(kind, outlook.evidence, weighting, seed);
      return { kind, literals, weight: means.compiled.counts(literals).weightedCount?.split(';')[weighting] };
    }
    const literals = kind === 'any' ? outlook.backbone()?.model() : undefined;
    if (!literals) throw new Refusal(error('limit', 'the models have to be counted first'));
    return { kind, literals: literals.filter((literal) => canAssume(means, Math.abs(literal))) };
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

  private assume(assumptions: Assumption[]): void {
    const { roster, means, plain } = this;
    const taken = new Set<number>();
    this.assumptions = assumptions;
    // An edit can lead two assumptions to one variable. The later one then holds.
    this.literals = assumptions
      .toReversed()
      .map((assumption) => {
        const variable = roster.isSound ? this.findVariable(assumption) : 0;
        if (!variable || taken.has(variable) || !canAssume(means, variable)) return 0;
        taken.add(variable);
        return assumption.value ? variable : -variable;
      })
      .reverse();
    const evidence = this.literals.filter(Boolean);
    this.outlook = evidence.length > 0 ? new Outlook(means, evidence, plain) : plain;
  }
}
