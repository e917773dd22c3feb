// What the statements of an infix file mean: which words are variables, and the signal of each formula.
import { error, type Problem, Refusal } from '../../base/problem';
import { quote } from '../../base/words';
import { between } from '../../formula/counting';
import { givenName, type VariableName } from '../../formula/formula';
import { ALWAYS, Network, NEVER, signalOf } from '../../formula/network';
import { parseInfix } from './boole-parser';
import type { Definition, InfixSyntax, Probability } from './boole-syntax';
import { constantNamed, hasNumberedNames } from './constant-names';

const MOST_RING_NAMES = 8;
const LONGEST_NAME = 60;

export interface Gates {
  network: Network;
  /** For each node. */
  signals: Int32Array;
}

export class InfixProgram {
  readonly syntax: InfixSyntax;
  /** The defined names come last, each with the line of its definition. */
  readonly names = new Map<number, VariableName>();
  /** By variable. */
  readonly definitions = new Map<number, Definition>();
  readonly probabilities = new Map<number, Probability>();
  /** For each variable: the node that defines it, else the one that weighs it, else its first. */
  readonly homes = [-1];
  isSound = true;
  /** For each word: the signal of its variable, or a constant. */
  private readonly wordSignals: Int32Array;
  /** Each definition after those that it reads. */
  private readonly order: Definition[] = [];
  /** The variables with a statement of their own that has an error. */
  private readonly disputed = new Set<number>();

  constructor(
    readonly rows: string[],
    private readonly onProblem: (problem: Problem) => void = () => {},
  ) {
    this.syntax = parseInfix(rows, (problem) => this.report(problem));
    this.wordSignals = new Int32Array(this.syntax.words.length).fill(-1);
    this.numberNames();
    for (const definition of this.syntax.definitions) this.file(definition, this.definitions);
    for (const probability of this.syntax.probabilities) this.file(probability, this.probabilities);
    for (const label of this.syntax.unfinished) this.disputed.add(this.variableOf(label));
    this.orderDefinitions();
  }

  /** The variables that a model has. */
  get inputCount(): number {
    return this.names.size - this.definitions.size;
  }

  /** 0 for a node that is no name, or a constant's. */
  variableOf(node: number): number {
    return (this.wordSignals[this.syntax.wordOf(node)] ?? 0) >> 2;
  }

  /** The definitions that rest on these inputs alone and that no error touches, each after those that it reads. */
  definitionsOver(isKnown: (input: number) => boolean): Map<number, Definition> {
    const { syntax, definitions, disputed } = this;
    const found = new Map<number, Definition>();
    const isSettled = (read: number): boolean =>
      !read || (definitions.has(read) ? found.has(read) : isKnown(read) && !disputed.has(read));
    for (const definition of this.order) {
      const variable = this.variableOf(definition.label);
      let node = syntax.firstOf(definition.root);
      while (node <= definition.root && isSettled(this.variableOf(node))) node++;
      if (node > definition.root && !disputed.has(variable)) found.set(variable, definition);
    }
    return found;
  }

  /**
   * Only for a program that is sound, or for the roots of `definitionsOver`. Unless it is `inlined`, a defined name stays
   * a variable.
   */
  gates(
    definitions: 'inlined' | 'named',
    roots = [...this.order.map(({ root }) => root), ...this.syntax.formulas],
  ): Gates {
    const { syntax } = this;
    const gates = { network: new Network(), signals: new Int32Array(syntax.nodeCount) };
    let node = 0;
    try {
      for (const root of roots) {
        for (node = syntax.firstOf(root); node <= root; node++) {
          const inlined = definitions === 'inlined' && this.definitions.get(this.variableOf(node));
          gates.signals[node] = inlined ? gates.signals[inlined.root] : this.signalOf(node, gates);
        }
      }
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      throw new Refusal({ ...thrown.problems[0], line: syntax.spanOf(node).line });
    }
    return gates;
  }

  quoted(node: number): string {
    return quote(this.syntax.words[this.syntax.wordOf(node)], LONGEST_NAME);
  }

  /** An error at a name. */
  problemAt(node: number, message: string, code: Problem['code'] = 'structure'): Problem {
    const { line, column, endColumn } = this.syntax.spanOf(node);
    return error(code, message, { line, column, endColumn });
  }

  private report(problem: Problem): void {
    this.isSound = false;
    this.onProblem(problem);
  }

  private numberNames(): void {
    const { syntax, wordSignals } = this;
    const areNamesNumbered = hasNumberedNames(syntax.words);
    const number = (node: number): void => {
      const word = syntax.wordOf(node);
      if (wordSignals[word] >= 0) return;
      const constant = constantNamed(syntax.words[word], areNamesNumbered);
      if (constant) return void (wordSignals[word] = constant === '⊤' ? ALWAYS : NEVER);
      const variable = this.homes.push(node) - 1;
      wordSignals[word] = signalOf(variable);
      this.names.set(variable, givenName(syntax.words[word], syntax.spanOf(node).line));
    };
    const defined = new Set(syntax.definitions.map(({ label }) => syntax.wordOf(label)));
    for (let node = 0; node < syntax.nodeCount; node++)
      if (syntax.wordOf(node) >= 0 && !defined.has(syntax.wordOf(node))) number(node);
    for (const { label } of syntax.definitions) number(label);
    for (const label of syntax.unfinished)
      if (!defined.has(syntax.wordOf(label)) && this.variableOf(label)) this.homes[this.variableOf(label)] = label;
  }

  /** A name has at most one statement of its own. */
  private file<T extends Definition | Probability>(statement: T, byVariable: Map<number, T>): void {
    const { label } = statement;
    const [variable, name] = [this.variableOf(label), this.quoted(label)];
    const [definition, probability] = [this.definitions.get(variable), this.probabilities.get(variable)];
    let fault: string | undefined;
    if (!variable)
      fault = `${name} is a constant, so it takes no ${'root' in statement ? 'definition' : 'probability'}`;
    else if (probability) fault = `${name} has a probability already, on line ${probability.line}`;
    else if (definition && 'root' in statement) fault = `${name} is defined twice: first on line ${definition.line}`;
    else if (definition) fault = `${name} is defined on line ${definition.line}, and its probability follows from that`;
    if (fault) {
      this.disputed.add(variable);
      return this.report(this.problemAt(label, fault));
    }
    byVariable.set(variable, statement);
    this.homes[variable] = label;
  }

  /** Depth first, without recursion. */
  private orderDefinitions(): void {
    const { syntax, definitions } = this;
    const [OPEN, DONE] = [1, 2];
    const states = new Uint8Array(this.names.size + 1);
    const path: { variable: number; node: number }[] = [];
    const enter = (variable: number): void => {
      states[variable] = OPEN;
      path.push({ variable, node: syntax.firstOf(definitions.get(variable)!.root) });
    };
    let hasRing = false;
    for (const start of definitions.keys()) {
      for (states[start] || enter(start); path.length > 0;) {
        const step = path.at(-1)!;
        const [definition, node] = [definitions.get(step.variable)!, step.node++];
        if (node > definition.root) {
          states[path.pop()!.variable] = DONE;
          this.order.push(definition);
          continue;
        }
        const read = this.variableOf(node);
        if (definitions.has(read) && !states[read]) enter(read);
        // Rings overlap, so one slip can close very many.
        if (states[read] !== OPEN || path.at(-1) !== step || hasRing) continue;
        hasRing = true;
        const ring = path.slice(path.findIndex(({ variable }) => variable === read)).map(({ variable }) => variable);
        this.report(this.problemAt(node, this.ringText(ring)));
      }
    }
  }

  private ringText(ring: number[]): string {
    const [first, ...others] = ring.slice(0, MOST_RING_NAMES).map((variable) => this.quoted(this.homes[variable]));
    if (others.length === 0) return `${first} is defined in terms of itself`;
    const chain = [...others, ...(ring.length > MOST_RING_NAMES ? ['…'] : []), first].join(', which needs ');
    return `the definitions form a ring: ${first} needs ${chain}`;
  }

  private signalOf(node: number, { network, signals }: Gates): number {
    const { syntax } = this;
    const kind = syntax.kindOf(node);
    if (kind === 'name') return this.wordSignals[syntax.wordOf(node)];
    if (kind === '⊤' || kind === '⊥') return kind === '⊤' ? ALWAYS : NEVER;
    const operands = syntax.operandsOf(node).map((operand) => signals[operand]);
    const [[first, second, third], bound] = [operands, syntax.boundOf(node)];
    if (kind === '(') return first;
    if (kind === '!') return first ^ 1;
    if (kind === '&') return network.and(operands);
    if (kind === '|') return network.or(operands);
    if (kind === '->') return network.or([first ^ 1, second]);
    if (kind === '<-') return network.or([first, second ^ 1]);
    if (kind === ':') return network.or([network.and([first, second]), network.and([first ^ 1, third])]);
    if (kind === '^' || kind === '<->')
      return operands.reduce((left, right) => network.xor(left, right) ^ Number(kind === '<->'));
    return between(network, kind === 'atmost' ? 0 : bound, kind === 'atleast' ? operands.length : bound, operands);
  }
}
