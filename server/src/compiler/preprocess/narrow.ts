// Each decision in a clause looks at all that is left of it, so a long one would take quadratic time.
import { DEFINED, HIDDEN } from '../../choice/roles';
import { ClauseList, type Clauses } from '../../formula/clauses';

const WIDEST = 256;
const PIECE = 16;

/** Gives the pieces of each long clause new variables, which OR gates define. */
export function narrowed(clauses: Clauses, roles: Uint8Array): { clauses: Clauses; roles: Uint8Array } {
  const { starts, literals, clauseCount } = clauses;
  if (!starts.some((start, clause) => starts[clause + 1] - start > WIDEST)) return { clauses, roles };
  const list = new ClauseList();
  const allRoles = Array.from(roles);
  for (let clause = 0; clause < clauseCount; clause++) {
    let open = Array.from(literals.subarray(starts[clause], starts[clause + 1]));
    for (const isLong = open.length > WIDEST; isLong && open.length > PIECE;) {
      const pieces = Array.from({ length: Math.ceil(open.length / PIECE) }, (_, at) =>
        open.slice(PIECE * at, PIECE * (at + 1)),
      );
      open = pieces.map((piece) => {
        const variable =
          allRoles.push(piece.some((literal) => allRoles[Math.abs(literal)] === HIDDEN) ? HIDDEN : DEFINED) - 1;
        list.add([-variable, ...piece]);
        for (const literal of piece) list.add([variable, -literal]);
        return variable;
      });
    }
    list.add(open);
  }
  return { clauses: list.finish(allRoles.length - 1), roles: Uint8Array.from(allRoles) };
}
