import { error, type Problem, Refusal } from '../../base/problem';
import { quote } from '../../base/words';
import { declaredVariables, isDefinedName, ownVariableCount } from '../../formula/formula';
import { descriptionOf, vocabularyOf } from '../description';
import { type List, LONGEST_QUOTE } from '../vocabulary';
import type { Asked, Subject, SubjectOptions } from './subject';

export interface Question extends SubjectOptions {
  assume?: List;
  warn: (problem: Problem) => void;
}

export function refusal(message: string): Refusal {
  return new Refusal(error('query', message));
}

export function variableCountOf(input: Asked): number {
  return ownVariableCount(descriptionOf(input));
}

export function namesOf(input: Asked): Map<number, string> {
  return new Map(Array.from(descriptionOf(input).names, ([variable, { name }]) => [variable, name]));
}

/** Writes literals as evidence is read. */
export function speller(input: Asked): (literal: number) => string {
  const [vocabulary, names, known] = [vocabularyOf(input), namesOf(input), new Map<number, string>()];
  return (literal) =>
    known.get(literal) ?? known.set(literal, vocabulary.spell(literal, names.get(Math.abs(literal)))).get(literal)!;
}

export function label(input: Asked, variable: number): string {
  const name = descriptionOf(input).names.get(variable)?.name;
  return `variable ${variable}${name === undefined ? '' : ` (${quote(name, LONGEST_QUOTE)})`}`;
}

function outsideProjection(input: Asked, variable: number): Refusal {
  const place = descriptionOf(input).shown?.isOption ? 'variables that are shown' : "'c p show' line";
  return refusal(`cannot assume ${label(input, variable)}: it is outside the projection; add it to the ${place}`);
}

export function readEvidence(input: Asked, evidence: List = []): number[] {
  const entries = [evidence].flat();
  const literals = entries.every((entry) => typeof entry === 'number')
    ? entries
    : vocabularyOf(input).readLiterals(entries);
  const variableCount = variableCountOf(input);
  for (const variable of literals.map(Math.abs)) {
    if (!(Number.isInteger(variable) && variable > 0 && variable <= variableCount))
      throw refusal(`cannot assume variable ${variable}: the variables are numbered from 1 to ${variableCount}`);
  }
  return literals;
}

/** The question's evidence as literals. It refuses a variable that the user cannot see. */
export function literalsOf(subject: Subject, question: Question): number[] {
  const { input } = subject;
  const literals = readEvidence(input, question.assume);
  if (literals.length === 0) return [];
  const declared = subject.isProjected || !subject.isPruned ? declaredVariables(descriptionOf(input)) : undefined;
  for (const variable of literals.map(Math.abs)) {
    if (subject.isProjected && declared![variable] && !subject.keptHidden.includes(variable))
      throw outsideProjection(input, variable);
    if (input.kind === 'circuit' && input.earlier[variable]) {
      const word = isDefinedName(subject.description, variable) ? speller(input)(variable) : variable;
      const remedy = `ask the formula, or prune it again with --keep ${word}`;
      throw refusal(`cannot assume ${label(input, variable)}: it is forgotten in this circuit; ${remedy}`);
    }
    if (!declared?.[variable] || subject.isProjected || isDefinedName(subject.description, variable)) continue;
    if (subject.view(question).listed.includes(variable)) continue;
    const remedy = `take it off the 'c p auxilliary' line, or prune with --keep ${variable} and ask that circuit`;
    throw refusal(`cannot assume ${label(input, variable)}: it is declared auxiliary; ${remedy}`);
  }
  return literals;
}

/** Why a question has no model. `isSatisfiable` is about the input alone. */
export function noModel(literals: number[], isSatisfiable: boolean): string {
  if (!isSatisfiable) return 'there is no model: the input is unsatisfiable';
  const all = new Set(literals);
  const both = literals.find((literal) => all.has(-literal));
  const cause = both ? `it has both signs of variable ${Math.abs(both)}` : 'the input rules it out';
  return `no model agrees with the evidence, since ${cause}: assume less`;
}
