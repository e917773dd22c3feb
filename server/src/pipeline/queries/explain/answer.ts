import { advice } from '../../../base/advice';
import { type Question, readEvidence, refusal } from '../evidence';
import type { Subject } from '../subject';
import { explain, type Reason } from './explain';

/** `explain` as a user asks it. Nothing is compiled, so the evidence may be on any variable of the formula. */
export function explanation({ input }: Subject, question: Question): { clauses: Reason[]; assumed: number[] } {
  if (!input.formula) throw refusal(`an explanation needs the circuit's formula: ${advice('giveFormula')}`);
  const evidence = readEvidence(input, question.assume);
  const found = explain(input.formula, evidence, question.monitor);
  if (found) return { clauses: found.reasons, assumed: found.assumed };
  const rest =
    evidence.length > 0 ? ' that agrees with the evidence' : '; to ask why x is always true, use --assume -x';
  throw refusal(`there is nothing to explain: the formula has a model${rest}`);
}
