// An oracle for formulas beyond brute force: plain splitting, with no learning, no hash and no solver. A formula and a
// circuit are weighed at one point of a large field, where w(y) + w(-y) = 1, so equal weights mean one function.
import { ASSUMED, KEPT } from '../../server/src/choice/roles';
import { AND } from '../../server/src/circuit/circuit.kernel';

const PRIME = 2n ** 61n - 1n;
const variablesOf = (clauses) => new Set<number>(clauses.flat().map(Math.abs));

function weightOf(literal, roles) {
  if (roles[Math.abs(literal)] !== KEPT) return 1n;
  const weight = (BigInt(Math.abs(literal) + 77) ** 19n + 12345n) % PRIME;
  return literal > 0 ? weight : (PRIME + 1n - weight) % PRIME;
}

const under = (clauses, literal) =>
  clauses.filter((clause) => !clause.includes(literal)).map((clause) => clause.filter((other) => other !== -literal));

const shortestOf = (clauses) => clauses.reduce((best, clause) => (clause.length < best.length ? clause : best));

function hasModel(clauses) {
  if (clauses.length === 0) return true;
  const [literal] = shortestOf(clauses);
  return literal !== undefined && (hasModel(under(clauses, literal)) || hasModel(under(clauses, -literal)));
}

function partsOf(clauses) {
  const leaders = new Map();
  const find = (variable) => (leaders.has(variable) ? find(leaders.get(variable)) : variable);
  for (const clause of clauses)
    for (const literal of clause) {
      const [one, other] = [find(Math.abs(literal)), find(Math.abs(clause[0]))];
      if (one !== other) leaders.set(one, other);
    }
  const parts = new Map();
  for (const clause of clauses) {
    const leader = find(Math.abs(clause[0]));
    parts.set(leader, [...(parts.get(leader) ?? []), clause]);
  }
  return [...parts.values()];
}

/** Sums over the assignments to the kept and the assumed variables that extend to a model. */
export function weighClauses(all, roles) {
  const isCounted = (variable) => roles[variable] === KEPT || roles[variable] === ASSUMED;
  const known = new Map();
  const weigh = (clauses, variables) => {
    if (clauses.some((clause) => clause.length === 0)) return 0n;
    const used = variablesOf(clauses);
    const free = variables.filter((variable) => roles[variable] === ASSUMED && !used.has(variable));
    return partsOf(clauses).reduce(
      (product, part) => product && (product * weighPart(part)) % PRIME,
      2n ** BigInt(free.length),
    );
  };
  const weighPart = (clauses) => {
    const key = clauses.join(';');
    if (known.has(key)) return known.get(key);
    const variables = [...variablesOf(clauses)];
    const shortest = shortestOf(clauses);
    const occurrences = (variable) =>
      clauses.filter((clause) => clause.includes(variable) || clause.includes(-variable)).length;
    const busiest = () =>
      variables
        .filter(isCounted)
        .map((variable) => [occurrences(variable), variable])
        .sort((a, b) => b[0] - a[0])[0]?.[1];
    const variable = shortest.length === 1 ? Math.abs(shortest[0]) : busiest();
    if (variable === undefined) return hasModel(clauses) ? 1n : 0n;
    const rest = variables.filter((other) => other !== variable);
    const [one, other] = [variable, -variable].map(
      (literal) => weightOf(literal, roles) * weigh(under(clauses, literal), rest),
    );
    return known.set(key, (one + other) % PRIME).get(key);
  };
  return weigh(all, [...roles.keys()].slice(1)) % PRIME;
}

/** The weight of each node that a builder has so far. */
export function weighNodes({ firstGate, nodeCount, kinds, starts, edges }, roles) {
  const weights = [0n, 1n];
  for (let node = 2; node < firstGate; node++) weights.push(weightOf(node & 1 ? -(node >> 1) : node >> 1, roles));
  for (let node = firstGate; node < nodeCount; node++) {
    const children = Array.from<number, bigint>(
      edges.subarray(starts[node], starts[node + 1]),
      (child) => weights[child],
    );
    weights.push(children.reduce((a, b) => (kinds[node] === AND ? a * b : a + b)) % PRIME);
  }
  return weights;
}

/** Nothing if the circuit is not decomposable, or mentions a variable that must not be written. */
export function weighCircuit(circuit, roles) {
  const scopes = [0n, 0n];
  for (let node = 2; node < circuit.firstGate; node++) scopes.push(1n << BigInt(node >> 1));
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const children = [...circuit.children(node)];
    const scope = children.reduce((union, child) => union | scopes[child], 0n);
    if (circuit.isAnd(node) && children.reduce((sum, child) => sum + scopes[child], 0n) !== scope) return undefined;
    scopes.push(scope);
  }
  const isStray = (role, variable) =>
    role !== KEPT && role !== ASSUMED && (scopes[circuit.root] >> BigInt(variable)) & 1n;
  return [...roles].some(isStray) ? undefined : weighNodes(circuit, roles)[circuit.root] % PRIME;
}
