// The other end of `WorkerProcess`: holds one document's analysis, or runs one pruning job.
import type { Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Monitor } from '../base/monitor';
import { Refusal } from '../base/problem';
import { describeProgress, UNLIKELY } from '../files/progress';
import { parseText } from '../formats/parse';
import { openDocument } from '../language/open';
import { type Action, silentService, type Summary } from '../language/service';
import { Text } from '../language/text';
import { type Inputs, openText } from './inputs';
import type { PruneParams } from './protocol';
import { pruneJob } from './prune-job';
import { dependenciesOf, loadSurroundings } from './surroundings';
import { keyOf } from './uris';
import type { WorkerCall, WorkerMessage } from './worker-messages';

export interface Analysis {
  diagnostics: Diagnostic[];
  summary: Summary | undefined;
  /** Paths to watch. */
  dependencies: string[];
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

function send(message: WorkerMessage): void {
  process.send!(message, () => {});
}

function progressMonitor(): Monitor {
  let [lastStage, lastTime] = ['', 0];
  return (stage, fraction, compiling) => {
    if (stage === lastStage && performance.now() - lastTime < PROGRESS_INTERVAL_MS) return;
    // Long work never returns to the event loop, so it would not learn otherwise that the server is gone.
    if (process.ppid !== serverId) process.kill(process.pid);
    [lastStage, lastTime] = [stage, performance.now()];
    const text = describeProgress(stage, fraction, compiling);
    send({ progress: { stage, fraction, text, warning: compiling?.isUnlikely ? UNLIKELY : undefined } });
  };
}

function outcomeOf(action: Action): Outcome {
  try {
    return action.disabled ? { disabled: action.disabled } : { edits: action.edit() };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { disabled: thrown.message };
    throw thrown;
  }
}

const api = {
  async analyse(inputs: Inputs): Promise<Analysis> {
    service = silentService([]);
    const text = new Text(inputs.uri, openText(inputs, keyOf(inputs.uri))!);
    const parsed = parseText(text.content, inputs);
    const isCircuit = parsed.kind === 'circuit';
    service = openDocument(text, parsed, isCircuit ? await loadSurroundings(inputs) : undefined);
    const dependencies = isCircuit ? dependenciesOf(inputs) : [];
    return { diagnostics: service.diagnostics(), summary: service.summary(), dependencies };
  },
  inlayHints: (range: Range) => service.inlayHints(range),
  hover: (position: Position) => service.hover(position),
  definition: (position: Position) => service.definition(position),
  references: (position: Position, includeDeclaration: boolean) => service.references(position, includeDeclaration),
  highlights: (position: Position) => service.highlights(position),
  symbols: () => service.symbols(),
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
  prune: (params: PruneParams, inputs: Inputs) => pruneJob(params, inputs, progressMonitor()),
};

export type WorkerApi = typeof api;

let queue = Promise.resolve();
process.on('message', ({ id, method, args }: WorkerCall<WorkerApi>) => {
  queue = queue.then(async () => {
    try {
      send({ id, result: await (api[method] as (...args: unknown[]) => unknown)(...args) });
    } catch (thrown) {
      console.error(thrown);
      send({ id, failure: String(thrown) });
    }
  });
});
