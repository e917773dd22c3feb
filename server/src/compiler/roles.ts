export const KEPT = 0;
/** Forgotten, and determined by the kept variables. Branching on it keeps the branches disjoint. */
export const DEFINED = 1;
/** Forgotten, and perhaps not determined. It is branched on only where no kept variable is left. */
export const HIDDEN = 2;
