// The build also compiles what `server/src/kernel.ts` lists to WebAssembly, which is faster, and fast from its first
// call. Both forms give the same results, so the JavaScript stands in wherever the other cannot run.
import { checkIn } from './check-in';
import { KernelMemory, OutOfRoom, type Shape } from './kernel-memory';

/** The shape of the result, and those of the parameters. */
type Signature = Shape[];
type Call = (...values: unknown[]) => number;

export interface Kernel {
  base64: string;
  functions: Record<string, Signature>;
  /** The class C's member m is the function `C$m`. */
  classes: Record<string, { methods: string[]; fields: string[] }>;
  /** Of its `throw` statements. */
  messages: string[];
}

/** With a larger input, the memory may not last. */
const MOST_ENTRIES = { ofCall: 2 ** 24, ofObject: 2 ** 22 };
/** With a smaller one, a call is over before an instance is made. */
let leastEntries = 1000;

/** The build defines it. */
declare const KERNEL: Kernel | undefined;

let kernel = typeof KERNEL === 'object' ? KERNEL : undefined;
let compiled: WebAssembly.Module | undefined;
let isWithheld = false;
/** A new instance and its fresh pages cost as much as a small call, so one of up to so many bytes serves again. */
const MOST_REUSED_BYTES = 2 ** 24;
let spare: Instance | undefined;
const owners = new WeakMap<object, Instance>();

/** For tests, which import the source and so have none. */
export function useKernel(other: Kernel | undefined, least = leastEntries): void {
  [kernel, compiled, spare, leastEntries] = [other, undefined, undefined, least];
}

/** It has a memory of its own, which frees nothing until all of it goes. */
class Instance {
  private readonly exports: Record<string, Call>;
  private readonly memory: KernelMemory;
  private readonly firstByte: number;

  constructor(readonly kernel: Kernel) {
    const { base64 } = kernel;
    compiled ??= new WebAssembly.Module(
      globalThis.Buffer?.from(base64, 'base64') ?? Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
    );
    const host = {
      checkIn,
      outOfRoom(): never {
        throw new OutOfRoom('the kernel has run out of room');
      },
      fail(message: number): never {
        throw new Error(kernel.messages[message]);
      },
    };
    const { exports } = new WebAssembly.Instance(compiled, { host });
    this.exports = exports as Record<string, Call>;
    this.memory = new KernelMemory(exports.memory as WebAssembly.Memory, this.exports.allocate);
    this.firstByte = this.exports.allocate(0);
  }

  get isSmall(): boolean {
    return (this.exports.memory as unknown as WebAssembly.Memory).buffer.byteLength <= MOST_REUSED_BYTES;
  }

  emptied(): this {
    this.exports.free(this.firstByte);
    return this;
  }

  call(name: string, values: unknown[]): unknown {
    const [result, ...shapes] = this.kernel.functions[name];
    const written = shapes.map((shape, at) => this.memory.write(shape, values[at]));
    return this.memory.read(result, this.exports[name](...written));
  }

  /** Each call's arrays take the place of the last one's, so a method must not keep them. */
  member(name: string, self: number): (...values: unknown[]) => unknown {
    const { memory } = this;
    const call = this.exports[name];
    const [result, ...shapes] = this.kernel.functions[name];
    const writerFor = (shape?: Shape): ((value: unknown) => number) =>
      shape === 'Int32Array' ? memory.reusingWriter() : shape ? (value) => memory.write(shape, value) : () => 0;
    // Some are called for each variable or clause, where a list of arguments would cost more than the work.
    const [first, second, third] = [0, 1, 2].map((at) => writerFor(shapes[at]));
    return (a, b, c) => memory.read(result, call(self, first(a), second(b), third(c)));
  }
}

function instantiate(): Instance | undefined {
  if (!kernel || isWithheld) return undefined;
  try {
    return spare?.emptied() ?? new Instance(kernel);
  } catch {
    // There is no WebAssembly, a page's policy forbids it, or `ulimit -v` leaves no room for its memory.
    return (kernel = undefined);
  } finally {
    spare = undefined;
  }
}

/** For work that has outgrown the kernel. */
export function withoutKernel<T>(work: () => T): T {
  isWithheld = true;
  try {
    return work();
  } finally {
    isWithheld = false;
  }
}

/** Calls a function that changes none of its arguments, which have about so many `entries`. */
export function callInKernel<Values extends unknown[], Result>(
  name: string,
  plain: (...values: Values) => Result,
  entries: number,
  ...values: Values
): Result {
  try {
    const instance = entries < leastEntries || entries > MOST_ENTRIES.ofCall ? undefined : instantiate();
    const result = instance?.call(name, values) as Result;
    if (instance?.isSmall) spare = instance;
    if (instance) return result;
  } catch (thrown) {
    if (!(thrown instanceof OutOfRoom)) throw thrown;
  }
  return plain(...values);
}

/** An object with those members that take and give plain data. Fields are read-only, and arrays come as copies. */
export function createInKernel<Values extends unknown[], Result>(
  name: string,
  Plain: new (...values: Values) => Result,
  entries: number,
  ...values: Values
): Result {
  const instance = entries > MOST_ENTRIES.ofObject ? undefined : instantiate();
  if (!instance) return new Plain(...values);
  const self = instance.call(name, values) as number;
  const { methods, fields } = instance.kernel.classes[name];
  const members: PropertyDescriptorMap = {};
  for (const method of methods) members[method] = { value: instance.member(`${name}$${method}`, self) };
  for (const field of fields) members[field] = { get: instance.member(`${name}$${field}`, self) };
  const object = Object.defineProperties({}, members);
  owners.set(object, instance);
  return object as Result;
}

/** For an object of `createInKernel` that will never be used again. */
export function discard(object: object): void {
  if (owners.get(object)?.isSmall) spare = owners.get(object);
  owners.delete(object);
}
