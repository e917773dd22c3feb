// Each decision in a clause looks at all that is left of it, so a long one would take quadratic time.
import { roleOfHelper } from '../../choice/assumed';
import { ClauseList, type Clauses } from '../../formula/clauses.kernel';
import type { Budgets } from '../budgets';

/** Gives the pieces of each long clause new variables, which OR gates define. */
export function narrowed(
  clauses: Clauses,
  roles: Uint8Array,
  { widestClause, piece: width }: Budgets,
): { clauses: Clauses; roles: Uint8Array; added: number[][] } {
  const { starts, literals, clauseCount } = clauses;
  const added: number[][] = [];
  if (!starts.some((start, clause) => starts[clause + 1] - start > widestClause)) return { clauses, roles, added };
  const list = new ClauseList();
  const allRoles = Array.from(roles);
  for (let clause = 0; clause < clauseCount; clause++) {
    let open = Array.from(literals.subarray(starts[clause], starts[clause + 1]));
    for (const isLong = open.length > widestClause; isLong && open.length > width;) {
      const pieces = Array.from({ length: Math.ceil(open.length / width) }, (_, at) =>
        open.slice(width * at, width * (at + 1)),
      );
      open = pieces.map((piece) => {
        const variable = allRoles.push(roleOfHelper(piece.map((literal) => allRoles[Math.abs(literal)]))) - 1;
        for (const gateClause of [[-variable, ...piece], ...piece.map((literal) => [variable, -literal])]) {
          list.add(gateClause);
          added.push(gateClause);
        }
        return variable;
      });
    }
    list.add(open);
  }
  return { clauses: list.finish(allRoles.length - 1), roles: Uint8Array.from(allRoles), added };
}
