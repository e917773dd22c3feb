import type { Range } from 'vscode-languageserver-types';
import type { InfixProgram } from '../../formats/source/boole-program';
import type { Formula } from '../../formula/formula';
import { lazy } from '../lazy';
import { firstPassing, rangeOfSpan, type Text } from '../text';

export interface Mention {
  variable: number;
  range: Range;
}

/** From a row of a source to the variables that stand in it. */
export type MentionFinder = (row: number) => Mention[];

function mention({ source }: Formula, variable: number | undefined, range: Range): Mention[] {
  return variable && variable <= source!.variableCount ? [{ variable, range }] : [];
}

/** The whole row that gives a variable its name. */
export function declarations(text: Text, formula: Formula): MentionFinder {
  const byLine = lazy(() => new Map(Array.from(formula.names, ([variable, { line }]) => [line, variable])));
  return (row) => mention(formula, byLine().get(row + 1), text.rangeOf(row));
}

export function termMentions(text: Text, formula: Formula): MentionFinder {
  const declared = declarations(text, formula);
  return (row) =>
    /^\s*[-+\d]/.test(text.row(row))
      ? text
          .tokens(row, 0, text.row(row).search(/c|$/))
          .flatMap(({ value, range }) => mention(formula, Math.abs(value), range))
      : declared(row);
}

/** Numbers and counting words look like names, so only the statements tell which words are. */
export function infixMentions(program: () => InfixProgram): MentionFinder {
  const nodes = lazy(() => nameNodes(program()));
  return (row) => {
    const [all, { syntax }] = [nodes(), program()];
    const [from, to] = [row, row + 1].map((line) =>
      firstPassing(all.length, (at) => syntax.spanOf(all[at]).line > line),
    );
    return all
      .slice(from, to)
      .map((node) => ({ variable: program().variableOf(node), range: rangeOfSpan(syntax.spanOf(node)) }));
  };
}

/** Those of one variable, or of all, in the order of the text. */
export function nameNodes(program: InfixProgram, variable?: number): number[] {
  const nodes: number[] = [];
  for (let node = 0; node < program.syntax.nodeCount; node++) {
    const own = program.variableOf(node);
    if (own && own === (variable ?? own)) nodes.push(node);
  }
  return nodes;
}
