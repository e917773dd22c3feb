// AssemblyScript. What the kernel's TypeScript takes from JavaScript, and its own versions of `base/arrays.ts`.

/** That of `base/check-in.ts`. */
@external("host", "checkIn") declare function checkIn(work: f64, expected: f64, bytes: f64): f64;

/** A typed array: its length, and from byte 8 its entries. */
@unmanaged @final
class Typed<Entry, Value> {
  length: i32;

  constructor(length: i32) {
    if (length < 0) fail(OUT_OF_BOUNDS);
    const array = changetype<Typed<Entry, Value>>(reserve(8 + (<u64>length << alignof<Entry>())));
    array.length = length;
    return array;
  }

  @inline place(index: i32): usize {
    if (IS_CHECKED && <u32>index >= <u32>this.length) fail(OUT_OF_BOUNDS);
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

  /** As JavaScript reads a bound: a negative one counts from the end. */
  @inline bound(index: i32): i32 {
    return index < 0 ? max(0, this.length + index) : min(index, this.length);
  }

  fill(value: Value, start: i32 = 0, end: i32 = this.length): Typed<Entry, Value> {
    for (let at = this.bound(start), stop = this.bound(end); at < stop; at++) this.write(at, value);
    return this;
  }

  includes(value: Value, from: i32 = 0): bool {
    for (let at = this.bound(from); at < this.length; at++) if (this.read(at) == value) return true;
    return false;
  }

  set(source: Typed<Entry, Value>): void {
    this.take(source, source.length);
  }

  slice(start: i32 = 0): Typed<Entry, Value> {
    const copy = prefix(this, this.length);
    copy.copyWithin(0, start, this.length);
    copy.length -= this.bound(start);
    return copy;
  }

  copyWithin(target: i32, start: i32, end: i32): void {
    const to = this.bound(target), from = this.bound(start);
    const count = min(this.bound(end) - from, this.length - to);
    if (count > 0) memory.copy(this.place(to) + 8, this.place(from) + 8, <usize>count << alignof<Entry>());
  }

  take(source: Typed<Entry, Value>, count: i32): Typed<Entry, Value> {
    if (count > min(this.length, source.length)) fail(OUT_OF_BOUNDS);
    memory.copy(changetype<usize>(this) + 8, changetype<usize>(source) + 8, <usize>count << alignof<Entry>());
    return this;
  }
}

function grown<T>(array: T, length: i32): T {
  return instantiate<T>(max(length, <i32>min(2 * <i64>array.length, i32.MAX_VALUE))).take(array, array.length);
}

function prefix<T>(array: T, length: i32): T {
  return instantiate<T>(length).take(array, length);
}

/** JavaScript has room for a larger number, and so stands in. The tests' kernel makes it a fault. */
@inline function fitted(value: i64): i32 {
  if (value != <i64>(<i32>value)) {
    if (IS_CHECKED) fail(OVERFLOW);
    else outOfRoom();
  }
  return <i32>value;
}

@inline function $sum(first: i32, second: i32): i32 {
  return fitted(<i64>first + second);
}

@inline function $difference(first: i32, second: i32): i32 {
  return fitted(<i64>first - second);
}

@inline function $product(first: i32, second: i32): i32 {
  return fitted(<i64>first * second);
}

@inline function sign(value: i32): i32 {
  return i32(value > 0) - i32(value < 0);
}

@inline function imul(first: i32, second: i32): i32 {
  return first * second;
}

export function allocate(bytes: f64): usize {
  return reserve(<u64>bytes);
}

export function free(start: usize): void {
  freeFrom(start);
}
