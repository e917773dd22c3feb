import { withoutFlags } from '../base/advice';
import type { Problem } from '../base/problem';

export function forEditor(problem: Problem): Problem {
  return { ...problem, message: withoutFlags(problem.message) };
}
