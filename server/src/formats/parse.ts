import { error, type Problem, Refusal, warning } from '../base/problem';
import { ProblemList } from '../base/problem-list';
import { type Formula, isCnf } from '../formula/formula';
import { C2dReader } from './circuit/c2d-reader';
import { D4Reader } from './circuit/d4-reader';
import { SddReader } from './circuit/sdd-reader';
import type { CircuitSource } from './circuit/source';
import { DimacsReader } from './formula/dimacs-reader';
import type { DefaultWeight } from './formula/weight-reader';
import { concatenate, LineChunks } from './line-chunks';
import { LineFault, LineScanner } from './line-scanner';
import {
  type Chunker,
  FOREIGN,
  READABLE,
  type Reader,
  type ReaderClass,
  REFUSED,
  SOURCE_FORMATS,
  SOURCES,
} from './registry';
import { BooleReader } from './source/boole-reader';
import { looksInfix } from './source/boole-tokens';
import { formulaOfDnf } from './source/dnf';
import type { ImportFolder } from './source/uvl/imports';
import { UvlOpening, UvlReader } from './source/uvl/reader';

export interface ParsedFormula {
  kind: 'formula';
  formula: Formula;
  problems: Problem[];
}

export interface ParsedCircuit {
  kind: 'circuit';
  source: CircuitSource;
  problems: Problem[];
}

/** `unknown`: neither kind, such as a configuration file that shares the extension, or past a limit. */
export type Parsed = ParsedFormula | ParsedCircuit | { kind: 'unknown'; problems: Problem[] };

export const FORMULA_FORMATS = ['cnf', ...SOURCE_FORMATS];

export interface ReadingOptions {
  defaultWeight?: DefaultWeight;
  /** What the file's name or language says. The content cannot show a lone name, or a DNF that is headed `p cnf`. */
  format?: string;
  /** Every `c` line is a comment, as it is to the compilers that we stand in for. */
  skipsComments?: boolean;
  /** Where a feature model's imports are. */
  folder?: ImportFolder;
}

/** The formats that their first line tells, other than DIMACS, infix and UVL. */
const READERS: [RegExp, ReaderClass][] = [
  [/^nnf(\s*[-\d]|\s+\w|\s*$)/i, C2dReader],
  [/^[LAO]\s+-?\d+(\s|$)/, C2dReader],
  [/^[oatf]\s+\d+(\s|$)/, D4Reader],
  [/^sdd\s+\d/, SddReader],
  ...Object.values(SOURCES).flatMap(({ header, Reader }): typeof READERS => (Reader ? [[header!, Reader]] : [])),
];
const NOT_UTF8 = 'this name is not UTF-8, so some of its letters are lost: save the file as UTF-8';
const DIMACS_HEADER = /^p(\s+[a-z]+(\s|$)|\s*w?cnf|\s+\d|\s*$)/i;
/** An XOR clause needs a second number, since `x1` is a name too. */
const CLAUSE = /^(x ?[-+]?\d+ )?[-+]?\d[-+\d\s]*$/;

/** So many unreadable lines before the first sign of a format mean that the file is something else. */
const MOST_STRAY_LINES = 100;
/** So many lines are held for the case that they turn out to begin an infix formula, whose names may begin with a `c`. */
const MOST_HELD_LINES = 200;
/** Enough to tell a binary form by. */
const MAGIC_BYTES = 5;
const SAMPLED_FRACTION = 0.03;
const RESERVE = 1.5;

/** Reads a formula or a circuit from chunks of bytes, telling which from the content. */
export class Parser {
  private readonly scanner = new LineScanner();
  private chunks: Chunker | undefined;
  private head: Uint8Array = new Uint8Array(0);
  private problems = new ProblemList();
  private reader: Reader;
  private isFormatKnown = false;
  /** The line that showed the format is being read: a header past a limit ends the reading at once. */
  private isFirstData = false;
  private readonly strayLines: Problem[] = [];
  /** The lines before the format showed that are no comments. Only a formula can have any. */
  private readonly earlyLines: number[] = [];
  private heldLines: [row: string, line: number][] | undefined = [];
  private uvlOpening: UvlOpening | undefined = new UvlOpening();
  /** The format that we do not read, if a line has shown one. */
  private foreign: string | undefined;
  private hasZeroByte = false;
  private isReserved = false;
  private fatal: Problem[] | undefined;

  constructor(private readonly options: ReadingOptions = {}) {
    // Until the format shows, lines go to the DIMACS reader, because its comments can carry meaning.
    const { defaultWeight, format, skipsComments } = options;
    this.reader = new DimacsReader(this.scanner, this.problems, defaultWeight, format === 'dnf', skipsComments);
    if (format === 'boole') this.switchToInfix();
    if (format === 'uvl') this.switchToUvl();
  }

  get knowsFormat(): boolean {
    return this.isFormatKnown;
  }

  /** Whether more bytes could change the result. */
  get wantsMore(): boolean {
    return !this.fatal && (this.isFormatKnown || this.strayLines.length <= MOST_STRAY_LINES);
  }

  /** `fraction` is the share of the file that has been read, if known. */
  push(chunk: Uint8Array, fraction?: number): void {
    if (this.chunks) this.guarded(() => this.chunks!.push(chunk));
    else {
      this.head = this.head.length > 0 ? concatenate([this.head, chunk]) : chunk;
      if (this.head.length >= MAGIC_BYTES) this.begin();
      else this.head = new Uint8Array(this.head);
    }
    // Sizing the lists from the file's beginning saves copying them again and again.
    if (this.isReserved || fraction === undefined || fraction < SAMPLED_FRACTION || !this.reader.lists) return;
    for (const list of this.reader.lists) list.reserve(RESERVE / fraction);
    this.isReserved = true;
  }

  finish(): Parsed {
    if (!this.chunks) this.begin();
    let read: Formula | CircuitSource | undefined;
    this.guarded(() => {
      this.chunks!.end();
      if (this.chunks!.endsInToken && this.reader.mayBeCut) {
        const message = 'the last line has no end, so the file may be cut short; it is taken as complete';
        this.problems.add(warning('assumption', message, { line: this.scanner.line - 1 }));
      }
      if (!this.isFormatKnown && this.heldLines?.some(([row]) => looksInfix(row))) this.switchToInfix();
      if (this.isFormatKnown) read = this.reader.finish();
      if (this.reader instanceof DimacsReader && this.reader.isDnf) read = formulaOfDnf(read as Formula);
    });
    if (this.fatal || !read) return { kind: 'unknown', problems: this.fatal ?? [this.unknownFormat()] };
    const [garbled] = 'syntax' in read ? [] : [...read.names.values()].filter(({ name }) => name.includes('\ufffd'));
    if (garbled) this.problems.add(warning('syntax', NOT_UTF8, { line: garbled.line }));
    const problems = this.problems.toArray();
    return 'syntax' in read
      ? { kind: 'circuit', source: read, problems }
      : { kind: 'formula', formula: { ...read, defaultWeight: this.options.defaultWeight }, problems };
  }

  private unknownFormat(): Problem {
    const [stray] = this.strayLines;
    if (stray?.code === 'unsupported') return stray;
    const isLoneName = this.earlyLines.length === 1 && this.heldLines?.some(([row]) => /^\s*[^\s%,]+\s*$/.test(row));
    const cause = this.hasZeroByte
      ? 'this file has zero bytes (if it is UTF-16 with no byte-order mark, save it as UTF-8)'
      : !stray
        ? 'there is no data'
        : isLoneName && !this.foreign
          ? 'a lone name needs a file named .boole'
          : `${this.foreign ?? 'this format'} is not supported`;
    return error('syntax', `${cause}: expected ${READABLE}`, { line: stray?.line ?? 1 });
  }

  private begin(): void {
    const readLines = (lines: Uint8Array): void => this.readLines(lines);
    const row = Object.values(SOURCES).find(({ binary }) => binary?.isIn(this.head.subarray(0, MAGIC_BYTES)));
    this.chunks = row ? row.binary!.open(this.switchTo(row.Reader!), readLines) : new LineChunks(readLines);
    this.guarded(() => this.chunks!.push(this.head));
  }

  private guarded(work: () => void): void {
    try {
      if (this.wantsMore) work();
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      this.fatal = thrown.problems.map((problem) => ({ line: this.scanner.line, ...problem }));
    }
  }

  private readLines(lines: Uint8Array): void {
    const { scanner } = this;
    this.hasZeroByte ||= !this.isFormatKnown && lines.includes(0);
    for (scanner.load(lines); scanner.position < lines.length; scanner.nextLine()) {
      if (!scanner.hasToken()) continue;
      const isComment = scanner.peek() === 'c'.charCodeAt(0);
      if (!this.isFormatKnown) {
        if (!this.wantsMore) return;
        this.recogniseFormat(isComment);
      }
      try {
        this.reader.readLine();
      } catch (thrown) {
        if (!(thrown instanceof LineFault)) throw thrown;
        if (thrown.problem.code === 'limit' && this.isFirstData) throw new Refusal(thrown.problem);
        this.problems.add(thrown.problem);
        if (!isComment) this.reader.abandonLine?.();
        if (!isComment && !this.isFormatKnown) this.strayLines.push(thrown.problem);
      }
      this.isFirstData = false;
    }
  }

  private recogniseFormat(isComment: boolean): void {
    const { scanner, heldLines } = this;
    if (this.uvlOpening) {
      const isUvl = this.uvlOpening.isShownBy(scanner.wholeLine(), scanner.line);
      if (isUvl) return this.switchToUvl();
      if (isUvl === undefined) return this.passUvlComment();
      this.uvlOpening = undefined;
    }
    const start = scanner.preview();
    const refused = REFUSED.find(([pattern]) => pattern.test(start));
    if (refused) throw new Refusal(error('unsupported', refused[1]));
    this.foreign ??= FOREIGN.find(([pattern]) => pattern.test(start))?.[1];
    const other = READERS.find(([pattern]) => pattern.test(start))?.[1];
    if (other) {
      this.switchTo(other);
      for (const line of this.earlyLines)
        this.problems.add(error('syntax', 'expected a header, a node or a comment', { line }));
    } else if (DIMACS_HEADER.test(start) || (this.strayLines.length === 0 && CLAUSE.test(start))) {
      this.isFormatKnown = this.isFirstData = true;
    } else {
      const row = heldLines && scanner.wholeLine();
      const isInfix = row !== undefined && looksInfix(row);
      if (isInfix && !isComment) return this.switchToInfix();
      if (!isComment) this.earlyLines.push(scanner.line);
      if (isInfix === false || heldLines!.push([row!, scanner.line]) > MOST_HELD_LINES) this.heldLines = undefined;
    }
  }

  private switchTo<T extends Reader>(Class: new (...parts: ConstructorParameters<ReaderClass>) => T): T {
    this.isFormatKnown = this.isFirstData = true;
    this.problems = new ProblemList();
    return (this.reader = new Class(this.scanner, this.problems, this.options.defaultWeight));
  }

  /** To any other format it is a stray line. */
  private passUvlComment(): void {
    this.earlyLines.push(this.scanner.line);
    this.heldLines = undefined;
  }

  private switchToUvl(): void {
    const reader = this.switchTo(UvlReader);
    if (this.options.folder) reader.folder = this.options.folder;
    for (const [row, line] of this.uvlOpening!.rows) reader.file.readRow(row, line);
  }

  private switchToInfix(): void {
    const reader = this.switchTo(BooleReader);
    for (const [row, line] of this.heldLines!) reader.readRow(row, line);
  }
}

export function formatOf(formula: Formula): string {
  return isCnf(formula) ? 'cnf' : formula.source!.format;
}

export function parseBytes(bytes: Uint8Array, options?: ReadingOptions): Parsed {
  const parser = new Parser(options);
  parser.push(bytes);
  return parser.finish();
}

export function parseText(text: string, options?: ReadingOptions): Parsed {
  // Nearly every file is ASCII, and this spares it a pass to measure its bytes.
  const [encoder, bytes] = [new TextEncoder(), new Uint8Array(text.length)];
  return parseBytes(encoder.encodeInto(text, bytes).read === text.length ? bytes : encoder.encode(text), options);
}
