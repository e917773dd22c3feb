// The one process that serves the Python package. For each request it sends any number of `progress` and `warning`
// messages, and then the outcome. It waits for an empty line after each `progress`: so it learns in the middle of
// synchronous work that its caller was interrupted or is gone, with no thread and no signal.
import { describeProblem, isError, type Problem, Refusal } from '../base/problem';
import { type Call, Calls, type Listeners } from './calls';
import { Channel, decode } from './channel';

const CHECK_IN_MS = 100;
/** Python sends this after an interruption, and skips all lines up to the echo. */
const STOP = 'stop';
const OLDEST_NODE = 20;

interface Request extends Call {
  released: number[];
  /** For messages. */
  inputName: string;
}

class Stopped extends Error {}

const [channel, calls] = [new Channel(), new Calls()];
let [nextCheckIn, inputName] = [0, ''];

function checkIn({ stage, fraction }: { stage: string; fraction?: number }): void {
  if (performance.now() < nextCheckIn) return;
  channel.send({ progress: { stage, fraction } });
  if (channel.nextLineNow() !== '') throw new Stopped();
  nextCheckIn = performance.now() + CHECK_IN_MS;
}

const listeners: Listeners = {
  onProgress: checkIn,
  // Python says itself that it is a warning.
  onWarning: (problem) =>
    channel.send({ warning: describeProblem({ ...problem, severity: 'error' } as Problem, inputName) }),
};

function failureOf(thrown: unknown): object {
  if (thrown instanceof Stopped) return { failure: STOP };
  if (thrown instanceof Refusal) {
    const { problems } = thrown;
    const lines = problems.filter(isError).map((problem) => describeProblem(problem, inputName));
    return { failure: 'refusal', message: lines.join('\n'), problems };
  }
  if (thrown instanceof TypeError) return { failure: 'argument', message: thrown.message };
  return { failure: 'fault', message: (thrown as Error).stack };
}

/** While a compiler of the user's own runs, nothing calls the monitor, and only our exit ends that compiler. */
function checkInWhileWaiting(): void {
  try {
    checkIn({ stage: 'compiling' });
  } catch {
    process.exit();
  }
}

async function serve(line: string): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const request = decode(line) as Request;
    [nextCheckIn, inputName] = [performance.now() + CHECK_IN_MS, request.inputName];
    if ('compiler' in request.options) timer = setInterval(checkInWhileWaiting, CHECK_IN_MS);
    calls.release(request.released);
    channel.send({ answer: (await calls.answer(request, listeners)) ?? null });
  } catch (thrown) {
    channel.send(failureOf(thrown));
  } finally {
    clearInterval(timer);
  }
}

async function main(): Promise<void> {
  if (parseInt(process.versions.node) < OLDEST_NODE)
    throw new Error(`Tseitin Pruner needs Node ${OLDEST_NODE} or later, but this is ${process.version}`);
  for (;;) {
    const line = await channel.nextLine();
    if (line === STOP) channel.send({ stopped: true });
    else await serve(line);
  }
}

void main();
