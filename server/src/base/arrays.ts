// The kernel has its own versions of these, in scripts/kernel/prelude.as.

type Numbers = Int32Array | Uint8Array | Float64Array;

/** A copy of `array` with room for at least `length` entries. */
export function grown<T extends Numbers>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(
    Math.max(length, Math.min(2 * array.length, 2 ** 31 - 1)),
  );
  larger.set(array);
  return larger;
}

/** The first entries. In the kernel they are a copy, so its code must not change them. */
export function prefix<T extends Numbers>(array: T, length: number): T {
  return array.subarray(0, length) as T;
}
