import type { CancellationToken } from 'vscode-languageserver/node';
import type { Answers } from '../../language/live/find-answers';
import type { Inputs } from '../workers/inputs';
import { causeOf, WorkerEnded, WorkerProcess } from '../workers/worker-process';

/** How long work that is outdated or in the way may go on before its worker is ended. A new one starts cold. */
const PATIENCE_MS = 120;
/** A small formula's answers come all but at once, and each that is passed on has the editor draw again. */
const GATHERING_MS = 50;
/** A longer text will not be done that soon, and its analysis needs the machine. */
const SHORT_TEXT = 100_000;
/** So it is not begun between two keys, either. */
const LONG_TEXT_DELAY_MS = 600;
/** The worker keeps the budget itself. This ends one that is in a pass which cannot be cut short. */
const LONGEST_MS = 12_000;

/** One version of one document. */
export interface Asker {
  inputs(): Inputs;
  /** Aborted when the version is no longer the current one. */
  signal: AbortSignal;
  hear(answers: Answers): void;
}

function isLong({ open }: Inputs): boolean {
  return open.some(({ text }) => text.length > SHORT_TEXT);
}

/** Counts in the background, in a process of its own that never holds up an analysis. The newest text comes first. */
export class LiveAnswers {
  private readonly waiting: Asker[] = [];
  private worker: WorkerProcess | undefined;
  private makeWay: (() => void) | undefined;

  ask(asker: Asker): void {
    if (isLong(asker.inputs())) setTimeout(() => asker.signal.aborted || this.enqueue(asker), LONG_TEXT_DELAY_MS);
    else this.enqueue(asker);
  }

  private enqueue(asker: Asker): void {
    this.waiting.push(asker);
    if (this.makeWay) this.makeWay();
    else void this.work();
  }

  rest(): void {
    this.waiting.length = 0;
    this.worker?.stop();
  }

  private async work(): Promise<void> {
    for (let asker; (asker = this.waiting.pop());) if (!asker.signal.aborted) await this.answer(asker);
    this.makeWay = undefined;
  }

  private async answer(asker: Asker): Promise<void> {
    const worker = (this.worker = this.worker?.isRunning ? this.worker : new WorkerProcess().yieldToOthers());
    const timer = setTimeout(() => worker.stop(), LONGEST_MS);
    const inputs = asker.inputs();
    const patience = isLong(inputs) ? 0 : PATIENCE_MS;
    let known: Answers = { state: 'working' };
    let [hasMadeWay, isOver] = [false, false];
    const makeWay = (this.makeWay = (): void => {
      const stop = (): void => {
        hasMadeWay = !isOver;
        if (hasMadeWay) worker.stop();
      };
      void (patience > 0 ? worker.started : Promise.resolve()).then(() => setTimeout(stop, patience));
    });
    asker.signal.addEventListener('abort', makeWay);
    let gathering: NodeJS.Timeout | undefined;
    const pass = (): void => {
      gathering = undefined;
      asker.hear(known);
    };
    worker.onNews = ({ answers }) => {
      known = answers ?? known;
      if (answers) gathering ??= setTimeout(pass, GATHERING_MS);
    };
    try {
      asker.hear(await worker.call('answer', inputs, true));
    } catch (failure) {
      if (hasMadeWay) this.waiting.unshift(asker);
      else if (failure instanceof WorkerEnded) asker.hear({ ...known, state: 'over-budget' });
      else asker.hear({ ...known, state: 'refused', cause: causeOf(failure as Error) });
    } finally {
      isOver = true;
      [timer, gathering].forEach(clearTimeout);
      asker.signal.removeEventListener('abort', makeWay);
    }
    if (!worker.isRunning) await worker.ended;
  }
}

/** The same with no budget, until it is done or cancelled, or the text changes. */
export async function answerWithoutLimit(
  asker: Asker,
  earlier: Answers | undefined,
  cancellation: CancellationToken,
  onProgress: (text: string) => void,
): Promise<void> {
  const worker = new WorkerProcess();
  const stop = (): void => worker.stop();
  const listener = cancellation.onCancellationRequested(stop);
  asker.signal.addEventListener('abort', stop);
  let known: Answers = { ...earlier, state: 'working' };
  const hear = (answers: Answers): void => asker.hear((known = { ...known, ...answers }));
  hear(known);
  worker.onNews = ({ answers, progress }) => (answers ? hear(answers) : onProgress(progress!.text));
  try {
    hear(await worker.call('answer', asker.inputs(), false));
  } catch (failure) {
    hear(
      cancellation.isCancellationRequested
        ? { state: 'over-budget' }
        : { state: 'refused', cause: causeOf(failure as Error) },
    );
  } finally {
    listener.dispose();
    stop();
  }
}
