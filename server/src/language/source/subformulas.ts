import { type Position, Range } from 'vscode-languageserver-types';
import { LimitReached, type Monitor } from '../../base/monitor';
import { ProblemList } from '../../base/problem-list';
import { LineScanner } from '../../formats/line-scanner';
import { BooleReader, type Subformula } from '../../formats/source/boole-reader';
import { encode } from '../../formula/encode';
import type { Formula } from '../../formula/formula';
import { countSeen } from '../../pipeline/queries/count';
import { Subject } from '../../pipeline/queries/subject';
import { contains, type Text } from '../text';

/** A hover waits for the count, and so does whatever the editor asks next. */
const BUDGET_MS = 400;

export function rangeOfSubformula({ line, column, endLine, endColumn }: Subformula): Range {
  return Range.create(line - 1, column, endLine - 1, endColumn);
}

/** The parts of an infix formula that has no error. */
export class Subformulas {
  /** Each after its parts. */
  private readonly all: Subformula[] = [];
  private readonly reader = new BooleReader(new LineScanner(), new ProblemList());

  constructor(
    text: Text,
    private readonly formula: Formula,
  ) {
    this.reader.onSubformula = (subformula) => this.all.push(subformula);
    for (let row = 0; row < text.rowCount; row++) this.reader.readRow(text.row(row), row + 1);
    this.reader.finish();
  }

  /** The smallest one that has the character at the position. */
  at({ line, character }: Position): Subformula | undefined {
    const holds = (range: Range): boolean =>
      contains(range, { line, character }) && contains(range, { line, character: character + 1 });
    return this.all.find((subformula) => holds(rangeOfSubformula(subformula)));
  }

  /** Its models over the variables that it names; none if counting them takes too long. */
  count(subformula: Subformula): { variables: number; models?: bigint } {
    const range = rangeOfSubformula(subformula);
    const within = this.all.filter(
      (part) =>
        part.variable && contains(range, rangeOfSubformula(part).start) && contains(range, rangeOfSubformula(part).end),
    );
    const variables = new Set(within.map(({ variable }) => variable)).size;
    const source = this.formula.source!;
    const formula = encode(
      this.reader.network,
      source,
      { names: this.formula.names },
      Int32Array.of(subformula.signal),
    );
    const end = performance.now() + BUDGET_MS;
    const monitor: Monitor = () => {
      if (performance.now() > end) throw new LimitReached('the budget ran out');
    };
    try {
      const models = countSeen(new Subject({ kind: 'formula', formula, problems: [] }), { monitor, warn: () => {} });
      return { variables, models: models >> BigInt(source.variableCount - variables) };
    } catch (thrown) {
      if (thrown instanceof LimitReached) return { variables };
      throw thrown;
    }
  }
}
