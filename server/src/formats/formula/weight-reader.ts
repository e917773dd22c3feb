import { advice } from '../../base/advice';
import { error, type Problem, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { areEqual, ONE, oneMinus, parseRational, type Rational } from '../../base/rational';
import { nameVariables, variablesWhere } from '../../base/variable-list';
import { quote } from '../../base/words';
import type { Formula, VariableWeights, Weights } from '../../formula/formula';

/** What a literal weighs when only its negation is listed. */
export type WeightStyle = 'competition' | 'competition-2020' | 'cachet' | 'pepin';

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

export const DEFAULT_WEIGHTS = ['1', '0.5'] as const;
/** The weight of either sign of a variable that has no weight line. */
export type DefaultWeight = (typeof DEFAULT_WEIGHTS)[number];

/** A number, also one like `0.4+0.2i` or GPMC's `0.4 0.2`. Of that only the fact is kept, unless its imaginary part is 0. */
export function parseWeight(text: string): Rational | 'complex' | undefined {
  const compact = text
    .replace(/\s*([-+])\s*/g, '$1')
    .replace(/\s*\*?\s*([ij])$/, '$1')
    .replace('+-', '-');
  const split = Math.max(0, compact.search(/(?<=[\d.])[-+]/));
  const parts = /[ij]$/.test(compact)
    ? [compact.slice(0, split) || '0', compact.slice(split, -1).replace(/^[-+]?$/, '1')]
    : text.split(' ');
  if (parts.length !== 2) return parseRational(text);
  const [real, imaginary] = parts.map(parseRational);
  if (!real || !imaginary) return undefined;
  return imaginary.numerator === 0n ? real : 'complex';
}

function parseVector(text: string): Rational[] | 'complex' | undefined {
  const values = text.split(';').map((part) => parseWeight(part.trim()));
  if (values.includes(undefined)) return undefined;
  return values.includes('complex') ? 'complex' : (values as Rational[]);
}

function unlistedWeights(defaultWeight: DefaultWeight | undefined, weightings: number): VariableWeights | undefined {
  const halves = Array<Rational>(weightings).fill({ numerator: 1n, denominator: 2n });
  return defaultWeight === '0.5' ? { positive: halves, negative: halves, opaque: false, lines: [] } : undefined;
}

/** The weights under another default, which also stands in for missing probabilities. A format with no weight lines starts from none. */
export function withDefaultWeight(
  weights: Weights | undefined,
  defaultWeight: DefaultWeight | undefined,
): Weights | undefined {
  if (!defaultWeight) return weights;
  const unlisted = unlistedWeights(defaultWeight, weights?.weightings ?? 1);
  if (weights?.missing) return { ...weights, unlisted, unsupported: undefined, missing: undefined };
  return weights ? { ...weights, unlisted } : unlisted && { weightings: 1, byVariable: new Map(), unlisted };
}

/** Gathers weights in every syntax. They are interpreted at the end, since lines that bear on them may come last. */
export class WeightReader {
  private readonly entries: Entry[] = [];
  private fullList: { texts: string[]; line: number } | undefined;
  private unsupported: Problem | undefined;
  private hasComplexFactor = false;

  constructor(
    private readonly problems: ProblemList,
    private readonly defaultWeight?: DefaultWeight,
  ) {}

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

  addComplexFactor(line: number): void {
    this.hasComplexFactor = true;
    this.markUnsupported('complex numbers', line);
  }

  /** `isWeighted`: there is a weighted count even if no line gives a weight. */
  finish(variableCount: number, isWeighted: boolean): Pick<Formula, 'weights' | 'labelled'> {
    const labelled = this.takeLabels(variableCount);
    this.expandFullList(variableCount);
    const hasWeights = isWeighted || this.entries.length > 0 || this.hasComplexFactor || this.defaultWeight === '0.5';
    return { labelled, weights: hasWeights ? this.interpret(variableCount) : undefined };
  }

  /** sharpSAT-TD and aspmc label a circuit's leaves by giving each literal itself as its weight. */
  private takeLabels(variableCount: number): Set<number> | undefined {
    const { entries } = this;
    const isLabel = ({ literal, text, style }: Entry): boolean =>
      style === 'competition' && text === `${literal}` && Math.abs(literal) <= variableCount;
    if (entries.length === 0 || !entries.every(isLabel)) return undefined;
    const literals = new Set(entries.map(({ literal }) => literal));
    const labelled = new Set(entries.map(({ literal }) => Math.abs(literal)));
    if (variableCount === 1 || literals.size < 2 * variableCount) {
      // 1 and -1 are common weights.
      if (labelled.size === 1 && labelled.has(1) && literals.size < 2 * variableCount) return undefined;
      const message =
        "each weight is its own literal, so they are taken as sharpSAT-TD's labels; to mean a weight, write it like 2.0";
      this.problems.add(warning('assumption', message, { line: entries[0].line }));
    }
    entries.length = 0;
    return labelled;
  }

  private interpret(variableCount: number): Weights {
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
    const unlisted = unlistedWeights(this.defaultWeight ?? this.ownDefault(variableCount, listed), weightings);
    return { weightings, byVariable, unlisted, unsupported: this.unsupported };
  }

  /** Cachet and pepin weigh only variables. A file that also weighs a negation, or in another way, is not theirs. */
  private ownDefault(variableCount: number, listed: Map<number, Listed>): DefaultWeight {
    const isHalving = ({ style }: Entry): boolean => style === 'cachet' || style === 'pepin';
    const first = this.entries.find(isHalving);
    if (!first) return '1';
    const isTheirs = this.entries.every((entry) => isHalving(entry) && entry.literal > 0);
    const unlisted = variablesWhere(variableCount, (variable) => !listed.has(variable));
    const reading = isTheirs
      ? `0.5, as Cachet and pepin take it; for 1, ${advice('wholeWeights')}`
      : `1; for the 0.5 of Cachet and pepin, ${advice('halveWeights')}`;
    const message = `no 'w' line for ${nameVariables(unlisted)}: both signs are taken to weigh ${reading}`;
    if (unlisted.length > 0) this.problems.add(warning('assumption', message, { line: first.line }));
    return isTheirs ? '0.5' : '1';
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
    const parsed = new Map<string, ReturnType<typeof parseVector>>();
    let weightings = 1;
    for (const { literal, text, style, line } of this.entries) {
      const variable = Math.abs(literal);
      const unweighted = style === 'cachet' && Number(text) === -1;
      if (!parsed.has(text)) parsed.set(text, parseVector(text));
      const read = unweighted ? [ONE] : parsed.get(text);
      if (read === 'complex') this.markUnsupported('complex numbers', line);
      const vector = read === 'complex' ? undefined : read;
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
