import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RESOLVING, startServer, uriOf } from '../protocol/client.mjs';
import { KEY_MS, percentile, timed } from './editor-timing.mjs';

export const CLICKS = 20;
export const WHYS = 5;

/** Configures a formula: the slowest click, until every row has its figures, and the slowest "Why?". */
export async function configure(path) {
  const uri = uriOf(path);
  const client = await startServer({ capabilities: RESOLVING, initializationOptions: { isExtension: true } });
  await client.open(uri, readFileSync(path, 'utf8'));
  await client.connection.sendRequest('workspace/executeCommand', { command: 'tseitin.count', arguments: [uri] });
  const ask = (params) => client.connection.sendRequest('tseitin/variables', { uri, weighting: 0, ...params });
  let table = await ask({});
  if (!table.figures.shares) throw new Error(`${path}: ${table.figures.notice?.text}`);
  const { revision } = table;
  const having = (wanted) => table.figures.statuses.flatMap((status, at) => (wanted.test(status) ? [at + 1] : []));
  const spread = (items, step, steps) => items[Math.floor(((step + 0.5) / steps) * items.length)];
  const [clicks, whys] = [[], []];
  for (let click = 0; click < CLICKS && having(/open/).length > 0; click++) {
    const query = { kind: 'choice', variable: spread(having(/open/), click, CLICKS), choice: `${click % 3 > 0}` };
    clicks.push(
      await timed(async () => {
        const { evidence } = await client.connection.sendRequest('tseitin/askVariables', { uri, revision, query });
        await client.connection.sendNotification('tseitin/evidence', { uri, evidence });
        do table = await ask({ revision });
        while (table.figures.isSettling);
      }),
    );
    await sleep(KEY_MS);
  }
  for (let why = 0; why < WHYS; why++) {
    const variable = spread(having(/always|implied/), why, WHYS);
    const literal = table.figures.statuses[variable - 1].endsWith('true') ? variable : -variable;
    whys.push(await timed(() => client.connection.sendRequest('tseitin/explain', { uri, revision, literal })));
  }
  await client.stop();
  const figures = [percentile(clicks, 0.5), percentile(clicks, 1), percentile(whys, 1)];
  return [basename(path), table.figures.statuses.length, ...figures.map((figure) => figure.toFixed(0))];
}
