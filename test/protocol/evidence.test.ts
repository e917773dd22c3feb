import { expect, test } from 'vitest';
import { hardFormula, setUp } from './support';

const EXTENSION = { initializationOptions: { isExtension: true } };
const table = (client, uri) => client.connection.sendRequest('tseitin/variables', { uri, weighting: 0 });

test('the server counts with the evidence that it is told, and only proposes changes to it', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  const file = uri('a.boole');
  const { connection } = client;
  const after = (start, act) =>
    Promise.all([client.next('tseitin/summary', ({ summary }) => summary?.text.startsWith(start)), act()]);
  await after('5 models', () => client.open(file, 'a & b | c'));
  const { revision } = await table(client, file);
  const choose = () =>
    connection.sendRequest('tseitin/askVariables', {
      uri: file,
      revision,
      query: { kind: 'choice', variable: 2, choice: 'true' },
    });
  const { evidence } = await choose();
  expect((await table(client, file)).figures.evidence).toEqual([]);
  await after('3 models given b', () => connection.sendNotification('tseitin/evidence', { uri: file, evidence }));

  await client.close(file);
  await after('3 models given b', () => client.open(file, 'a & b | c'));
  await expect(choose()).rejects.toThrow('has changed');

  const found = client.next('tseitin/foundEvidence');
  await after('3 models given bee', () => client.change(file, [{ text: 'a & bee | c' }]));
  expect(await found).toMatchObject({ before: evidence, after: [{ name: 'bee', value: true }] });
});

test('while a file is counted, the view does not hear that live answers are off', async () => {
  const { client, uri } = await setUp({}, EXTENSION);
  void client.open(uri('a.cnf'), hardFormula());
  const { figures } = await table(client, uri('a.cnf'));
  expect([figures.notice, figures.count]).toEqual([undefined, undefined]);
});
