import { LIMITS } from '../../base/limits';
import { error, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { parseRational } from '../../base/rational';
import type { Declaration, Formula, VariableName } from '../../formula/formula';
import { type LineScanner, quote } from '../line-scanner';
import { WeightReader } from './weight-reader';

const TASKS = ['mc', 'wmc', 'pmc', 'pwmc', 'wpmc'];
const GENERATED_NAME = /^(_X\d+(_m)?|k!\d+|_*(aux|tseitin)[_!]?\d+)$/i;

type Annotations = Pick<Formula, 'names' | 'weights' | 'shown' | 'auxiliary'>;
type ListedLines = { variables: number[]; line: number }[];

function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

/** Reads what a CNF file says besides its clauses: names, weights, the projection and the auxiliary variables. */
export class AnnotationReader {
  hasWeightLines = false;
  private readonly names = new Map<number, VariableName>();
  private readonly weights: WeightReader;
  private readonly shown: ListedLines = [];
  private readonly auxiliary: ListedLines = [];
  private projectedTaskLine: number | undefined;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
  ) {
    this.weights = new WeightReader(problems);
  }

  /** The scanner is at the comment's `c`. */
  readComment(): void {
    const { scanner } = this;
    if (scanner.letter() === 0 || !scanner.hasToken()) return;
    if (scanner.atInteger()) return this.readName(scanner.restOfLine());
    const keyword = scanner.word();
    if (keyword === 'p') this.readDirective(scanner.word());
    else if (keyword === 't') this.readTask(wordsOf(scanner.restOfLine()));
    else if (keyword === 'ind' && scanner.hasToken() && scanner.atInteger()) this.readProjection();
    else if (keyword === 'weights') {
      const texts = wordsOf(scanner.restOfLine());
      if (texts.length > 0 && parseRational(texts[0])) this.weights.addFullList(texts, scanner.line);
    } else if (keyword === 'MUST' && scanner.word() === 'MULTIPLY') {
      throw scanner.lineFault('unsupported', "a preprocessor's factor ('c MUST MULTIPLY BY') is not supported");
    }
  }

  readProjection(): void {
    this.readVariables(this.shown);
  }

  /** What follows a `w`: Cachet's form has no closing 0, and only `p wcnf` lets a missing sign weigh 1. */
  readWeightLine(format: string | undefined): void {
    const { literal, words } = this.readWeight();
    const closed = words.length === 2 && words[1] === '0';
    if (words.length > 1 && !closed) throw this.scanner.lineFault('syntax', "expected 'w LITERAL WEIGHT 0'");
    const style = format?.includes('w') ? 'competition-2020' : closed ? 'competition' : 'cachet';
    this.weights.add(literal, words[0], style, this.scanner.line);
    this.hasWeightLines = true;
  }

  finish(variableCount: number): Annotations {
    for (const variable of this.names.keys()) if (variable > variableCount) this.names.delete(variable);
    if (this.projectedTaskLine !== undefined && this.shown.length === 0) {
      const message = "the task is projected, but there is no 'c p show' line: every variable is taken as shown";
      this.problems.add(warning('assumption', message, { line: this.projectedTaskLine }));
    }
    return {
      names: this.names,
      weights: this.weights.finish(variableCount),
      shown: this.declaration(this.shown, variableCount),
      auxiliary: this.declaration(this.auxiliary, variableCount),
    };
  }

  /** ProbLog also names negative literals. */
  private readName(text: string): void {
    const [, sign, digits, marker, name] = /^(-?)(\d{1,8})(\$?)\s+(\S.*)$/s.exec(text.trimEnd()) ?? [];
    const variable = Number(digits);
    if (!(variable > 0 && variable <= LIMITS.variables) || this.names.get(variable)?.generated === false) return;
    const generated = marker === '$' || GENERATED_NAME.test(name);
    this.names.set(variable, { name: sign ? `¬${name}` : name, generated, line: this.scanner.line });
  }

  private readTask(words: string[]): void {
    if (words.length !== 1) return;
    if (!TASKS.includes(words[0]))
      throw this.scanner.lineFault('unsupported', `the task ${quote(words[0])} is not supported`);
    if (words[0].includes('p')) this.projectedTaskLine = this.scanner.line;
  }

  private readDirective(directive: string): void {
    const { scanner } = this;
    if (directive === 'show') return this.readProjection();
    if (directive === 'auxilliary' || directive === 'auxiliary') return this.readVariables(this.auxiliary);
    if (directive === 'weight') {
      const { literal, words } = this.readWeight();
      if (words.length > 1 && words.at(-1) === '0') words.pop();
      return this.weights.add(literal, words.join(' '), 'competition', scanner.line);
    }
    // A header that was commented out, and aspmc's order of summation, which one semiring makes irrelevant.
    if (['', 'cnf', 'wcnf', 'pcnf', 'quantify'].includes(directive)) return;
    const words = wordsOf(scanner.restOfLine());
    const operands = words.at(-1) === '0' ? words.slice(0, -1) : words;
    if (directive === 'semirings') {
      if (operands.length > 1) this.weights.markUnsupported('nested semirings', scanner.line);
      const other = operands.find((name) => !name.endsWith('probabilistic'));
      if (other) this.weights.markUnsupported(`the semiring ${quote(other.replace(/.*\./, ''))}`, scanner.line);
    } else if (directive === 'transform') {
      if (operands.length > 0) this.weights.markUnsupported("'c p transform'", scanner.line);
    } else if (operands !== words) {
      throw scanner.lineFault('unsupported', `${quote(`c p ${directive}`)} is not supported`);
    } else {
      const message = `${quote(`c p ${directive}`)} is not known and is taken as a comment`;
      this.problems.add(warning('assumption', message, { line: scanner.line }));
    }
  }

  private readWeight(): { literal: number; words: string[] } {
    const { scanner } = this;
    const literal = scanner.literal('a literal');
    if (literal === 0) throw scanner.unexpected('a literal');
    const words = wordsOf(scanner.restOfLine());
    if (words.length === 0) throw scanner.lineFault('syntax', 'expected a weight, but the line ends');
    return { literal, words };
  }

  private readVariables(lines: ListedLines): void {
    const { scanner } = this;
    const variables: number[] = [];
    while (scanner.hasToken()) {
      const variable = scanner.literal('a variable');
      if (variable < 0) throw scanner.unexpected('a variable');
      if (variable === 0) scanner.expectLineEnd();
      else variables.push(variable);
    }
    lines.push({ variables, line: scanner.line });
  }

  private declaration(lines: ListedLines, variableCount: number): Declaration | undefined {
    if (lines.length === 0) return undefined;
    const all = new Set<number>();
    for (const { variables, line } of lines) {
      for (const variable of variables) {
        if (variable <= variableCount) all.add(variable);
        else
          this.problems.add(
            error('syntax', `variable ${variable} is listed, but the formula has ${variableCount}`, { line }),
          );
      }
    }
    return { variables: [...all].sort((a, b) => a - b), lines: lines.map(({ line }) => line) };
  }
}
