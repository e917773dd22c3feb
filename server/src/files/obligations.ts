import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { error, Refusal } from '../base/problem';
import type { Input } from '../pipeline/open-circuit';
import { obligationsOf } from '../pipeline/verify';
import type { Question } from '../proof/questions';
import { identityOf } from './names';
import { asRefusal } from './system-error';
import { checkOutputPath, writeSet } from './write-output';

const CLAUSES_PER_CHUNK = 1 << 14;

function* dimacs({ flaw, variableCount, clauses }: Question): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(`c A model shows the flaw '${flaw}'.\np cnf ${variableCount} ${clauses.length}\n`);
  for (let start = 0; start < clauses.length; start += CLAUSES_PER_CHUNK) {
    const lines = clauses.slice(start, start + CLAUSES_PER_CHUNK).map((clause) => `${[...clause, 0].join(' ')}\n`);
    yield encoder.encode(lines.join(''));
  }
}

/** Writes them whatever our own checks have found, as long as the circuit could be read. Gives their paths. */
export async function writeObligations(input: Input, folder: string): Promise<string[]> {
  if (input.kind === 'formula')
    throw new Refusal(error('unsupported', 'obligations are about a circuit, but this is a formula: prune it first'));
  if (
    input.problems.some(({ severity, code }) => severity === 'error' && ['syntax', 'structure', 'limit'].includes(code))
  )
    throw new Refusal(error('file', 'no obligations are written for a file that cannot be read whole'));
  const questions = obligationsOf(input);
  const paths = questions.map(({ flaw }) => join(folder, `${flaw}.cnf`));
  if (paths.some((path) => identityOf(path) === identityOf(input.formulaName!)))
    throw new Refusal(error('file', `an obligation would replace the formula ${input.formulaName}`));
  try {
    await mkdir(folder, { recursive: true });
    paths.forEach(checkOutputPath);
    await writeSet(questions.map((question, index) => [paths[index], dimacs(question)]));
  } catch (thrown) {
    throw asRefusal(thrown, 'write into it', folder);
  }
  return paths;
}
