import { advice } from '../base/advice';
import { error, warning } from '../base/problem';
import { flagged, nameVariables } from '../base/variable-list';
import { type Formula, isWeighted, ownVariableCount } from '../formula/formula';
import { inPlaceOfLinks } from '../formula/xor-lines';
import type { Choice, ForgottenGroup } from './choice';
import { ASSUMED, DEFINED, KEPT } from './roles';
import type { Verdicts } from './verdicts';
import type { Wish } from './wish';

export const ASSUMING = 'assuming that the kept variables determine';

/** Turns a wish into a choice. The `earlier` variables are gone from the circuit already and get no group here. */
export function conclude(
  { reason, wanted, undeclared, anyShape, ...rest }: Wish,
  verdicts: Verdicts,
  formula?: Formula,
  earlier?: Uint8Array,
): Choice {
  const { assumed } = verdicts;
  // A link of an XOR must not stay. Once the other variables of its clause do, it is determined.
  const refuted = formula ? inPlaceOfLinks(formula, verdicts.refuted, wanted) : verdicts.refuted;
  const problems = [...rest.problems];
  const keptGroups = [...rest.keptGroups];
  const forgotten = wanted.map((isWanted, variable) => isWanted | (earlier?.[variable] ?? 0));
  const place = reason === 'declared' ? { line: (formula?.shown ?? formula?.auxiliary)?.lines[0] } : {};
  if (refuted.length > 0) {
    for (const variable of refuted) forgotten[variable] = 0;
    keptGroups.push({ reason: 'refuted', variables: refuted });
    const [subject, cause] = [nameVariables(refuted), 'two models agree on the kept variables and differ there'];
    problems.push(
      reason === 'listed'
        ? error(
            'not-defined',
            `cannot forget ${subject}: ${cause}, so the count would change; ${advice('project')} forgets them all the same`,
          )
        : warning(
            'not-defined',
            `keeping ${subject}, not defined: ${cause}; ${advice('project')} writes the projection without them`,
            place,
          ),
    );
  }
  const fresh = flagged(forgotten).filter((variable) => !earlier?.[variable]);
  const forgottenGroups: ForgottenGroup[] = (['proved', 'assumed'] as const)
    .map((verdict) => ({
      reason,
      verdict,
      variables: fresh.filter(
        (variable) => !undeclared?.[variable] && (assumed[variable] ? 'assumed' : 'proved') === verdict,
      ),
    }))
    .filter(({ variables }) => variables.length > 0);
  const detected = fresh.filter((variable) => undeclared?.[variable]);
  if (detected.length > 0) forgottenGroups.push({ reason: 'detected', verdict: 'proved', variables: detected });
  const unproved = fresh.filter((variable) => assumed[variable] && !(formula && variable > ownVariableCount(formula)));
  if (unproved.length > 0) {
    const why = formula ? 'the proof ran out of its budget' : 'there is no formula to prove it from';
    problems.push(warning('assumption', `${ASSUMING} ${nameVariables(unproved)}: ${why}`, place));
  }
  const weighted = fresh.filter((variable) => formula && isWeighted(formula, variable));
  if (weighted.length > 0) {
    problems.push(
      warning('assumption', `the weighted count changes: the weights of ${nameVariables(weighted)} are forgotten too`),
    );
  }
  const roles = forgotten.map((isForgotten, variable) => (!isForgotten ? KEPT : assumed[variable] ? ASSUMED : DEFINED));
  return { roles, forgotten, forgottenGroups, keptGroups, problems, anyShape };
}
