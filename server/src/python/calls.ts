// What the Python package can ask, as calls of the library.
import { isStandardOutput } from '../files/names';
import { declaredVariables } from '../formula/formula';
import { load, parse } from '../library';
import { Answers } from '../library/answers';
import { checkOptions, CONTENT, FORMAT, PATH, PRUNING, READING } from '../library/options';
import type { Circuit, Input, Model, ParseOptions, PruneOptions, QueryOptions } from '../library/types';
import { columns, layout } from '../pipeline/queries/layout';

/** So many literals are sent at a time. */
const PAGE = 50_000;
const QUESTIONS = ['count', 'counts', 'marginals', 'briefMarginals', 'best', 'explain'] as const;

/** What every call gets from the server, beside the user's options. */
export type Listeners = Required<Pick<QueryOptions, 'onProgress' | 'onWarning'>>;

/** Python numbers the circuits and listings that it holds, so it can release one whose answer never reached it. */
export interface Call {
  name: string;
  subject: number;
  result: number;
  argument: never;
  options: object;
}

type Source = { path: string } | { content: string | Uint8Array };

/** A network weighs every output, gate or not. So only what the input declares a helper goes, unless the user says more. */
function defaultForgetting(input: Input): PruneOptions['forget'] {
  return Answers.ask(input, {}, ({ input: { formula } }) => (formula && declaredVariables(formula) ? 'auto' : 'none'));
}

async function compile(source: Source, options: object, { onProgress, onWarning }: Listeners): Promise<Circuit> {
  const reading = {
    ...READING,
    cnf: 'path' in source ? PATH : CONTENT,
    ...('content' in source && { sidecar: CONTENT }),
  };
  const { format, ...rest } = options as ParseOptions;
  checkOptions(options, { ...reading, ...PRUNING, format: FORMAT });
  if (format && 'path' in source)
    throw new TypeError("'format' goes with 'text': a file's name and content tell its own");
  const among = (rules: object): object => ({
    ...Object.fromEntries(Object.entries(rest).filter(([name]) => name in rules)),
    onProgress,
  });
  const input = await ('path' in source
    ? load(source.path, among(reading))
    : parse(source.content, { ...among(reading), format }));
  const circuit = input.prune({ forget: defaultForgetting(input), ...among(PRUNING) });
  circuit.warnings.forEach(onWarning);
  return circuit;
}

export class Calls {
  private readonly held = new Map<number, Circuit | Iterator<Model>>();

  release(numbers: number[]): void {
    for (const number of numbers) this.held.delete(number);
  }

  async answer({ name, subject, result, argument, options }: Call, listeners: Listeners): Promise<unknown> {
    const circuit = this.held.get(subject) as Circuit;
    const asking = { ...options, ...listeners };
    const question = QUESTIONS.find((own) => own === name);
    if (question) return circuit[question](asking);
    switch (name) {
      case 'compile':
        return this.keep(result, await compile(argument, options, listeners), listeners);
      case 'models':
        return void this.held.set(result, circuit.models(asking));
      case 'sample':
        return void this.held.set(result, circuit.sample(argument, asking));
      case 'page':
        return this.page(this.held.get(subject) as Iterator<Model>);
      case 'named':
        return circuit.named(argument);
      case 'weightOf':
        return circuit.weightOf(argument, { ...options, onProgress: listeners.onProgress });
      case 'layout':
        return Answers.ask(circuit, asking, layout);
      case 'text':
        return circuit.text(argument ?? undefined);
      case 'sidecar':
        return circuit.sidecar;
      case 'write':
        if (isStandardOutput(argument)) throw new TypeError('write takes a file: to print the circuit, use text()');
        return circuit.write(argument, (options as PruneOptions).format);
    }
    throw new Error(`there is no call '${name}'`);
  }

  private keep(number: number, circuit: Circuit, listeners: Listeners): object {
    const variables = Answers.ask(circuit, listeners, columns);
    const { size, forgotten, steps, plainSteps, weightings, verified } = circuit;
    this.held.set(number, circuit);
    const names = variables.map((variable) => circuit.names.get(variable) ?? null);
    return { variables, names, size, forgotten, steps, plainSteps, weightings, verified };
  }

  /** Empty at the end. */
  private page(listing: Iterator<Model>): Model[] {
    const models: Model[] = [];
    for (let room = PAGE, next; room > 0 && !(next = listing.next()).done; room -= next.value.length + 1)
      models.push(next.value);
    return models;
  }
}
