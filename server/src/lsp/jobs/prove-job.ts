import type { Monitor } from '../../base/monitor';
import { error, Refusal, refuseOnError } from '../../base/problem';
import { startThread } from '../../files/race-thread';
import { withLimits } from '../../files/limits';
import { loadInput } from '../../files/load';
import { asProved, withoutDoubts } from '../../pipeline/flaws';
import type { PruneReport } from '../../pipeline/report';
import { withProof } from '../../pipeline/verify';
import type { PruneParams } from '../protocol';
import { findFormula, type Inputs, standIns } from '../workers/inputs';
import { keyOf } from '../workers/uris';

/** Proves the file itself, as `tseitin check --verify` does, and gives its report with that verdict. */
export async function proveWritten(params: PruneParams, inputs: Inputs, shown: Monitor): Promise<PruneReport> {
  const monitor = withLimits(shown, { timeoutSeconds: params.timeoutSeconds });
  const input = await loadInput({ ...standIns(inputs), input: keyOf(params.uri), cnf: findFormula(inputs) }, monitor);
  if (input.kind !== 'circuit') throw new Refusal(error('file', 'this is no longer a circuit'));
  const { memoryMiB } = params.options;
  refuseOnError(withProof(input, 'whole', { monitor, memoryMiB, startThread }).problems);
  const { report } = params.claim!;
  return { ...asProved(report), verified: 'proved', warnings: withoutDoubts(report.warnings, 'proved') };
}
