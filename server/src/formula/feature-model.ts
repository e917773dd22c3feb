// A feature model as its user wrote it. Plain data, so that it can cross to a thread.
import type { Span } from '../base/span';
import type { Network } from './network';

export interface Place extends Span {
  /** Absent in the main file. */
  file?: string;
}

export interface Group {
  /** As written: `mandatory`, `optional`, `or`, `alternative` or a cardinality such as `[1..2]`. */
  word: string;
  span: Place;
  parent: number;
  members: number[];
  /** How many of its members a product has if it has the parent. */
  least: number;
  most: number;
}

export interface Feature {
  /** That of an imported feature begins with the import's. */
  name: string;
  span: Place;
  /** The same, or for an imported feature the place where the main file attaches its model. */
  anchor: Span;
  /** The root has none. */
  group?: Group;
}

/** One thing that every product obeys, in the user's words. */
export interface Rule {
  signal: number;
  span: Place;
  text: string;
}

export interface WrittenFeatures {
  network: Network;
  /** Variable v is at v - 1. Each feature is followed by all that is below it. */
  features: Feature[];
  rules: Rule[];
  /** Each place where the main file names a feature. */
  mentions: { variable: number; span: Place }[];
  /** The main file's imports that were found. */
  imports: { file: string; span: Place }[];
  /** For each imported file, its path from the main file's folder. */
  paths: Map<string, string>;
}

/** Both ascending. */
export interface Anomalies {
  /** No product has them. */
  dead: number[];
  /** The tree lets a product have their parent without them, but none does. They are not dead. */
  falseOptional: number[];
}

/** Whether the tree alone lets a product have the feature's parent and not the feature. */
export function looksOptional({ group }: Feature): boolean {
  return group !== undefined && group.least < group.members.length;
}

/** `countOf` gives the number of the products that have a feature. Each of those has its parent too. */
export function anomaliesByCount({ features }: WrittenFeatures, countOf: (variable: number) => bigint): Anomalies {
  const anomalies: Anomalies = { dead: [], falseOptional: [] };
  features.forEach((feature, index) => {
    const count = countOf(index + 1);
    if (count === 0n) anomalies.dead.push(index + 1);
    else if (looksOptional(feature) && count === countOf(feature.group!.parent))
      anomalies.falseOptional.push(index + 1);
  });
  return anomalies;
}
