import { IntList } from './int-list.kernel';

/** Lists of integers by key, all in one array: key k has `values[starts[k] .. starts[k + 1])`. */
export interface Multimap {
  readonly starts: Int32Array;
  readonly values: Int32Array;
}

/** `pairs` has a key and then a value for each entry. Each list keeps their order. */
export function multimapOf(keyCount: number, { data, length }: IntList): Multimap {
  const starts = new Int32Array(keyCount + 2);
  for (let at = 0; at < length; at += 2) starts[data[at] + 2]++;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  const values = new Int32Array(length >> 1);
  for (let at = 0; at < length; at += 2) values[starts[data[at] + 1]++] = data[at + 1];
  return { starts, values };
}
