import { isDeepStrictEqual } from 'node:util';
import type { Counts } from '../../pipeline/queries/count';
import type { Origin } from '../protocol';
import type { Inputs } from '../workers/inputs';
import { keyOf } from '../workers/uris';
import { originOf } from './origin';

/** The counts that commands have found, which may have taken far longer than the live answers get. */
export class ReportedCounts {
  private readonly byFile = new Map<string, { origin: Origin; counts: Counts }>();

  keep(uri: string, origin: Origin, counts: Counts): void {
    this.byFile.set(keyOf(uri), { origin, counts });
  }

  async of(inputs: Inputs): Promise<Counts | undefined> {
    const kept = this.byFile.get(keyOf(inputs.uri));
    return kept && isDeepStrictEqual(kept.origin, await originOf(inputs)) ? kept.counts : undefined;
  }
}
