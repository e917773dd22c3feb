import { advice } from '../base/advice';
import { doubt, error, warning } from '../base/problem';
import { flagged, nameVariables } from '../base/variable-list';
import { type Formula, hiddenVariables, isWeighted, ownVariableCount } from '../formula/formula';
import { inPlaceOfLinks } from '../formula/xor-lines';
import type { Choice, ForgottenGroup } from './choice';
import { ASSUMED, DEFINED, KEPT } from './roles';
import type { Verdicts } from './verdicts';
import type { Wish } from './wish';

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
    const remedy = `${advice('project')} writes the projection without them`;
    problems.push(
      reason === 'listed'
        ? error(
            'not-defined',
            `cannot forget ${subject}: ${cause}, so the count would change; ${advice('project')} forgets them all the same`,
          )
        : warning('not-defined', `keeping ${subject}, not defined: ${cause}; ${remedy}`, place),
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
    problems.push(doubt(`assuming that the kept variables determine ${nameVariables(unproved)}: ${why}`, place));
  }
  const hidden = hiddenVariables(formula);
  const weighted = fresh.filter((variable) => formula && !hidden?.[variable] && isWeighted(formula, variable));
  if (weighted.length > 0) {
    problems.push(
      warning('assumption', `the weighted count changes: the weights of ${nameVariables(weighted)} are forgotten too`),
    );
  }
  const roles = forgotten.map((isForgotten, variable) => (!isForgotten ? KEPT : assumed[variable] ? ASSUMED : DEFINED));
  return { roles, forgotten, forgottenGroups, keptGroups, problems, anyShape };
}

/** The same where no hidden variable may go on an assumption: if it were not defined, the projection would count too much. */
export function concludeSafely(wished: Wish, verdicts: Verdicts, formula?: Formula, earlier?: Uint8Array): Choice {
  const hidden = hiddenVariables(formula);
  const refuted = new Set(verdicts.refuted);
  const doubted = flagged(verdicts.assumed).filter(
    (variable) => wished.wanted[variable] && !earlier?.[variable] && !refuted.has(variable),
  );
  if (!doubted.some((variable) => hidden?.[variable])) return conclude(wished, verdicts, formula, earlier);
  // Our helpers follow once the user's own variables stay.
  const variables = doubted.filter((variable) => variable <= ownVariableCount(formula!));
  const wanted = wished.wanted.slice();
  for (const variable of variables) wanted[variable] = 0;
  const keptGroups = [...wished.keptGroups, { reason: 'unproved' as const, variables }];
  return conclude(
    { ...wished, wanted, keptGroups },
    { ...verdicts, assumed: new Uint8Array(wanted.length) },
    formula,
    earlier,
  );
}
