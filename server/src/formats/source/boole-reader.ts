import type { Problem } from '../../base/problem';
import type { ProblemList } from '../../base/problem-list';
import { oneMinus } from '../../base/rational';
import { variablesWhere } from '../../base/variable-list';
import { encode } from '../../formula/encode';
import type { Formula, Weights } from '../../formula/formula';
import { Network } from '../../formula/network';
import { type DefaultWeight, withDefaultWeight } from '../formula/weight-reader';
import type { LineScanner } from '../line-scanner';
import { InfixProgram } from './boole-program';

const MOST_MISSING = 100;

function missingProbabilities(program: InfixProgram): Problem[] {
  const missing = variablesWhere(program.inputCount, (variable) => !program.probabilities.has(variable));
  return missing.slice(0, MOST_MISSING).map((variable) => {
    const name = program.quoted(program.homes[variable]);
    const message = `${name} has no probability, though others do: weighted answers need a statement such as '0.1::name;' for it, or a definition`;
    return program.problemAt(program.homes[variable], message, 'query');
  });
}

/** Those that the statements give. */
export function givenWeights(program: InfixProgram): Weights {
  const byVariable: Weights['byVariable'] = new Map();
  for (const [variable, { value, line }] of program.probabilities)
    byVariable.set(variable, { positive: [value], negative: [oneMinus(value)], opaque: false, lines: [line] });
  return { weightings: 1, byVariable };
}

function weightsOf(program: InfixProgram): Weights | undefined {
  if (program.probabilities.size === 0 || !program.isSound) return undefined;
  const missing = missingProbabilities(program);
  return { ...givenWeights(program), ...(missing.length > 0 && { unsupported: missing[0], missing }) };
}

/**
 * A defined name stands for its gate wherever it is read, so a file compiles as it would with its definitions written
 * out. Its own variable only equals that gate.
 */
function formulaOfProgram(program: InfixProgram, defaultWeight?: DefaultWeight): Formula {
  const { syntax, names, rows, isSound } = program;
  const { network, signals } = isSound ? program.gates('inlined') : { network: new Network(), signals: undefined };
  if (signals) {
    for (const root of syntax.formulas) network.assertions.push(signals[root]);
    for (const [variable, { root }] of program.definitions) network.outputs.pushPair(variable, signals[root]);
  }
  const defined = [...program.definitions.keys()];
  const source = { format: 'boole', variableCount: names.size, line: syntax.firstLine };
  return {
    ...encode(network, defined.length > 0 ? { ...source, definitions: defined.length } : source, {
      names,
      weights: withDefaultWeight(weightsOf(program), defaultWeight),
      auxiliary: { variables: defined, lines: [] },
    }),
    written: { rows },
  };
}

export class BooleReader {
  private readonly rows: string[] = [];

  constructor(
    private readonly scanner: LineScanner,
    private readonly problems: ProblemList,
    private readonly defaultWeight?: DefaultWeight,
  ) {}

  readLine(): void {
    this.readRow(this.scanner.wholeLine(), this.scanner.line);
  }

  /** Rows are only gathered, since the last one can say what a name in the first means. */
  readRow(row: string, line: number): void {
    this.rows[line - 1] = row.split('%', 1)[0];
  }

  finish(): Formula {
    return formulaOfProgram(new InfixProgram(this.rows, (problem) => this.problems.add(problem)), this.defaultWeight);
  }
}
