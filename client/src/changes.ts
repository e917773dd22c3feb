import type { Origin } from '../../server/src/lsp/protocol';
import type { Output } from './messages';

export const FATES = { gone: 'is gone', changed: 'has changed since it was written' };

const PARTS: Record<keyof Origin, string> = {
  input: 'the file',
  formula: 'its formula',
  sidecar: 'its sidecar',
  settings: 'a setting',
};

export function holdsResult(output: Output | undefined): output is Output {
  return output !== undefined && output.isCurrent && !output.fate;
}

/** A sentence on why figures are old, or nothing if they are not. Those that an earlier release stored have no origin. */
export function whatChanged(then: Origin | undefined, now: Origin): string | undefined {
  if (!then) return 'The file may have changed';
  const parts = Object.entries(PARTS).filter(([part]) => then[part as keyof Origin] !== now[part as keyof Origin]);
  if (parts.length === 0) return undefined;
  const subject = new Intl.ListFormat('en-GB').format(parts.map(([, words]) => words));
  return `${subject[0].toUpperCase()}${subject.slice(1)} ${parts.length > 1 ? 'have' : 'has'} changed`;
}
