import { type Monitor, unmonitored } from '../base/monitor';
import { isError, type Problem } from '../base/problem';
import { choose } from '../choice/choose';
import { isCnf, ownVariableCount } from '../formula/formula';
import { asWritten } from '../formula/xor-lines';
import type { Input } from './open-circuit';
import type { Verified } from './flaws';
import { countRemarks } from './remarks';

/** What `check --json` prints. Scripts depend on these fields. */
export type CheckReport = { valid: boolean; variables: number; problems: Problem[] } & (
  | { kind: 'formula'; clauses?: number; syntax?: string }
  | {
      kind: 'circuit';
      syntax: string;
      size: number;
      smooth: boolean;
      formula?: string;
      sidecar?: string;
      verified?: Verified;
    }
);

/** Everything that `prune` or `count` would object to or warn of. */
export function check(input: Input, monitor: Monitor = unmonitored): CheckReport {
  const problems = [...input.problems];
  if (!problems.some(isError)) {
    problems.push(...choose(input, {}, monitor).problems, ...countRemarks(input, 'error'));
  }
  const valid = !problems.some(isError);
  if (input.kind === 'formula') {
    return {
      valid,
      kind: 'formula',
      variables: ownVariableCount(input.formula),
      ...(isCnf(input.formula)
        ? { clauses: asWritten(input.formula).clauseCount }
        : { syntax: input.formula.source!.format }),
      problems,
    };
  }
  const { circuit, syntax, uneven, formulaName: formula, sidecarName: sidecar } = input;
  return {
    valid,
    kind: 'circuit',
    syntax,
    variables: input.writtenVariables,
    size: circuit.size,
    smooth: uneven.length === 0,
    formula,
    sidecar,
    verified: valid ? input.verified : undefined,
    problems,
  };
}
