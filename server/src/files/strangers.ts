// A circuit may replace a circuit, and a sidecar a sidecar. Every shell's writing comes through here first.
import { statSync } from 'node:fs';
import { error, Refusal } from '../base/problem';
import { startsLikeSidecar } from '../formats/circuit/sidecar';
import { Parser } from '../formats/parse';
import { readBytes } from './byte-stream';
import { descriptorOf, followLinks, formatByName, isFile, isFormulaName, sidecarPath } from './names';

const PIECE_BYTES = 256;

function hasContent(path: string): boolean {
  return descriptorOf(path) === undefined && isFile(path) && statSync(path).size > 0;
}

/** Only so much is read as it takes to tell. */
async function holdsFormula(path: string): Promise<boolean> {
  const parser = new Parser({ format: formatByName(path) });
  const isOpen = (): boolean => !parser.knowsFormat && parser.wantsMore;
  try {
    for await (const { bytes } of readBytes(path, path)) {
      for (let at = 0; at < bytes.length && isOpen(); at += PIECE_BYTES)
        parser.push(bytes.subarray(at, at + PIECE_BYTES));
      if (!isOpen()) break;
    }
  } catch (thrown) {
    // What cannot be read is judged by its start, and by its name.
    if (!(thrown instanceof Refusal)) throw thrown;
  }
  const { kind } = parser.finish();
  return kind === 'formula' || (kind === 'unknown' && isFormulaName(path));
}

async function holdsSidecar(path: string): Promise<boolean> {
  let start = '';
  for await (const { bytes } of readBytes(path, path))
    if ((start += new TextDecoder().decode(bytes.subarray(0, PIECE_BYTES))).length > 100) break;
  return startsLikeSidecar(start);
}

export async function refuseToReplaceFormula(output: string): Promise<void> {
  if (hasContent(followLinks(output)) && (await holdsFormula(output)))
    throw new Refusal(
      error('file', 'this is a formula, which a circuit must not replace: choose another output', { file: output }),
    );
}

/** For a circuit that gets a sidecar. */
export async function refuseToReplaceStrangers(output: string): Promise<void> {
  await refuseToReplaceFormula(output);
  if (descriptorOf(followLinks(output)) !== undefined) return;
  for (const file of new Set([output, followLinks(output)].map(sidecarPath))) {
    if (!hasContent(file) || (await holdsSidecar(file))) continue;
    const message = `the sidecar of ${output} would replace this file, which is none of ours: choose another output, or delete it`;
    throw new Refusal(error('file', message, { file }));
  }
}
