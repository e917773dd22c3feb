// How plain data lies in the kernel's memory.

const ARRAYS = { Int8Array, Uint8Array, Int32Array, Float64Array };
/** An array's length comes before its entries. */
const HEAD_BYTES = 8;

type ArrayShape = keyof typeof ARRAYS;
/** A number that is passed as it is, a flag, an array, or an interface by its fields. */
export type Shape = 'number' | 'Real' | 'boolean' | ArrayShape | Field[];
type Field = [name: string, shape: Shape];

/** The kernel has run out of its 4 GiB, or a number of its 32 bits. Whatever lived in that instance is lost. */
export class OutOfRoom extends Error {}

export class KernelMemory {
  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly allocate: (bytes: number) => number,
  ) {}

  /** Gives the number that stands for the value. */
  write(shape: Shape, value: unknown): number {
    if (shape === 'number' && value !== ((value as number) | 0))
      throw new OutOfRoom(`${value} is no integer of 32 bits`);
    if (shape === 'number' || shape === 'Real' || shape === 'boolean') return Number(value);
    if (typeof shape === 'string') {
      const array = value as Int32Array;
      return this.fill(shape, this.allocate(HEAD_BYTES + array.byteLength) >>> 0, array);
    }
    const values = shape.map(([name, own]) => this.write(own, (value as Record<string, unknown>)[name]));
    const place = this.allocate(8 * shape.length) >>> 0;
    const view = new DataView(this.memory.buffer, place);
    offsetsOf(shape).forEach((offset, at) =>
      view[shape[at][1] === 'Real' ? 'setFloat64' : 'setInt32'](offset, values[at], true),
    );
    return place;
  }

  /** Writes each list of integers over the one before. */
  reusingWriter(): (list: unknown) => number {
    let [place, room] = [0, -1];
    return (list) => {
      const { length } = list as Int32Array;
      if (length > room) place = this.allocate(HEAD_BYTES + 4 * (room = 2 * length)) >>> 0;
      return this.fill('Int32Array', place, list as Int32Array);
    };
  }

  read(shape: Shape, value: number): unknown {
    if (shape === 'number' || shape === 'Real') return value;
    if (shape === 'boolean') return value !== 0;
    const { buffer } = this.memory;
    const place = value >>> 0;
    if (typeof shape === 'string')
      return new ARRAYS[shape](buffer, place + HEAD_BYTES, new Int32Array(buffer, place, 1)[0]).slice();
    const [view, offsets] = [new DataView(buffer, place), offsetsOf(shape)];
    const valueOf = ([name, own]: Field, at: number): [string, unknown] => [
      name,
      this.read(own, view[own === 'Real' ? 'getFloat64' : 'getInt32'](offsets[at], true)),
    ];
    return Object.fromEntries(shape.map(valueOf));
  }

  private fill(shape: ArrayShape, place: number, entries: ArrayLike<number>): number {
    const { buffer } = this.memory;
    new Int32Array(buffer, place, 1)[0] = entries.length;
    new ARRAYS[shape](buffer, place + HEAD_BYTES, entries.length).set(entries);
    return place;
  }
}

/** Each field is aligned to its size. */
function offsetsOf(fields: Field[]): number[] {
  let end = 0;
  return fields.map(([, shape]) => (shape === 'Real' ? (end = ((end + 7) & ~7) + 8) - 8 : (end += 4) - 4));
}
