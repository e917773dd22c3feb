// Whether a circuit can answer for its formula's projection, and what to compile where it cannot.
import { advice } from '../base/advice';
import { literalOf } from '../base/literals.kernel';
import { error, Refusal } from '../base/problem';
import { nameVariables, variablesWhere } from '../base/variable-list';
import { rolesWithout } from '../choice/choose';
import { DEFINED } from '../choice/roles';
import { AND, TRUE } from '../circuit/circuit.kernel';
import { encode } from '../formula/encode';
import { type Formula, hiddenVariables } from '../formula/formula';
import { ALWAYS, Network, NEVER, signalOf } from '../formula/network';
import { descriptionOf } from './description';
import type { OpenedCircuit } from './open-circuit';

type Projectable = Pick<
  OpenedCircuit,
  'kind' | 'circuit' | 'formula' | 'recorded' | 'sidecar' | 'earlier' | 'verified'
>;

/** The hidden variables that the circuit still has, by whether the shown ones are known to define them. */
export function hiddenLeft(input: Projectable): { defined: number[]; others: number[] } {
  const { formula, earlier, sidecar } = input;
  const hidden = hiddenVariables(descriptionOf(input));
  const left = variablesWhere(earlier.length - 1, (variable) => hidden?.[variable] && !earlier[variable]);
  if (left.length === 0) return { defined: [], others: [] };
  const roles = formula && rolesWithout(formula, hidden!);
  // An option may have hidden a variable that defined them.
  const recorded = new Set(sidecar?.shown?.every((variable) => !hidden![variable]) ? sidecar.defined : []);
  const isDefined = (variable: number): boolean => (roles ? roles[variable] === DEFINED : recorded.has(variable));
  return { defined: left.filter(isDefined), others: left.filter((variable) => !isDefined(variable)) };
}

function lostShown(input: Projectable): number[] {
  return descriptionOf(input).shown!.variables.filter((variable) => input.earlier[variable]);
}

/**
 * Whether the circuit has one model for each of the projection's, once its hidden literals are true. So it has if the
 * shown variables define the hidden ones that are left. A shown one may be gone only if other shown ones determine it.
 */
export function holdsProjection(input: Projectable): boolean {
  const { formula, sidecar, verified } = input;
  if (!descriptionOf(input).shown || (formula && sidecar?.verdict === 'assumed' && verified !== 'proved')) return false;
  const { defined, others } = hiddenLeft(input);
  return others.length === 0 && (lostShown(input).length === 0 || (defined.length === 0 && !sidecar?.projected));
}

/** The circuit's Tseitin encoding, which has the same projection as its formula. */
export function formulaOfCircuit(input: Projectable): Formula {
  const [{ circuit, earlier }, { shown }, lost] = [input, descriptionOf(input), lostShown(input)];
  if (lost.length > 0) {
    const cause = `the projection has ${nameVariables(lost)}, which this circuit has forgotten`;
    throw new Refusal(error('query', `${cause}, so its formula is needed: ${advice('giveFormula')}`));
  }
  const [network, signals] = [new Network(), new Int32Array(circuit.nodeCount).fill(NEVER)];
  signals[TRUE] = ALWAYS;
  for (let node = TRUE + 1; node < circuit.firstGate; node++)
    signals[node] = earlier[node >> 1] ? ALWAYS : signalOf(literalOf(node));
  for (let node = circuit.firstGate; node < circuit.nodeCount; node++) {
    const inputs = circuit.children(node).map((child) => signals[child]);
    signals[node] = circuit.kinds[node] === AND ? network.and(inputs) : network.or(inputs);
  }
  network.assertions.push(signals[circuit.root]);
  return encode(
    network,
    { format: 'circuit', variableCount: circuit.variableCount, line: 1 },
    { names: new Map(), shown },
  );
}
