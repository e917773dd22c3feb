// Each format that is a source of a formula is one row. Elsewhere a format is named only for a feature of its own.
import type { IntList } from '../base/int-list.kernel';
import type { ProblemList } from '../base/problem-list';
import type { Formula } from '../formula/formula';
import type { CircuitSource } from './circuit/source';
import type { DefaultWeight } from './formula/weight-reader';
import type { LineChunks } from './line-chunks';
import type { LineScanner } from './line-scanner';
import { AigerReader } from './source/aiger-reader';
import { BinaryAiger, isBinaryAiger } from './source/binary-aiger';

export interface Reader {
  readLine(): void;
  /** After a fault in a line that is no comment. */
  abandonLine?(): void;
  /** Whether the line that was read last has data, which the file may have lost the end of. */
  readonly mayBeCut?: boolean;
  finish(): Formula | CircuitSource;
  /** Those that grow with the file. */
  lists?: IntList[];
}

export type ReaderClass = new (scanner: LineScanner, problems: ProblemList, defaultWeight?: DefaultWeight) => Reader;
export type Chunker = Pick<LineChunks, 'push' | 'end' | 'endsInToken'>;

export interface FormatRow {
  /** As it stands in a sentence. */
  title: string;
  extensions: string[];
  /** Its first line that is no comment. */
  header?: RegExp;
  /** With none, the parser's own readers of DIMACS, infix and UVL take it, and the file's name tells what content cannot. */
  Reader?: ReaderClass;
  /** A form that is no text: whether the first bytes show it, and what then takes all bytes. */
  binary?: { isIn(head: Uint8Array): boolean; open(reader: Reader, readLines: (lines: Uint8Array) => void): Chunker };
  /** The numbers of its variables are ours, so its users go by names. */
  isNamed?: boolean;
  /** One variable may have several names, with blanks between. */
  hasAliases?: boolean;
  /** Its meaning can depend on other files, and theirs on it. */
  hasImports?: boolean;
  /** A text with no match is a file that has not been begun. Only for a format that an empty file can have. */
  begun?: RegExp;
}

/** By the name that sidecars and the library use, which is also the editor's language. */
export const SOURCES: Record<string, FormatRow> = {
  dnf: { title: 'a DNF', extensions: ['dnf'], header: /^p\s+dnf\b/ },
  boole: { title: 'an infix formula', extensions: ['boole', 'limboole'], isNamed: true, begun: /^[ \t]*[^\s%]/m },
  aiger: {
    title: 'AIGER',
    extensions: ['aag', 'aig'],
    header: /^aag\s+\d/,
    Reader: AigerReader,
    binary: { isIn: isBinaryAiger, open: (reader, readLines) => new BinaryAiger(reader as AigerReader, readLines) },
    isNamed: true,
    hasAliases: true,
  },
  uvl: {
    title: 'a UVL feature model',
    extensions: ['uvl'],
    isNamed: true,
    hasImports: true,
    begun: /^[ \t]*(?!\/\/)\S/m,
  },
};

/** Headers that people try, with what to do instead. */
export const REFUSED: [RegExp, string][] = [
  [/^aig2\s+\d/, "ABC's compact 'aig2' is not supported: write the file with write_aiger, without -c"],
  [/^psdd\s+\d+\s*$/, 'PSDD files are not supported: give the SDD or the formula that it was made from'],
  [/^vtree\s+\d+\s*$/, "an SDD's vtree is neither a formula nor a circuit"],
];

/** Formats that people try, by one of their first lines. They only give a refusal its wording. */
export const FOREIGN: [RegExp, string][] = [
  [/^<[?!a-z]/i, 'XML'],
  [/^(network|variable)\s+\S+.*\{|^network\s+\S+\s*$/, 'BIF'],
  [/^\*\s*#variable|^(m(in|ax):\s*)?[-+]?\d+\s+~?x\d+\s/, 'OPB'],
  [/^(BAYES|MARKOV)\s*$/, 'UAI'],
  [/^\((set|declare)-/, 'SMT-LIB'],
];

export const SOURCE_FORMATS = Object.keys(SOURCES);
export const CNF_EXTENSIONS = ['cnf', 'dimacs'];
export const CIRCUIT_EXTENSIONS = ['nnf', 'sdd'];
export const FORMULA_EXTENSIONS = [CNF_EXTENSIONS, ...Object.values(SOURCES).map((row) => row.extensions)].flat();
export const SOURCE_TITLES = Object.values(SOURCES)
  .map(({ title }) => title)
  .join(', ')
  .replace(/, (?!.*, )/, ' or ');

export const READABLE = [
  'a DIMACS CNF (.cnf)',
  ...Object.values(SOURCES).map(({ title, extensions }) => `${title} (.${extensions[0]})`),
  `or a circuit (${CIRCUIT_EXTENSIONS.map((extension) => `.${extension}`).join(', ')})`,
].join(', ');

/** Nothing for a CNF. */
export function rowOf(source: { format: string } | undefined): FormatRow | undefined {
  return source && SOURCES[source.format];
}

export function isCircuitName(name: string): boolean {
  return new RegExp(`\\.(${CIRCUIT_EXTENSIONS.join('|')})(\\.gz|\\.xz)?$`, 'i').test(name);
}
