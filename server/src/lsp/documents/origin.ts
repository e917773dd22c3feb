// The rule for old numbers. Every figure about a file comes from the parts of its `Origin` and from nothing else, and
// whoever shows one follows that origin here. A session withdraws its figures at once; a report compares, and is marked.
import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { sidecarPath } from '../../files/names';
import type { Origin } from '../protocol';
import { findFormula, formulaKeys, type Inputs, openText, possibleFormulas, sidecarOf } from '../workers/inputs';
import { keyOf, pathOf } from '../workers/uris';
import { digestOfFile, digestOfText } from './digest';

const POLLING_MS = 700;

/** It is the same again once a change is undone, and whether a file is open or saved makes no difference. */
export async function originOf(inputs: Inputs): Promise<Origin> {
  const digestOf = async (key: string | undefined): Promise<string> => {
    const text = key && openText(inputs, key);
    return key === undefined ? '' : text === undefined ? digestOfFile(key) : digestOfText(text);
  };
  return {
    input: await digestOf(keyOf(inputs.uri)),
    formula: (await Promise.all([findFormula(inputs), ...inputs.imports].map(digestOf))).join(),
    sidecar: await digestOf(sidecarOf(inputs.uri)),
    settings: JSON.stringify([inputs.defaultWeight, inputs.forget]),
  };
}

/** The files whose unsaved text can be part of the origin, beside those that they import. */
export function keysBehind(uri: string, chosenFormula: string | undefined): string[] {
  return [keyOf(uri), ...possibleFormulas(uri, chosenFormula), sidecarOf(uri) ?? []].flat();
}

/** The files on disk whose coming, changing or going can change the origin. */
function pathsBehind(inputs: Inputs): string[] {
  const [path, keys, found] = [pathOf(inputs.uri), formulaKeys(inputs), findFormula(inputs)];
  const formulas = found === undefined ? keys : keys.slice(0, keys.indexOf(found) + 1);
  const own = path === undefined ? [] : [path, sidecarPath(path), sidecarOf(inputs.uri) ?? []].flat();
  return [...new Set([...own, ...formulas, ...inputs.imports])].filter(
    (key) => isAbsolute(key) && openText(inputs, key) === undefined,
  );
}

class Follower {
  private watched: string[] = [];
  /** A missing file is reported once at the start, with both times 0. */
  private readonly onFileChange = (now: Stats, before: Stats): void => {
    if (now.ctimeMs !== before.ctimeMs || now.size !== before.size) this.touch(true);
  };

  constructor(
    readonly uri: string,
    readonly inputs: () => Inputs,
    private readonly onTouched: () => void,
  ) {}

  touch(mayHaveOtherFiles: boolean): void {
    if (mayHaveOtherFiles) this.rewatch();
    this.onTouched();
  }

  /** Says whether the files are others than before. */
  rewatch(): boolean {
    const before = this.watched;
    this.watch(pathsBehind(this.inputs()));
    return !isDeepStrictEqual(before, this.watched);
  }

  dependsOn(uri: string): boolean {
    const { formula, imports } = this.inputs();
    return [...keysBehind(this.uri, formula), ...imports].includes(keyOf(uri));
  }

  /** Polling a few paths works with any client, outside the workspace, and for files that do not exist yet. */
  watch(paths: string[]): void {
    for (const path of this.watched) if (!paths.includes(path)) unwatchFile(path, this.onFileChange);
    for (const path of paths) {
      if (!this.watched.includes(path)) watchFile(path, { interval: POLLING_MS, persistent: false }, this.onFileChange);
    }
    this.watched = paths;
  }
}

/** Tells those who show figures when their origin may have changed. */
export class Origins {
  private readonly followers = new Set<Follower>();

  /** Gives the function that ends it. */
  follow(uri: string, inputs: () => Inputs, onTouched: () => void): () => void {
    const follower = new Follower(uri, inputs, onTouched);
    follower.rewatch();
    this.followers.add(follower);
    return () => {
      this.followers.delete(follower);
      follower.watch([]);
    };
  }

  touchText(uri: string, mayHaveOtherFiles: boolean): void {
    for (const follower of this.followers) if (follower.dependsOn(uri)) follower.touch(mayHaveOtherFiles);
  }

  /** The text now stands in for its file, or no longer does. That changes an origin only if the two differ. */
  async touchStandIn(uri: string, isAsOnDisk: () => Promise<boolean>): Promise<void> {
    const affected = [...this.followers].filter((follower) => follower.dependsOn(uri) && follower.rewatch());
    if (affected.length === 0 || (await isAsOnDisk())) return;
    for (const follower of affected) if (this.followers.has(follower)) follower.touch(false);
  }

  touchPairing(circuit: string): void {
    for (const follower of this.followers) if (keyOf(follower.uri) === keyOf(circuit)) follower.touch(true);
  }

  touchSettings(): void {
    for (const follower of this.followers) follower.touch(false);
  }
}
