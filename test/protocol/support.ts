import { onTestFinished } from 'vitest';
import { Random } from '../../server/src/base/random.kernel';
import { workspace } from '../support/command-line';
import { startServer, uriOf } from './client.mjs';

/** A server, and a folder that holds `files`. Both go when the test ends. */
export async function setUp(files = {}, options = {}) {
  const { folder, path } = workspace(files);
  const client = await startServer(options);
  onTestFinished(() => client.stop());
  return { client, folder, path, uri: (name) => uriOf(path(name)) };
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

export const configure = (client, tseitin) =>
  client.connection.sendNotification('workspace/didChangeConfiguration', { settings: { tseitin } });

/** Random 3-SAT with far too many models to compile. */
export function hardFormula() {
  const random = new Random(1);
  const literal = () => (1 + random.below(400)) * (random.below(2) ? 1 : -1);
  return `p cnf 400 900\n${Array.from({ length: 900 }, () => `${literal()} ${literal()} ${literal()} 0\n`).join('')}`;
}
