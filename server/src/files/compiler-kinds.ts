// How each external compiler is called.

export const COMPILER_KINDS = ['d4', 'd4v2', 'dsharp', 'c2d', 'sharpsat-td', 'ganak'] as const;
export type CompilerKind = (typeof COMPILER_KINDS)[number];

export interface Calling {
  /** Where forks differ, each way in turn, until one gives a circuit. */
  ways: (cnf: string, nnf: string) => string[][];
  /** It writes only the literals that a weight line labels. */
  needsLabels?: boolean;
  /** A program that it starts from its working folder. */
  companion?: string;
  /** What to say if its circuit is not decomposable, and if it fails. */
  onUnsound?: string;
  onFailure?: string;
}

export const CALLINGS: Record<CompilerKind, Calling> = {
  d4: { ways: (cnf, nnf) => [[cnf, '-dDNNF', `-out=${nnf}`]] },
  d4v2: {
    ways: (cnf, nnf) => [
      ['-i', cnf, '-m', 'ddnnf-compiler', '--dump-ddnnf', nnf],
      ['-i', cnf, '--dump-file', nnf],
    ],
  },
  dsharp: { ways: (cnf, nnf) => [['-Fnnf', nnf, cnf]] },
  // It takes no output name and appends `.nnf` to the input's, so that is the name for all.
  c2d: { ways: (cnf) => [['-in', cnf]] },
  'sharpsat-td': {
    ways: (cnf, nnf) => [
      ['-dDNNF', '-decot', '1', '-decow', '100', '-tmpdir', '.', '-cs', '3500', cnf, '-dDNNF_out', nnf],
    ],
    needsLabels: true,
    companion: 'flow_cutter_pace17',
  },
  ganak: {
    ways: (cnf, nnf) => [['--compile', nnf, cnf]],
    onUnsound:
      "Ganak's circuits are often not decomposable, although its counts are right: use the built-in compiler or another",
    onFailure: 'this needs Ganak 2.6.3: earlier releases cannot compile, and later ones write a format of their own',
  },
};
