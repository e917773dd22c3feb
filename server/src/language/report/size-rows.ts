// What each step of one file's pruning saved, as the editor's bars and the command line's summary show it.
import type { PruneReport, Step, StepName } from '../../pipeline/report';

const EFFECTS: Record<StepName | 'plain' | 'compiled', string> = {
  input: 'as it was read',
  plain: 'our own search, with every variable',
  forget: 'Tseitin literals become true',
  artifacts: 'tautologies become true',
  compiled: 'by our compiler, from the formula',
  merge: 'equal subcircuits become one',
  smooth: 'padded for the reader',
};

export interface SizeRow extends Step {
  label: string;
  effect: string;
}

/** Our own compiler leaves most steps nothing to do. */
export function tellingSteps({ engines, steps }: PruneReport): Step[] {
  return engines ? steps.filter(({ size }, index) => size !== steps[index - 1]?.size) : steps;
}

export function stepLabel({ engines }: PruneReport, step: StepName): keyof typeof EFFECTS {
  return engines && step === 'input' ? 'compiled' : step;
}

export function ownRows(report: PruneReport): SizeRow[] {
  return tellingSteps(report).map((step) => {
    const label = stepLabel(report, step.name);
    return { ...step, label, effect: EFFECTS[label] };
  });
}

export function plainRows({ plainSteps = [] }: PruneReport): SizeRow[] {
  return plainSteps.map((step) => {
    const label = step.name === 'input' ? 'plain' : step.name;
    return { ...step, label, effect: EFFECTS[label] };
  });
}
