import { printable } from '../../../base/words';
import type { Formula } from '../../../formula/formula';
import { ALWAYS, isGateSignal, type Network } from '../../../formula/network';

const LONGEST_TEXT = 200;
/** Gates below so many others are left out of a text. */
const DEEPEST_GATE = 3;

export function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

export function literalText({ names }: Pick<Formula, 'names'>, literal: number): string {
  return literalNamed(literal, names.get(Math.abs(literal))?.name);
}

/** By its variable's name, or else by number. */
export function literalNamed(literal: number, given: string | undefined): string {
  const name = printable(given ?? `${Math.abs(literal)}`);
  // ProbLog names negative literals too.
  return literal > 0 ? name : name.startsWith('¬') ? name.slice(1) : `¬${name}`;
}

export function implicationText(formula: Formula, premises: number[], conclusions: number[]): string {
  const [left, right] = [premises, conclusions].map((side) => side.map((literal) => literalText(formula, literal)));
  return `${left.length > 0 ? `${left.join(' ∧ ')} → ` : ''}${right.join(' ∨ ') || '⊥'}`;
}

export function signalText(formula: Formula, network: Network, signal: number, depth = 0): string {
  const isNegated = (signal & 1) === 1;
  if (signal <= ALWAYS) return isNegated ? '⊤' : '⊥';
  if (!isGateSignal(signal)) return literalText(formula, (isNegated ? -1 : 1) * (signal >> 2));
  if (depth === DEEPEST_GATE) return '…';
  const isXor = network.kindOf(signal >> 2) === 'xor';
  const text = Array.from(network.inputsOf(signal >> 2), (input) =>
    signalText(formula, network, isXor ? input : input ^ (signal & 1), depth + 1),
  ).join(isXor ? (isNegated ? ' ↔ ' : ' ⊕ ') : isNegated ? ' ∨ ' : ' ∧ ');
  return depth === 0 ? text : `(${text})`;
}
