import { asMemoryRefusal } from '../files/limits';
import { type InputRequest, readInput, type Store } from '../files/read-input';
import { sidecarText } from '../formats/circuit/sidecar';
import { circuitText } from '../formats/circuit/write-circuit';
import { underOptions } from '../pipeline/description';
import type { Input } from '../pipeline/open-circuit';
import type { Pruned } from '../pipeline/prune';
import type { ProofLevel } from '../pipeline/verify';
import { Answers } from './answers';
import { host } from './host';
import { checkOptions, checkValue, PATH, PRUNING, SYNTAX } from './options';
import { pruneHere, pruneInThread } from './pruning';
import { forPrograms, reworded, type Wording } from './wording';
import { monitorFor } from './work';
import type * as Api from './types';

export function pathFrom(path: string | URL): string {
  checkValue('path', path, PATH);
  return host.pathFrom(path);
}

class PrunedCircuit extends Answers implements Api.Circuit {
  readonly size: number;
  readonly forgotten: number[];
  readonly steps: Api.Circuit['steps'];
  readonly plainSteps: Api.Circuit['plainSteps'];
  readonly sidecar: string;
  readonly #pruned: Pruned;

  constructor(origin: Input, pruned: Pruned) {
    const { unrenumbered: circuit, forgotten: earlier, report, sidecar } = pruned;
    const { formula, formulaName, recorded } = { formulaName: undefined, recorded: undefined, ...origin };
    const { warnings: problems, verified } = report;
    super(
      underOptions(
        { kind: 'circuit', circuit, formula, formulaName, recorded, sidecar, earlier, problems, verified },
        sidecar,
      ),
    );
    this.#pruned = pruned;
    this.size = circuit.size;
    this.forgotten = [...report.forgotten];
    this.steps = report.steps;
    this.plainSteps = report.plainSteps;
    this.sidecar = sidecarText(sidecar);
  }

  text(format = this.#pruned.report.form.format): string {
    checkValue('format', format, SYNTAX);
    return circuitText(this.#pruned.circuit, format);
  }

  async write(path: string | URL, format = this.#pruned.report.form.format): Promise<void> {
    checkValue('format', format, SYNTAX);
    await host.write(this.#pruned, pathFrom(path), format);
  }
}

class CheckedInput extends Answers implements Api.Input {
  readonly kind: Api.Input['kind'];
  readonly #input: Input;

  readonly #verifies: boolean | undefined;

  /** `verifies`: every later call does, unless it says otherwise. */
  constructor(input: Input, verifies: boolean | undefined, wording: Wording) {
    super(input, verifies, wording);
    this.#verifies = verifies;
    this.#input = input;
    this.kind = input.kind;
  }

  prune(options: Api.PruneOptions = {}): Api.Circuit {
    checkOptions(options, PRUNING);
    return new PrunedCircuit(this.#input, this.adopt(pruneHere(this.#input, { verify: this.#verifies, ...options })));
  }

  async pruneAsync(options: Api.PruneOptions = {}): Promise<Api.Circuit> {
    checkOptions(options, PRUNING);
    const pruned = await pruneInThread(this.#input, { verify: this.#verifies, ...options });
    return new PrunedCircuit(this.#input, this.adopt(pruned));
  }
}

export async function open(
  store: Store,
  place: Pick<InputRequest, 'input' | 'cnf'>,
  options: Api.ReadOptions,
  wording = forPrograms,
): Promise<Api.Input> {
  const { vars: variables, show, compiler, timeout: timeoutSeconds } = options;
  const defaultWeight = options.defaultWeight && (`${options.defaultWeight}` as const);
  const proof: ProofLevel = options.verify ? 'whole' : 'usual';
  const job = { ...place, variables, show, defaultWeight, compiler, timeoutSeconds, proof, memoryMiB: options.memory };
  const monitor = monitorFor(options);
  try {
    return new CheckedInput(
      await host.withOwnCompiler(await readInput(store, job, monitor), job, monitor),
      options.verify,
      wording,
    );
  } catch (thrown) {
    throw reworded(asMemoryRefusal(thrown), wording);
  }
}
