import { onTestFinished } from 'vitest';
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
