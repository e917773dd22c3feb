// The core's messages name the command line's flags. A program's author needs the option instead.
import { type Problem, Refusal } from '../base/problem';

export type Wording = (problem: Problem) => Problem;

/** A flag with the value that follows it, if any. Quoted text is the user's own, and is matched only to be skipped. */
const FLAG = /(?<!\w)'[^']*'|(?<![\w-])--([a-z][a-z-]+)(?: (\d+(?:\.\d+)?|-x)\b)?/g;

function asOption(whole: string, flag: string | undefined, value: string | undefined): string {
  if (flag === undefined) return whole;
  const option = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const isList = option === 'keep' || option === 'assume';
  return `the option '${option}'${value === undefined ? '' : ` set to ${isList ? `'${value}'` : value}`}`;
}

export const forPrograms: Wording = (problem) => ({ ...problem, message: problem.message.replace(FLAG, asOption) });

export const forTheCommandLine: Wording = (problem) => problem;

export function reworded(thrown: unknown, wording: Wording): unknown {
  return thrown instanceof Refusal ? new Refusal(thrown.problems.map(wording)) : thrown;
}

export function inWording<T>(wording: Wording, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw reworded(thrown, wording);
  }
}
