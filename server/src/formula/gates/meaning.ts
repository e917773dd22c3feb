import { clauseOf } from '../clauses';
import type { Clauses } from '../clauses.kernel';
import type { Gate } from './gate.kernel';

const OPERATORS: Partial<Record<Gate['kind'], string>> = { and: ' ∧ ', or: ' ∨ ', xor: ' ⊕ ', equivalence: '' };

/** The conjunctions of which one holds exactly when the gate's output does. */
export function termsOf(clauses: Clauses, { output, clauses: own }: Gate): number[][] {
  return own
    .map((clause) => new Set(clauseOf(clauses, clause)))
    .flatMap((literals) => (literals.delete(output) ? [Array.from(literals, (literal) => -literal)] : []));
}

/** `5 ⇔ 1 ∧ ¬2`. */
export function describeGate(clauses: Clauses, gate: Gate, nameOf: (variable: number) => string = String): string {
  const spell = (literals: number[]): string[] =>
    literals.map((literal) => (literal < 0 ? '¬' : '') + nameOf(Math.abs(literal)));
  const [head, parts, operator] = [`${nameOf(gate.output)} ⇔ `, spell(gate.inputs), OPERATORS[gate.kind]];
  if (gate.kind === 'ite') return `${head}${parts[0]} ? ${parts[1]} : ${parts[2]}`;
  if (operator !== undefined) return head + parts.join(operator);
  const terms = termsOf(clauses, gate).map((term) => spell(term.sort((a, b) => Math.abs(a) - Math.abs(b))));
  const bracketed = terms.map((term) =>
    term.length > 1 && terms.length > 1 ? `(${term.join(' ∧ ')})` : term.join(' ∧ ') || 'true',
  );
  return head + (bracketed.join(' ∨ ') || 'false');
}
