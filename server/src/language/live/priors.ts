// The probability of each definition of an infix file by itself, with none of the file's formulas taken to hold.
import { InfixProgram } from '../../formats/source/boole-program';
import { givenWeights } from '../../formats/source/boole-reader';
import { encode } from '../../formula/encode';
import { type Formula, infixOf } from '../../formula/formula';
import type { Question } from '../../pipeline/queries/evidence';
import { briefMarginals, type Marginals } from '../../pipeline/queries/marginals';
import { Subject } from '../../pipeline/queries/subject';

/**
 * While the file has an error or lacks a probability, the definitions that this does not touch still have theirs. `known`
 * are the file's own marginals with its defined names, which are the same if it has no formula.
 */
export function priorsOf(formula: Formula, question: Question, known?: Marginals): Map<number, string> {
  const program = new InfixProgram(infixOf(formula)!.rows);
  // An error may hide a probability, so then no default stands in for one.
  const isWeighed = program.isSound && formula.weights !== undefined && !formula.weights.missing;
  const definitions = program.definitionsOver((input) => isWeighed || program.probabilities.has(input));
  if (definitions.size === 0 || !(isWeighed || program.probabilities.size > 0)) return new Map();
  const alone = (): Subject => {
    const roots = Array.from(definitions.values(), ({ root }) => root);
    const { network, signals } = program.gates('inlined', roots);
    for (const [variable, { root }] of definitions) network.outputs.pushPair(variable, signals[root]);
    const source = { ...formula.source!, definitions: undefined };
    const annotations = { names: program.names, weights: givenWeights(program) };
    return new Subject({ kind: 'formula', formula: encode(network, source, annotations), problems: [] });
  };
  const { marginals } =
    isWeighed && known && program.syntax.formulas.length === 0 ? known : briefMarginals(alone(), question);
  const own = marginals.filter(({ variable }) => definitions.has(variable));
  return new Map(own.map(({ variable, probability }) => [variable, probability]));
}
