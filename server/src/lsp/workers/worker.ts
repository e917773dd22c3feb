// The other end of `WorkerProcess`: holds one document's analysis, or counts, or runs a pruning job and keeps its circuits.
import { createBirpc } from 'birpc';
import type { Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Monitor } from '../../base/monitor';
import { Refusal } from '../../base/problem';
import type { PruneJob } from '../../files/job';
import { type Purpose, runMeasured } from '../../files/measured-job';
import { describeProgress, UNLIKELY } from '../../files/progress';
import { Inquiry } from '../../language/evidence/inquiry';
import type { Assumption, Query, TableRequest } from '../../language/evidence/view';
import type { Answers } from '../../language/live/find-answers';
import { openDocument } from '../../language/open';
import { Explorer } from '../../language/report/explorer';
import type { Exploration } from '../../language/report/view';
import { type Action, silentService, type Summary } from '../../language/service';
import { Text } from '../../language/text';
import { answerJob } from '../jobs/answer-job';
import { type Inputs, openText, parseOpen } from './inputs';
import type { PruneParams } from '../protocol';
import { pruneJob } from '../jobs/prune-job';
import { whyJob } from '../jobs/why-job';
import { encodeMarks } from '../handlers/semantic-tokens';
import { loadSurroundings } from './surroundings';
import { keyOf } from './uris';
import type { ServerApi } from './news';

/** The part of an analysis that changes with the live answers and the evidence. */
export interface Findings {
  summary: Summary | undefined;
  /** What the live answers show: why there is no model, or a feature model's anomalies. */
  answered?: Diagnostic[];
  /** The evidence with its variables' present names and numbers. */
  evidence?: Assumption[];
}

export interface Analysis extends Findings {
  /** Some live answers hold even if the text has an error. */
  hasDefinitions?: boolean;
  diagnostics: Diagnostic[];
  fadedRows: number[];
}

interface ActionQuery {
  range: Range;
  isAskedFor: boolean;
  only?: string[];
  withEdits: boolean;
}

type Outcome = { edits: TextEdit[] } | { disabled: string };
type ListedAction = Omit<Action, 'edit'> & { edits?: TextEdit[] };

const PROGRESS_INTERVAL_MS = 150;
const serverId = process.ppid;
let service = silentService([]);
let inquiry: Inquiry | undefined;
let explorer: Explorer | undefined;

function progressMonitor(): Monitor {
  let [lastStage, lastTime] = ['', 0];
  return (stage, fraction, compiling) => {
    if (stage === lastStage && performance.now() - lastTime < PROGRESS_INTERVAL_MS) return;
    // Long work never returns to the event loop, so it would not learn otherwise that the server is gone.
    if (process.ppid !== serverId) process.kill(process.pid);
    [lastStage, lastTime] = [stage, performance.now()];
    const text = describeProgress(stage, fraction, compiling);
    void server.hear({ progress: { stage, fraction, text, warning: compiling?.isUnlikely ? UNLIKELY : undefined } });
  };
}

function unlessRefused<T>(work: () => T): T | { disabled: string } {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return { disabled: thrown.message };
    throw thrown;
  }
}

function outcomeOf({ disabled, edit }: Action): Outcome {
  return disabled ? { disabled } : unlessRefused(() => ({ edits: edit() }));
}

function findings(): Findings {
  return { summary: service.summary(), answered: inquiry?.diagnostics(), evidence: inquiry?.configurator.assumptions };
}

const api = {
  async analyse(inputs: Inputs, answers: Answers | undefined, evidence: Assumption[]): Promise<Analysis> {
    [service, inquiry] = [silentService([]), undefined];
    const text = new Text(inputs.uri, openText(inputs, keyOf(inputs.uri))!);
    const parsed = parseOpen(inputs, keyOf(inputs.uri))!;
    const isCircuit = parsed.kind === 'circuit';
    const surroundings = { ...(isCircuit && (await loadSurroundings(inputs))), forget: inputs.forget };
    const { roster } = (service = openDocument(text, parsed, surroundings));
    inquiry = roster && new Inquiry(text, roster, evidence);
    inquiry?.setAnswers(answers);
    const hasDefinitions = parsed.kind === 'formula' && parsed.formula.source?.definitions !== undefined;
    return { ...findings(), hasDefinitions, diagnostics: service.diagnostics(), fadedRows: service.fadedRows() };
  },
  setAnswers(answers: Answers | undefined): Findings {
    inquiry?.setAnswers(answers);
    return findings();
  },
  setEvidence(evidence: Assumption[]): Findings {
    inquiry?.setEvidence(evidence);
    return findings();
  },
  table: (request: TableRequest) => inquiry?.table(request),
  reply: (query: Query) => inquiry?.reply(query),
  grounds: (literal: number | undefined) => inquiry?.configurator.groundsOf(literal),
  inlayHints: (range: Range) => service.inlayHints(range),
  hover: (position: Position) => service.hover(position),
  definition: (position: Position) => service.definition(position),
  references: (position: Position, includeDeclaration: boolean) => service.references(position, includeDeclaration),
  highlights: (position: Position) => service.highlights(position),
  symbols: () => service.symbols(),
  semanticTokens: (range: Range) => encodeMarks(service.markedLiterals(range), range),
  folds: () => service.folds(),
  prepareRename: (position: Position) => unlessRefused(() => service.prepareRename(position)),
  rename: (position: Position, name: string) => unlessRefused(() => ({ edits: service.rename(position, name) })),
  actions({ range, isAskedFor, only, withEdits }: ActionQuery): ListedAction[] {
    return service
      .actions(range, isAskedFor)
      .filter(({ kind }) => !only || only.some((wanted) => !wanted || `${kind}.`.startsWith(`${wanted}.`)))
      .map((action) => {
        const { title, kind, diagnostic, isPreferred, disabled } = action;
        return { title, kind, diagnostic, isPreferred, disabled, ...(withEdits && outcomeOf(action)) };
      });
  },
  resolveAction(range: Range, title: string): Outcome {
    const action = service.actions(range, true).find((offered) => offered.title === title);
    return action ? outcomeOf(action) : { disabled: 'This action no longer applies.' };
  },
  answer: (inputs: Inputs, isBudgeted: boolean) =>
    answerJob(inputs, isBudgeted, progressMonitor(), (answers): void => void server.hear({ answers })),
  prune: (params: PruneParams, inputs: Inputs) =>
    pruneJob(params, inputs, progressMonitor(), (made) => (explorer = made)),
  /** For the command line, which prunes several files at once. */
  measure: (job: PruneJob, purpose: Purpose) => runMeasured(job, purpose, progressMonitor()),
  why: (inputs: Inputs, grounds: number[], literal: number | undefined) =>
    whyJob(inputs, grounds, literal, progressMonitor()),
  explore: (request: Exploration) => explorer?.explore(request),
};

export type WorkerApi = typeof api;

let queue: Promise<unknown> = Promise.resolve();
const server = createBirpc<ServerApi, WorkerApi>(api, {
  post: (data) => process.send!(data, () => {}),
  // Calls are answered in order, also where one waits for a file.
  on: (listener) => void process.on('message', (data) => (queue = queue.then(() => listener(data)))),
  eventNames: ['greet', 'hear'],
  onFunctionError: (thrown) => console.error(thrown),
});
// While a compiler of the user's own runs, no monitor is called. The signal ends that compiler too.
process.on('disconnect', () => process.kill(process.pid));
void server.greet();
