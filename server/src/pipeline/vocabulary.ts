// Variables and literals as users write them: by number, range, name or pattern, with commas or blanks between.
import { advice } from '../base/advice';
import { LIMITS } from '../base/limits';
import { nearestNames } from '../base/nearest';
import { error, Refusal } from '../base/problem';
import { printable, quote } from '../base/words';
import { rowOf } from '../formats/registry';
import type { Description } from '../formula/formula';

const NEGATIONS = ['-', '¬', '!'];

export const LONGEST_QUOTE = 60;
const PIECE = /[^\s,]+/g;

/** A text may be a whole list. */
export type List = string | readonly (number | string)[];

function refusal(message: string): Refusal {
  return new Refusal(error('query', message));
}

function isBalanced(text: string): boolean {
  return text.split('(').length <= text.split(')').length;
}

export class Vocabulary {
  private readonly literals = new Map<string, number[]>();
  private mostPieces = 1;
  /** Where we gave the numbers, a name made of digits is the name. */
  private readonly prefersNames: boolean;

  constructor(
    { names, source }: Description,
    private readonly hasFormula: boolean,
  ) {
    this.prefersNames = rowOf(source)?.isNamed === true;
    for (const [variable, { name }] of names) {
      // ProbLog names negative literals too.
      const [word, literal] = name.startsWith('¬') ? [name.slice(1), -variable] : [name, variable];
      this.literals.set(word, [...(this.literals.get(word) ?? []), literal]);
      this.mostPieces = Math.max(this.mostPieces, name.match(PIECE)?.length ?? 0);
    }
    if (rowOf(source)?.hasAliases) this.addAliases();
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
    const bare = name?.startsWith('¬') ? name.slice(1) : name;
    const candidates = bare ? [bare, `-${bare}`, `¬${bare}`] : [];
    const isRead = (word: string): boolean => {
      try {
        return word === printable(word) && this.readText(word, true).join() === `${literal}`;
      } catch (thrown) {
        if (thrown instanceof Refusal) return false;
        throw thrown;
      }
    };
    return [...candidates, `${literal}`].find(isRead) ?? `${literal < 0 ? '-' : '+'}0${Math.abs(literal)}`;
  }

  readLiterals(list: List): number[] {
    return [list].flat().flatMap((entry) => (typeof entry === 'string' ? this.readText(entry, true) : entry));
  }

  /** Ascending, and each once. */
  readVariables(list: List): number[] {
    const read = [list].flat().flatMap((entry) => (typeof entry === 'string' ? this.readText(entry, false) : entry));
    return [...new Set(read.map(Math.abs))].sort((a, b) => a - b);
  }

  /** A name may have commas and blanks, as in `friends(a, b)`, so the longest run of pieces that is a name goes first. */
  private readText(text: string, isSigned: boolean): number[] {
    const pieces = [...text.matchAll(PIECE)].map(({ 0: piece, index }) => [index, index + piece.length]);
    const checkGap = (next: number): void => {
      const commas = text.slice(pieces[next - 1]?.[1] ?? 0, pieces[next]?.[0]).split(',').length - 1;
      if (commas <= Number(next > 0 && next < pieces.length)) return;
      throw refusal(
        `the list has an empty entry: expected one such as ${isSigned ? "'3,-7' or 'rain,-wet'" : "'3,7-12' or 'rain,wet'"}`,
      );
    };
    const entries: number[][] = [];
    for (let start = 0, end; start < pieces.length; start = end) {
      checkGap(start);
      const upTo = (last: number): string => text.slice(pieces[start][0], pieces[last - 1][1]);
      let found: number | undefined;
      for (end = Math.min(pieces.length, start + this.mostPieces); end > start; end--)
        if ((found = this.readOne(upTo(end), isSigned)) !== undefined) break;
      if (found === undefined)
        do end++;
        while (end < pieces.length && !isBalanced(upTo(end)));
      entries.push(found === undefined ? this.readSeveral(upTo(end), isSigned) : [found]);
    }
    checkGap(pieces.length);
    return entries.flat();
  }

  private readOne(word: string, isSigned: boolean): number | undefined {
    const isNumber = (isSigned ? /^[-+]?\d+$/ : /^\+?0*[1-9]\d*$/).test(word);
    if (isNumber && !(this.prefersNames && this.literals.has(word.replace(/^-/, '')))) return Number(word);
    const isNegated = isSigned && !this.literals.has(word) && NEGATIONS.includes(word[0]);
    const name = isNegated ? word.slice(1) : word;
    const found = this.literals.get(name);
    if (found && found.length > 1) {
      const variables = found.map(Math.abs).join(' and ');
      throw refusal(`variables ${variables} are both named ${quote(name, LONGEST_QUOTE)}: give one by its number`);
    }
    return found && (isNegated ? -found[0] : found[0]);
  }

  /** A range or a pattern. */
  private readSeveral(word: string, isSigned: boolean): number[] {
    const [first, last] = (/^(\d+)-(\d+)$/.exec(word) ?? []).slice(1).map(Number);
    if (first >= 1 && first <= last && last <= LIMITS.variables)
      return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    if (!isSigned && /^[-+\d]+$/.test(word))
      throw refusal(`${quote(word)} is neither a variable, which count from 1, nor a range such as 7-12`);
    const sign = isSigned && word.length > 1 && NEGATIONS.includes(word[0]) ? -1 : 1;
    const name = sign < 0 ? word.slice(1) : word;
    const pattern = new RegExp(`^${name.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's');
    const matching = name.includes('*') ? [...this.literals].filter(([known]) => pattern.test(known)) : [];
    if (matching.length === 0) throw this.unknown(name);
    return [...new Set(matching.flatMap(([, literals]) => literals))].map((literal) => sign * literal);
  }

  private unknown(name: string): Refusal {
    const names = [...this.literals.keys()];
    const similar = names.filter((known) => known.toLowerCase().includes(name.toLowerCase().replace(/[(*].*/, '')));
    const near = [...new Set([...nearestNames(name, names), ...similar])];
    const examples = (near.length > 0 ? near : names).slice(0, 5).map((known) => quote(known, LONGEST_QUOTE));
    const lead = ['use a number, or a name such as', 'the nearest name is'][near.length] ?? 'the nearest names are';
    const remedy =
      names.length > 0
        ? `${lead} ${examples.join(', ')}`
        : this.hasFormula
          ? "use its number, or name it in the formula by a line such as 'c 3 rain'"
          : `use its number; names need the formula: ${advice('giveFormula')}`;
    return refusal(`no variable is named ${quote(name, LONGEST_QUOTE)}: ${remedy}`);
  }
}
