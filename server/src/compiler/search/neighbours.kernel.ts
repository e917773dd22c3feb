// Two variables often share several clauses, so a walk that lists each neighbour once looks at far fewer.
import { IntList } from '../../base/int-list.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import type { Real } from '../../base/real';
import type { Residual } from '../residual.kernel';

export interface Neighbours {
  /** For each variable: those with which it shares a short clause. */
  edges: Multimap;
  /** For each place in `edges.values`: those clauses. */
  shared: Multimap;
  /** For each variable: its other clauses, whose pairs would be too many. */
  wideClauses: Multimap;
  /** 1 for each variable whose clauses are short and all have the same variables. Whoever reaches it reaches those too. */
  isLeaf: Uint8Array;
}

export function neighboursIn({ starts, literals, clauses }: Residual, widestListed: number): Neighbours {
  const size = clauses.variableCount + 1;
  const [short, wide] = [new IntList(2 * literals.length), new IntList()];
  for (let clause = 0; clause < clauses.clauseCount; clause++) {
    const list = starts[clause + 1] - starts[clause] > widestListed ? wide : short;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) list.pushPair(literals[at] >> 1, clause);
  }
  const [own, wideClauses] = [multimapOf(size, short), multimapOf(size, wide)];
  const isLeaf = new Uint8Array(size);
  const [edges, shared] = [new IntList(literals.length), new IntList(4 * literals.length)];
  const edgeStarts = new Int32Array(size + 1);
  const places = new Int32Array(size).fill(-1);
  for (let variable = 1; variable < size; variable++) {
    const sharedBefore = shared.length;
    for (let index = own.starts[variable]; index < own.starts[variable + 1]; index++) {
      const clause = own.values[index];
      for (let at = starts[clause]; at < starts[clause + 1]; at++) {
        const other = literals[at] >> 1;
        if (other === variable) continue;
        if (places[other] < edgeStarts[variable]) {
          places[other] = edges.length;
          edges.push(other);
        }
        shared.pushPair(places[other], clause);
      }
    }
    edgeStarts[variable + 1] = edges.length;
    const degree: Real = edges.length - edgeStarts[variable];
    const pairs = degree * (own.starts[variable + 1] - own.starts[variable]);
    const isInWide = wideClauses.starts[variable + 1] > wideClauses.starts[variable];
    isLeaf[variable] = shared.length - sharedBefore === 2 * pairs && !isInWide ? 1 : 0;
  }
  return {
    edges: { starts: edgeStarts, values: edges.view() },
    shared: multimapOf(edges.length, shared),
    wideClauses,
    isLeaf,
  };
}
