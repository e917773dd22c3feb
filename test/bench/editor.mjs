// The editor's speed: node test/bench/editor.mjs edits [FILE...] | view FORMULA... | actions [CIRCUIT...] | strain
// | lag [FORMULA...]. All but the last are measured through the protocol.
// A circuit's formula must lie beside it. Without files, inputs of the sizes that the targets name are generated.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RESOLVING, startServer, uriOf } from '../protocol/client.mjs';
import { reportActions } from './editor-actions.mjs';
import { noisyOr, writeEditorInputs } from './editor-inputs.mjs';
import { reportLag } from './editor-lag.mjs';
import { reportStrain } from './editor-strain.mjs';
import { KEYS, percentile, timed, typing } from './editor-timing.mjs';
import { CLICKS, configure, WHYS } from './editor-view.mjs';

const EDITS = 5;
const SAMPLES = 200;
const SCREEN_ROWS = 60;
const LARGE_BYTES = 5e6;

async function measure(path) {
  const text = readFileSync(path, 'utf8');
  const rows = text.trimEnd().split('\n');
  const uri = uriOf(path);
  const client = await startServer({ capabilities: RESOLVING });
  const open = await timed(async () => {
    const fault = (await client.open(uri, text)).find(({ severity }) => severity === 1);
    if (fault) throw new Error(`${path}: ${fault.message}`);
  });

  const [edits, hovers, hints] = [await typing(client, uri, rows.length >> 1), [], []];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const line = Math.floor(((sample + 0.5) / SAMPLES) * rows.length);
    const range = { start: { line, character: 0 }, end: { line: line + SCREEN_ROWS, character: 0 } };
    hints.push(await timed(() => client.ask('inlayHint', uri, { range })));
    hovers.push(await timed(() => client.ask('hover', uri, { position: { line, character: 0 } })));
  }
  await client.stop();

  const [diagnosticsTarget, answerTarget] = text.length > LARGE_BYTES ? [3000, 100] : [250, 16];
  const figures = [open, percentile(edits, 1), percentile(hovers, 0.95), percentile(hints, 0.95)];
  const isMet = figures.slice(1).every((figure, index) => figure <= (index < 1 ? diagnosticsTarget : answerTarget));
  const sizes = [rows.length.toLocaleString('en-US'), (text.length / 1e6).toFixed(1)];
  const target = `${diagnosticsTarget} / ${answerTarget}: ${isMet ? 'met' : 'MISSED'}`;
  return [basename(path), ...sizes, ...figures.map((figure) => figure.toFixed(figure < 10 ? 1 : 0)), target];
}

/** Types a clause into a small formula, and times the count after the last key. */
async function typingToCount() {
  const [uri, text] = ['untitled:typed', noisyOr(10)];
  const client = await startServer({ capabilities: RESOLVING, initializationOptions: { isExtension: true } });
  await client.open(uri, text);
  const times = [];
  for (let edit = 0, version = 1; edit < EDITS; edit++) {
    const line = text.split('\n').length - 1 + edit;
    for (const [character, key] of [...`${edit + 1} 7 0\n`].entries()) {
      await sleep(120);
      const start = { line, character };
      void client.change(uri, [{ range: { start, end: start }, text: key }]);
      version++;
    }
    times.push(
      await timed(() =>
        client.next('tseitin/summary', (sent) => sent.version === version && / models/.test(sent.summary.text)),
      ),
    );
  }
  await client.stop();
  return percentile(times, 1);
}

const scratch = mkdtempSync(join(tmpdir(), 'tseitin-bench-'));
try {
  const [part, ...names] = process.argv.slice(2);
  const paths = names.map((name) => resolve(name));
  if (part === 'view') await reportView(paths);
  else if (part === 'actions') await reportActions(paths.length > 0 ? paths : writeEditorInputs(scratch).slice(1, 2));
  else if (part === 'strain') await reportStrain();
  else if (part === 'lag') await reportLag(paths);
  else await reportEdits(paths.length > 0 ? paths : writeEditorInputs(scratch));
} finally {
  rmSync(scratch, { recursive: true });
}

async function reportView(paths) {
  console.log(`The Variables view, in ms: ${CLICKS} clicks (target 100), and the slowest of ${WHYS} "Why?" (1000).\n`);
  console.log('| File | Variables | Median click | Slowest click | Why? |\n|---|--:|--:|--:|--:|');
  for (const path of paths) console.log(`| ${(await configure(path)).join(' | ')} |`);
}

async function reportEdits(paths) {
  console.log(`Editor, in ms: diagnostics after opening and after the slowest of ${KEYS} keys straight after that;`);
  console.log(`hover and ${SCREEN_ROWS} lines of hints at the 95th percentile of ${SAMPLES} places.\n`);
  console.log('| File | Lines | MB | Open | Edit | Hover | Hints | Target |\n|---|--:|--:|--:|--:|--:|--:|---|');
  for (const path of paths) console.log(`| ${(await measure(path)).join(' | ')} |`);
  console.log(
    `\nA small formula's count arrives ${(await typingToCount()).toFixed(0)} ms after the last key, for the slowest of ${EDITS} typed clauses (target 300).`,
  );
}
