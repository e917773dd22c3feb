// A feature model's variables as a tree that folds. Nothing here touches the page.
import type { Branch, Rows } from '../../../../server/src/language/evidence/view';

/** Levels start open as long as they have no more rows than this together. */
const MOST_FIRST_ROWS = 200;

/** The features that the user has opened or closed. They go by name, so that an edit leaves them as they are. */
export type Folding = ReadonlyMap<string, boolean>;

export class Tree {
  /** By variable. */
  private readonly depths: Int32Array;
  private readonly openLevels: number;

  constructor(
    private readonly names: Rows['names'],
    private readonly branches: Branch[],
    private readonly folding: Folding,
  ) {
    this.depths = new Int32Array(branches.length + 1).fill(-1);
    const widths: number[] = [];
    branches.forEach(({ parent }, index) => {
      const depth = (this.depths[index + 1] = this.depths[parent] + 1);
      widths[depth] = (widths[depth] ?? 0) + 1;
    });
    let rows = 0;
    this.openLevels = Math.max(1, widths.filter((width) => (rows += width) <= MOST_FIRST_ROWS).length - 1);
  }

  depthOf(variable: number): number {
    return this.depths[variable];
  }

  parentOf(variable: number): number {
    return this.branches[variable - 1].parent;
  }

  /** Undefined for a feature with none below it. */
  isOpen(variable: number): boolean | undefined {
    if (this.branches[variable]?.parent !== variable) return undefined;
    return this.folding.get(this.names[variable - 1]) ?? this.depths[variable] < this.openLevels;
  }

  /** The folding after a click on the feature's twistie. */
  toggled(variable: number): Folding {
    return new Map(this.folding).set(this.names[variable - 1], !this.isOpen(variable));
  }

  /** Those below no closed feature. */
  shown(): number[] {
    const [shown, showsBelow]: [number[], boolean[]] = [[], [true]];
    for (let variable = 1; variable <= this.branches.length; variable++) {
      const isShown = showsBelow[this.parentOf(variable)];
      if (isShown) shown.push(variable);
      showsBelow[variable] = isShown && this.isOpen(variable) === true;
    }
    return shown;
  }
}
