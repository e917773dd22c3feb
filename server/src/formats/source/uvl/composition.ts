// One feature tree from a model and its imports. An import whose root stands in the tree brings all its features, under
// its own name and a dot, and all its constraints. Each such place gets a copy of its own.
import { LIMITS, pastLimit } from '../../../base/limits';
import { error, type Problem, Refusal } from '../../../base/problem';
import { type Span, spanning } from '../../../base/span';
import { printable, quote } from '../../../base/words';
import { asClauses } from '../../../formula/as-clauses';
import type { Feature, Group, Place, Rule, WrittenFeatures } from '../../../formula/feature-model';
import { treeRules } from '../../../formula/feature-rules';
import { ALWAYS, Network, signalOf } from '../../../formula/network';
import { fault } from '../fault';
import { constraintSignal } from './constraints';
import type { Model } from './imports';
import type { FeatureLine, GroupLine, Import } from './syntax';
import type { Reference } from './tokens';

const LONGEST_NAME = 80;

/** A model at one place of the tree. */
interface Copy {
  model: Model;
  prefix: string;
  /** Where the main file attaches it. Absent for that file itself. */
  anchor?: Span;
  /** The variable of its root. */
  first: number;
  attached: Set<Import>;
}

function named({ parts }: Reference): string {
  return quote(parts.join('.'), LONGEST_NAME);
}

function spanIn({ file }: Model, span: Span): Place {
  return { ...spanning(span, span), ...(file !== undefined && { file }) };
}

class Composition {
  readonly network = new Network();
  readonly features: Feature[] = [];
  readonly constraints: Rule[] = [];
  readonly mentions: WrittenFeatures['mentions'] = [];
  readonly paths = new Map<string, string>();
  private readonly variables = new Map<string, number>();
  /** A file that is attached twice has its faults once. */
  private readonly faulty = new Set<Span>();

  constructor(private readonly report: (problem: Problem) => void) {}

  /** Gives the variable of the model's root. */
  add(model: Model, prefix: string, group?: Group, anchor?: Span): number {
    const copy: Copy = { model, prefix, anchor, first: this.features.length + 1, attached: new Set() };
    const [variables, groups] = [new Map<FeatureLine, number>(), new Map<GroupLine, Group>()];
    const groupOf = (line: GroupLine): Group => {
      const { word, span, parent, least, most, size } = line;
      if (!groups.has(line)) {
        const bounds = { least: least === Infinity ? size : least, most: Math.min(most, size) };
        groups.set(line, { word, span: spanIn(model, span), parent: variables.get(parent)!, members: [], ...bounds });
      }
      return groups.get(line)!;
    };
    for (const line of model.syntax.features) {
      const variable = this.place(copy, line.name, line.group ? groupOf(line.group) : group);
      variables.set(line, variable);
      if (!anchor) this.mentions.push({ variable, span: spanIn(model, line.name) });
    }
    for (const constraint of model.syntax.constraints) {
      const signal = constraintSignal(this.network, constraint, (reference) => this.signalNamed(copy, reference));
      const text = constraint.text.split(' ').map(printable).join(' ');
      this.constraints.push({ signal: asClauses(this.network, signal), span: spanIn(model, constraint.span), text });
    }
    for (const [entry, imported] of model.imported) {
      if (imported) this.paths.set(imported.file!, imported.path);
      if (!imported || copy.attached.has(entry) || model.syntax.isPartial) continue;
      this.flag(copy, entry.path, 'this import adds nothing, since its root stands nowhere in the tree', 'warning');
    }
    return copy.first;
  }

  private place(copy: Copy, reference: Reference, group: Group | undefined): number {
    const [name, span] = [copy.prefix + reference.parts.join('.'), spanIn(copy.model, reference)];
    const [earlier, anchor] = [this.variables.get(name), copy.anchor ?? span];
    if (earlier) {
      const { line } = this.features[earlier - 1].anchor;
      const place = copy.anchor ? '' : `, in line ${line}`;
      this.flag(copy, reference, `there is a feature ${named(reference)} already${place}: give each its own name`);
    } else if (reference.parts.length > 1) {
      const entry = this.importOfRoot(copy, reference);
      if (entry) return this.add(copy.model.imported.get(entry)!, `${copy.prefix}${entry.alias}.`, group, anchor);
    }
    if (this.features.length === LIMITS.features)
      throw new Refusal(error('limit', pastLimit('the model', LIMITS.features, 'features'), { line: anchor.line }));
    const variable = this.features.push({ name, span, anchor, group });
    group?.members.push(variable);
    if (!earlier) this.variables.set(name, variable);
    return variable;
  }

  /** Where there is none, the fault has been reported. */
  private importOfRoot(copy: Copy, reference: Reference): Import | undefined {
    const rootOf = (entry: Import): string | undefined => {
      const root = copy.model.imported.get(entry)?.syntax.features.at(0);
      return root && [entry.alias, ...root.name.parts].join('.');
    };
    const candidates = importsBefore(copy, reference);
    const found = candidates.find((entry) => rootOf(entry) === reference.parts.join('.'));
    const entry = found ?? candidates.at(0);
    if (!entry) this.flag(copy, reference, `no import is called ${quote(reference.parts.slice(0, -1).join('.'))}`);
    else if (!found && rootOf(entry) !== undefined) {
      const root = quote(rootOf(entry)!, LONGEST_NAME);
      this.flag(copy, reference, `only the root of an import can stand in the tree, and that is ${root}`);
    }
    if (entry) copy.attached.add(entry);
    return found;
  }

  private signalNamed(copy: Copy, reference: Reference): number {
    const variableOf = (parts: string[]): number | undefined => {
      const found = this.variables.get(copy.prefix + parts.join('.'));
      return found !== undefined && found >= copy.first ? found : undefined;
    };
    const variable = variableOf(reference.parts);
    if (variable && !copy.anchor) this.mentions.push({ variable, span: spanIn(copy.model, reference) });
    if (variable) return signalOf(variable);
    const entry = importsBefore(copy, reference).at(0);
    const isLost = copy.model.syntax.isPartial || (entry && copy.model.imported.get(entry)?.hasErrors !== false);
    const message =
      reference.parts.length > 1 && variableOf(reference.parts.slice(0, -1))
        ? `attributes such as ${named(reference)} are not supported in constraints`
        : entry && !copy.attached.has(entry)
          ? `${named(reference)} is not part of this model, since the root of its import stands nowhere in the tree`
          : `there is no feature ${named(reference)}`;
    if (!isLost) this.flag(copy, reference, message);
    return ALWAYS;
  }

  private flag({ model: { file } }: Copy, span: Span, message: string, severity: Problem['severity'] = 'error'): void {
    if (this.faulty.has(span)) return;
    this.faulty.add(span);
    this.report({ ...fault(span, message, 'structure').problem, severity, ...(file !== undefined && { file }) });
  }
}

/** The imports that the name begins with. */
function importsBefore({ model }: Copy, { parts }: Reference): Import[] {
  return [...model.imported.keys()].filter(({ alias }) => parts.join('.').startsWith(`${alias}.`));
}

export function compose(main: Model, report: (problem: Problem) => void): WrittenFeatures {
  const composition = new Composition(report);
  composition.add(main, '');
  const { network, features, constraints, mentions, paths } = composition;
  const imports = [...main.imported].flatMap(([{ path }, model]) =>
    model ? [{ file: model.file!, span: spanIn(main, path) }] : [],
  );
  return { network, features, rules: [...treeRules(network, features), ...constraints], mentions, imports, paths };
}
