/** The first item that has each key, in their order. For short lists. */
export function firstOfEach<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  return items.filter((item, at) => items.findIndex((other) => keyOf(other) === keyOf(item)) === at);
}
