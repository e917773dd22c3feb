import type { Compiling } from '../base/monitor';
import { grouped } from '../base/words';

export const UNLIKELY =
  'this formula may be out of reach, since its decomposition is wide; a time limit or a projection can help';

/** `compiling: 1,200,000 operations so far, width 31, 240 MiB`. */
export function describeProgress(stage: string, fraction?: number, compiling?: Compiling): string {
  const share = fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`;
  if (!compiling) return stage + share;
  const { size, width, best } = compiling;
  const sizes =
    best === undefined ? `${grouped(size)} operations so far, width ${width}` : `best ${grouped(best)} operations`;
  return `${stage}${share}: ${sizes}, ${Math.round(process.memoryUsage.rss() / 2 ** 20)} MiB`;
}
