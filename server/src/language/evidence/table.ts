// The content of the Variables view.
import { grouped } from '../../base/words';
import { featureModelOf } from '../../formula/formula';
import { weightingLabels } from '../../formula/weightings';
import { literalNamed } from '../../pipeline/queries/explain/wording';
import { shortCount, shortWeight } from '../wording';
import type { Configurator } from './configurator';
import type { Roster } from './roster';
import type { Branch, Figures, Notice, Rows } from './view';
import { canWriteEvidence } from './writing';

/** A browser cannot scroll through many more. */
const MOST_ROWS = 500_000;
/** How long the solver may work for one table. The next hover or click waits for that. */
const SOLVING_MS = 80;

function byRow<T>({ variableCount, isSound }: Roster, entry: (variable: number) => T): T[] {
  return Array.from({ length: isSound ? Math.min(variableCount, MOST_ROWS) : 0 }, (_, index) => entry(index + 1));
}

function treeOf(roster: Roster): Branch[] | undefined {
  const features = featureModelOf(roster.formula)?.features;
  const branchOf = (variable: number): Branch => {
    const group = features![variable - 1]?.group;
    return { parent: group?.parent ?? 0, group: group?.word, isFirstOfGroup: group?.members[0] === variable };
  };
  return features && byRow(roster, branchOf);
}

export function rowsOf(roster: Roster): Rows {
  return {
    names: byRow(roster, (variable) => roster.names.get(variable)?.name.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ') ?? ''),
    isTseitin: byRow(roster, roster.isTseitin),
    weightings: roster.weights?.unsupported ? [] : weightingLabels(roster),
    canWrite: canWriteEvidence(roster),
    canExplain: roster.formula !== undefined,
    tree: treeOf(roster),
  };
}

function noticeOf({ roster, answers, outlook }: Configurator, weighting: number): Notice | undefined {
  const { compiled } = outlook.means;
  if (!roster.isSound) return { text: 'Nothing is counted while the file has errors.', remedy: 'problems' };
  if (outlook.hasModel === false || answers?.counts?.modelCount === 0n) {
    const text = outlook.evidence.length > 0 ? 'No model agrees with the evidence.' : 'It is unsatisfiable.';
    return { text, remedy: roster.formula && 'why' };
  }
  if (!compiled) {
    if (answers?.state === 'working') return undefined;
    if (answers?.state === 'refused') return { text: `Counting stopped: ${answers.cause}.` };
    return { text: answers ? 'The shares take long to count.' : 'Live answers are off.', remedy: 'count' };
  }
  if (roster.weights?.missing) return { text: 'A variable has no probability, so none is used.', remedy: 'problems' };
  const cause = roster.weights?.unsupported ? 'they are not numbers' : 'a variable that carries one is forgotten';
  if (roster.weights && !compiled.weights) return { text: `The weights are left out: ${cause}.` };
  if (compiled.weights && !outlook.probabilities(weighting))
    return { text: 'These models weigh 0 together, so there are no probabilities.' };
  return roster.variableCount > MOST_ROWS ? { text: `Only the first ${grouped(MOST_ROWS)} are listed.` } : undefined;
}

/** `weighting` is the entry of the weight vector, from 0. */
export function figuresOf(configurator: Configurator, weighting: number): Figures {
  const { roster, answers, outlook, assumptions, literals } = configurator;
  const deadline = performance.now() + SOLVING_MS;
  const isSettling = outlook.backbone()?.advance(deadline, (variable) => outlook.statusOf(variable, true)) ?? false;
  const counts = outlook.counts() ?? (outlook.evidence.length === 0 ? answers?.counts : undefined);
  const total = counts?.projectedCount ?? counts?.modelCount;
  const noun = `${counts?.projectedCount === undefined ? '' : 'projected '}model${total === 1n ? '' : 's'}`;
  const weightedCount = counts?.weightedCount?.split(';')[weighting];
  const [shares, probabilities] = [
    outlook.shares(),
    outlook.means.compiled?.weights && outlook.probabilities(weighting),
  ];
  return {
    ...(total !== undefined && { count: `${shortCount(total)} ${noun}`, exactCount: `${grouped(total)} ${noun}` }),
    weightedCount: weightedCount && shortWeight(weightedCount),
    isWeighted: roster.weights !== undefined && !roster.weights.unsupported,
    notice: noticeOf(configurator, weighting),
    evidence: assumptions.map((assumption, index) => {
      const { name, variable, value } = assumption;
      return {
        assumption,
        label: literalNamed(value ? variable : -variable, name),
        literal: literals[index] || undefined,
      };
    }),
    statuses: byRow(roster, (variable) => outlook.statusOf(variable)),
    falseOptional: answers?.anomalies?.falseOptional,
    shares: shares && byRow(roster, shares.value),
    probabilities: probabilities && byRow(roster, probabilities.value),
    isSettling,
  };
}
