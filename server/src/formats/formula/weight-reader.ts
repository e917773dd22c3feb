import { error, type Problem, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { areEqual, ONE, oneMinus, parseRational, type Rational } from '../../base/rational';
import { nameVariables, variablesWhere } from '../../base/variable-list';
import type { VariableWeights, Weights } from '../../formula/formula';
import { quote } from '../line-scanner';

/** What a literal weighs when only its negation is listed. */
export type WeightStyle = 'competition' | 'competition-2020' | 'cachet';

interface Entry {
  literal: number;
  text: string;
  style: WeightStyle;
  line: number;
}

interface Listed {
  /** By sign, positive first. */
  values: (Rational[] | undefined)[];
  style: WeightStyle;
  opaque: boolean;
  lines: number[];
}

function parseVector(text: string): Rational[] | undefined {
  const values = text.split(';').map((part) => parseRational(part.trim()));
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** Gathers weights in every syntax. They are interpreted at the end, since lines that bear on them may come last. */
export class WeightReader {
  private readonly entries: Entry[] = [];
  private fullList: { texts: string[]; line: number } | undefined;
  private unsupported: Problem | undefined;

  constructor(private readonly problems: ProblemList) {}

  add(literal: number, text: string, style: WeightStyle, line: number): void {
    this.entries.push({ literal, text, style, line });
  }

  /** miniC2D's weights of 1, -1, 2, -2 and so on. */
  addFullList(texts: string[], line: number): void {
    this.fullList = { texts: [...(this.fullList?.texts ?? []), ...texts], line };
  }

  /** The weights are not to be added and multiplied as numbers. */
  markUnsupported(what: string, line: number): void {
    this.unsupported ??= error('unsupported', `weighted counts are not supported for ${what}`, { line });
  }

  finish(variableCount: number): Weights | undefined {
    this.expandFullList(variableCount);
    if (this.entries.length === 0) return undefined;
    const { listed, weightings } = this.collect(variableCount);
    const byVariable = new Map<number, VariableWeights>();
    const halfListed: number[] = [];
    const widen = (values: Rational[]): Rational[] =>
      values.length === weightings ? values : Array<Rational>(weightings).fill(values[0]);
    for (const [variable, { values, style, opaque, lines }] of listed) {
      const [positive, negative] = values;
      const missing = style === 'competition-2020' || opaque ? [ONE] : (positive ?? negative)!.map(oneMinus);
      if (!(positive && negative) && style === 'competition') halfListed.push(variable);
      byVariable.set(variable, {
        positive: widen(positive ?? missing),
        negative: widen(negative ?? missing),
        opaque,
        lines,
      });
    }
    if (halfListed.length > 0) {
      const line = listed.get(halfListed[0])!.lines[0];
      const subject = nameVariables(halfListed.sort((a, b) => a - b));
      const message = `only one sign has a weight w for ${subject}; the other is taken as 1 - w, where d4v2 and sharpSAT-TD take 1`;
      this.problems.add(warning('assumption', message, { line }));
    }
    const cachet = this.entries.find((entry) => entry.style === 'cachet');
    if (cachet && listed.size < variableCount) {
      const subject = nameVariables(variablesWhere(variableCount, (variable) => !listed.has(variable)));
      this.problems.add(
        warning('assumption', `no 'w' line for ${subject}: both signs are taken to weigh 1`, { line: cachet.line }),
      );
    }
    return { weightings, byVariable, unsupported: this.unsupported };
  }

  private expandFullList(variableCount: number): void {
    if (!this.fullList) return;
    const { texts, line } = this.fullList;
    if (texts.length !== 2 * variableCount) {
      const message = `'c weights' needs ${2 * variableCount} numbers, two for each variable, but has ${texts.length}`;
      return this.problems.add(error('syntax', message, { line }));
    }
    texts.forEach((text, index) => this.add(((index >> 1) + 1) * (index & 1 ? -1 : 1), text, 'competition', line));
  }

  private collect(variableCount: number): { listed: Map<number, Listed>; weightings: number } {
    const listed = new Map<number, Listed>();
    const parsed = new Map<string, Rational[] | undefined>();
    let weightings = 1;
    for (const { literal, text, style, line } of this.entries) {
      const variable = Math.abs(literal);
      const unweighted = style === 'cachet' && Number(text) === -1;
      if (!parsed.has(text)) parsed.set(text, parseVector(text));
      const vector = unweighted ? [ONE] : parsed.get(text);
      const values = vector ?? [ONE];
      const entry = listed.get(variable) ?? { values: [], style, opaque: false, lines: [] };
      const earlier = entry.values[literal > 0 ? 0 : 1];
      let fault: string | undefined;
      if (variable > variableCount) fault = `a weight for variable ${variable}, but the formula has ${variableCount}`;
      else if (!vector && !this.unsupported)
        fault = `the weight ${quote(text)} is not a number such as 0.25, 2e-1 or 1/4`;
      else if (values.length > 1 && weightings > 1 && values.length !== weightings) {
        fault = `a vector of ${values.length} weights, but earlier ones have ${weightings}`;
      } else if (
        earlier &&
        (earlier.length !== values.length || earlier.some((old, at) => !areEqual(old, values[at])))
      ) {
        fault = `literal ${literal} already has another weight`;
      }
      if (fault) {
        this.problems.add(error('syntax', fault, { line }));
        continue;
      }
      weightings = Math.max(weightings, values.length);
      entry.values[literal > 0 ? 0 : 1] = values;
      if (unweighted) entry.values = [values, values];
      entry.opaque ||= !vector;
      if (entry.lines.at(-1) !== line) entry.lines.push(line);
      listed.set(variable, entry);
    }
    return { listed, weightings };
  }
}
