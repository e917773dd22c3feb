import { type Command, Option } from 'commander';
import { unmonitored } from '../base/monitor';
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
}

const CHUNK_LENGTH = 1 << 16;

function modelsFor({ input, options }: Asking, { limit, sample, seed, best, weighting }: ModelFlags): Iterable<Model> {
  if (best) return [input.best({ ...options, weighting })];
  return sample === undefined
    ? input.models({ ...options, limit })
    : input.sample(sample, { ...options, seed, weighting });
}

function* chunksOf(models: Iterable<Model>, { warnings }: Asking, isJson = false): Generator<string> {
  let [chunk, comma] = [isJson ? '{"models":[' : '', ''];
  for (const model of models) {
    chunk += isJson ? `${comma}[${model.join()}]` : `${[...model, 0].join(' ')}\n`;
    comma = ',';
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield isJson ? `${chunk}],"warnings":${JSON.stringify(warnings)}}\n` : chunk;
}

async function run(path: string, flags: ModelFlags): Promise<void> {
  let shown = progress(path);
  const asking = await startAsking(path, flags, (...state) => shown(...state));
  const models = modelsFor(asking, flags);
  // The models are their own sign of progress.
  shown = unmonitored;
  asking.printWarnings();
  await writeStream(process.stdout, chunksOf(models, asking, flags.json)).catch((thrown: NodeJS.ErrnoException) => {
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
    .option('--weighting <k>', 'the entry of a weight vector to follow, from 1', wholeFrom(1));
  addQueryFlags(command).action((path: string, flags: ModelFlags) => {
    if (flags.seed !== undefined && flags.sample === undefined) command.error('error: --seed goes with --sample');
    return refusing(run)(path, flags);
  });
}
