// Formulas that aim at the seams between the search's parts: a hard part with no model behind a switch, beside parts
// that share its learnt clauses, with gates, long clauses and all four roles.
import { circuitOf } from '../../server/src/circuit/circuit.kernel';
import { ASSUMED, DEFINED, HIDDEN, KEPT } from '../../server/src/choice/roles';
import { BUDGETS } from '../../server/src/compiler/budgets';
import { CUT_BUDGETS } from './engines';
import { range } from './oracle';
import { ENCODINGS, shuffled } from './tseitin-samples';

export const ALL_ROLES = [KEPT, DEFINED, ASSUMED, HIDDEN];

class Draft {
  clauses: number[][] = [];
  roles = [KEPT];

  constructor(
    readonly random,
    readonly allowed,
  ) {}

  pick = (items) => items[this.random.below(items.length)];
  signed = (variable) => (this.random.below(2) ? variable : -variable);
  some = (variables, count) => shuffled(this.random, variables).slice(0, count).map(this.signed);

  inputs(count) {
    const others = this.allowed.filter((role) => role !== DEFINED);
    return range(count).map(() => this.roles.push(this.random.below(3) ? KEPT : this.pick(others)) - 1);
  }

  /** Its output is called defined only if it is. */
  gate(variables) {
    const [name, encode] = this.pick(Object.entries(ENCODINGS));
    const inputs = this.some(variables, ['and', 'or'].includes(name) ? 2 + this.random.below(4) : 3);
    const isDetermined = inputs.every((input) => [KEPT, DEFINED].includes(this.roles[Math.abs(input)]));
    const output = this.roles.push(this.pick(this.allowed.filter((role) => isDetermined || role !== DEFINED))) - 1;
    this.clauses.push(...encode(this.signed(output), inputs));
    return output;
  }

  pigeons(holes) {
    const seats = range(holes + 1).map(() => this.inputs(holes));
    const clashes = seats.flatMap((row, pigeon) =>
      seats.slice(0, pigeon).flatMap((other) => row.map((seat, hole) => [-seat, -other[hole]])),
    );
    return [...seats, ...clashes];
  }

  /** Parities on the corners of a tetrahedron: each edge is in two, and yet they add up to one. */
  parities() {
    const [a, b, c, d, e, f] = this.inputs(6);
    return [
      [-a, b, c],
      [a, d, e],
      [b, d, f],
      [c, e, f],
    ].flatMap(([first, ...rest]) => ENCODINGS.xor(first, rest));
  }

  loose(count) {
    const variables = this.inputs(count);
    for (let gates = this.random.below(3); gates > 0; gates--) variables.push(this.gate(variables));
    const clauses = range(1 + this.random.below(count)).map(() => this.some(variables, 2 + this.random.below(2)));
    if (this.random.below(3) === 0) clauses.push(this.some(variables, 5 + this.random.below(3)));
    return { variables, clauses };
  }
}

/** Deciding the `switches` splits the rest, and no model has one of the `keys`. `scale` makes the parts larger. */
export function seamFormula(random, allowed = ALL_ROLES, scale = 0) {
  const draft = new Draft(random, allowed);
  const switches = range(3 + random.below(3) + scale).map(() => draft.roles.push(KEPT) - 1);
  const guarded = (clauses, chance) =>
    clauses.map((clause) => (random.below(chance) ? clause : [...clause, ...draft.some(switches, 1)]));
  const parts = range(1 + random.below(2) + scale).map(() => draft.loose(3 + random.below(3) + scale));
  for (const { clauses } of parts) draft.clauses.push(...guarded(clauses, 3));
  const keys = [];
  for (let count = 1 + random.below(2); count > 0; count--) {
    const hard = random.below(4) ? draft.pigeons(2 + random.below(2) + 2 * scale) : draft.parities();
    const [key] = draft.inputs(1);
    keys.push(key);
    draft.clauses.push(...hard.map((clause) => [...clause, -key]));
    // A tie that only a later decision cuts, so that the parts fall apart below the branch that has no model.
    const [tie] = draft.inputs(1);
    switches.push(tie);
    for (const { variables } of parts) draft.clauses.push([tie, draft.pick(variables), draft.pick(draft.pick(hard))]);
    // One switch turns it on. Until then a literal of another part does, and is learnt to be false.
    const [on, link] = draft.some(switches, 2);
    draft.clauses.push([key, -on, ...(random.below(2) ? [-link] : [])]);
    for (const literal of draft.some(draft.pick(parts).variables, 1 + random.below(2)))
      draft.clauses.push([key, literal, ...(random.below(4) ? [on] : draft.some(switches, 1))]);
  }
  const clauses = draft.clauses.filter((clause) => new Set(clause.map(Math.abs)).size === clause.length);
  return { variableCount: draft.roles.length - 1, clauses, roles: Uint8Array.from(draft.roles), switches, keys };
}

/** Most budgets cut and some whole, and a solver that steps in at any time, or gives up. */
export function seamBudgets(random) {
  const mixed = Object.entries(CUT_BUDGETS).map(([name, cut]) => [
    name,
    name === 'slice' || random.below(4) ? cut : BUDGETS[name],
  ]);
  return {
    ...Object.fromEntries(mixed),
    solverStart: [-1e9, random.below(100), random.below(500), random.below(2000), 1e9][random.below(5)],
    solverCall: [30, 200, 1e5, 1e5][random.below(4)],
  };
}

export function searched(search) {
  search.advance(Infinity);
  return circuitOf(search.finish());
}
