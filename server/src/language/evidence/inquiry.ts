import type { Diagnostic } from 'vscode-languageserver-types';
import { withoutFlags } from '../../base/advice';
import { Refusal } from '../../base/problem';
import { featureModelOf, type Formula } from '../../formula/formula';
import { weightingLabels } from '../../formula/weightings';
import { problemDiagnostic } from '../diagnostics';
import type { Answers } from '../live/find-answers';
import { anomalyDiagnostics } from '../source/feature-anomalies';
import { uriOfFile } from '../source/feature-places';
import { firstPassing, type Text } from '../text';
import { conflictDiagnostic } from '../why/conflict';
import { AnsweredGiven } from './answered-given';
import { Configurator } from './configurator';
import type { Roster } from './roster';
import { figuresOf, rowsOf } from './table';
import type { Assumption, Figures, Query, Reply, Rows, TableRequest } from './view';
import { assumeFlag, writeEvidence } from './writing';

export interface Table {
  rows?: Rows;
  figures: Figures;
}

/** Where the variable is named, or else first used. */
function lineOf({ names, literals, starts, clauseCount, positions, header }: Formula, variable: number): number {
  const at = literals.findIndex((literal) => Math.abs(literal) === variable);
  const clause = firstPassing(clauseCount, (index) => starts[index + 1] > at);
  return names.get(variable)?.line || (at >= 0 && positions.startLines[clause]) || (header?.line ?? 1);
}

/** The Variables view's dealings with one version of a document. It keeps that document's service in step. */
export class Inquiry {
  readonly configurator: Configurator;
  /** All that a text with an error gets. */
  private priors: Answers['priors'];

  constructor(
    private readonly text: Text,
    private readonly roster: Roster,
    assumptions?: Assumption[],
  ) {
    this.configurator = new Configurator(roster, assumptions);
  }

  setAnswers(answers: Answers | undefined): void {
    this.configurator.setAnswers(answers);
    this.priors = answers?.priors;
    this.tellService();
  }

  setEvidence(evidence: Assumption[]): void {
    this.configurator.assume(evidence);
    this.tellService();
  }

  conflict(): Diagnostic | undefined {
    const { answers } = this.configurator;
    if (answers?.refutation) return problemDiagnostic(this.text, answers.refutation, 0);
    return answers && conflictDiagnostic(this.text, this.roster.formula!, answers);
  }

  /** All that the answers give. */
  diagnostics(): Diagnostic[] {
    const [{ text, roster, configurator }, conflict] = [this, this.conflict()];
    const [{ answers }, model] = [configurator, featureModelOf(roster.formula)];
    return conflict ? [conflict] : model && answers ? anomalyDiagnostics(text, model, answers) : [];
  }

  table({ weighting, withRows }: TableRequest): Table {
    const figures = figuresOf(this.configurator, this.existing(weighting));
    return { rows: withRows ? rowsOf(this.roster) : undefined, figures };
  }

  reply(query: Query): Reply {
    try {
      return this.answer(query);
    } catch (thrown) {
      if (thrown instanceof Refusal) return { kind: 'refused', cause: withoutFlags(thrown.message) };
      throw thrown;
    }
  }

  private answer(query: Query): Reply {
    const { text, roster, configurator } = this;
    const { evidence } = configurator.outlook;
    switch (query.kind) {
      case 'flag':
        return { kind: 'flag', flag: assumeFlag(roster, evidence) };
      case 'edits':
        return { kind: 'edits', edits: writeEvidence(text, roster, evidence) };
      case 'choice':
        return configurator.after(query.variable, query.choice);
      case 'place': {
        const model = featureModelOf(roster.formula);
        const span = model?.features[query.variable - 1]?.span;
        const line = span?.line ?? (roster.formula ? lineOf(roster.formula, query.variable) : 1);
        return { kind: 'place', uri: uriOfFile(model, roster.formulaUri ?? text.uri, span?.file), line };
      }
      default: {
        const seed = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
        return { kind: 'model', model: configurator.model(query.kind, this.existing(query.weighting), seed) };
      }
    }
  }

  /** An edit may have shortened the weight vector. */
  private existing(weighting: number): number {
    return weighting < weightingLabels(this.roster.formula).length ? weighting : 0;
  }

  private tellService(): void {
    const [{ answers, outlook }, { priors }] = [this.configurator, this];
    this.roster.show(new AnsweredGiven(this.text.uri, answers ?? (priors && { state: 'done', priors }), outlook));
  }
}
