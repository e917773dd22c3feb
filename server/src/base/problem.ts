/** These are also the editor's diagnostic codes, so they never change. */
export type ProblemCode =
  | 'syntax'
  | 'header'
  | 'missing-zero'
  | 'unsupported'
  | 'limit'
  | 'structure'
  | 'not-decomposable'
  | 'not-deterministic'
  | 'not-defined'
  | 'formula-mismatch'
  | 'sidecar'
  | 'assumption'
  | 'query'
  | 'file';

export interface Place {
  /** Absent where the problem lies in the main input. */
  file?: string;
  /** From 1. Absent where the whole file is meant. */
  line?: number;
  /** From 0, in UTF-16 units. Absent where the whole line is meant. */
  column?: number;
  endColumn?: number;
}

/** What is proved wrong is an error; what is only unproved or assumed is a warning. */
export interface Problem extends Place {
  severity: 'error' | 'warning';
  code: ProblemCode;
  /** It says only that a proof is lacking, and so goes once there is one. */
  subcode?: 'unproved';
  message: string;
}

export function error(code: ProblemCode, message: string, place: Place = {}): Problem {
  return { severity: 'error', code, message, ...place };
}

export function warning(code: ProblemCode, message: string, place: Place = {}): Problem {
  return { severity: 'warning', code, message, ...place };
}

export function doubt(message: string, place?: Place): Problem {
  return { ...warning('assumption', message, place), subcode: 'unproved' };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** `file:line: cause (column 7)`, where columns count from 1 as in an editor. */
export function describeProblem(problem: Problem, inputName: string): string {
  const line = problem.line === undefined ? '' : `:${problem.line}`;
  const column = problem.column === undefined ? '' : ` (column ${problem.column + 1})`;
  return `${problem.file ?? inputName}${line}: ${isError(problem) ? '' : 'warning: '}${problem.message}${column}`;
}

/** The input cannot be processed, for reasons that the user can act on. Any other exception is our fault. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const all = [problems].flat();
    super(all.find(isError)?.message);
    this.problems = all;
  }
}

export function refuseOnError(problems: Problem[]): void {
  if (problems.some(isError)) throw new Refusal(problems);
}

/** One of our own checks has caught a wrong result. It is no `Refusal`, since the user can do nothing about it. */
export class Fault extends Error {
  override readonly name = 'Fault';

  constructor(readonly finding: string) {
    super(`this is a fault of Tseitin Pruner, so no result is given: ${finding}`);
  }

  get problem(): Problem {
    return error('formula-mismatch', this.message);
  }
}
