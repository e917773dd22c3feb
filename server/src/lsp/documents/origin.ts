// The rule for old numbers. Every figure about a file comes from the parts of its `Origin` and from nothing else, and
// whoever shows one follows that origin here. A session withdraws its figures at once; a report compares, and is marked.
import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { isAbsolute } from 'node:path';
import { findSidecar, sidecarPath } from '../../files/names';
import type { Origin } from '../protocol';
import { findFormula, formulaKeys, type Inputs, openText, possibleFormulas } from '../workers/inputs';
import { keyOf, pathOf } from '../workers/uris';
import { digestOfFile, digestOfText } from './digest';

const POLLING_MS = 700;

/** It is the same again once a change is undone, and whether a file is open makes no difference. */
export async function originOf(inputs: Inputs): Promise<Origin> {
  const digestOf = async (key: string | undefined): Promise<string> => {
    const text = key && openText(inputs, key);
    return key === undefined ? '' : text === undefined ? digestOfFile(key) : digestOfText(text);
  };
  const path = pathOf(inputs.uri);
  return {
    input: await digestOf(keyOf(inputs.uri)),
    formula: await digestOf(findFormula(inputs)),
    sidecar: await digestOf(path && findSidecar(path)),
    settings: JSON.stringify([inputs.defaultWeight, inputs.forget]),
  };
}

/** The files on disk whose coming, changing or going can change the origin. */
function pathsBehind(inputs: Inputs): string[] {
  const [path, keys, found] = [pathOf(inputs.uri), formulaKeys(inputs), findFormula(inputs)];
  const formulas = found === undefined ? keys : keys.slice(0, keys.indexOf(found) + 1);
  const own = path === undefined ? [] : [path, sidecarPath(path), findSidecar(path) ?? []].flat();
  return [...new Set([...own, ...formulas])].filter((key) => isAbsolute(key) && openText(inputs, key) === undefined);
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
    if (mayHaveOtherFiles) this.watch(pathsBehind(this.inputs()));
    this.onTouched();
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

  constructor(private readonly inputsOf: (uri: string) => Inputs) {}

  /** Gives the function that ends it. */
  follow(uri: string, onTouched: () => void): () => void {
    const follower = new Follower(uri, () => this.inputsOf(uri), onTouched);
    follower.watch(pathsBehind(follower.inputs()));
    this.followers.add(follower);
    return () => {
      this.followers.delete(follower);
      follower.watch([]);
    };
  }

  touchText(uri: string, how: 'edited' | 'opened' | 'closed'): void {
    for (const follower of this.followers) {
      const keys = [keyOf(follower.uri), ...possibleFormulas(follower.uri, follower.inputs().formula)];
      if (keys.includes(keyOf(uri))) follower.touch(how !== 'edited');
    }
  }

  touchPairing(circuit: string): void {
    for (const follower of this.followers) if (keyOf(follower.uri) === keyOf(circuit)) follower.touch(true);
  }

  touchSettings(): void {
    for (const follower of this.followers) follower.touch(false);
  }
}
