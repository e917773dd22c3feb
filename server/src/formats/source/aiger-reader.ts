// Combinational AIGER. The literal 2v is variable v and 2v + 1 its negation; 0 and 1 are the constants.
import { IntList } from '../../base/int-list.kernel';
import { LIMITS, pastLimit } from '../../base/limits';
import { error, warning } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { encode } from '../../formula/encode';
import { type Formula, givenName, type VariableName } from '../../formula/formula';
import { Network, signalOf } from '../../formula/network';
import { type DefaultWeight, withDefaultWeight } from '../formula/weight-reader';
import type { LineScanner } from '../line-scanner';

const LIVENESS = ['justice properties', 'fairness constraints'];
const SYMBOL_KINDS = { i: 'input', o: 'output', b: 'bad state', c: 'constraint' };
const [UNKNOWN, VISITING] = [-1, -2];

export interface AigerHeader {
  isBinary: boolean;
  highest: number;
  inputs: number;
  /** With no latch a bad state is one more output, so these are the last of them. */
  outputs: number;
  badStates: number;
  constraints: number;
  gates: number;
  line: number;
}

export class AigerReader {
  header: AigerHeader | undefined;
  /** In pairs: a literal and its line. */
  private readonly inputs = new IntList();
  private readonly outputs = new IntList();
  private readonly constraints = new IntList();
  /** In fours: a gate's literal, its two operands and its line. */
  private readonly gates = new IntList();
  /** For each of the file's variables: 0, -1 for an input, or one more than the number of its gate. */
  private definitions = new Int32Array(0);
  private readonly symbols = new Map<string, VariableName>();
  /** For the network's gates and assertions. */
  private readonly gateLines = new IntList();
  private readonly assertionLines = new IntList();
  private isOver = false;
  private isBroken = false;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    private readonly defaultWeight?: DefaultWeight,
  ) {}

  /** Whether the next bytes are a binary file's gates. */
  get wantsBinaryGates(): boolean {
    const { header } = this;
    return (
      !this.isBroken &&
      header?.isBinary === true &&
      this.outputs.length === 2 * header.outputs &&
      this.constraints.length === 2 * header.constraints &&
      this.gates.length < 4 * header.gates
    );
  }

  get mayBeCut(): boolean {
    return !this.isOver && !this.isBroken;
  }

  /** Lines are told apart only by their order, so nothing is read after a fault. */
  readLine(): void {
    const { header, scanner } = this;
    if (this.isOver || this.isBroken) return;
    this.isBroken = true;
    const { line } = scanner;
    if (!header) this.readHeader();
    else if (this.inputs.length < 2 * header.inputs)
      this.inputs.pushPair(this.define(this.literal("an input's literal"), -1), line);
    else if (this.outputs.length < 2 * header.outputs) this.outputs.pushPair(this.literal("an output's literal"), line);
    else if (this.constraints.length < 2 * header.constraints)
      this.constraints.pushPair(this.literal("a constraint's literal"), line);
    else if (this.gates.length < 4 * header.gates) {
      this.gates.push(this.define(this.literal("a gate's literal"), this.gates.length / 4 + 1));
      this.gates.pushPair(this.literal('an operand'), this.literal('a second operand'));
      this.gates.push(line);
    } else this.readSymbol(header);
    scanner.expectLineEnd();
    this.isBroken = false;
  }

  /** Each gate is two differences in groups of seven bits. Gives the position after the last. */
  readBinaryGates(bytes: Uint8Array, start: number): number {
    const { inputs, gates } = this.header!;
    let position = start;
    const difference = (): number => {
      let value = 0;
      for (let scale = 1; scale < 2 ** 35; scale *= 128) {
        const byte = bytes[position++];
        value += (byte & 127) * scale;
        if (!(byte & 128)) return value;
      }
      return Infinity;
    };
    for (let gate = 0; gate < gates; gate++) {
      const own = 2 * (inputs + gate + 1);
      const first = own - difference();
      const second = first - difference();
      if (position > bytes.length) break;
      if (first === own || second < 0) {
        this.fail(
          `gate ${gate + 1}, at byte ${position}, ${first === own ? 'is its own operand, which is a cycle' : 'has an operand below 0'}`,
        );
        break;
      }
      this.definitions[own >> 1] = gate + 1;
      this.gates.pushPair(own, first);
      this.gates.pushPair(second, this.header!.line);
    }
    return Math.min(position, bytes.length);
  }

  finish(): Formula {
    const { header, inputs, outputs, constraints, gates } = this;
    for (const [part, list, width] of [
      ['inputs', inputs, 2],
      ['outputs', outputs, 2],
      ['constraints', constraints, 2],
      ['gates', gates, 4],
    ] as const) {
      if (header && list.length < width * header[part])
        this.fail(
          `the file is cut short: the header announces ${header[part]} ${part}, but it has ${Math.floor(list.length / width)}`,
        );
    }
    const [network, names] = [new Network(), new Map<number, VariableName>()];
    if (header && !this.isBroken) this.build(header, network, names);
    const source = { format: 'aiger', variableCount: names.size, line: header?.line ?? 1 } as const;
    return {
      ...encode(this.isBroken ? new Network() : network, source, {
        names,
        weights: withDefaultWeight(undefined, this.defaultWeight),
      }),
      written: { network, gateLines: this.gateLines.view(), assertionLines: this.assertionLines.view() },
    };
  }

  private fail(message: string, line = this.header?.line): void {
    if (!this.isBroken) this.problems.add(error('structure', message, { line }));
    this.isBroken = true;
  }

  private readHeader(): void {
    const { scanner } = this;
    const isBinary = scanner.word() === 'aig';
    const [highest, inputs] = ['variables', 'inputs'].map((unit) => scanner.announced(unit, LIMITS.variables));
    if (scanner.natural('the number of latches') > 0)
      throw scanner.fault(
        'unsupported',
        'latches are not supported: only a combinational circuit has a model count, so unroll it first',
      );
    const [plainOutputs, gates] = ['outputs', 'gates'].map((unit) => scanner.announced(unit, LIMITS.variables));
    const [badStates, constraints] = ['bad states', 'constraints'].map((unit) =>
      scanner.hasToken() ? scanner.announced(unit, LIMITS.variables) : 0,
    );
    for (const property of LIVENESS) {
      if (scanner.hasToken() && scanner.natural(`the number of ${property}`) > 0)
        throw scanner.fault('unsupported', `${property} are not supported: they speak of endless runs`);
    }
    const outputs = plainOutputs + badStates;
    if (inputs + outputs + gates > LIMITS.variables)
      throw scanner.lineFault('limit', pastLimit('the circuit', LIMITS.variables, 'inputs, outputs and gates'));
    if (isBinary ? inputs + gates !== highest : inputs + gates > highest)
      throw scanner.lineFault(
        'header',
        `the highest variable is ${highest}, but there are ${inputs + gates} inputs and gates`,
      );
    this.header = { isBinary, highest, inputs, outputs, badStates, constraints, gates, line: scanner.line };
    this.definitions = new Int32Array(highest + 1);
    for (let input = 1; isBinary && input <= inputs; input++)
      this.inputs.pushPair(this.define(2 * input, -1), scanner.line);
  }

  private literal(expected: string): number {
    const literal = this.scanner.natural(expected);
    if (literal >> 1 > this.header!.highest)
      throw this.scanner.fault(
        'syntax',
        `literal ${literal} is past the header's highest variable, ${this.header!.highest}`,
      );
    return literal;
  }

  private define(literal: number, definition: number): number {
    if (literal & 1 || literal === 0) throw this.scanner.unexpected('an even literal above 0');
    if (this.definitions[literal >> 1]) throw this.scanner.fault('structure', `literal ${literal} is defined twice`);
    this.definitions[literal >> 1] = definition;
    return literal;
  }

  private readSymbol({ inputs, outputs, badStates, constraints }: AigerHeader): void {
    const { scanner } = this;
    const key = scanner.word();
    const [, letter, position] = /^([iobc])(\d+)$/.exec(key) ?? [];
    const kind = letter as keyof typeof SYMBOL_KINDS | undefined;
    const isKnown =
      kind && Number(position) < { i: inputs, o: outputs - badStates, b: badStates, c: constraints }[kind];
    // All after a lone `c` is a comment. ABC writes its own data straight after the letter.
    if ((this.isOver = key.startsWith('c') && !isKnown)) return void scanner.restOfLine();
    if (!kind) throw scanner.unexpected("a symbol such as 'i0 name', or 'c'");
    if (!isKnown) throw scanner.fault('syntax', `there is no ${SYMBOL_KINDS[kind]} ${position}`);
    const name = scanner.restOfLine().trim();
    if (name) this.symbols.set(kind + Number(position), givenName(name, scanner.line));
  }

  /** The inputs are numbered in the order of their literals, and several outputs follow them. */
  private build(header: AigerHeader, network: Network, names: Map<number, VariableName>): void {
    const [inputs, outputs] = [this.inputs.data, this.outputs.data];
    const signals = new Int32Array(header.highest + 1).fill(UNKNOWN, 1);
    const name = (key: string, line: number): number =>
      names.set(names.size + 1, this.symbols.get(key) ?? givenName(key, line)).size;
    for (const input of Array.from({ length: header.inputs }, (_, index) => index).sort(
      (a, b) => inputs[2 * a] - inputs[2 * b],
    ))
      signals[inputs[2 * input] >> 1] = signalOf(name(`i${input}`, inputs[2 * input + 1]));
    for (let gate = 0; gate < header.gates; gate++) this.resolve(this.gates.data[4 * gate], 0, signals, network);
    const assert = (literal: number, line: number): void => {
      network.assertions.push(this.resolve(literal, line, signals, network));
      this.assertionLines.push(line);
    };
    const firstBad = header.outputs - header.badStates;
    for (let output = 0; output < header.outputs; output++) {
      const [literal, line] = outputs.subarray(2 * output);
      const key = output < firstBad ? `o${output}` : `b${output - firstBad}`;
      if (header.outputs === 1) assert(literal, line);
      else network.outputs.pushPair(name(key, line), this.resolve(literal, line, signals, network));
    }
    for (let at = 0; at < this.constraints.length; at += 2)
      assert(this.constraints.data[at], this.constraints.data[at + 1]);
    if (header.outputs + header.constraints === 0)
      this.problems.add(warning('assumption', 'there is no output, so every input is free', { line: header.line }));
  }

  /** Depth first without recursion, since gates may come in any order. */
  private resolve(root: number, rootLine: number, signals: Int32Array, network: Network): number {
    const { data } = this.gates;
    const signalFor = (literal: number): number => signals[literal >> 1] ^ (literal & 1);
    const path = signals[root >> 1] === UNKNOWN ? [root >> 1] : [];
    for (let line = rootLine; path.length > 0 && !this.isBroken;) {
      const variable = path.at(-1)!;
      const at = 4 * (this.definitions[variable] - 1);
      if (at < 0) {
        this.fail(`literal ${2 * variable} is neither an input nor a gate`, line);
        break;
      }
      line = data[at + 3];
      signals[variable] = VISITING;
      const operands = [data[at + 1], data[at + 2]];
      const waiting = operands.find((literal) => signals[literal >> 1] < 0);
      if (waiting === undefined) signals[path.pop()!] = network.and(operands.map(signalFor));
      else if (signals[waiting >> 1] === VISITING)
        this.fail(`the gates form a cycle through literal ${waiting & ~1}`, line);
      else path.push(waiting >> 1);
      if (this.gateLines.length < network.gateCount) this.gateLines.push(line);
    }
    return signalFor(root);
  }
}
