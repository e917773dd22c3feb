// The editor's speed, measured through the protocol: node test/bench/editor.mjs [FILE...]
// A circuit's formula must lie beside it. Without files, inputs of the sizes that the targets name are generated.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { RESOLVING, startServer, uriOf } from '../protocol/client.mjs';
import { writeEditorInputs } from './editor-inputs.mjs';

const EDITS = 5;
const SAMPLES = 200;
const SCREEN_ROWS = 60;
const LARGE_BYTES = 5e6;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function percentile(times, share) {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

async function measure(path) {
  const text = readFileSync(path, 'utf8');
  const rows = text.trimEnd().split('\n');
  const uri = uriOf(path);
  const client = await startServer({ capabilities: RESOLVING });
  const open = await timed(async () => {
    const fault = (await client.open(uri, text)).find(({ severity }) => severity === 1);
    if (fault) throw new Error(`${path}: ${fault.message}`);
  });

  const [edits, hovers, hints] = [[], [], []];
  for (let edit = 0; edit < EDITS; edit++) {
    const start = { line: rows.length >> 1, character: 0 };
    edits.push(await timed(() => client.change(uri, [{ range: { start, end: start }, text: ' ' }])));
  }
  for (let sample = 0; sample < SAMPLES; sample++) {
    const line = Math.floor(((sample + 0.5) / SAMPLES) * rows.length);
    const range = { start: { line, character: 0 }, end: { line: line + SCREEN_ROWS, character: 0 } };
    hints.push(await timed(() => client.ask('inlayHint', uri, { range })));
    hovers.push(await timed(() => client.ask('hover', uri, { position: { line, character: 0 } })));
  }
  await client.stop();

  const [diagnosticsTarget, answerTarget] = text.length > LARGE_BYTES ? [3000, 100] : [1000, 50];
  const figures = [open, percentile(edits, 1), percentile(hovers, 0.95), percentile(hints, 0.95)];
  const isMet = figures.every((figure, index) => figure <= (index < 2 ? diagnosticsTarget : answerTarget));
  const sizes = [rows.length.toLocaleString('en-US'), (text.length / 1e6).toFixed(1)];
  const target = `${diagnosticsTarget} / ${answerTarget}: ${isMet ? 'met' : 'MISSED'}`;
  return [basename(path), ...sizes, ...figures.map((figure) => figure.toFixed(figure < 10 ? 1 : 0)), target];
}

const scratch = mkdtempSync(join(tmpdir(), 'tseitin-bench-'));
try {
  const paths =
    process.argv.length > 2 ? process.argv.slice(2).map((path) => resolve(path)) : writeEditorInputs(scratch);
  console.log(`Editor, in ms: diagnostics after opening and after the slowest of ${EDITS} edits;`);
  console.log(`hover and ${SCREEN_ROWS} lines of hints at the 95th percentile of ${SAMPLES} places.\n`);
  console.log('| File | Lines | MB | Open | Edit | Hover | Hints | Target |\n|---|--:|--:|--:|--:|--:|--:|---|');
  for (const path of paths) console.log(`| ${(await measure(path)).join(' | ')} |`);
} finally {
  rmSync(scratch, { recursive: true });
}
