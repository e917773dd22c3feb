// Runs unchanged under Node, on a page and in a web worker, so that their results can be compared.
import { load, parse, Refusal } from 'tseitin-pruner';

const problemsOf = (promise) =>
  promise.then(
    () => 'no refusal',
    (thrown) => (thrown instanceof Refusal ? thrown.problems : `${thrown}`),
  );

async function answersOf(bytes) {
  const input = await parse(bytes);
  const circuit = input.prune();
  const threaded = await input.pruneAsync({ for: 'klay' });
  const reopened = await parse(circuit.text(), {
    sidecar: circuit.sidecar,
    cnf: input.kind === 'formula' ? bytes : undefined,
  });
  const evaluator = circuit.evaluator();
  const isKept = (index) => !circuit.forgotten.includes((index >> 1) + 1);
  const weights = evaluator.weights().map((weight, index) => weight / (isKept(index) ? 1 + (index % 3) : 1));
  const gradient = new Float64Array(weights.length);
  const [model] = circuit.models({ limit: 1 });
  return {
    texts: [circuit.text('c2d'), circuit.text('d4'), circuit.sidecar, threaded.text(), threaded.sidecar],
    counts: [input.counts(), reopened.counts(), circuit.count({ assume: model.slice(0, 1) })],
    marginals: circuit.marginals(),
    models: [...circuit.models({ limit: 5 }), ...circuit.sample(5, { seed: 1 }), circuit.best()],
    value: [evaluator.evaluate(weights, gradient), ...gradient],
  };
}

/** `files` has the bytes of each by its name. The result is JSON. */
export async function exercise(files) {
  const bytes = (name) => Uint8Array.from(files[name]);
  const results = {};
  for (const name of Object.keys(files))
    results[name] = await (name.startsWith('faulty') ? problemsOf(parse(bytes(name))) : answersOf(bytes(name)));
  results.explanation = (await parse(bytes('bicycle.cnf'))).explain({ assume: 'motor,cargo_rack,rim_brakes' });
  return JSON.stringify(results, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
}

export async function refusals() {
  const text = 'p cnf 2 1\n1 2 0\n';
  return Promise.all([
    problemsOf(load('a.cnf')),
    problemsOf((await parse(text)).prune().write('a.nnf')),
    problemsOf(parse(text, { compiler: { kind: 'd4', binary: 'd4' } })),
  ]);
}

/** Only a timer that runs beside the work can end it. */
export async function abort(hardFormula) {
  const input = await parse(hardFormula);
  return input.pruneAsync({ signal: AbortSignal.timeout(300) }).catch(({ name }) => name);
}
