import { IntList } from '../../base/int-list.kernel';
import { LIMITS } from '../../base/limits';
import { error, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { powerOfTwo, quote } from '../../base/words';
import { flagsOf } from '../../base/variable-list';
import type { Formula, LineEnd } from '../../formula/formula';
import { expandXors } from '../../formula/xor-lines';
import type { LineScanner } from '../line-scanner';
import { refusePastLimits } from '../size-limits';
import { AnnotationReader } from './annotation-reader';
import { UnclosedLines } from './unclosed-lines';
import type { DefaultWeight } from './weight-reader';

const COMMENT = 'c'.charCodeAt(0);
const XOR = 'x'.charCodeAt(0);
const XOR_START = /^x( |$|[-+]?\d)/;
const FORMATS = ['cnf', 'wcnf', 'pcnf', 'pwcnf', 'wpcnf', 'dnf'];
const MAXSAT = "MaxSAT files ('p wcnf' with weights on clauses) are not supported";
const XOR_IN_DNF = "XOR clauses ('x' lines) belong in a CNF, not in a DNF";
const UNSUPPORTED_LINES: [RegExp, string][] = [
  [/^[aerd]$/, 'quantifier lines (QDIMACS and its kin) are not supported'],
  [/^h$/, "MaxSAT hard clauses ('h' lines) are not supported"],
  [/^[kb]$/, 'cardinality constraints are not supported: encode them as clauses first'],
];

/** Reads DIMACS line by line, a DNF's terms as if they were clauses. A broken line loses its own clause and nothing else. */
export class DimacsReader {
  /** Also if the header has a fault. */
  isDnf: boolean;
  private readonly annotations: AnnotationReader;
  private readonly literals = new IntList();
  private readonly starts = new IntList();
  private readonly startLines = new IntList();
  private readonly startColumns = new IntList();
  private readonly endLines = new IntList();
  private readonly endColumns = new IntList();
  private readonly unclosed = new UnclosedLines();
  private readonly xors = new IntList();
  /** The ends of the clauses that an XOR follows before they are closed. */
  private readonly interrupted: LineEnd[] = [];
  private header: Formula['header'];
  private highestVariable = 0;
  private highestVariableLine = 0;
  /** Where the unfinished clause starts and, so far, ends; `line` is 0 between clauses. */
  private readonly open = { line: 0, column: 0, endLine: 0, endColumn: 0, isXor: false };
  private section: 'data' | 'trailer' | 'ignored' = 'data';
  private hasBrokenLine = false;
  /** Also a faulty one. */
  private hasHeaderLine = false;
  private shownCount: number | undefined;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    defaultWeight?: DefaultWeight,
    private readonly isNamedDnf = false,
    skipsComments = false,
  ) {
    this.isDnf = isNamedDnf;
    this.annotations = new AnnotationReader(scanner, problems, defaultWeight, skipsComments);
    this.starts.push(0);
  }

  readLine(): void {
    const { scanner } = this;
    if (this.section !== 'data') return this.readTrailer();
    if (scanner.atInteger() || this.atXor()) return this.readClauses();
    if (scanner.peek() === COMMENT) return this.annotations.readComment();
    const keyword = scanner.word();
    this.hasHeaderLine ||= /^p(w?cnf.*)?$/i.test(keyword);
    if (keyword === 'p') this.readHeader();
    else if (keyword === 'w') this.annotations.readWeightLine(this.isDnf ? 'dnf' : this.header?.format);
    else if (keyword === 'vp') this.annotations.readProjection();
    else if (keyword === '%' && !scanner.hasToken() && (this.header || this.highestVariable > 0))
      this.section = 'trailer';
    else {
      const unsupported = UNSUPPORTED_LINES.find(([pattern]) => pattern.test(keyword));
      throw unsupported && (this.header || scanner.hasToken())
        ? scanner.lineFault('unsupported', unsupported[1])
        : scanner.unexpected(/^p/i.test(keyword) ? "a header such as 'p cnf 3 2'" : 'a literal or a comment');
    }
  }

  abandonLine(): void {
    this.literals.length = this.starts.data[this.starts.length - 1];
    this.unclosed.drop(this.startLines.length);
    this.open.line = 0;
    this.open.isXor = false;
    this.hasBrokenLine = true;
  }

  finish(): Formula {
    const lastEnds = this.open.line > 0 ? [{ line: this.open.endLine, column: this.open.endColumn }] : [];
    if (this.open.line > 0) this.closeClause();
    const variableCount = Math.max(this.header?.variableCount ?? 0, this.highestVariable);
    const clauses = {
      variableCount,
      clauseCount: this.startLines.length,
      starts: this.starts.view(),
      literals: this.literals.view(),
    };
    const suspects = this.hasBrokenLine ? [] : this.unclosed.suspects(clauses, this.header?.clauseCount);
    const isShortfallExplained = this.checkZeros(suspects, lastEnds[0]);
    this.checkHeader(isShortfallExplained);
    const annotations = this.annotations.finish(variableCount);
    const shown = annotations.shown?.variables.length;
    // Some writers close the header with a 0, as they do a clause.
    if (this.header && this.shownCount && this.shownCount !== (shown ?? variableCount)) {
      const message = `the header announces ${this.shownCount} shown variables, but the file lists ${shown ?? 'none'}`;
      this.problems.add(warning('assumption', message, { line: this.header.line }));
    }
    const formula = {
      ...clauses,
      missingZeros: this.hasBrokenLine
        ? []
        : [...suspects, ...this.interrupted, ...lastEnds].sort((a, b) => a.line - b.line),
      header: this.header,
      positions: {
        startLines: this.startLines.view(),
        startColumns: this.startColumns.view(),
        endLines: this.endLines.view(),
        endColumns: this.endColumns.view(),
      },
      ...annotations,
    };
    if (this.xors.length === 0) return formula;
    return expandXors(formula, flagsOf(clauses.clauseCount, this.xors.view()));
  }

  private get noun(): string {
    return this.isDnf ? 'term' : 'clause';
  }

  private atXor(): boolean {
    return this.scanner.peek() === XOR && XOR_START.test(this.scanner.preview());
  }

  private beginXor(): void {
    const { scanner, open } = this;
    if (this.isDnf) throw scanner.lineFault('unsupported', XOR_IN_DNF);
    if (open.line > 0) {
      const message = 'this clause has no closing 0 and is taken as complete, since an XOR clause follows';
      this.problems.add(warning('missing-zero', message, { line: open.endLine }));
      this.interrupted.push({ line: open.endLine, column: open.endColumn });
      this.closeClause();
    }
    const { line, column } = scanner;
    Object.assign(open, { line, column, endLine: line, endColumn: column + 1, isXor: true });
    scanner.position++;
  }

  private readClauses(): void {
    const { scanner, open } = this;
    while (scanner.hasToken()) {
      if (scanner.peek() === XOR && (open.line === 0 || open.endLine < scanner.line) && this.atXor()) {
        this.beginXor();
        continue;
      }
      if (scanner.peek() === COMMENT && open.line === 0) return this.annotations.readComment();
      const { column, line } = scanner;
      const literal = scanner.literal('a literal');
      if (open.line === 0) {
        open.line = line;
        open.column = column;
        if (literal === 0) {
          const place = { line, column, endColumn: scanner.column };
          this.problems.add(
            warning(
              'assumption',
              `a lone 0 is the empty ${this.noun}, so the formula ${this.isDnf ? 'is always true' : 'has no model'}`,
              place,
            ),
          );
        }
      }
      open.endLine = line;
      open.endColumn = scanner.column;
      if (literal === 0) this.closeClause();
      else this.literals.push(literal);
      if (Math.abs(literal) > this.highestVariable) {
        this.highestVariable = Math.abs(literal);
        this.highestVariableLine = line;
      }
    }
    if (open.line > 0)
      this.unclosed.add({ line: open.endLine, column: open.endColumn }, this.startLines.length, this.literals.length);
  }

  private closeClause(): void {
    const { open } = this;
    if (open.isXor) {
      if (this.literals.length === this.starts.data[this.starts.length - 1]) {
        const message = 'an XOR clause of no literals is false, so the formula has no model; CryptoMiniSat skips it';
        this.problems.add(warning('assumption', message, { line: open.line }));
      }
      this.xors.push(this.startLines.length);
      open.isXor = false;
    }
    this.starts.push(this.literals.length);
    this.startLines.push(open.line);
    this.startColumns.push(open.column);
    this.endLines.push(open.endLine);
    this.endColumns.push(open.endColumn);
    refusePastLimits(this.startLines.length, this.literals.length, open.line);
    open.line = 0;
  }

  private readHeader(): void {
    const { scanner } = this;
    const format = scanner.word();
    if (!FORMATS.includes(format)) {
      throw scanner.lineFault(
        'unsupported',
        `the format ${quote(`p ${format}`)} is not supported: expected DIMACS 'p cnf' or 'p dnf'`,
      );
    }
    if (format === 'dnf' && this.xors.length > 0) throw scanner.lineFault('unsupported', XOR_IN_DNF);
    const isDnf = format === 'dnf' || this.isNamedDnf;
    if (!this.header) this.isDnf = isDnf;
    const variableCount = scanner.announced('variables', LIMITS.variables);
    const clauseCount = scanner.announced(`${this.noun}s`, this.isDnf ? LIMITS.variables : LIMITS.nodes);
    if (scanner.hasToken() && format === 'wcnf') throw scanner.lineFault('unsupported', MAXSAT);
    if (scanner.hasToken()) this.shownCount = scanner.natural('the number of projected variables');
    scanner.expectLineEnd();
    const { header } = this;
    // Some generators repeat the header; after clauses it means that two files were joined.
    const repeated = header?.variableCount === variableCount && this.isDnf === isDnf && this.startLines.length === 0;
    if (header && !repeated) throw scanner.lineFault('header', `a second header; the first is on line ${header.line}`);
    header?.repeats.push(scanner.line);
    this.header ??= { line: scanner.line, repeats: [], format, variableCount, clauseCount };
  }

  private readTrailer(): void {
    if (this.section === 'ignored' || this.scanner.restOfLine().trim() === '0') return;
    this.section = 'ignored';
    this.problems.add(
      warning('assumption', "the '%' line ends the data, so the rest is not read", { line: this.scanner.line }),
    );
  }

  /** Where the numbers alone say how many variables there are, the ones that they skip are free. */
  private describeGaps(): string {
    const isUsed = new Uint8Array(this.highestVariable + 1);
    for (const literal of this.literals.view()) isUsed[Math.abs(literal)] = 1;
    const gaps = isUsed.reduce((rest, flag) => rest - flag, this.highestVariable);
    if (gaps === 0) return '';
    return `; ${gaps} of them ${gaps === 1 ? 'is' : 'are'} in no ${this.noun}, which multiplies the count by ${powerOfTwo(gaps)}`;
  }

  /** Either the text or the header alone may be a quirk. Gives whether both show that something is lost. */
  private checkZeros(suspects: LineEnd[], lastEnd: LineEnd | undefined): boolean {
    const { header, noun, problems } = this;
    const found = this.startLines.length;
    const lacking = header && !this.hasBrokenLine ? header.clauseCount - found : 0;
    const figures = `the header announces ${header?.clauseCount} ${noun}s, but the file has ${found}`;
    for (const { line } of suspects) {
      const joined = `it forms one ${noun} with the next`;
      problems.add(
        lacking > 0
          ? error('missing-zero', `this line lacks its closing 0: ${joined}, and ${figures}`, { line })
          : warning('missing-zero', `this line seems to lack its closing 0: as it is, ${joined}`, { line }),
      );
    }
    if (lastEnd) {
      const [place, cause] = [{ line: lastEnd.line }, `the last ${noun} has no closing 0`];
      problems.add(
        lacking > suspects.length
          ? error('structure', `the file is cut short: ${cause}, and ${figures}`, place)
          : warning('assumption', `${cause} and is taken as complete`, place),
      );
    }
    return lacking > 0 && (lastEnd !== undefined || suspects.length > 0);
  }

  private checkHeader(isShortfallExplained: boolean): void {
    const { header, highestVariable, problems } = this;
    if (!header) {
      if (this.hasHeaderLine) return;
      const message = `there is no 'p ${this.isDnf ? 'dnf' : 'cnf'}' header: the highest variable, ${highestVariable}, is taken as the number of variables${this.describeGaps()}`;
      return problems.add(warning('header', message, { line: 1 }));
    }
    const place = { line: header.line };
    if (this.isDnf && header.format !== 'dnf') {
      const message = `the header says 'p ${header.format}', but it is read as a DNF, as its name says; if these are clauses, name it .cnf`;
      problems.add(warning('header', message, place));
    }
    if (header.format === 'wcnf' && !this.annotations.hasWeightLines) problems.add(error('unsupported', MAXSAT, place));
    if (highestVariable > header.variableCount) {
      const message = `the header announces ${header.variableCount} variables, but line ${this.highestVariableLine} has variable ${highestVariable}, which is taken as their number${this.describeGaps()}`;
      problems.add(warning('header', message, place));
    }
    const found = this.startLines.length;
    if (found !== header.clauseCount && !isShortfallExplained && !this.hasBrokenLine) {
      const figures = `the header announces ${header.clauseCount} ${this.noun}s, but the file has ${found}`;
      if (found > header.clauseCount) problems.add(warning('header', figures, place));
      else if (this.isDnf) problems.add(error('structure', `the file is cut short: ${figures}`, place));
      else problems.add(warning('header', `${figures}; it is taken as complete, but may be cut short`, place));
    }
  }
}
