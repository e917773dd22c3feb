// An assumption is about a name, or about a number where there is no name. It never passes to another variable: it
// follows a renaming only if nothing else has changed, and is otherwise idle until its name is back.
import { mix } from '../../base/random.kernel';
import { rowOf } from '../../formats/registry';
import { lazy } from '../lazy';
import { type Roster, variablesByName } from './roster';
import type { Assumption } from './view';

function hashOf(values: Iterable<number>, start = 0): number {
  let hash = start;
  for (const value of values) hash = mix(hash + mix(value) + 1);
  return hash;
}

function hashOfName(variable: number, name: string | undefined): number {
  return name === undefined ? 0 : hashOf(new TextEncoder().encode(name), mix(variable));
}

/** Makes assumptions about one version of a text, and finds the variables of those made about others. */
export class Assumptions {
  private readonly byName = lazy(() => variablesByName(this.roster));
  private readonly clauses = lazy(() => {
    const { formula, variableCount } = this.roster;
    return hashOf(formula?.literals ?? [], hashOf(formula?.starts ?? [], variableCount));
  });
  /** An exclusive or, so that any one name can be taken out again. */
  private readonly names = lazy(() => {
    let hash = 0;
    for (const [variable, { name }] of this.roster.names) hash ^= hashOfName(variable, name);
    return hash;
  });

  constructor(private readonly roster: Roster) {}

  make(variable: number, value: boolean): Assumption {
    const name = this.roster.names.get(variable)?.name;
    const otherNames = this.names() ^ hashOfName(variable, name);
    return { variable, ...(name !== undefined && { name }), value, clauses: this.clauses(), otherNames };
  }

  /** 0 if this text has no such variable. */
  variableOf({ variable, name, value, clauses, otherNames }: Assumption): number {
    const { isSound, variableCount, formula } = this.roster;
    if (!isSound) return 0;
    const now = this.make(variable, value);
    const isRenamed = now.clauses === clauses && now.otherNames === otherNames;
    if (variable <= variableCount && (now.name === name || isRenamed)) return variable;
    // Where the user writes the numbers and none has moved, a name that has moved was given to another variable.
    const hasOwnNumbers = !rowOf(formula?.source)?.isNamed;
    if (name === undefined || (hasOwnNumbers && now.clauses === clauses)) return 0;
    const namesake = this.byName().get(name) ?? 0;
    return namesake <= variableCount ? namesake : 0;
  }
}
