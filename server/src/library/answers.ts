import type { Monitor } from '../base/monitor';
import { weightingLabels } from '../formula/weightings';
import type { Pruned } from '../pipeline/prune';
import { counts, countSeen } from '../pipeline/queries/count';
import { namesOf, type Question, speller, variableCountOf } from '../pipeline/queries/evidence';
import { explanation } from '../pipeline/queries/explain/answer';
import { briefMarginals, marginals } from '../pipeline/queries/marginals';
import { best, models, samples } from '../pipeline/queries/models';
import { modelWeigher } from '../pipeline/queries/model-weight';
import { type Asked, Subject } from '../pipeline/queries/subject';
import { evaluatorOf } from './evaluator';
import { host } from './host';
import {
  checkOptions,
  checkValue,
  COUNTING,
  MARGINALS,
  MODEL,
  NATURAL,
  PROVING,
  QUERY,
  WEIGHTING,
  WORK,
} from './options';
import { forPrograms, inWording, type Wording } from './wording';
import { monitorFor, withinMemory } from './work';
import type * as Api from './types';

function* first(count: number, all: Iterable<Api.Model>, monitor: Monitor): Generator<Api.Model, void> {
  if (count === 0) return;
  let taken = 0;
  for (const model of all) {
    monitor('listing models', count < Infinity ? taken / count : undefined);
    yield model;
    if (++taken === count) return;
  }
}

export class Answers implements Api.Queries {
  readonly variableCount: number;
  readonly names: Map<number, string>;
  readonly weightings: string[];
  readonly warnings: Api.Problem[];
  readonly #subject: Subject;
  #spell: ((literal: number) => string) | undefined;
  #weigh: ((model: Api.Model) => string) | undefined;

  readonly #verifies: boolean;
  readonly #wording: Wording;

  constructor(input: Asked, verifies = false, wording = forPrograms) {
    this.#wording = wording;
    this.#verifies = verifies;
    this.#subject = new Subject(input);
    this.variableCount = variableCountOf(input);
    this.names = namesOf(input);
    this.weightings = weightingLabels(this.#subject.description);
    this.warnings = input.problems.map(wording);
  }

  /** For the questions of our own shells, which are no part of the library's surface. */
  static ask<T>(of: Api.Queries, options: Api.QueryOptions, answer: (subject: Subject, question: Question) => T): T {
    return (of as Answers).#ask(options, answer);
  }

  get verified(): Api.Verified | undefined {
    return this.#subject.verified;
  }

  count(options: Api.QueryOptions = {}): bigint {
    checkOptions(options, QUERY);
    return this.#ask(options, countSeen);
  }

  counts(options: Api.CountOptions = {}): Api.Counts {
    checkOptions(options, COUNTING);
    return this.#withVerified(this.#ask(options, counts));
  }

  marginals(options: Api.MarginalsOptions = {}): Api.Marginals {
    checkOptions(options, MARGINALS);
    return this.#withVerified(this.#ask(options, marginals));
  }

  briefMarginals(options: Api.MarginalsOptions = {}): Api.BriefMarginals {
    checkOptions(options, MARGINALS);
    return this.#withVerified(this.#ask(options, briefMarginals));
  }

  models(options: Api.QueryOptions & { limit?: number } = {}): IterableIterator<Api.Model> {
    checkOptions(options, { ...QUERY, limit: NATURAL });
    const { limit = Infinity } = options;
    return this.#ask(options, (subject, question) => first(limit, models(subject, question), question.monitor));
  }

  sample(count: number, options: Api.WeightedOptions & { seed?: number } = {}): IterableIterator<Api.Model> {
    checkValue('count', count, NATURAL);
    checkOptions(options, { ...QUERY, weighting: WEIGHTING, seed: NATURAL });
    const { seed = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER) } = options;
    return this.#ask(options, (subject, question) => first(count, samples(subject, question, seed), question.monitor));
  }

  best(options: Api.WeightedOptions = {}): Api.Model {
    checkOptions(options, { ...QUERY, weighting: WEIGHTING });
    return this.#ask(options, best);
  }

  named(model: Api.Model): string[] {
    checkValue('model', model, MODEL);
    return model.map((this.#spell ??= speller(this.#subject.input)));
  }

  weightOf(model: Api.Model, options: Api.WorkOptions = {}): string {
    checkValue('model', model, MODEL);
    checkOptions(options, WORK);
    this.#weigh ??= this.#ask(options, modelWeigher);
    return this.#weigh(model);
  }

  explain(options: Api.QueryOptions = {}): Api.Explanation {
    checkOptions(options, QUERY);
    return this.#ask({ ...options, verify: false }, explanation);
  }

  evaluator(options: Api.ProofOptions = {}): Api.Evaluator {
    checkOptions(options, PROVING);
    return this.#ask(options, (subject, question) => evaluatorOf(subject, subject.view(question)));
  }

  protected adopt(pruned: Pruned): Pruned {
    this.#subject.adopt(pruned);
    return pruned;
  }

  #withVerified<T>(answer: T): T {
    return this.verified ? { ...answer, verified: this.verified } : answer;
  }

  #ask<T>(options: Api.QueryOptions, answer: (subject: Subject, question: Question) => T): T {
    const { memory: memoryMiB, onWarning, verify = this.#verifies } = options;
    const warn: Question['warn'] = (problem) => onWarning?.(this.#wording(problem));
    const monitor = monitorFor(options);
    const question = { ...options, monitor, memoryMiB, warn, verify, startThread: host.startThread };
    const work = (): T => {
      if (verify) this.#subject.demandProof(question);
      return answer(this.#subject, question);
    };
    return inWording(this.#wording, () => withinMemory(work));
  }
}
