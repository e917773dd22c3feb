import { clauseOf } from '../../formula/clauses';
import { encode } from '../../formula/encode';
import type { Formula } from '../../formula/formula';
import { Network, signalOf } from '../../formula/network';

/** `terms` is the file as the DIMACS reader gives it. */
export function formulaOfDnf(terms: Formula): Formula {
  const { variableCount, clauseCount, header, names, weights, shown, auxiliary, factor, missingZeros } = terms;
  const network = new Network();
  const signals = Int32Array.from({ length: clauseCount }, (_, term) =>
    network.and(clauseOf(terms, term).map(signalOf)),
  );
  network.assertions.push(network.or(signals));
  const source = { format: 'dnf', variableCount, line: header?.line ?? 1 } as const;
  return { ...encode(network, source, { names, weights, shown, auxiliary, factor }), missingZeros, written: { terms } };
}
