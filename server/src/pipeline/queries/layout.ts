import { warning } from '../../base/problem';
import { layOut, type Layout } from '../../circuit/queries/layout';
import { inFormula } from '../weighing';
import type { Question } from './evidence';
import type { Subject } from './subject';

/** The variables that a caller weighs, ascending. */
export function columns(subject: Subject, question: Question): number[] {
  return subject.view(question).variables;
}

export function layout(subject: Subject, question: Question): Layout {
  const { circuit, variables } = subject.view(question);
  const { factor } = subject.description;
  if (factor) {
    const message = `the layer weighs the models of these clauses, and leaves out the factor ${factor.text}`;
    question.warn(inFormula(subject.input, warning('assumption', message, { line: factor.line })));
  }
  return layOut(circuit, variables);
}
