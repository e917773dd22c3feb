import { error, type Problem, Refusal } from '../base/problem';
import { ProblemList } from '../base/problem-list';
import type { Formula } from '../formula/formula';
import { C2dReader } from './circuit/c2d-reader';
import { D4Reader } from './circuit/d4-reader';
import type { CircuitSource } from './circuit/source';
import { CnfReader } from './formula/cnf-reader';
import type { DefaultWeight } from './formula/weight-reader';
import { LineChunks } from './line-chunks';
import { LineFault, LineScanner } from './line-scanner';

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

export interface ReadingOptions {
  defaultWeight?: DefaultWeight;
}

/** So many unreadable lines before the first sign of a format mean that the file is something else. */
const MOST_STRAY_LINES = 100;
const SAMPLED_FRACTION = 0.03;
const RESERVE = 1.5;

/** Reads a formula or a circuit from chunks of bytes, telling which from the content. */
export class Parser {
  private readonly scanner = new LineScanner();
  private readonly chunks = new LineChunks((lines) => this.readLines(lines));
  private problems = new ProblemList();
  private reader: CnfReader | C2dReader | D4Reader;
  private isFormatKnown = false;
  /** The line that showed the format is being read: a header past a limit ends the reading at once. */
  private isFirstData = false;
  private readonly strayLines: Problem[] = [];
  /** The lines before the format showed that are no comments. A circuit can have none. */
  private readonly earlyLines: number[] = [];
  private isReserved = false;
  private fatal: Problem[] | undefined;

  constructor({ defaultWeight }: ReadingOptions = {}) {
    // Until the format shows, lines go to the CNF reader, because its comments can carry meaning.
    this.reader = new CnfReader(this.scanner, this.problems, defaultWeight);
  }

  /** Whether more bytes could change the result. */
  get wantsMore(): boolean {
    return !this.fatal && this.strayLines.length <= MOST_STRAY_LINES;
  }

  /** `fraction` is the share of the file that has been read, if known. */
  push(chunk: Uint8Array, fraction?: number): void {
    this.guarded(() => this.chunks.push(chunk));
    // Sizing the lists from the file's beginning saves copying them again and again.
    if (this.isReserved || fraction === undefined || fraction < SAMPLED_FRACTION || this.reader instanceof CnfReader)
      return;
    for (const list of this.reader.lists) list.reserve(RESERVE / fraction);
    this.isReserved = true;
  }

  finish(): Parsed {
    this.guarded(() => this.chunks.end());
    if (this.fatal) return { kind: 'unknown', problems: this.fatal };
    if (!this.isFormatKnown) {
      const [stray] = this.strayLines;
      if (stray?.code === 'unsupported') return { kind: 'unknown', problems: [stray] };
      const cause = stray ? "no 'p cnf' header, 'nnf' header or node line" : 'there is no data';
      const problem = error('syntax', `not a DIMACS formula or an NNF circuit: ${cause}`, { line: stray?.line ?? 1 });
      return { kind: 'unknown', problems: [problem] };
    }
    const read = this.reader.finish();
    const problems = this.problems.toArray();
    return 'syntax' in read
      ? { kind: 'circuit', source: read, problems }
      : { kind: 'formula', formula: read, problems };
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
    for (scanner.load(lines); scanner.position < lines.length; scanner.nextLine()) {
      if (!scanner.hasToken()) continue;
      if (!this.isFormatKnown) {
        if (!this.wantsMore) return;
        this.recogniseFormat(scanner.preview());
      }
      const isComment = scanner.peek() === 'c'.charCodeAt(0);
      if (!isComment && !this.isFormatKnown) this.earlyLines.push(scanner.line);
      try {
        this.reader.readLine();
      } catch (thrown) {
        if (!(thrown instanceof LineFault)) throw thrown;
        if (thrown.problem.code === 'limit' && this.isFirstData) throw new Refusal(thrown.problem);
        this.problems.add(thrown.problem);
        if (!isComment) this.reader.abandonLine();
        if (!isComment && !this.isFormatKnown) this.strayLines.push(thrown.problem);
      }
      this.isFirstData = false;
    }
  }

  private recogniseFormat(line: string): void {
    const isC2d = /^nnf(\s*[-\d]|\s+\w|\s*$)/i.test(line) || /^[LAO]\s+-?\d+(\s|$)/.test(line);
    const isD4 = /^[oatf]\s+\d+(\s|$)/.test(line);
    const isCnf =
      /^p(\s+[a-z]+(\s|$)|\s*w?cnf|\s+\d|\s*$)/i.test(line) ||
      (this.strayLines.length === 0 && /^[-+]?\d[-+\d\s]*$/.test(line));
    this.isFormatKnown = this.isFirstData = isC2d || isD4 || isCnf;
    if (!isC2d && !isD4) return;
    this.problems = new ProblemList();
    for (const line of this.earlyLines) {
      this.problems.add(error('syntax', 'expected a header, a node or a comment', { line }));
    }
    this.reader = new (isC2d ? C2dReader : D4Reader)(this.scanner, this.problems);
  }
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
