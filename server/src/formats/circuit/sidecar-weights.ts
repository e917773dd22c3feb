// A formula's weights as a sidecar holds them: exact, and with both signs of each variable spelt out.
import { error } from '../../base/problem';
import { exactText, ONE, parseRational, type Rational } from '../../base/rational';
import type { VariableWeights, Weights } from '../../formula/formula';

/** If true and if false, with `;` between the entries of a vector. Null for weights that are not numbers. */
type StoredPair = [string, string] | null;

export interface StoredWeights {
  weightings: number;
  byVariable: Record<number, StoredPair>;
  unlisted?: StoredPair;
  /** Why no weighted count can be given. */
  unsupported?: string;
  /** That is for want of a probability, which a default weight can stand in for. */
  incomplete?: true;
}

export function storedWeights({ weightings, byVariable, unlisted, unsupported, missing }: Weights): StoredWeights {
  // Equal lines of a file share their vector.
  const texts = new Map<Rational[], string>();
  const textOf = (vector: Rational[]): string =>
    texts.get(vector) ?? texts.set(vector, vector.map(exactText).join(';')).get(vector)!;
  const storedPair = ({ positive, negative, opaque }: VariableWeights): StoredPair =>
    opaque ? null : [textOf(positive), textOf(negative)];
  return {
    weightings,
    byVariable: Object.fromEntries(Array.from(byVariable, ([variable, own]) => [variable, storedPair(own)])),
    unlisted: unlisted && storedPair(unlisted),
    unsupported: unsupported?.message,
    incomplete: missing && true,
  };
}

export function areWellFormed(
  { weightings, byVariable, unlisted, unsupported = '' }: StoredWeights,
  isVariable: (key: string) => boolean,
): boolean {
  const isVector = (text: unknown): boolean =>
    typeof text === 'string' && text.split(';').length === weightings && text.split(';').every(parseRational);
  const isPair = (pair: unknown): boolean =>
    !pair || (Array.isArray(pair) && pair.length === 2 && pair.every(isVector));
  return (
    Number.isInteger(weightings) &&
    weightings > 0 &&
    typeof unsupported === 'string' &&
    byVariable instanceof Object &&
    Object.keys(byVariable).every(isVariable) &&
    [unlisted, ...Object.values(byVariable)].every(isPair)
  );
}

export function restoredWeights({ weightings, byVariable, unlisted, unsupported, incomplete }: StoredWeights): Weights {
  const problem = unsupported ? error('unsupported', unsupported) : undefined;
  const vector = (text: string | undefined): Rational[] =>
    text?.split(';').map((entry) => parseRational(entry)!) ?? Array<Rational>(weightings).fill(ONE);
  const restored = (pair: StoredPair): VariableWeights => ({
    positive: vector(pair?.[0]),
    negative: vector(pair?.[1]),
    opaque: !pair,
    lines: [],
  });
  return {
    weightings,
    byVariable: new Map(Object.entries(byVariable).map(([variable, pair]) => [Number(variable), restored(pair)])),
    unlisted: unlisted ? restored(unlisted) : undefined,
    unsupported: problem,
    ...(problem && incomplete && { missing: [problem] }),
  };
}
