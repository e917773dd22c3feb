import { advice } from '../../base/advice';
import { error, type Problem, Refusal } from '../../base/problem';
import { printable, quote } from '../../base/words';
import { knownNames } from '../../formats/circuit/sidecar';
import { declaredVariables, ownVariableCount } from '../../formula/formula';
import type { OpenedCircuit } from '../open-circuit';
import type { Asked, Subject, SubjectOptions } from './subject';

const LONGEST_QUOTE = 60;

/** Literals by number or name. A text may be a list with commas. */
export type Evidence = string | readonly (number | string)[];

export interface Question extends SubjectOptions {
  assume?: Evidence;
  warn: (problem: Problem) => void;
}

export function refusal(message: string): Refusal {
  return new Refusal(error('query', message));
}

export function variableCountOf(input: Asked): number {
  return input.formula ? ownVariableCount(input.formula) : (input as OpenedCircuit).circuit.variableCount;
}

export function namesOf(input: Asked): Map<number, string> {
  const names = knownNames(input.formula, input.kind === 'circuit' ? input.sidecar : undefined);
  return new Map(Array.from(names, ([variable, { name }]) => [variable, name]));
}

class Vocabulary {
  private readonly literals = new Map<string, number[]>();
  private mostCommas = 0;
  /** Where we gave the numbers, a name made of digits is the name. */
  private readonly prefersNames: boolean;

  constructor(private readonly input: Asked) {
    const source = input.formula?.source ?? (input.kind === 'circuit' ? input.sidecar?.source : undefined);
    this.prefersNames = source?.format === 'boole' || source?.format === 'aiger';
    for (const [variable, name] of namesOf(input)) {
      // ProbLog names negative literals too.
      const [word, literal] = name.startsWith('¬') ? [name.slice(1), -variable] : [name, variable];
      this.literals.set(word, [...(this.literals.get(word) ?? []), literal]);
      this.mostCommas = Math.max(this.mostCommas, name.split(',').length - 1);
    }
    if (source?.format === 'aiger') this.addAliases();
  }

  /** Yosys gives one signal several names, with blanks between. A whole name goes before such a part. */
  private addAliases(): void {
    const whole = new Map(this.literals);
    for (const [name, literals] of whole) {
      for (const alias of new Set(name.split(/\s+/)))
        if (!whole.has(alias)) this.literals.set(alias, [...(this.literals.get(alias) ?? []), ...literals]);
    }
  }

  /** The literal by its name, if that reads back as the same, or else by its number. */
  spell(literal: number, name: string | undefined): string {
    const bare = name?.replace(/^¬/, '');
    const candidates = bare ? [bare, `-${bare}`, `¬${bare}`] : [];
    const isRead = (word: string): boolean => {
      try {
        return word === printable(word) && this.readList(word).join() === `${literal}`;
      } catch (thrown) {
        if (thrown instanceof Refusal) return false;
        throw thrown;
      }
    };
    return [...candidates, `${literal}`].find(isRead) ?? `${literal < 0 ? '-' : '+'}0${Math.abs(literal)}`;
  }

  /** A name may have commas, as in `friends(a,b)`, so the longest run of pieces that is a name is taken. */
  readList(list: string): number[] {
    const pieces = list.split(',');
    const literals: number[] = [];
    for (let start = 0, end; start < pieces.length; start = end) {
      let literal: number | undefined;
      for (end = Math.min(pieces.length, start + this.mostCommas + 1); end > start; end--)
        if ((literal = this.read(pieces.slice(start, end).join(',').trim())) !== undefined) break;
      if (literal === undefined) throw this.unknown(pieces.slice(start).join(',').trim());
      literals.push(literal);
    }
    return literals;
  }

  private read(word: string): number | undefined {
    if (/^[-+]?\d+$/.test(word) && !(this.prefersNames && this.literals.has(word.replace(/^-/, ''))))
      return Number(word);
    const isNegated = !this.literals.has(word) && /^[-¬!]/.test(word);
    const name = isNegated ? word.slice(1) : word;
    const found = this.literals.get(name);
    if (found && found.length > 1) {
      const variables = found.map(Math.abs).join(' and ');
      throw refusal(`variables ${variables} are both named ${quote(name, LONGEST_QUOTE)}: assume one by its number`);
    }
    return found && (isNegated ? -found[0] : found[0]);
  }

  private unknown(rest: string): Refusal {
    const name = /^[-¬!]?((?:\([^)]*\)|[^,])*)/.exec(rest)![1].trim();
    if (name === '') return refusal("the evidence has an empty entry: expected literals such as '3,-7' or 'rain,-wet'");
    const names = [...this.literals.keys()];
    const similar = names.filter((known) => known.toLowerCase().includes(name.toLowerCase().replace(/\(.*/, '')));
    const examples = (similar.length > 0 ? similar : names).slice(0, 5).map((known) => quote(known, LONGEST_QUOTE));
    const remedy =
      names.length > 0
        ? `use a number, or a name such as ${examples.join(', ')}`
        : this.input.formula
          ? "use its number, or name it in the formula by a line such as 'c 3 rain'"
          : `use its number; names need the formula: ${advice('giveFormula')}`;
    return refusal(`no variable is named ${quote(name, LONGEST_QUOTE)}: ${remedy}`);
  }
}

/** Writes literals as evidence is read. */
export function speller(input: Asked): (literal: number) => string {
  const [vocabulary, names, known] = [new Vocabulary(input), namesOf(input), new Map<number, string>()];
  return (literal) =>
    known.get(literal) ?? known.set(literal, vocabulary.spell(literal, names.get(Math.abs(literal)))).get(literal)!;
}

function label(input: Asked, variable: number): string {
  const name = namesOf(input).get(variable);
  return `variable ${variable}${name === undefined ? '' : ` (${quote(name, LONGEST_QUOTE)})`}`;
}

export function outsideProjection(input: Asked, variable: number): Refusal {
  return refusal(
    `cannot assume ${label(input, variable)}: it is outside the projection; add it to the 'c p show' line`,
  );
}

export function readEvidence(input: Asked, evidence: Evidence = []): number[] {
  const entries = [evidence].flat().filter((entry) => entry !== '');
  const vocabulary = entries.some((entry) => typeof entry === 'string') ? new Vocabulary(input) : undefined;
  const literals = entries.flatMap((entry) => (typeof entry === 'string' ? vocabulary!.readList(entry) : entry));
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
  const declared = !subject.isPruned && input.formula ? declaredVariables(input.formula) : undefined;
  for (const variable of literals.map(Math.abs)) {
    if (input.kind === 'circuit' && input.earlier[variable]) {
      const remedy = `ask the formula, or prune it again with --keep ${variable}`;
      throw refusal(`cannot assume ${label(input, variable)}: it is forgotten in this circuit; ${remedy}`);
    }
    if (!declared?.[variable]) continue;
    if (subject.isProjected) throw outsideProjection(input, variable);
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
