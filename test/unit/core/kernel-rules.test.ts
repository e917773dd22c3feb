// Small programs that WebAssembly would run differently from JavaScript, if the build did not see to it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { compileKernel } from '../../../scripts/kernel/compile.mjs';
import { callInKernel, createInKernel, useKernel } from '../../../server/src/base/kernel';
import { OutOfRoom } from '../../../server/src/base/kernel-memory';

const TRIALS = `
  export function widened(a: number, b: number): Real { const w: Real = a * b; return w + (a + a + b); }
  export function summed(step: number): Real { let work = 0; for (let at = 0; at < 4; at++) work += step; return work; }
  export function added(a: number, b: number): boolean { return a + b > 0; }
  export function counted(a: number): boolean { const before = a++; return --a === before; }
  export function hashed(a: number): number { return (a + a) ^ (31 * a); }
  function bump(x: Int32Array): number { x[0] = 100; return 1; }
  export function ordered(first: number): number { const x = new Int32Array(1); x[0] = first; x[0] += bump(x); return x[0]; }
  export function ranged(start: number, end: number): Int32Array {
    const x = new Int32Array(6).fill(1, start, end);
    x[5] += x.includes(1, end) ? 4 : 2;
    x.copyWithin(end, start, 9);
    return x.slice(start);
  }
  export function isLarge(value: number): boolean { return value > 5; }
  export function refusing(value: number): number { if (value > 0) throw new Error('it is positive'); return value; }
  export class Hoard {
    private last: Uint8Array = new Uint8Array(0);
    constructor(private readonly first: number) {}
    take(bytes: number): number { this.last = new Uint8Array(bytes); return this.last[bytes - 1]++ + this.last[0]; }
  }`;

const folder = mkdtempSync(join(tmpdir(), 'tseitin-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function build(source, { isChecked = false, name = 'trials.kernel' } = {}) {
  const files = {
    [name]: `import type { Real } from './real';\n${source}`,
    real: 'export type Real = number;',
    entry: `export { ${source.match(/(?<=export (function|class) )\w+/g)} } from './${name}';`,
  };
  for (const [stem, text] of Object.entries(files)) writeFileSync(join(folder, `${stem}.ts`), text);
  return compileKernel({ isChecked, entry: join(folder, 'entry.ts') });
}

const plain = new Function(
  `${transformSync(TRIALS, { loader: 'ts', format: 'iife', globalName: 'trials' }).code}; return trials;`,
)();
const unreachable = () => expect.unreachable('the JavaScript stood in');
const call = (name, standIn, ...values) => callInKernel(name, standIn, 1000, ...values);

afterEach(() => useKernel(undefined));

describe('the kernel', () => {
  let released, checked;
  beforeAll(async () => {
    [released, checked] = [await build(TRIALS), await build(TRIALS, { isChecked: true })];
  }, 120_000);

  const bounds = [-9, -2, -1, 0, 2, 6, 9];
  it.each([
    ['widened', [[2 ** 30, 2 ** 20]]],
    ['hashed', [[2 ** 31 - 1]]],
    ['counted', [[5]]],
    ['ordered', [[5]]],
    ['ranged', bounds.flatMap((start) => bounds.map((end) => [start, end]))],
  ])("gives JavaScript's value for %s", (name, cases) => {
    for (const kernel of [released, checked]) {
      useKernel(kernel);
      for (const values of cases) expect(call(name, unreachable, ...values)).toEqual(plain[name](...values));
    }
  });

  it('leaves to the JavaScript what does not fit into 32 bits', () => {
    useKernel(released);
    expect(call('summed', unreachable, 2 ** 20)).toBe(2 ** 22);
    expect(call('summed', plain.summed, 2 ** 30)).toBe(2 ** 32);
    for (const value of [Infinity, 2 ** 32, 5.5]) expect(call('isLarge', plain.isLarge, value)).toBe(true);
  });

  it('fails on any overflow under test', () => {
    useKernel(checked);
    expect(() => call('summed', plain.summed, 2 ** 30)).toThrow('passed 32 bits');
    expect(() => call('added', plain.added, 2 ** 30, 2 ** 30)).toThrow('passed 32 bits');
    expect(() => call('counted', plain.counted, 2 ** 31 - 1)).toThrow('passed 32 bits');
  });

  it('keeps the message of a throw', () => {
    useKernel(released);
    expect(() => call('refusing', unreachable, 1)).toThrow('it is positive');
  });

  it.each([2 ** 28 - 24, 2 ** 28, 300_000_000])(
    'hands out fresh blocks of %i bytes up to 4 GiB, and no more',
    (bytes) => {
      useKernel(released);
      const hoard = createInKernel<[number], any>('Hoard', plain.Hoard, 0, 0);
      const fitting = Math.floor((2 ** 32 - 2 ** 17) / (bytes + 32));
      for (let block = 0; block < fitting; block++) expect(hoard.take(bytes)).toBe(0);
      expect(() => hoard.take(bytes)).toThrow(OutOfRoom);
    },
  );
});

describe('the build refuses', () => {
  it.each([
    [
      'Infinity as an integer',
      'function id(a: number): number { return a; } export function f(): number { return id(Infinity); }',
      /explicit cast/,
    ],
    [
      'a fraction as an integer',
      'export function f(a: number): number { let b = 0; b += a / 2; return b; }',
      /explicit cast/,
    ],
    [
      'effects on both sides',
      'export function f(x: Int32Array, a: number): void { x[a++] += a++; }',
      /effects on both sides/,
    ],
  ])('%s', (_, source, message) => expect(build(source)).rejects.toThrow(message), 60_000);

  it('code from a file whose name does not say so', () =>
    expect(build('export function f(): number { return 1; }', { name: 'plain' })).rejects.toThrow(/\.kernel\.ts/));
});
