import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codesOf, setUp } from './support';

const EXTENSION = { initializationOptions: { isExtension: true } };
const CAR = 'imports\n  "the engine" as e\nfeatures\n  Car\n    mandatory\n      e.Engine\n';
const ENGINE = 'features\n  Engine\n    optional\n      Turbo\n';

async function withCar() {
  const files = await setUp({ 'car.uvl': CAR, 'the engine.uvl': ENGINE }, EXTENSION);
  const [{ client }, car] = [files, files.uri('car.uvl')];
  const after = (part, act, uri = car) =>
    Promise.all([
      client.next('tseitin/summary', (sent) => sent.uri === uri && sent.summary?.text.includes(part)),
      act(),
    ]);
  await after('2 models', () => client.open(car, CAR));
  return { ...files, car, engine: files.uri('the engine.uvl'), after };
}

test('an importer follows its imports, on disk and unsaved, at any depth', async () => {
  const { client, car, engine, path, after } = await withCar();
  const origin = () => client.connection.sendRequest('tseitin/origin', { uri: car });
  const first = await origin();
  await after('4 models', () => writeFileSync(path('the engine.uvl'), `${ENGINE}      Hybrid\n`));
  expect(await origin()).not.toEqual(first);
  await after('2 models', () => client.open(engine, ENGINE));
  expect(await origin()).toEqual(first);
  await after('2 errors', () => client.change(engine, [{ text: `imports\n  fuel\n${ENGINE}      fuel.Fuel\n` }]));
  await after('4 models', () => writeFileSync(path('fuel.uvl'), 'features\n  Fuel\n'));
  await after('3 errors', () => writeFileSync(path('fuel.uvl'), 'imports\n  car\nfeatures\n  Fuel\n'));
  await after('4 models', () => client.close(engine));
  await after('1 error', () => rmSync(path('the engine.uvl')));
});

test('an imported feature is marked where it is attached, and explained in its own file', async () => {
  const { client, car, engine } = await withCar();
  const marked = client.next(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => uri === car && diagnostics.length > 0,
  );
  await client.open(engine, `${ENGINE}constraints\n  Engine => Turbo\n`);
  const { diagnostics } = await marked;
  expect(codesOf(diagnostics)).toEqual(['false-optional']);
  expect(diagnostics).toMatchObject([
    { range: { start: { line: 5 } }, relatedInformation: [{ location: { uri: engine } }] },
  ]);
  const why = await client.connection.sendRequest('tseitin/explain', { uri: car, literal: 3 });
  expect(why.steps.at(-1)).toMatchObject({ uri: engine, text: 'Engine => Turbo' });
  expect(await client.ask('definition', car, { position: { line: 5, character: 8 } })).toMatchObject([{ uri: engine }]);
});

test('"Why?" tells why a feature comes with its optional parent', async () => {
  const { client, car, after } = await withCar();
  await after('2 models', () =>
    client.change(car, [{ text: `${ENGINE}        optional\n          Cooler\nconstraints\n  Turbo => Cooler\n` }]),
  );
  const why = await client.connection.sendRequest('tseitin/explain', { uri: car, literal: 3 });
  expect(why).toMatchObject({ title: 'Why is Cooler false-optional?', steps: [{ text: 'Turbo => Cooler' }] });
});

test('a saved model is pruned with its unsaved import, and the circuit follows that import', async () => {
  const { client, car, engine, uri, path, after } = await withCar();
  await client.close(car);
  await client.open(engine, `${ENGINE}      Hybrid\n`);
  expect(await client.connection.sendRequest('tseitin/prune', { uri: car, task: 'prune', options: {} })).toMatchObject({
    kind: 'done',
  });
  const circuit = uri('car.pruned.nnf');
  await after('4 models', () => client.open(circuit, readFileSync(path('car.pruned.nnf'), 'utf8')), circuit);
  const [diagnostics] = await Promise.all([client.nextDiagnostics(circuit), client.close(engine)]);
  expect(codesOf(diagnostics)).toContain('formula-mismatch');
});
