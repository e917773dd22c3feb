// The tree that an order of the groups gives. Each constraint lies on one path from the root, so once the groups down to
// some place have values, the subtrees below it are independent.
import type { Multimap } from '../../base/multimap.kernel';
import type { Real } from '../../base/real';
import type { Clauses } from '../../formula/clauses.kernel';
import { readersOf, valueCount } from './grouping.kernel';

/** Place 0 is the root, and has the group 0. A subtree is the places from its own up to its end. */
export interface Tree {
  groups: Int32Array;
  ends: Int32Array;
  /** For each group. */
  parents: Int32Array;
}

/** `order` has the groups from the top down. */
export function treeOf(scopes: Clauses, readers: Multimap, order: Int32Array): Tree {
  const parents = new Int32Array(scopes.variableCount + 1);
  /** For each group: an ancestor, or 0. */
  const shortcuts = new Int32Array(parents.length);
  const sizes = new Int32Array(parents.length);
  const highest = new Int32Array(scopes.clauseCount);
  for (let at = order.length - 1; at >= 0; at--) {
    const group = order[at];
    sizes[group] = 1;
    for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++) {
      for (let below = highest[readers.values[slot] >> 1]; below !== 0 && below !== group;) {
        const above = shortcuts[below];
        shortcuts[below] = group;
        if (above === 0) sizes[(parents[below] = group)] += sizes[below];
        below = above;
      }
      highest[readers.values[slot] >> 1] = group;
    }
  }
  const groups = new Int32Array(order.length + 1);
  const ends = new Int32Array(groups.length).fill(groups.length);
  const nextPlaces = new Int32Array(parents.length).fill(1);
  for (let at = 0; at < order.length; at++) {
    const group = order[at];
    const place = nextPlaces[parents[group]];
    groups[place] = group;
    ends[place] = nextPlaces[parents[group]] = place + sizes[group];
    nextPlaces[group] = place + 1;
  }
  return { groups, ends, parents };
}

/**
 * For each place: the ways to give values to the groups above it that share a constraint with its subtree. Summed.
 * Giving up past `mostWays` at one place keeps the time linear.
 */
export function boundOf(scopes: Clauses, members: Multimap, order: Int32Array, mostWays: Real): Real {
  const readers = readersOf(scopes);
  const { parents } = treeOf(scopes, readers, order);
  const ways = new Float64Array(parents.length).fill(1);
  const [marks, lowest] = [new Int32Array(parents.length), new Int32Array(scopes.clauseCount)];
  for (let at = order.length - 1; at >= 0; at--) {
    const group = order[at];
    marks[group] = group;
    for (let slot = readers.starts[group]; slot < readers.starts[group + 1]; slot++) {
      const constraint = readers.values[slot] >> 1;
      if (lowest[constraint] === 0) lowest[constraint] = group;
      for (let below = lowest[constraint]; marks[below] !== group; below = parents[below]) {
        marks[below] = group;
        ways[below] = ways[below] * valueCount(members, group);
        if (ways[below] > mostWays) return Infinity;
      }
    }
  }
  let bound: Real = 0;
  for (let at = 0; at < order.length; at++) bound += ways[order[at]];
  return bound;
}
