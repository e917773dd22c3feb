// What a check has found, in words.
import { firstOfEach } from '../base/first-of-each';
import { error, Fault, type Problem } from '../base/problem';
import type { Choice } from '../choice/choice';
import { type Formula, ownVariableCount } from '../formula/formula';
import type { Flaw } from '../proof/claim';

/** docs/method.md defines the two. */
export type Verified = 'proved' | 'tested';

export interface Finding {
  flaw: Flaw;
  assignment: number[];
  variable?: number;
  /** That of the clause which an extra model violates. */
  line?: number;
}

function causeOf({ flaw, variable, line }: Finding): string {
  if (line) return `a model of the circuit violates the clause on its line ${line}`;
  return {
    'missing-model': 'it has a model that the circuit lacks',
    'extra-model': 'the circuit has a model that the formula lacks',
    overlap: 'two operands of an OR are true together',
    'not-decomposable': `two operands of an AND share variable ${variable}`,
    'not-defined': `variable ${variable} is forgotten, but can take both values`,
  }[flaw];
}

/** The assignment is written as `--assume` reads it. */
function describeFinding(formula: Formula, finding: Finding): string {
  const shown = finding.assignment.filter((literal) => Math.abs(literal) <= ownVariableCount(formula));
  return causeOf(finding) + (shown.length > 0 ? `, under the assignment ${shown.join()}` : '');
}

export function ownFault(formula: Formula, finding: Finding): Fault {
  return new Fault(`the compiled circuit is not the formula's: ${describeFinding(formula, finding)}`);
}

export function flawProblem(formula: Formula, finding: Finding, formulaName?: string): Problem {
  const [cause, { flaw }] = [describeFinding(formula, finding), finding];
  if (flaw === 'not-defined') return error(flaw, `${cause}, so the count would change: keep it`);
  if (flaw === 'overlap') return error('not-deterministic', `not deterministic: ${cause}`, { line: 1 });
  if (flaw === 'not-decomposable') return error(flaw, `not decomposable: ${cause}`, { line: 1 });
  return error('formula-mismatch', `the formula ${formulaName} does not belong to this circuit: ${cause}`, { line: 1 });
}

/** A proof settles what the earlier checks could only assume. */
export function withoutDoubts(problems: Problem[], verified: Verified | undefined): Problem[] {
  return verified === 'proved' ? problems.filter(({ subcode }) => subcode !== 'unproved') : problems;
}

export function asProved<T extends Pick<Choice, 'forgottenGroups'>>(choice: T): T {
  const all = choice.forgottenGroups;
  const forgottenGroups = firstOfEach(all, ({ reason }) => reason).map(({ reason }) => {
    const variables = all.flatMap((other) => (other.reason === reason ? other.variables : [])).sort((a, b) => a - b);
    return { reason, verdict: 'proved' as const, variables };
  });
  return { ...choice, forgottenGroups };
}
