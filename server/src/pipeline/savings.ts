import { flagsOf, variablesWhere } from '../base/variable-list';
import { dropArtifacts } from '../circuit/steps/artifacts';
import { forget } from '../circuit/steps/forget';
import { smooth } from '../circuit/steps/smooth';
import type { Pruned } from './prune';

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
