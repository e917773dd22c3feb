// AssemblyScript. What the kernel's TypeScript takes from JavaScript, and its own versions of `base/arrays.ts`.

/** A typed array: its length, and from byte 8 its entries. Memory is never used twice, so they start as 0. */
@unmanaged @final
class Typed<Entry, Value> {
  length: i32;

  constructor(length: i32) {
    if (<u32>length > (1 << 30) / sizeof<Entry>()) unreachable();
    const array = changetype<Typed<Entry, Value>>(heap.alloc(8 + (<usize>length << alignof<Entry>())));
    array.length = length;
    return array;
  }

  @inline place(index: i32): usize {
    if (CHECKS_BOUNDS && <u32>index >= <u32>this.length) fault();
    return changetype<usize>(this) + (<usize>index << alignof<Entry>());
  }

  @inline read(index: i32): Value {
    return <Value>load<Entry>(this.place(index), 8);
  }

  @inline write(index: i32, value: Value): Value {
    store<Entry>(this.place(index), <Entry>value, 8);
    return value;
  }

  @inline add(index: i32, value: Value): Value {
    return this.write(index, this.read(index) + value);
  }

  @inline subtract(index: i32, value: Value): Value {
    return this.write(index, this.read(index) - value);
  }

  @inline or(index: i32, value: Value): Value {
    return this.write(index, this.read(index) | value);
  }

  @inline and(index: i32, value: Value): Value {
    return this.write(index, this.read(index) & value);
  }

  @inline xor(index: i32, value: Value): Value {
    return this.write(index, this.read(index) ^ value);
  }

  get byteLength(): f64 {
    return <f64>this.length * sizeof<Entry>();
  }

  fill(value: Value, start: i32 = 0, end: i32 = this.length): Typed<Entry, Value> {
    for (let at = start; at < end; at++) this.write(at, value);
    return this;
  }

  includes(value: Value, from: i32 = 0): bool {
    for (let at = from; at < this.length; at++) if (this.read(at) == value) return true;
    return false;
  }

  set(source: Typed<Entry, Value>): void {
    this.take(source, source.length);
  }

  slice(start: i32 = 0): Typed<Entry, Value> {
    const copy = prefix(this, this.length);
    copy.copyWithin(0, start, this.length);
    copy.length -= start;
    return copy;
  }

  copyWithin(target: i32, start: i32, end: i32): void {
    if (end > start) memory.copy(this.place(target) + 8, this.place(start) + 8, <usize>(end - start) << alignof<Entry>());
  }

  take(source: Typed<Entry, Value>, count: i32): Typed<Entry, Value> {
    if (count > min(this.length, source.length)) fault();
    memory.copy(changetype<usize>(this) + 8, changetype<usize>(source) + 8, <usize>count << alignof<Entry>());
    return this;
  }
}

function grown<T>(array: T, length: i32): T {
  return instantiate<T>(max(length, 2 * array.length)).take(array, array.length);
}

function prefix<T>(array: T, length: i32): T {
  return instantiate<T>(length).take(array, length);
}

/** Shell's method, with gaps that fall to five elevenths. */
function sortRange(data: Typed<i32, i32>, start: i32, end: i32): void {
  for (let gap = end - start; gap > 1; ) {
    gap = gap < 16 ? 1 : (gap / 11) * 5 | 1;
    for (let at = start + gap; at < end; at++) {
      const value = data.read(at);
      let to = at;
      for (; to - gap >= start && data.read(to - gap) > value; to -= gap) data.write(to, data.read(to - gap));
      data.write(to, value);
    }
  }
}

/** Another trap than `unreachable`, which says that the memory has run out. */
function fault(): void {
  store<i64>(-1, 0);
}

@inline function sign(value: i32): i32 {
  return i32(value > 0) - i32(value < 0);
}

@inline function imul(first: i32, second: i32): i32 {
  return first * second;
}

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}
