import { IntList } from '../../base/int-list.kernel';
import { error } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { mix } from '../../base/random.kernel';
import { AND, OR } from '../../circuit/circuit.kernel';
import type { LineScanner } from '../line-scanner';
import { refusePastLimits } from '../size-limits';
import { type D4Source, MISSING } from './source';

const [LETTER_O, LETTER_A, LETTER_T, LETTER_F, COMMENT] = [...'oatfc'].map((letter) => letter.charCodeAt(0));

/** Finds a node by its written id. Near ids get near slots, which keeps the usual dense numbering in the cache. */
class NodeIndex {
  private readonly slots: Int32Array;

  constructor(private readonly ids: Int32Array) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * ids.length + 2))).fill(MISSING);
  }

  /** Gives the node that had this id first. */
  add(node: number): number {
    const slot = this.slotOf(this.ids[node]);
    if (this.slots[slot] === MISSING) this.slots[slot] = node;
    return this.slots[slot];
  }

  find(id: number): number {
    return this.slots[this.slotOf(id)];
  }

  private slotOf(id: number): number {
    const { slots, ids } = this;
    const mask = slots.length - 1;
    let slot = id & mask;
    if (slots[slot] === MISSING || ids[slots[slot]] === id) return slot;
    for (const stride = mix(id) | 1; slots[slot] !== MISSING && ids[slots[slot]] !== id;) slot = (slot + stride) & mask;
    return slot;
  }
}

/** Reads d4 syntax line by line. The first node and the first arc fix the dialect, and the rest must agree. */
export class D4Reader {
  private readonly kinds = new IntList();
  private readonly constants = new IntList();
  private readonly ids = new IntList();
  private readonly lines = new IntList();
  private readonly origins = new IntList();
  private readonly targets = new IntList();
  private readonly arcLines = new IntList();
  private readonly literalStarts = new IntList();
  private readonly literals = new IntList();
  private highestVariable = 0;
  private isCertified: boolean | undefined;
  private hasFreeLists: boolean | undefined;

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
  ) {
    this.literalStarts.push(0);
  }

  get lists(): IntList[] {
    const { kinds, constants, ids, lines, origins, targets, arcLines, literalStarts, literals } = this;
    return [kinds, constants, ids, lines, origins, targets, arcLines, literalStarts, literals];
  }

  readLine(): void {
    const { scanner } = this;
    if (scanner.atInteger()) this.readArc();
    else if (scanner.peek() !== COMMENT) this.readNode(scanner.letter());
    refusePastLimits(this.kinds.length, this.targets.length + this.literals.length, scanner.line);
  }

  abandonLine(): void {
    this.literals.length = this.literalStarts.data[this.literalStarts.length - 1];
  }

  finish(): D4Source {
    this.resolveIds();
    return {
      syntax: 'd4',
      dialect: this.isCertified ? 'certified' : this.hasFreeLists ? 'free-lists' : 'plain',
      nodeCount: this.kinds.length,
      kinds: this.kinds.view(),
      constants: this.constants.view(),
      ids: this.ids.view(),
      lines: this.lines.view(),
      ...this.groupArcs(),
      targets: this.targets.view(),
      arcLines: this.arcLines.view(),
      literalStarts: this.literalStarts.view(),
      literals: this.literals.view(),
      highestVariable: this.highestVariable,
    };
  }

  private readNode(letter: number): void {
    const { scanner } = this;
    const isConstant = letter === LETTER_T || letter === LETTER_F;
    if (!isConstant && letter !== LETTER_O && letter !== LETTER_A) {
      throw scanner.unexpected("a node ('o', 'a', 't' or 'f') or an arc");
    }
    this.ids.push(scanner.natural('a node id'));
    this.kinds.push(letter === LETTER_A || letter === LETTER_T ? AND : OR);
    this.constants.push(isConstant ? 1 : 0);
    this.lines.push(scanner.line);
    const isCertified = scanner.integer('the closing 0') !== 0;
    if (isCertified) while (scanner.integer('the closing 0') !== 0);
    scanner.expectLineEnd();
    if (isConstant) return;
    this.isCertified ??= isCertified;
    if (isCertified !== this.isCertified) {
      throw scanner.lineFault(
        'syntax',
        "node lines of plain D4 ('o ID 0') and of certified D4 (more numbers) are mixed",
      );
    }
  }

  private readArc(): void {
    const { scanner, literals } = this;
    const origin = scanner.natural('a node id');
    const target = scanner.natural("the id of the arc's target");
    if (this.isCertified) {
      const flag = scanner.integer("certified D4's flag");
      if (flag !== 1 && flag !== 2) throw scanner.unexpected("certified D4's flag, 1 or 2");
    }
    let highest = Math.max(this.highestVariable, scanner.literalsUpToZero(literals, 'a literal or the closing 0'));
    this.hasFreeLists ??= scanner.hasToken();
    if (this.hasFreeLists) {
      for (let variable; (variable = scanner.literal('a free variable or the second 0')) !== 0;) {
        if (variable < 0) throw scanner.unexpected('a free variable');
        highest = Math.max(highest, variable);
      }
    }
    scanner.expectLineEnd();
    this.highestVariable = highest;
    this.origins.push(origin);
    this.targets.push(target);
    this.arcLines.push(scanner.line);
    this.literalStarts.push(literals.length);
  }

  /** Replaces the ids at both ends of each arc by nodes. */
  private resolveIds(): void {
    const [ids, lines, origins, targets] = [this.ids.view(), this.lines.data, this.origins.view(), this.targets.view()];
    const index = new NodeIndex(ids);
    const report = (message: string, line: number): void => this.problems.add(error('structure', message, { line }));
    for (let node = 0; node < ids.length; node++) {
      const first = index.add(node);
      if (first !== node) report(`node ${ids[node]} is already declared on line ${lines[first]}`, lines[node]);
    }
    for (let arc = 0; arc < origins.length; arc++) {
      const line = this.arcLines.data[arc];
      let origin = index.find(origins[arc]);
      const target = index.find(targets[arc]);
      if (origin === MISSING) report(`the arc starts at node ${origins[arc]}, which is not declared`, line);
      else if (this.constants.data[origin]) {
        report(`the arc starts at node ${origins[arc]}, which is a constant`, line);
        origin = MISSING;
      }
      if (target === MISSING) report(`the arc leads to node ${targets[arc]}, which is not declared`, line);
      origins[arc] = origin;
      targets[arc] = target;
    }
  }

  private groupArcs(): { starts: Int32Array; arcs: Int32Array } {
    const origins = this.origins.view();
    const starts = new Int32Array(this.kinds.length + 2);
    for (let arc = 0; arc < origins.length; arc++) if (origins[arc] !== MISSING) starts[origins[arc] + 2]++;
    for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
    const arcs = new Int32Array(starts[starts.length - 1]);
    for (let arc = 0; arc < origins.length; arc++) if (origins[arc] !== MISSING) arcs[starts[origins[arc] + 1]++] = arc;
    return { starts: starts.subarray(0, -1), arcs };
  }
}
