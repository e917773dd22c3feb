// Inputs that are small in what they say, and awkward in their shape.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { RESOLVING, startServer } from '../protocol/client.mjs';
import { noisyOr } from './editor-inputs.mjs';
import { percentile, timed } from './editor-timing.mjs';
import { grouped, printHead, printRow } from './measure.mjs';

const MOVES = 20;
const FILES = 50;
const SAMPLING_MS = 50;

/** A move of the cursor has the editor ask for highlights and for the light bulb. */
async function longClause(rows) {
  const uri = 'untitled:long';
  const client = await startServer({ capabilities: RESOLVING });
  await client.open(uri, `p cnf ${rows} 1\n${Array.from({ length: rows }, (_, row) => `${row + 1}\n`).join('')}0\n`);
  const tokens = await timed(() => client.ask('semanticTokens/full', uri));
  const moves = [];
  for (let move = 0; move < MOVES; move++) {
    const position = { line: Math.floor(((move + 0.5) / MOVES) * rows), character: 0 };
    const bulb = { range: { start: position, end: position }, context: { diagnostics: [], triggerKind: 2 } };
    const asked = () => [client.ask('documentHighlight', uri, { position }), client.ask('codeAction', uri, bulb)];
    moves.push(await timed(() => Promise.all(asked())));
  }
  await client.stop();
  return [grouped(rows), grouped(tokens), percentile(moves, 0.5).toFixed(1)];
}

async function manyFiles() {
  const client = await startServer({ capabilities: RESOLVING, initializationOptions: { isExtension: true } });
  const [seen, counts] = [new Set(), []];
  const look = () => {
    const workers = execFileSync('ps', ['-A', '-o', 'ppid=,pid='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => parseInt(line) === client.pid);
    workers.forEach((worker) => seen.add(worker));
    counts.push(workers.length);
  };
  const sampling = setInterval(look, SAMPLING_MS);
  const count = (uri) => {
    void client.open(uri, noisyOr(10));
    return client.next('tseitin/summary', (sent) => sent.uri === uri && / models/.test(sent.summary.text));
  };
  const time = await timed(() => Promise.all(Array.from({ length: FILES }, (_, file) => count(`untitled:${file}`))));
  clearInterval(sampling);
  await client.stop();
  return [availableParallelism(), Math.max(...counts), seen.size, grouped(time)];
}

export async function reportStrain() {
  console.log(
    `One clause with a literal on each line, in ms: all semantic tokens, and the median of ${MOVES} cursor moves.`,
  );
  printHead('Lines', 'Tokens', 'Cursor move');
  for (const rows of [6000, 60_000]) printRow(...(await longClause(rows)));
  console.log(`\n${FILES} small files that are opened at once, with a look at the processes every ${SAMPLING_MS} ms.`);
  printHead('Cores', 'Most at once', 'In all', 'ms until all are counted');
  printRow(...(await manyFiles()));
}
