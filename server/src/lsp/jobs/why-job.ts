import type { Monitor } from '../../base/monitor';
import { featureModelOf } from '../../formula/formula';
import type { Why } from '../../language/evidence/view';
import { whyNeeded, whyOf } from '../../language/why/conflict';
import { explain } from '../../pipeline/queries/explain/explain';
import { type Inputs, parseOpen } from '../workers/inputs';
import { loadSurroundings } from '../workers/surroundings';
import { keyOf } from '../workers/uris';

/** Runs in a worker. A circuit is explained by its formula. */
export async function whyJob(
  inputs: Inputs,
  grounds: number[],
  literal: number | undefined,
  monitor: Monitor,
): Promise<Why | undefined> {
  const parsed = parseOpen(inputs, keyOf(inputs.uri))!;
  const { formula: read, formulaUri } =
    parsed.kind === 'formula' ? { formula: parsed, formulaUri: inputs.uri } : await loadSurroundings(inputs);
  if (!read) return undefined;
  const explanation = explain(read.formula, literal ? [...grounds, -literal] : grounds, monitor);
  // A false-optional feature need not be in every product, only in those that have its parent.
  const parent = !explanation && literal && featureModelOf(read.formula)?.features[literal - 1]?.group?.parent;
  const needed = parent && explain(read.formula, [parent, -literal], monitor);
  if (needed) return whyNeeded(formulaUri!, read.formula, parent, literal, needed);
  return whyOf(formulaUri!, read.formula, literal, explanation);
}
