// One UVL file as it is written. No name is looked up here, and no import read.
import { error, type Problem } from '../../../base/problem';
import { type Span, spanning } from '../../../base/span';
import { quote } from '../../../base/words';
import { LineFault } from '../../line-scanner';
import { fault } from '../fault';
import { readAttributes } from './attributes';
import { type Constraint, readConstraint } from './constraints';
import { Indentation } from './indentation';
import { type Line, Lines, type Reference } from './tokens';

export interface Import {
  path: Reference;
  /** What the names of its features begin with, before a dot. */
  alias: string;
}

export interface GroupLine {
  word: string;
  span: Span;
  parent: FeatureLine;
  /** `Infinity` stands for all members. */
  least: number;
  most: number;
  size: number;
}

export interface FeatureLine {
  name: Reference;
  group?: GroupLine;
}

/** What lines are indented below. Those below a `faulty` line are passed over, since each would be a fault too. */
type Parent = { section: string } | { feature: FeatureLine } | { group: GroupLine } | 'faulty';

/** Sections come in the order of these numbers. */
const SECTIONS = new Map(Object.entries({ namespace: 0, include: 0, imports: 0, features: 1, constraints: 2 }));
const GROUPS = new Map(
  Object.entries({ mandatory: [Infinity, Infinity], optional: [0, Infinity], or: [1, Infinity], alternative: [1, 1] }),
);
const TYPES = ['Boolean', 'Integer', 'Real', 'String'];
const LEVEL = /^(Boolean|Arithmetic|Type)(\.(\*|(group|feature)-cardinality|aggregate-function|string-constraints))?$/;
const A_GROUP = 'mandatory, optional, or, alternative or a cardinality such as [1..2]';

function readBound(line: Line): number {
  if (!/^\d+$/.test(line.peek()?.text ?? '')) throw line.unexpected('a whole number, as in [1..2]');
  return Math.min(Number(line.tokens[line.at++].text), Number.MAX_SAFE_INTEGER);
}

function readBounds(line: Line): number[] {
  const named = [...GROUPS.keys()].find((word) => line.takes(word));
  if (named) return GROUPS.get(named)!;
  line.expect('[', `a group between a feature and those below it: ${A_GROUP}`);
  const least = readBound(line);
  const most = !line.takes('..') ? least : line.takes('*') ? Infinity : readBound(line);
  line.expect(']', "'..' or ']'");
  if (least > most) throw fault(spanning(line.tokens[0], line.previous), 'the lower bound is above the upper one');
  return [least, most];
}

export class UvlFile {
  readonly imports: Import[] = [];
  /** In the order of the text, so the root is the first. */
  readonly features: FeatureLine[] = [];
  readonly constraints: Constraint[] = [];
  /** Whether lines were passed over that may have had features. */
  isPartial = false;
  private readonly groups: GroupLine[] = [];
  private readonly sections = new Map<string, Span>();
  private section = '';
  private readonly lines = new Lines();
  private readonly indentation = new Indentation<Parent>();

  constructor(private readonly report: (problem: Problem) => void) {}

  /** No import can follow. */
  get isPastImports(): boolean {
    return this.sections.has('features');
  }

  /** The line that stands for the file. */
  get homeLine(): number {
    return this.sections.get('features')?.line ?? 1;
  }

  readRow(row: string, number: number): void {
    const line = this.lines.read(row, number);
    try {
      if (line) this.read(line);
    } catch (thrown) {
      if (!(thrown instanceof LineFault)) throw thrown;
      this.report(thrown.problem);
    }
  }

  end(): void {
    const unclosed = this.lines.unclosed();
    if (unclosed) this.report(unclosed);
    this.isPartial ||= unclosed !== undefined;
    if (this.isPartial) return;
    for (const { size, span, word } of this.groups)
      if (size === 0) this.report(fault(span, `this ${word} group has no feature: indent them below it`).problem);
    if (this.features.length > 0) return;
    const message = "there is no feature: a model has a line 'features', with its root indented below it";
    this.report(error('syntax', message, { line: this.homeLine }));
  }

  private read(line: Line): void {
    // Only the tree's lines have to line up.
    if (this.section !== 'features' && this.indentation.isInside(line)) return this.readEntry(line);
    let content: Parent = 'faulty';
    try {
      const parent = this.indentation.above(line);
      if (!parent) content = this.readHeading(line);
      else if (parent === 'faulty') return;
      else if ('feature' in parent) content = { group: this.readGroup(line, parent.feature) };
      else content = { feature: this.readFeature(line, 'group' in parent ? parent.group : undefined) };
    } finally {
      this.indentation.open(line, content);
      this.isPartial ||= content === 'faulty';
    }
    if (content !== 'faulty' && 'feature' in content) this.readAfterName(line);
    else line.expectEnd();
  }

  private readHeading(line: Line): Parent {
    const [first] = line.tokens;
    const section = [...SECTIONS.keys()].find((word) => line.takes(word));
    this.section = '';
    if (!section) throw line.unexpected("'features', 'constraints' or 'imports', or an indented line below one");
    if (this.sections.has(section)) throw fault(first, `there is a line '${section}' already`);
    const later = [...this.sections.keys()].find((known) => SECTIONS.get(known)! > SECTIONS.get(section)!);
    if (later) throw fault(first, `'${section}' has to come before '${later}'`);
    this.sections.set((this.section = section), first);
    if (section === 'namespace') line.reference('a name');
    return { section };
  }

  private readEntry(line: Line): void {
    const { section } = this;
    if (section === 'include') {
      if (LEVEL.test(line.tokens.map(({ text }) => text).join(''))) return;
      throw line.unexpected('a language level such as Boolean.group-cardinality');
    }
    if (section === 'constraints') this.constraints.push(readConstraint(line));
    else if (section === 'imports') {
      const path = line.reference("a model's name");
      this.imports.push({ path, alias: (line.takes('as') ? line.reference('a name') : path).parts.join('.') });
    } else if (section === 'namespace') throw line.unexpected("'features' at the start of the line");
    else return;
    line.expectEnd();
  }

  private readGroup(line: Line, parent: FeatureLine): GroupLine {
    const [least, most] = readBounds(line);
    const word = line.tokens.slice(0, line.at).map(({ text }) => text);
    this.groups.push({
      word: word.join(''),
      span: spanning(line.tokens[0], line.previous),
      parent,
      least,
      most,
      size: 0,
    });
    return this.groups.at(-1)!;
  }

  private readFeature(line: Line, group: GroupLine | undefined): FeatureLine {
    const [first, second] = line.tokens;
    if (GROUPS.has(first.text) || first.text === '[')
      throw fault(first, 'expected a feature, but this is a group: indent it below its feature');
    if (SECTIONS.has(first.text))
      throw fault(first, `'${first.text}' must not be indented, and as a name needs quotes`);
    if (!group && this.features.length > 0)
      throw fault(first, 'a model has one root: put this feature into a group below it');
    const isTyped = TYPES.includes(first.text) && (second?.kind === 'quoted' || second?.kind === 'word');
    line.at = Number(isTyped);
    if (isTyped && first.text !== 'Boolean') {
      const message = `typed features such as this ${first.text} are not supported: a feature is either chosen or not`;
      this.report(fault(first, message, 'unsupported').problem);
    }
    this.features.push({ name: line.reference('a feature'), group });
    if (group) group.size++;
    return this.features.at(-1)!;
  }

  private readAfterName(line: Line): void {
    if (line.peek()?.text === 'cardinality') {
      const name = quote(this.features.at(-1)!.name.parts.join('.'));
      const message = `feature cardinalities are not supported, since it is not settled what they mean: give each copy of ${name} a name of its own`;
      throw fault(line.peek()!, message, 'unsupported');
    }
    if (!line.takes('{')) return line.expectEnd(': a name with blanks or signs needs double quotes');
    readAttributes(line, this.constraints);
    line.expectEnd();
  }
}
