import { isGateSignal, type Network } from './network';

/** A gate is multiplied out beside at most so many literals, which keeps the result linear in the formula. */
const MOST_REPEATED = 3;

function disjunctsOf(network: Network, signals: number[]): number[] {
  const [found, pending] = [new Set<number>(), [...signals]];
  while (pending.length > 0) {
    const signal = pending.pop()!;
    const isOr = isGateSignal(signal) && signal & 1 && network.kindOf(signal >> 2) !== 'xor';
    if (isOr) for (const input of network.inputsOf(signal >> 2)) pending.push(input ^ 1);
    else found.add(signal);
  }
  return [...found];
}

/** The clauses of an AND or an XOR. */
function clausesOf(network: Network, signal: number): number[][] {
  const inputs = Array.from(network.inputsOf(signal >> 2));
  if (network.kindOf(signal >> 2) !== 'xor') return inputs.map((input) => [input]);
  const [first, second] = [inputs[0], inputs[1] ^ (signal & 1)];
  return [
    [first, second],
    [first ^ 1, second ^ 1],
  ];
}

/** An equal signal that needs fewer helpers where it is asserted: `a → b ∧ c` and `a ↔ b` become two clauses each. */
export function asClauses(network: Network, signal: number): number {
  const [clauses, pending]: [number[], [clause: number[], xors: number][]] = [[], [[[signal], 0]]];
  while (pending.length > 0) {
    const [clause, xors] = pending.pop()!;
    const disjuncts = disjunctsOf(network, clause);
    const [gates, literals] = [disjuncts.filter(isGateSignal), disjuncts.filter((own) => !isGateSignal(own))];
    // Each XOR doubles what is below it, and adds no literal if its own is there already.
    if (gates.length !== 1 || Math.max(literals.length, xors) > MOST_REPEATED) {
      clauses.push(network.or(disjuncts));
      continue;
    }
    const below = xors + Number(network.kindOf(gates[0] >> 2) === 'xor');
    for (const part of clausesOf(network, gates[0])) pending.push([[...literals, ...part], below]);
  }
  return network.and(clauses);
}
