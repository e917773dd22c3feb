/** A binary heap of the integers below `keys.length`, the greatest key first. Call `update` after changing a key. */
export class Heap {
  size = 0;
  private readonly items: Int32Array;
  /** One more than each item's index in `items`; 0 while it is absent. */
  private readonly places: Int32Array;

  constructor(private readonly keys: Float64Array) {
    this.items = new Int32Array(keys.length);
    this.places = new Int32Array(keys.length);
  }

  has(item: number): boolean {
    return this.places[item] !== 0;
  }

  /** Inserts the item, or moves it to where its key belongs. */
  update(item: number): void {
    const { items, keys } = this;
    let at = this.has(item) ? this.places[item] - 1 : this.size++;
    for (; at > 0 && keys[items[(at - 1) >> 1]] < keys[item]; at = (at - 1) >> 1) this.put(items[(at - 1) >> 1], at);
    this.sink(item, at);
  }

  pop(): number {
    const top = this.items[0];
    if (--this.size > 0) this.sink(this.items[this.size], 0);
    this.places[top] = 0;
    return top;
  }

  private sink(item: number, from: number): void {
    const { items, keys, size } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[items[child + 1]] > keys[items[child]]) child++;
      if (keys[items[child]] <= keys[item]) break;
      this.put(items[child], at);
    }
    this.put(item, at);
  }

  private put(item: number, at: number): void {
    this.items[at] = item;
    this.places[item] = at + 1;
  }
}
