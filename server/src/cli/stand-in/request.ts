import type { OutputForm } from '../../pipeline/options';

/** What a compiler's arguments ask for. */
export interface Request {
  input: string;
  /** Without it, the models are only counted. */
  output?: string;
  smooth?: boolean;
  timeoutSeconds?: number;
  isQuiet?: boolean;
}

export interface Answer {
  variables: number;
  modelCount: bigint;
}

/** A compiler that we stand in for. */
export interface Original {
  usage: string;
  format: OutputForm['format'];
  /** It throws a `WrongUsage`. */
  read(words: string[]): Request;
  /** The lines of standard output that its callers look for. */
  report(answer: Answer, request: Request): string[];
  /** What it prints, with the exit status 0, when its time is up. */
  timeUp?: string;
}

export class WrongUsage extends Error {}

/** `reasons` says why we cannot do what a known option asks. */
export function refusedOption(name: string, reasons: Map<string, string>): WrongUsage {
  const reason = reasons.get(name);
  return new WrongUsage(reason ? `${name} is not supported: ${reason}` : `unknown option ${name}`);
}

export function isOption(word: string): boolean {
  return /^-./.test(word);
}

export function onlyInput(inputs: string[]): string {
  if (inputs.length === 1) return inputs[0];
  throw new WrongUsage(`expected one CNF file, but got ${inputs.map((input) => `'${input}'`).join(', ') || 'none'}`);
}
