import { unmonitored } from '../base/monitor';
import { flagsOf, variablesWhere } from '../base/variable-list';
import { dropArtifacts } from '../circuit/steps/artifacts';
import { forget } from '../circuit/steps/forget';
import { smooth } from '../circuit/steps/smooth';
import { TooLong } from '../compiler/scheduler';
import type { Formula } from '../formula/formula';
import { measurePlainSteps } from './compile-formula';
import type { Pruned } from './prune';
import type { Step } from './report';
import type { StepListener } from './steps';

/** About what a compilation costs before its first decision. */
const WORK_PER_LITERAL = 500;

/** The paper's three steps on a plain compilation, if that ends within so much work. A projection has no such steps. */
export function cheapPlainSteps(
  formula: Formula,
  { report, forgotten }: Pruned,
  limits: { mostWork: number; memoryMiB?: number },
  onStep: StepListener,
): Step[] | undefined {
  if (report.projected || WORK_PER_LITERAL * formula.literals.length > limits.mostWork) return undefined;
  try {
    return measurePlainSteps(formula, forgotten, { ...limits, monitor: unmonitored }, [], onStep);
  } catch (thrown) {
    if (thrown instanceof TooLong) return undefined;
    throw thrown;
  }
}

/** The operations that the paper's steps take off the result without the gates that stayed for the sake of its reader. */
export function undeclaredSavings({ report, unrenumbered: circuit, forgotten }: Pruned): number | undefined {
  const group = report.keptGroups.find(({ reason }) => reason === 'undeclared');
  if (!group) return undefined;
  const going = flagsOf(circuit.variableCount, group.variables);
  const bare = forget(circuit, going);
  const kept = variablesWhere(circuit.variableCount, (variable) => !forgotten[variable] && !going[variable]);
  const pruned = report.form.smooth ? smooth(dropArtifacts(bare), kept) : dropArtifacts(bare);
  return circuit.size - Math.min(bare.size, pruned.size);
}
