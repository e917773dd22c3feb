// Small formulas with all that the frontier engine looks for, and with near misses of each.
import { rolesWithout } from '../../server/src/choice/choose';
import { clausesFrom } from '../../server/src/formula/clauses';
import { range } from './oracle';
import { damagedClauses } from './proofs';
import { ENCODINGS, shuffled, someLiterals } from './tseitin-samples';

export const VARIABLES = 11;

export function groupedFormula(random) {
  const unused = shuffled(random, range(VARIABLES, 1));
  const pick = (items) => items[random.below(items.length)];
  let clauses = [];
  const groups = range(2 + random.below(2)).map(() => unused.splice(0, 1 + random.below(3)));
  for (const members of groups.filter(({ length }) => length > 1))
    clauses.push(members, ...members.flatMap((one, at) => members.slice(0, at).map((other) => [-one, -other])));
  const valueOf = (members) => pick(members) * (random.below(members.length > 2 ? 8 : 2) ? 1 : -1);
  const scopes = range(2).map(() => shuffled(random, groups).slice(0, 1 + random.below(2)));
  const row = () => pick(scopes).map(valueOf);
  const forgotten = new Uint8Array(VARIABLES + 1);
  const helpers = unused.splice(0, random.below(4));
  for (const parameter of unused) clauses.push(...ENCODINGS.and(random.below(4) ? parameter : -parameter, row()));
  for (let ruledOut = random.below(3); ruledOut > 0; ruledOut--) clauses.push(row().map((literal) => -literal));
  helpers.forEach((helper, at) => {
    const read = () => pick([...groups.flat(), ...helpers.slice(0, at)]) * (random.below(2) ? 1 : -1);
    const oneSided = () => range(2 + random.below(3)).map((sign) => [sign % 2 ? helper : -helper, read(), read()]);
    clauses.push(...(random.below(2) ? oneSided() : [...ENCODINGS.and(helper, [read(), read()]), [helper, read()]]));
    forgotten[helper] = 1;
  });
  if (random.below(3) === 0) clauses.push(someLiterals(random, VARIABLES, 2 + random.below(3)), pick(clauses));
  if (random.below(3) === 0) clauses = damagedClauses(random, clauses, VARIABLES);
  if (random.below(4) === 0) forgotten[1 + random.below(VARIABLES)] = 1;
  clauses = shuffled(random, clauses);
  const formula: any = clausesFrom(VARIABLES, clauses);
  const hidden = range(VARIABLES, 1).filter((variable) => forgotten[variable]);
  return { clauses, formula, hidden, roles: rolesWithout(formula, forgotten) };
}
