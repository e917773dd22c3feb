// Generated circuits of any size, as lines, for the benchmark and the tests.

/** x1 ∨ … ∨ xn as a chain of decisions: 2n nodes deep, with 2^n - 1 models. */
export function* anyOf(n) {
  yield `nnf ${4 * n - 3} ${4 * n - 4} ${n}`;
  yield 'L 1';
  for (let variable = 2, below = 0; variable <= n; variable++, below += 4) {
    yield* [
      `L ${variable}`,
      `L -${variable}`,
      `A 2 ${below + 2} ${below}`,
      `O ${variable} 2 ${below + 1} ${below + 3}`,
    ];
  }
}

/** No two neighbours among x1 … xn are both true: a ladder whose counts are Fibonacci numbers. */
export function* noTwoInARow(n) {
  yield `nnf ${5 * n + 1} ${6 * n} ${n}`;
  yield 'A 0';
  for (let variable = 1, any = 0, endsFalse = 0; variable <= n; variable++) {
    const first = 5 * variable - 4;
    yield* [
      `L ${variable}`,
      `L -${variable}`,
      `A 2 ${first} ${endsFalse}`,
      `A 2 ${first + 1} ${any}`,
      `O ${variable} 2 ${first + 2} ${first + 3}`,
    ];
    [any, endsFalse] = [first + 4, first + 3];
  }
}

/**
 * A layered circuit in d4 syntax, shaped like a compiler's: each node decides one input, and each arc also sets the
 * Tseitin variables of its layer. One node in eight has only tautologies below it. Layer l has the input 5l + 1 and
 * the Tseitin variables 5l + 3 … 5l + 5. It has about 11 × layers × width operations.
 */
export function* layered(layers, width) {
  let state = 1;
  const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const widthOf = (layer) => Math.min(width, 2 ** Math.min(layer, 30));
  const signed = (variable) => (below(2) ? variable : -variable);
  yield* ['o 1 0', 't 2 0'];
  let firstBelow = 2;
  let nextId = 3;
  for (let layer = layers - 1; layer >= 0; layer--) {
    const base = 5 * layer;
    const count = layer === layers - 1 ? 1 : widthOf(layer + 1);
    const first = nextId;
    for (let index = 0; index < widthOf(layer); index++, nextId++) {
      yield `o ${nextId} 0`;
      const isArtifact = index % 8 === 7 && count % 8 === 0;
      for (const sign of [1, -1]) {
        const own = count > widthOf(layer) ? (2 * index + (sign + 1) / 2) % count : index % count;
        const target = isArtifact ? 8 * below(count / 8) + 7 : sign > 0 || count > widthOf(layer) ? own : below(count);
        const implied = isArtifact || (layer === layers - 1 && index % 8 === 7) ? '' : ` ${signed(base + 2)}`;
        yield `${nextId} ${firstBelow + target} ${sign * (base + 1)}${implied} ${signed(base + 3)} ${signed(base + 4)} ${signed(base + 5)} 0`;
      }
    }
    firstBelow = first;
  }
  yield `1 ${firstBelow} 0`;
}

export function layeredHelpers(layers) {
  return Array.from({ length: layers }, (_, layer) => `${5 * layer + 3}-${5 * layer + 5}`).join(',');
}
