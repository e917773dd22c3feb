import { grown } from '../../base/arrays';
import { IntList } from '../../base/int-list.kernel';

/**
 * One node of the tree. Assignments to the variables below it fall into `width` classes, by the function that they
 * leave of the other variables; those that leave false are in no class. A leaf's class is its variable's value.
 * Elsewhere `pairs` has three entries for each pair of the children's classes that is in a class: left, right, that class.
 */
export class Level {
  pairs: Int32Array = new Int32Array(0);
  /** The entries of `pairs` that are in use. */
  length = 0;
  width = 2;
  /** Every assignment is in a class, so the classes together are true. */
  isComplete = true;
  /** About how many operations the level adds to a circuit. */
  cost = 0;
  left = -1;
  right = -1;
  parent = -1;

  /** `variable` is 0 but in a leaf. */
  constructor(readonly variable: number) {}

  reserve(length: number): Int32Array {
    if (length > this.pairs.length) this.pairs = grown(this.pairs, Math.max(length, 12));
    return this.pairs;
  }
}

export const LEFT = 0;
export const RIGHT = 1;
export const CLASS = 2;

/** A tree decision diagram. The last level is the root, with one class. */
export type Tree = Level[];

/** A tree as plain data: each level's fields, and then its pairs. */
export function packed(tree: Level[]): Int32Array {
  const numbers = new IntList();
  for (let index = 0; index < tree.length; index++) {
    const { variable, width, isComplete, left, right, parent, length, pairs } = tree[index];
    numbers.pushPair(variable, width);
    numbers.pushPair(isComplete ? 1 : 0, left);
    numbers.pushPair(right, parent);
    numbers.push(length);
    const start = numbers.extend(length);
    for (let at = 0; at < length; at++) numbers.data[start + at] = pairs[at];
  }
  return numbers.view();
}

export function unpacked(numbers: Int32Array): Level[] {
  const tree: Level[] = [];
  for (let next = 0; next < numbers.length;) {
    const level = new Level(numbers[next++]);
    level.width = numbers[next++];
    level.isComplete = numbers[next++] === 1;
    level.left = numbers[next++];
    level.right = numbers[next++];
    level.parent = numbers[next++];
    const pairs = level.reserve((level.length = numbers[next++]));
    for (let at = 0; at < level.length; at++) pairs[at] = numbers[next++];
    tree.push(level);
  }
  return tree;
}

/** A level's pairs in groups by one of their entries: group g has the other two in `rest[starts[g] .. starts[g + 1])`. */
export class Grouping {
  starts = new Int32Array(64);
  rest = new Int32Array(64);

  /** `first` and `second` say in which order the other entries are wanted. */
  group({ pairs, length }: Level, by: number, groupCount: number, first: number, second: number): Grouping {
    if (groupCount + 2 > this.starts.length) this.starts = new Int32Array(2 * groupCount + 2);
    if (length > this.rest.length) this.rest = new Int32Array(2 * length);
    const { starts, rest } = this;
    for (let group = 0; group < groupCount + 2; group++) starts[group] = 0;
    for (let at = by; at < length; at += 3) starts[pairs[at] + 2] += 2;
    for (let group = 2; group < groupCount + 2; group++) starts[group] += starts[group - 1];
    for (let at = 0; at < length; at += 3) {
      const to = starts[pairs[at + by] + 1];
      starts[pairs[at + by] + 1] = to + 2;
      rest[to] = pairs[at + first];
      rest[to + 1] = pairs[at + second];
    }
    return this;
  }
}
