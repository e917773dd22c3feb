import { statSync } from 'node:fs';

export const STANDARD_INPUT = '-';
const COMPRESSION = /\.(gz|xz)$/i;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `a.pruned.nnf` for `a.nnf`, `a.cnf` or `a.nnf.gz`. It is never the input's own name. */
export function defaultOutputPath(input: string): string {
  return `${input.replace(COMPRESSION, '').replace(/\.(nnf|cnf|dimacs)$/i, '')}.pruned.nnf`;
}

/** Where the formula of `a.nnf`, `a.cnf.nnf`, `a.dimacs.nnf` or `a.pruned.nnf` may be, the likeliest first. */
export function formulaCandidates(circuit: string): string[] {
  const unpacked = circuit.replace(COMPRESSION, '');
  if (!/\.nnf$/i.test(unpacked)) return [];
  const named = unpacked.replace(/(\.pruned)*\.nnf$/i, '');
  const stem = named.replace(/\.(cnf|dimacs)$/i, '');
  const names = [
    ...(named === stem ? [] : [named]),
    ...['cnf', 'dimacs', 'CNF', 'DIMACS'].map((extension) => `${stem}.${extension}`),
  ];
  return [...new Set(['', '.gz', '.xz'].flatMap((compression) => names.map((name) => name + compression)))];
}

export function sidecarPath(circuit: string): string {
  return `${circuit}.json`;
}

/** The names under which a finished circuit and its sidecar wait to replace the earlier pair. */
export function pendingPaths(circuit: string): { circuit: string; sidecar: string } {
  return { circuit: `${circuit}.pending`, sidecar: `${sidecarPath(circuit)}.pending` };
}

/** Whether a writer was killed after it had replaced the circuit and before it replaced the sidecar. */
export function hasPendingSidecar(circuit: string): boolean {
  const pending = pendingPaths(circuit);
  return isFile(pending.sidecar) && !isFile(pending.circuit);
}

/** A circuit that was compressed after pruning still has its sidecar under the old name. */
export function findSidecar(circuit: string): string | undefined {
  if (hasPendingSidecar(circuit)) return pendingPaths(circuit).sidecar;
  return [circuit, circuit.replace(COMPRESSION, '')].map(sidecarPath).find(isFile);
}
