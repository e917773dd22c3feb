// AssemblyScript's runtime: the one allocator of every array and object. It frees only all at once, and all memory starts as 0.

/** Both throw the error that base/kernel.ts makes. */
@external("host", "outOfRoom") declare function throwOutOfRoom(): void;
@external("host", "fail") declare function throwFault(message: i32): void;

/** A call that might return would make a hot loop keep its values on the stack. */
@global @inline function outOfRoom(): void {
  throwOutOfRoom();
  unreachable();
}

@global @inline function fail(message: i32): void {
  throwFault(message);
  unreachable();
}

const PAGE: u64 = 65536;
/** One short of 4 GiB, so that no address wraps. */
const MOST_PAGES: u64 = 65535;

@lazy let used: u64 = __heap_base;

/** Eight bytes are left before each block, for an object's class and size. */
@global function reserve(bytes: u64): usize {
  const start = (used + 8 + 15) & ~15;
  const pages = (start + bytes + PAGE - 1) / PAGE;
  const present = <u64>memory.size();
  if (pages > MOST_PAGES) outOfRoom();
  if (pages > present && memory.grow(<i32>(min(max(pages, 2 * present), MOST_PAGES) - present)) < 0) outOfRoom();
  used = start + bytes;
  return <usize>start;
}

@global function freeFrom(start: usize): void {
  memory.fill(start, 0, <usize>used - start);
  used = start;
}

@global function __alloc(bytes: usize): usize {
  return reserve(bytes);
}

@global function __new(bytes: usize, id: u32): usize {
  const object = reserve(bytes);
  store<u32>(object - 8, id);
  store<usize>(object - 4, bytes);
  return object;
}

@global function __renew(old: usize, bytes: usize): usize {
  const object = __new(bytes, load<u32>(old - 8));
  memory.copy(object, old, min(bytes, load<usize>(old - 4)));
  return object;
}

@global @inline function __link(parent: usize, child: usize, expectsMany: bool): void {}

@global function __visit(object: usize, cookie: u32): void {}
