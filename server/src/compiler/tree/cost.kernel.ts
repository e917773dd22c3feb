// A class is written as an OR of terms, each the AND of a union of left classes and a union of right ones. Equal unions
// are built once, and the union of all classes of a complete level is true and costs nothing.
import { mix } from '../../base/random.kernel';
import { CLASS, Grouping, LEFT, Level, RIGHT } from './level.kernel';
import { Numbering } from './numbering.kernel';

export class CostMeter {
  private readonly rows = new Grouping();
  private readonly unions = new Numbering();
  private readonly terms = new Numbering();
  /** For each class, in the row at hand: the hash and the size of its union of columns. */
  private hashes = new Int32Array(64);
  private sizes = new Int32Array(64);
  private touched = new Int32Array(64);
  private rowCounts = new Int32Array(64);

  costOf(level: Level, left: Level, right: Level): number {
    const isByLeft = left.width <= right.width;
    const rowLevel = isByLeft ? left : right;
    const columnLevel = isByLeft ? right : left;
    const { starts, rest } = this.rows.group(
      level,
      isByLeft ? LEFT : RIGHT,
      rowLevel.width,
      isByLeft ? RIGHT : LEFT,
      CLASS,
    );
    const { unions, terms } = this;
    const pairCount = (level.length / 3) | 0;
    if (pairCount > this.hashes.length) {
      this.hashes = new Int32Array(2 * pairCount);
      this.sizes = new Int32Array(2 * pairCount);
      this.touched = new Int32Array(2 * pairCount);
      this.rowCounts = new Int32Array(2 * pairCount);
    }
    const { hashes, sizes, touched, rowCounts } = this;
    unions.reset(pairCount);
    terms.reset(pairCount);
    const allRows = rowLevel.isComplete ? rowLevel.width : -1;
    const allColumns = columnLevel.isComplete ? columnLevel.width : -1;
    let cost = -level.width;
    for (let row = 0; row < rowLevel.width; row++) {
      let touchedCount = 0;
      for (let at = starts[row]; at < starts[row + 1]; at += 2) {
        const own = rest[at + 1];
        if (sizes[own]++ === 0) touched[touchedCount++] = own;
        hashes[own] = hashes[own] + mix(rest[at] + 1);
      }
      for (let at = 0; at < touchedCount; at++) {
        const own = touched[at];
        const size = sizes[own];
        const known = terms.count;
        const term = terms.numberOf(hashes[own], Math.imul(own, 0x9e3779b1));
        if (term < known) cost += ++rowCounts[term] === allRows ? 1 - allRows : 1;
        else {
          rowCounts[term] = 1;
          cost += size === allColumns ? 1 : 2;
          if (size > 1 && size !== allColumns && unions.count === unions.numberOf(hashes[own], 0)) cost += size - 1;
        }
        hashes[own] = sizes[own] = 0;
      }
    }
    return Math.max(cost, 0);
  }
}
