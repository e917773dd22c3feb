// Writes a tree from the root down. Each level is asked for unions of its classes. A union is either an OR of its
// classes or, as in a sentential decision diagram, split anew into terms over the children. Both are deterministic,
// since the classes of a level exclude each other.
import { IntList } from '../../base/int-list.kernel';
import { PairTable } from '../../base/pair-table.kernel';
import { mix } from '../../base/random.kernel';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, Circuit, OR, TRUE } from '../../circuit/circuit.kernel';
import { Meter, type Task } from '../meter';
import { CLASS, Grouping, LEFT, Level, RIGHT, type Tree } from './level.kernel';
import { Numbering } from './numbering.kernel';

/** The union of all classes of a complete level. */
const EVERYTHING = 0;

/** Term t is the AND of the unions `lefts[t]` and `rights[t]`. */
interface Split {
  lefts: number[][];
  rights: number[][];
  cost: number;
}

/** One of two independent hashes of a set, in any order. */
function hashOf(classes: number[], half: number, level = 0): number {
  let hash = mix(level + half);
  if (half === 0) for (let at = 0; at < classes.length; at++) hash = (hash + mix(classes[at] + 0x3c6ef372)) | 0;
  else for (let at = 0; at < classes.length; at++) hash = (hash + mix(Math.imul(classes[at] + 1, 0x9e3779b1))) | 0;
  return hash;
}

class Plan {
  /** For each level: the unions that are asked of it and not yet planned, with their numbers. */
  private readonly asked: { union: number; classes: number[] }[][];
  private readonly numbers = new PairTable();
  private unionCount = 1;
  /** For each planned union, the readers first: its operands, how many terms they are, and its number. */
  private readonly recipes = new IntList();
  private readonly literals: [union: number, literal: number][] = [];
  private readonly byClass = new Grouping();
  private readonly terms = new Numbering();
  size = 0;

  /** A union is split anew if that costs at most `daring` times what an OR of its classes does. */
  constructor(
    private readonly tree: Tree,
    private readonly daring: number,
    private readonly meter: Meter,
  ) {
    this.asked = tree.map(() => []);
  }

  /** False if it passes `mostSize`. */
  *draw(mostSize: number): Task<boolean> {
    const { tree } = this;
    this.ask(tree.length - 1, [0]);
    for (const pending = [tree.length - 1]; pending.length > 0;) {
      const index = pending.pop()!;
      const { variable, left, right } = tree[index];
      if (variable)
        for (const { union, classes } of this.asked[index]) this.literals.push([union, 2 * variable + 1 - classes[0]]);
      else {
        yield* this.planLevel(index, mostSize);
        pending.push(left, right);
      }
      this.asked[index] = [];
      if (this.size > mostSize) return false;
    }
    return true;
  }

  build(variableCount: number): Circuit {
    const builder = new CircuitBuilder(variableCount);
    const nodes = new Int32Array(this.unionCount).fill(TRUE);
    for (const [union, literal] of this.literals) nodes[union] = literal;
    const ands = new PairTable();
    const { recipes } = this;
    while (recipes.length > 0) {
      const union = recipes.pop();
      const terms = Array.from({ length: recipes.pop() }, () => {
        const [first, second] = [nodes[recipes.pop()], nodes[recipes.pop()]];
        return ands.get(first, second) || ands.add(first, second, builder.pair(AND, first, second));
      });
      nodes[union] = builder.gate(OR, terms);
    }
    this.meter.work += 8 * builder.edgeCount;
    return builder.finish(nodes[1]);
  }

  private find(index: number, classes: number[]): number | undefined {
    const level = this.tree[index];
    if (level.isComplete && classes.length === level.width) return EVERYTHING;
    return this.numbers.get(hashOf(classes, 0, index), hashOf(classes, 1, index)) || undefined;
  }

  private ask(index: number, classes: number[]): number {
    const known = this.find(index, classes);
    if (known !== undefined) return known;
    this.asked[index].push({ union: this.unionCount, classes });
    return this.numbers.add(hashOf(classes, 0, index), hashOf(classes, 1, index), this.unionCount++);
  }

  private *planLevel(index: number, mostSize: number): Task<void> {
    const level = this.tree[index];
    const asked = this.asked[index];
    const { starts } = this.byClass.group(level, CLASS, level.width, LEFT, RIGHT);
    const splitLater: { union: number; split: Split }[] = [];
    const unions = asked
      .filter(({ classes }) => classes.length > 1)
      .sort((a, b) => a.classes.length - b.classes.length);
    const readers = new Int32Array(level.width);
    for (const { classes } of unions) for (const own of classes) readers[own]++;
    for (const { union, classes } of unions) {
      let orCost = classes.length - 1;
      for (const own of classes)
        if (this.find(index, [own]) === undefined) orCost += ((starts[own + 1] - starts[own]) * 0.6) / readers[own];
      const split = this.daring > 0 ? this.cheaperSplit(level, classes) : undefined;
      if (split && split.cost <= this.daring * orCost) splitLater.push({ union, split: this.askFor(level, split) });
      else
        this.note(
          union,
          classes.flatMap((own) => [this.ask(index, [own]), EVERYTHING]),
        );
      if (this.size > mostSize) return;
      if (this.meter.isDue()) yield;
    }
    for (const { union, classes } of asked)
      if (classes.length === 1)
        splitLater.push({ union, split: this.askFor(level, this.cheaperSplit(level, classes)) });
    for (const { union, split } of splitLater)
      this.note(
        union,
        split.lefts.flatMap((lefts, term) => [this.ask(level.left, lefts), this.ask(level.right, split.rights[term])]),
      );
  }

  /** Later splits then count these unions as free. */
  private askFor(level: Level, split: Split): Split {
    for (const lefts of split.lefts) this.ask(level.left, lefts);
    for (const rights of split.rights) this.ask(level.right, rights);
    return split;
  }

  private note(union: number, operands: number[]): void {
    for (const operand of operands) this.recipes.push(operand);
    this.recipes.push(operands.length >> 1);
    this.recipes.push(union);
    this.size += (operands.length >> 1) - 1;
    this.meter.work += 40 + 10 * operands.length;
  }

  private cheaperSplit(level: Level, classes: number[]): Split {
    const [byLeft, byRight] = [this.split(level, classes, LEFT), this.split(level, classes, RIGHT)];
    if (byLeft.cost !== byRight.cost) return byLeft.cost < byRight.cost ? byLeft : byRight;
    return this.tree[level.left].width <= this.tree[level.right].width ? byLeft : byRight;
  }

  /** The classes of one side that go with the same classes of the other make one term. */
  private split(level: Level, classes: number[], side: number): Split {
    const { starts, rest } = this.byClass;
    const partners = new Map<number, number[]>();
    for (const own of classes) {
      for (let at = starts[own]; at < starts[own + 1]; at += 2) {
        if (!partners.get(rest[at + side])?.push(rest[at + 1 - side]))
          partners.set(rest[at + side], [rest[at + 1 - side]]);
      }
      this.meter.work += 3 * (starts[own + 1] - starts[own]);
    }
    const [rows, columns]: number[][][] = [[], []];
    this.terms.reset(partners.size);
    for (const [row, others] of partners) {
      const term = this.terms.numberOf(hashOf(others, 0), hashOf(others, 1));
      (rows[term] ??= []).push(row);
      columns[term] = others;
    }
    const [lefts, rights] = side === LEFT ? [rows, columns] : [columns, rows];
    let cost = -1;
    for (let term = 0; term < rows.length; term++) {
      const [left, right] = [this.find(level.left, lefts[term]), this.find(level.right, rights[term])];
      cost += left === EVERYTHING || right === EVERYTHING ? 1 : 2;
      if (left === undefined) cost += lefts[term].length - 1;
      if (right === undefined) cost += rights[term].length - 1;
    }
    this.meter.work += 40 + 20 * partners.size;
    return { lefts, rights, cost };
  }
}

/** Gives nothing if the circuit would pass `mostSize`. */
export function* circuitOfTree(
  tree: Tree,
  variableCount: number,
  daring: number,
  mostSize: number,
  meter: Meter,
): Task<Circuit | undefined> {
  const plan = new Plan(tree, daring, meter);
  return (yield* plan.draw(mostSize)) ? plan.build(variableCount) : undefined;
}
