import { LIMITS } from '../../base/limits';
import { error, type Problem, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { isOne, parseRational } from '../../base/rational';
import { quote } from '../../base/words';
import type { Annotations, Declaration, Factor, VariableName } from '../../formula/formula';
import type { LineScanner } from '../line-scanner';
import { type DefaultWeight, parseWeight, WeightReader } from './weight-reader';

const TASK = /^(p?w?mc|wpmc|p?[aw]mc-complex)$/;
/** The helpers' names of FeatureIDE, z3 and ProbLog, which the first release knew too. */
const EARLY_GENERATED_NAME = /^(_X\d+(_m)?|k!\d+|_*(aux|tseitin)[_!]?\d+)$/i;
/** Those of LogicNG and PyEDA. */
const GENERATED_NAME = /^(@RESERVED_\w+|aux\[\d+\])$/;
/** A header that was commented out, aspmc's order of summation, and Arjun's hints: none changes a count. */
const IGNORED_DIRECTIVES = ['', 'cnf', 'wcnf', 'pcnf', 'quantify', 'optshow', 'exist'];
/** As bytes. Taken for a plain comment, such a line would change a count in silence. */
const MEANINGFUL_WITH_HARD_SPACE = /^(?=.{0,18}\xa0)c[ \xc2\xa0]+(p|ind|weights|MUST)[ \xc2\xa0]/;

const CHANGING_COUNTS: [string, RegExp][] = [
  ['weights', /^c (p weight|weights) /],
  ['projection', /^c (p show|ind) /],
  ['factor', /^c MUST MULTIPLY /],
];

export function ignoring(what: string, line?: number): Problem {
  return warning('assumption', `this ignores the file's ${what}, as the original does; 'tseitin count' does not`, {
    line,
  });
}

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
  private readonly skipped = new Set<string>();
  private projectedTaskLine: number | undefined;
  private isWeightedTask = false;
  private factor: Factor | undefined;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    defaultWeight?: DefaultWeight,
    private readonly skipsComments = false,
  ) {
    this.weights = new WeightReader(problems, defaultWeight);
  }

  /** The scanner is at the comment's `c`. */
  readComment(): void {
    const { scanner } = this;
    if (this.skipsComments) return this.skipComment();
    if (scanner.isAhead(0xa0, 20) && MEANINGFUL_WITH_HARD_SPACE.test(scanner.preview()))
      throw scanner.lineFault('syntax', 'this line has a non-breaking space, which other tools take for a letter');
    if (scanner.letter() === 0 || !scanner.hasToken()) return;
    if (scanner.atInteger()) return this.readName(scanner.restOfLine());
    const keyword = scanner.word();
    if (keyword === 'p') this.readDirective(scanner.word());
    else if (keyword === 'varname') this.readName(scanner.restOfLine().trimStart(), true);
    else if (keyword === 't') this.readTask(wordsOf(scanner.restOfLine()));
    else if (keyword === 'ind' && scanner.hasToken() && scanner.atInteger()) this.readProjection();
    else if (keyword === 'weights') {
      const texts = wordsOf(scanner.restOfLine());
      if (texts.length > 0 && parseRational(texts[0])) this.weights.addFullList(texts, scanner.line);
    } else if (keyword === 'MUST' && scanner.word() === 'MULTIPLY') this.readFactor(wordsOf(scanner.restOfLine()));
  }

  readProjection(): void {
    this.readVariables(this.shown);
  }

  /** What follows a `w`: Cachet's form has no closing 0, and only `p wcnf` lets a missing sign weigh 1. */
  readWeightLine(format: string | undefined): void {
    const { literal, words } = this.readWeight();
    const closed = words.length === 2 && words[1] === '0';
    if (words.length > 1 && !closed) throw this.scanner.lineFault('syntax', "expected 'w LITERAL WEIGHT 0'");
    const closedStyle = format === 'dnf' ? 'pepin' : 'competition';
    const style = format?.includes('w') ? 'competition-2020' : closed ? closedStyle : 'cachet';
    this.weights.add(literal, words[0], style, this.scanner.line);
    this.hasWeightLines = true;
  }

  finish(variableCount: number): Annotations {
    for (const variable of this.names.keys()) if (variable > variableCount) this.names.delete(variable);
    if (this.projectedTaskLine !== undefined && this.shown.length === 0) {
      const message = "the task is projected, but there is no 'c p show' line: every variable is taken as shown";
      this.problems.add(warning('assumption', message, { line: this.projectedTaskLine }));
    }
    const { factor } = this;
    // A factor that is no count can only be a weight, even if no weighted variable is left.
    const isWeight =
      factor &&
      (this.isWeightedTask || factor.value.numerator < 0n || factor.value.numerator % factor.value.denominator !== 0n);
    return {
      names: this.names,
      ...this.weights.finish(variableCount, Boolean(isWeight)),
      factor: factor && !isOne(factor.value) ? factor : undefined,
      shown: this.declaration(this.shown, variableCount),
      auxiliary: this.declaration(this.auxiliary, variableCount),
    };
  }

  private skipComment(): void {
    const text = this.scanner.preview();
    const [what] = CHANGING_COUNTS.find(([, pattern]) => pattern.test(text)) ?? [];
    if (!what || this.skipped.has(what)) return;
    this.skipped.add(what);
    this.problems.add(ignoring(what, this.scanner.line));
  }

  /** ProbLog also names negative literals. */
  private readName(text: string, isVarname = false): void {
    const [, sign, digits, marker, name] = /^(-?)(\d{1,8})(\$?)\s+(\S.*)$/s.exec(text.trimEnd()) ?? [];
    const variable = Number(digits);
    if (!(variable > 0 && variable <= LIMITS.variables)) return;
    const known = this.names.get(variable);
    const wasGenerated = marker === '$' || EARLY_GENERATED_NAME.test(name);
    const protectedAtFirst = known?.protectedAtFirst === true || !(wasGenerated || isVarname);
    const isMarked = marker === '$' || GENERATED_NAME.test(name);
    const generated = wasGenerated || isMarked;
    const entry =
      known?.generated === false
        ? known
        : { name: sign ? `¬${name}` : name, generated, isMarked, line: this.scanner.line };
    this.names.set(variable, { ...entry, protectedAtFirst });
  }

  private readTask(words: string[]): void {
    if (words.length !== 1) return;
    const [task] = words;
    if (!TASK.test(task)) throw this.scanner.lineFault('unsupported', `the task ${quote(task)} is not supported`);
    if (/^w?p/.test(task)) this.projectedTaskLine = this.scanner.line;
    this.isWeightedTask = /[aw]/.test(task);
  }

  /** Arjun writes `BY 1024 0`, with weights a fraction or a complex number, and in older releases `BY 2**10`. */
  private readFactor([by, ...words]: string[]): void {
    const { scanner } = this;
    if (words.length > 1 && words.at(-1) === '0') words.pop();
    const text = words.join(' ');
    const power = Number(/^2(?:\*\*|\^)(\d+)$/.exec(text)?.[1]);
    const value = power <= LIMITS.variables ? { numerator: 1n << BigInt(power), denominator: 1n } : parseWeight(text);
    if (by !== 'BY' || !value)
      throw scanner.lineFault('syntax', "expected 'c MUST MULTIPLY BY FACTOR 0', with a number as the factor");
    if (this.factor) throw scanner.lineFault('syntax', `a second factor; the first is on line ${this.factor.line}`);
    if (value === 'complex') this.weights.addComplexFactor(scanner.line);
    else this.factor = { value, text: quote(text), line: scanner.line };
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
    if (IGNORED_DIRECTIVES.includes(directive)) return;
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
    const words: string[] = [];
    while (scanner.hasToken()) words.push(scanner.word());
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
