const MOST_EDITS = 3;

/** The insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(one: string, other: string): number {
  let [earlier, above] = [[] as number[], Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let row = 0; row < one.length; row++) {
    const costs = [row + 1];
    for (let column = 0; column < other.length; column++) {
      const isSwap = row > 0 && column > 0 && one[row] === other[column - 1] && one[row - 1] === other[column];
      const swapped = isSwap ? earlier[column - 1] + 1 : Infinity;
      costs.push(
        Math.min(swapped, above[column] + Number(one[row] !== other[column]), above[column + 1] + 1, costs[column] + 1),
      );
    }
    [earlier, above] = [above, costs];
  }
  return above[other.length];
}

/** The names that a mistyped word may mean, the nearest first. Case does not count. */
export function nearestNames(word: string, names: string[]): string[] {
  const [typed, most] = [word.toLowerCase(), Math.min(MOST_EDITS, Math.ceil((word.length - 1) / 3))];
  return names
    .filter((name) => Math.abs(name.length - word.length) <= most)
    .map((name) => ({ name, edits: editDistance(typed, name.toLowerCase()) }))
    .filter(({ edits }) => edits <= most)
    .sort((a, b) => a.edits - b.edits)
    .map(({ name }) => name);
}
