import { variablesWhere } from '../base/variable-list';
import type { Circuit } from '../circuit/circuit.kernel';
import { type Sidecar, sidecarFingerprint, storedDescription } from '../formats/circuit/sidecar';
import { descriptionOf, withDescription } from './description';
import type { Input } from './open-circuit';
import type { ResolvedOptions } from './options';
import { hiddenLeft } from './projection';
import type { PruneReport } from './report';

/** The input as its pruned circuit answers for it. What `--project` keeps is the projection, whatever the file shows. */
export function asProjected(input: Input, { project }: ResolvedOptions, forgotten: Uint8Array): Input {
  const { shown, variableCount } = descriptionOf(input);
  const variables = project && shown ? variablesWhere(variableCount, (variable) => !forgotten[variable]) : undefined;
  const isOwn = !variables || variables.join() === shown!.variables.join();
  return isOwn ? input : withDescription(input, { shown: { variables, lines: [], isOption: true } });
}

/** For a circuit in the input's numbering. */
export function sidecarFor(
  input: Input,
  options: ResolvedOptions,
  { variables, forgotten: listed, form, projected }: PruneReport,
  result: { circuit: Circuit; forgotten: Uint8Array; isProved: boolean },
): Sidecar {
  const { circuit, forgotten, isProved } = result;
  const [description, earlier] = [descriptionOf(input), input.kind === 'circuit' ? input.sidecar : undefined];
  const kept = variablesWhere(circuit.variableCount, (variable) => !forgotten[variable]);
  const requested = new Set([...(options.keep ?? []), ...(earlier?.keep ?? [])]);
  const { defined } = hiddenLeft({ ...input, kind: 'circuit', circuit, earlier: forgotten });
  const given = {
    defaultWeight: description.defaultWeight,
    show: description.shown?.isOption,
    project: (projected && (options.project || earlier?.options?.project)) || undefined,
  };
  return {
    variables,
    forgotten: listed,
    keep: kept.filter((variable) => requested.has(variable)),
    renumbering: form.renumber ? kept : null,
    verdict: isProved ? 'proved' : 'assumed',
    fingerprint: sidecarFingerprint(circuit),
    projected,
    options: Object.values(given).some(Boolean) ? given : undefined,
    ...storedDescription(description, variables),
    defined: defined.length > 0 ? defined : undefined,
  };
}
