// Small claims for the prover, ways to damage them, and what brute force says of each.
import { HIDDEN, KEPT } from '../../server/src/choice/roles';
import { CircuitBuilder } from '../../server/src/circuit/builder.kernel';
import { AND, FALSE, OR, TRUE } from '../../server/src/circuit/circuit.kernel';
import { clausesFrom } from '../../server/src/formula/clauses';
import { Budget } from '../../server/src/proof/budget';
import { Refuted, Unproved } from '../../server/src/proof/claim';
import { holds, maskOf, modelsOfClauses, range, without } from './oracle';

export const forgottenIn = (forgotten) => range(forgotten.length).filter((variable) => forgotten[variable]);

export function claimOf(circuit, clauses, roles) {
  const forgotten = roles.map((role) => (role === KEPT ? 0 : 1));
  return { circuit, formula: clausesFrom(roles.length - 1, clauses), forgotten, isProjection: roles.includes(HIDDEN) };
}

/** In how many ways the assignment makes the circuit true, with forgotten literals as true. */
function waysOf({ circuit, forgotten }, assignment) {
  const ways = [0, 1];
  for (let node = 2; node < circuit.nodeCount; node++) {
    const children = circuit.isGate(node) ? Array.from(circuit.children(node), (child: number) => ways[child]) : [];
    if (!circuit.isGate(node))
      ways.push(+(forgotten[node >> 1] || holds((node & 1 ? -1 : 1) * (node >> 1), assignment)));
    else ways.push(children.reduce((a, b) => (circuit.isAnd(node) ? a * b : a + b)));
  }
  return ways;
}

function isDecomposable(circuit) {
  const scopes = range(circuit.firstGate).map((node) => (node < 2 ? 0 : maskOf([node >> 1])));
  return range(circuit.nodeCount - circuit.firstGate, circuit.firstGate).every((node) => {
    const own = Array.from(circuit.children(node), (child: number) => scopes[child]);
    scopes.push(own.reduce((a, b) => a | b));
    return !circuit.isAnd(node) || own.reduce((a, b) => a + b) === scopes[node];
  });
}

/** Whether the claim holds, and whether a counterexample is one. */
export function judge(claim, clauses) {
  const { circuit, forgotten, isProjection } = claim;
  const hidden = forgottenIn(forgotten);
  const mask = maskOf(hidden);
  const all = modelsOfClauses(clauses, circuit.variableCount);
  const models = new Set(without(all, hidden));
  const ors = range(circuit.nodeCount).filter((node) => circuit.isGate(node) && !circuit.isAnd(node));
  const known = [];
  const shows = (flaw, at, variable?) => {
    if (flaw === 'not-decomposable') return !isDecomposable(circuit);
    if (flaw === 'not-defined') {
      const extensions = all.filter((model) => (model & ~mask) === at);
      return !isProjection && new Set(extensions.map((model) => (variable ? holds(variable, model) : model))).size > 1;
    }
    const isRuledOut = (model) => (model & ~mask) === at && !waysOf({ circuit, forgotten: [] }, model)[circuit.root];
    if (flaw === 'missing-model') return all.some(isRuledOut);
    const ways = (known[at] ??= waysOf(claim, at));
    if (flaw === 'overlap') return ors.some((node) => circuit.children(node).filter((child) => ways[child]).length > 1);
    return ways[circuit.root] > 0 && !models.has(at);
  };
  const assignments = without(range(2 ** circuit.variableCount), hidden);
  const flaws = ['not-defined', 'overlap', 'extra-model', 'missing-model'];
  return {
    isRight: isDecomposable(circuit) && !flaws.some((flaw) => assignments.some((at) => shows(flaw, at))),
    isShownBy: ({ flaw, assignment, variable }) =>
      shows(flaw, maskOf(assignment.filter((literal) => literal > 0)), variable),
  };
}

/** 'proved', 'unproved' or the counterexample. */
export function outcomeOf(route, work = Infinity): any {
  try {
    route(new Budget(work));
    return 'proved';
  } catch (thrown) {
    if (thrown instanceof Refuted) return thrown;
    if (thrown instanceof Unproved) return 'unproved';
    throw thrown;
  }
}

/** Each gives a gate’s new children. With none of them, it changes its kind. */
const CIRCUIT_DAMAGES = {
  'a literal flipped': (children, at, { firstGate }) => children.with(at, children[at] ^ +(children[at] < firstGate)),
  'a branch cut': (children, at) => children.with(at, FALSE),
  'an operand made true': (children, at) => children.with(at, TRUE),
  'another node': (children, at, _, other) => children.with(at, other),
  'one more operand': (children, _at, _, other) => [...children, other],
  'an operand twice': (children, at) => [...children, children[at]],
};

export function damagedCircuit(random, circuit) {
  const { variableCount, firstGate, nodeCount, root } = circuit;
  const builder = new CircuitBuilder(variableCount);
  if (nodeCount === firstGate) return builder.finish(random.below(firstGate));
  const target = firstGate + random.below(nodeCount - firstGate);
  const damages = Object.values(CIRCUIT_DAMAGES);
  const damage = damages[random.below(damages.length + 1)];
  const copies = range(firstGate);
  for (let node = firstGate; node < nodeCount; node++) {
    let children = Array.from(circuit.children(node), (child: number) => copies[child]);
    if (node === target && damage)
      children = damage(children, random.below(children.length), circuit, copies[2 + random.below(node - 2)]);
    copies.push(builder.gate(circuit.isAnd(node) === (node !== target || damage !== undefined) ? AND : OR, children));
  }
  return builder.finish(copies[root]);
}

export function damagedClauses(random, clauses, variableCount) {
  if (clauses.length === 0) return clauses;
  const at = random.below(clauses.length);
  const [clause, literal] = [clauses[at], (1 + random.below(variableCount)) * (random.below(2) ? 1 : -1)];
  const slot = random.below(clause.length);
  return [
    clauses.toSpliced(at, 1),
    clauses.toSpliced(at, 0, [literal]),
    clauses.with(at, clause.toSpliced(slot, 1)),
    clauses.with(at, clause.toSpliced(slot, 1, literal)),
    clauses.with(at, clause.toSpliced(slot, 1, -(clause[slot] ?? literal))),
    clauses.with(at, [...clause, literal]),
  ][random.below(6)];
}

export const listsOf = ({ clauseCount, starts, literals }) =>
  range(clauseCount).map((clause) => Array.from<number>(literals.subarray(starts[clause], starts[clause + 1])));

function damagedBranches(random, branches, variableCount) {
  const entries = [];
  for (let at = 0; at < branches.length;) {
    const end = at + 5 + Math.max(0, branches[at + 3]) + 2 * Math.max(0, branches[at + 4]);
    entries.push(Array.from(branches.subarray(at, (at = end))));
  }
  if (entries.length === 0) return branches;
  const [one, other] = range(2).map(() => entries[random.below(entries.length)]);
  const addStep = (step) => one.splice(3, 2, Math.max(0, one[3]) + 1, one[4], step);
  const damages = [
    () => (one[2] ^= 1),
    () => (one[2] = 2 + random.below(2 * variableCount)),
    () => one.splice(3, Infinity, -1, 0),
    () => other.splice(0, 2, ...one.splice(0, 2, other[0], other[1])),
    () => addStep(2 + random.below(2 * variableCount)),
    () => addStep(-1 - random.below(variableCount)),
    () => (one[random.below(one.length)] = random.below(40) - 10),
  ];
  damages[random.below(damages.length)]();
  return Int32Array.from(entries.flat());
}

export function damagedHint(random, hint) {
  if (hint.order) return { order: hint.order.map((variable) => (random.below(3) ? variable : random.below(12))) };
  if (hint.steps)
    return { ...hint, steps: hint.steps.map((variable) => (random.below(3) ? variable : random.below(12))) };
  const { variableCount } = hint.clauses;
  const damaged = (clauses) => damagedClauses(random, clauses, variableCount);
  const changes = [
    () => ({ clauses: clausesFrom(variableCount, damaged(listsOf(hint.clauses))) }),
    () => ({ removed: damaged(hint.removed) }),
    () => ({ added: damaged(hint.added.length > 0 ? hint.added : [[1]]) }),
    () => ({ branches: damagedBranches(random, hint.branches, variableCount) }),
  ];
  return { ...hint, ...changes[Math.min(3, random.below(6))]() };
}
