import { grouped } from './words';

/** What the readers accept; docs/formats.md lists the same figures. */
export const LIMITS = {
  variables: 10_000_000,
  /** Of a feature model with all its imports. */
  features: 1_000_000,
  /** Nodes of a circuit, or clauses of a formula. */
  nodes: 500_000_000,
  /** Children and literals, summed over a file. */
  operands: 1_000_000_000,
  unpackedBytes: 16 * 2 ** 30,
  lineBytes: 256 * 2 ** 20,
  /** The power of ten in a weight. */
  weightExponent: 9999,
} as const;

export function pastLimit(subject: string, limit: number, unit: string): string {
  return `${subject} is past the limit of ${grouped(limit)} ${unit}`;
}
