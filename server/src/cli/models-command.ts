import { type Command, Option } from 'commander';
import { unmonitored } from '../base/monitor';
import { Refusal } from '../base/problem';
import { writeStream } from '../files/write-output';
import type { Model } from '../library/types';
import { type Asking, startAsking } from './asking';
import { addQueryFlags, ANY_INPUT, type QueryFlags, wholeFrom } from './flags';
import { progress, refusing } from './terminal';

interface ModelFlags extends QueryFlags {
  limit?: number;
  sample?: number;
  seed?: number;
  best?: boolean;
  weighting?: number;
  names?: boolean;
}

const CHUNK_LENGTH = 1 << 16;

function modelsFor({ input, options }: Asking, { limit, sample, seed, best, weighting }: ModelFlags): Iterable<Model> {
  if (best) return [input.best({ ...options, weighting })];
  return sample === undefined
    ? input.models({ ...options, limit })
    : input.sample(sample, { ...options, seed, weighting });
}

function* asLines(models: Iterable<Model>, { input }: Asking, { names }: ModelFlags): Generator<string> {
  for (const model of models) yield `${names ? input.named(model).join() : [...model, 0].join(' ')}\n`;
}

function hasNumericWeights(input: Asking['input']): boolean {
  try {
    for (const model of input.models({ limit: 1 })) if (input.weightings.length > 0) input.weightOf(model);
    return input.weightings.length > 0;
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

/** `again` gives the same models once more, so that no list is held in memory. */
function* asJson(
  models: Iterable<Model>,
  again: () => Iterable<Model>,
  { input, warnings }: Asking,
  { names }: ModelFlags,
): Generator<string> {
  function* list(name: string, entries: Iterable<Model>, text: (model: Model) => string): Generator<string> {
    let comma = '';
    yield `"${name}":[`;
    for (const model of entries) {
      yield comma + text(model);
      comma = ',';
    }
    yield '],';
  }
  yield '{';
  yield* list('models', models, (model) => `[${model.join()}]`);
  if (names) yield* list('names', again(), (model) => JSON.stringify(input.named(model)));
  if (hasNumericWeights(input)) yield* list('weights', again(), (model) => `"${input.weightOf(model)}"`);
  if (input.verified) yield `"verified":"${input.verified}",`;
  yield `"warnings":${JSON.stringify(warnings)}}\n`;
}

function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    if ((chunk += piece).length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function run(path: string, given: ModelFlags): Promise<void> {
  const flags = { seed: Math.floor(Math.random() * Number.MAX_SAFE_INTEGER), ...given };
  let shown = progress(path);
  const asking = await startAsking(path, flags, (...state) => shown(...state));
  const models = modelsFor(asking, flags);
  // The models are their own sign of progress.
  shown = unmonitored;
  asking.printWarnings();
  const again = (): Iterable<Model> =>
    modelsFor({ ...asking, options: { ...asking.options, onWarning: undefined } }, flags);
  const pieces = flags.json ? asJson(models, again, asking, flags) : asLines(models, asking, flags);
  await writeStream(process.stdout, chunksOf(pieces)).catch((thrown: NodeJS.ErrnoException) => {
    // The stream's own listener reports a failure to write.
    if (!thrown.syscall) throw thrown;
  });
}

export function addModelsCommand(program: Command): void {
  const command = program
    .command('models')
    .description('list models, draw them at random, or find the most probable one')
    .argument(...ANY_INPUT)
    .addOption(
      new Option('--limit <n>', 'the first n (default: all)').argParser(wholeFrom(0)).conflicts(['sample', 'best']),
    )
    .addOption(new Option('--sample <n>', 'n independent draws, by weight').argParser(wholeFrom(0)).conflicts('best'))
    .option('--seed <s>', 'the same seed gives the same draws (default: a new one)', wholeFrom(0))
    .option('--best', 'a model of the greatest weight')
    .option('--names', 'names in place of numbers, as --assume reads them')
    .option('--weighting <k>', 'the entry of a weight vector to follow, from 1', wholeFrom(1));
  addQueryFlags(command).action((path: string, flags: ModelFlags) => {
    if (flags.seed !== undefined && flags.sample === undefined) command.error('error: --seed goes with --sample');
    return refusing(run)(path, flags);
  });
}
