import { withoutFlags } from '../../base/advice';
import { LimitReached, type Monitor } from '../../base/monitor';
import { Fault, isError, type Problem, Refusal } from '../../base/problem';
import { bitLength } from '../../base/rational';
import type { CompileOptions } from '../../compiler/scheduler';
import type { Anomalies } from '../../formula/feature-model';
import { type Description, isCnf, ownVariableCount } from '../../formula/formula';
import { descriptionOf, withDescription } from '../../pipeline/description';
import type { Input } from '../../pipeline/open-circuit';
import { counts, type Counts } from '../../pipeline/queries/count';
import { variableCountOf } from '../../pipeline/queries/evidence';
import type { Reason } from '../../pipeline/queries/explain/explain';
import { marginals, type Marginals } from '../../pipeline/queries/marginals';
import { Subject, type View } from '../../pipeline/queries/subject';
import { weighingOf } from '../../pipeline/weighing';
import { priorsOf } from './priors';

/** Each variable has a count about as long as the total. Unasked, they may take so many bits together. */
const MOST_MARGINAL_BITS = 2 ** 28;

/** The circuit that the answers came from, for further questions under evidence. */
export interface Compilation
  extends Pick<View, 'circuit' | 'absent' | 'listed'>, Pick<Description, 'weights' | 'factor'> {
  isProjected: boolean;
}

/** What is known so far about one text. Plain data, so that it can cross between processes. */
export interface Answers {
  state: 'working' | 'done' | 'over-budget' | 'refused';
  /** Why it was refused. */
  cause?: string;
  /** Only for a formula or a projection: a circuit's analysis has its own count. */
  counts?: Counts;
  marginals?: Marginals;
  /** For each defined name: its probability with no formula taken to hold. Only where all that it rests on has one. */
  priors?: Map<number, string>;
  /** The weights give no probabilities, so those of `marginals` take all models as alike. */
  ignoresWeights?: boolean;
  compilation?: Compilation;
  /** The counterexample that withdrew the answers. */
  refutation?: Problem;
  /** Only for a formula with no model. The reasons are absent if finding them took too long. */
  conflict?: { reasons?: Reason[] };
  /** Only for a feature model. `isPartial`: the time ran out, so there may be more. */
  anomalies?: Anomalies & { isPartial?: true };
}

export interface AnswerOptions extends Omit<CompileOptions, 'monitor'> {
  /** Gives the monitor of one question, and with it that question's budget. */
  nextMonitor: () => Monitor;
  isBudgeted: boolean;
  /** Gathers the checks of the compiled circuits, which no answer waits for. */
  checks: (() => void)[];
}

/** Gives the answers if they pass the checks, and else withdraws them all. */
export function afterChecks(answers: Answers, checks: (() => void)[]): Answers {
  try {
    for (const check of checks) check();
    return answers;
  } catch (thrown) {
    if (!(thrown instanceof Refusal || thrown instanceof Fault)) throw thrown;
    return withdrawn(thrown instanceof Fault ? thrown.problem : thrown.problems[0]);
  }
}

function withdrawn(refutation: Problem): Answers {
  const none = {
    counts: undefined,
    marginals: undefined,
    priors: undefined,
    compilation: undefined,
    conflict: undefined,
    anomalies: undefined,
  };
  return { ...none, state: 'refused', cause: withoutFlags(refutation.message), refutation };
}

/** The helpers that the user knows of become variables like any other. */
function withOwnHelpers(input: Input): Input {
  const formula = input.formula!;
  const variables = formula.auxiliary!.variables.filter((variable) => variable > ownVariableCount(formula));
  return withDescription(input, { auxiliary: isCnf(formula) ? undefined : { variables, lines: [] } });
}

/** Answers the cheapest questions first, and passes on all that is known after each. It never throws a refusal. */
export function findAnswers(given: Input, options: AnswerOptions, tell: (answers: Answers) => void): Answers {
  const unweighted = { weights: undefined, factor: undefined };
  const hasLostWeights = given.kind === 'circuit' && weighingOf(given, given.earlier).lost.length > 0;
  const ignoresWeights = hasLostWeights || descriptionOf(given).weights?.unsupported !== undefined;
  const hasDefinitions = given.kind === 'formula' && given.formula.source?.definitions !== undefined;
  let answers: Answers = { state: 'working', ignoresWeights };
  let input = answers.ignoresWeights ? withDescription(given, unweighted) : given;
  // A circuit's hovers are about its helpers too.
  if (input.kind === 'circuit') input = withDescription(input, { auxiliary: undefined });
  const learn = (news: Partial<Answers>): void => tell((answers = { ...answers, ...news }));
  const question = (): Parameters<typeof counts>[1] => ({
    ...options,
    monitor: options.nextMonitor(),
    warn: () => {},
    defer: (check) => options.checks.push(check),
    onProjected: (partial) => learn({ counts: partial }),
  });
  const keepCircuit = (subject: Subject): void => {
    const { circuit, absent, listed } = subject.view(question());
    const { weights, factor: value } = weighingOf(subject.input, absent);
    const factor = { text: '', value };
    const { isProjected } = subject;
    answers = { ...answers, compilation: { circuit, absent, listed, weights, factor, isProjected } };
  };
  const learnMarginals = (subject: Subject, asked: Input): void => {
    try {
      learn({ marginals: marginals(subject, question()) });
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || thrown.problems[0].code !== 'query') throw thrown;
      if (!descriptionOf(asked).weights) return;
      const plain = withDescription(asked, unweighted);
      answers = { ...answers, ignoresWeights: true };
      learnMarginals(new Subject(plain), plain);
    }
  };
  try {
    if (hasDefinitions && given.problems.some(isError))
      return { state: 'done', priors: priorsOf(given.formula, question()) };
    const subject = new Subject(input);
    const { isProjected } = subject;
    if (input.kind === 'formula' || isProjected)
      learn({ counts: counts(subject, { ...question(), projected: isProjected }) });
    keepCircuit(subject);
    const bits = answers.counts
      ? bitLength(answers.counts.projectedCount ?? answers.counts.modelCount!)
      : variableCountOf(input);
    if (options.isBudgeted && bits * variableCountOf(input) > MOST_MARGINAL_BITS) throw new LimitReached('');
    learnMarginals(subject, input);
    if (isProjected && input.kind === 'formula') learn({ counts: counts(subject, question()) });
    else if (!isProjected && input.formula?.auxiliary && (isCnf(input.formula) || hasDefinitions)) {
      const whole = withOwnHelpers(input);
      const withHelpers = new Subject(whole);
      keepCircuit(withHelpers);
      learnMarginals(withHelpers, whole);
    }
    if (hasDefinitions && given.formula.weights)
      learn({ priors: priorsOf(given.formula, question(), answers.marginals) });
    return { ...answers, state: 'done' };
  } catch (thrown) {
    if (thrown instanceof Fault) return withdrawn(thrown.problem);
    if (!(thrown instanceof Refusal)) throw thrown;
    const isLimit = options.isBudgeted && thrown.problems[0].code === 'limit';
    return { ...answers, state: isLimit ? 'over-budget' : 'refused', cause: withoutFlags(thrown.message) };
  }
}
