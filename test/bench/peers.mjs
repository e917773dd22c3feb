// Other compilers, each named by an environment variable that holds the path of its binary.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { scratch } from './measure.mjs';

export const PEER_SECONDS = 20;

/** sharpSAT-TD writes a literal as the label that its weight line gives it. */
function labels(variables) {
  const literals = Array.from({ length: variables }, (_, index) => [index + 1, -index - 1]).flat();
  return literals.map((literal) => `c p weight ${literal} ${literal} 0\n`).join('');
}

export const PEERS = [
  { name: 'D4', variable: 'D4', args: (input, output) => [input, '-dDNNF', '-rnd-seed=458834', `-out=${output}`] },
  { name: 'd4v2', variable: 'D4V2', args: (input, output) => ['-i', input, '--dump-file', output] },
  {
    name: 'sharpSAT-TD',
    variable: 'SHARPSAT',
    needsLabels: true,
    args: (input, output) => [
      ...['-dDNNF', '-decot', '1', '-decow', '100', '-cs', '3500'],
      ...['-tmpdir', dirname(input), input, '-dDNNF_out', output],
    ],
  },
].filter(({ variable }) => process.env[variable]);

/** The peer's time for compiling alone, or Infinity past the limit. It gets no comments, since each reads them its own way. */
export function timePeer({ name, variable, args, needsLabels }, formula, output, seconds = PEER_SECONDS) {
  const bytes = readFileSync(formula);
  const text = String(formula.endsWith('.gz') ? gunzipSync(bytes) : bytes).replace(/^[cw].*\n?/gm, '');
  const input = scratch('peer.cnf');
  writeFileSync(input, needsLabels ? `${text}\n${labels(Number(/^p cnf\s+(\d+)/m.exec(text)[1]))}` : text);
  const binary = resolve(process.env[variable]);
  const start = performance.now();
  // sharpSAT-TD looks for its decomposer in the working folder.
  const run = spawnSync(binary, args(input, output), {
    cwd: dirname(binary),
    stdio: 'ignore',
    timeout: Math.ceil(1000 * seconds),
  });
  if (run.error?.code === 'ETIMEDOUT') return Infinity;
  if (run.status !== 0)
    throw new Error(`${name} failed on ${formula}: ${run.error?.message ?? run.signal ?? run.status}`);
  return (performance.now() - start) / 1000;
}

/** A peer is stopped once it is slower than an earlier one. With none in time, the name is `none`. */
export function fastestPeer(formula, seconds = PEER_SECONDS) {
  let fastest = { name: 'none', seconds };
  for (const peer of PEERS.toReversed()) {
    const own = timePeer(peer, formula, scratch('peer.nnf'), fastest.seconds);
    if (own < fastest.seconds) fastest = { name: peer.name, seconds: own };
  }
  return fastest;
}
