import type { Position } from 'vscode-languageserver-types';
import { LimitReached, type Monitor } from '../../base/monitor';
import type { InfixProgram } from '../../formats/source/boole-program';
import { encode } from '../../formula/encode';
import type { Formula } from '../../formula/formula';
import { counts } from '../../pipeline/queries/count';
import { Subject } from '../../pipeline/queries/subject';
import { lazy } from '../lazy';
import { contains, rangeOfSpan } from '../text';

/** A hover waits for the count, and so does whatever the editor asks next. */
const BUDGET_MS = 400;

/** The parts of an infix file that has no error. */
export class Subformulas {
  private readonly gates = lazy(() => this.program.gates('inlined'));

  constructor(
    readonly program: InfixProgram,
    private readonly formula: Formula,
  ) {}

  /** The smallest node that has the character at the position. */
  at({ line, character }: Position): number | undefined {
    const { syntax } = this.program;
    for (let node = 0; node < syntax.nodeCount; node++) {
      const range = rangeOfSpan(syntax.spanOf(node));
      if (contains(range, { line, character }) && contains(range, { line, character: character + 1 })) return node;
    }
    return undefined;
  }

  /** Its models over the variables that it depends on; none if counting them takes too long. */
  count(node: number): { variables: number; models?: bigint; probability?: string } {
    const [{ network, signals }, { inputCount, probabilities }] = [this.gates(), this.program];
    const variables = this.variablesBelow(node);
    const source = { format: 'boole', variableCount: inputCount, line: 1 };
    const weights = probabilities.size === inputCount ? this.formula.weights : undefined;
    const formula = encode(network, source, { names: new Map(), weights }, Int32Array.of(signals[node]));
    const end = performance.now() + BUDGET_MS;
    const monitor: Monitor = () => {
      if (performance.now() > end) throw new LimitReached('the budget ran out');
    };
    try {
      const found = counts(new Subject({ kind: 'formula', formula, problems: [] }), { monitor, warn: () => {} });
      return {
        variables,
        models: found.modelCount! >> BigInt(inputCount - variables),
        probability: found.weightedCount,
      };
    } catch (thrown) {
      if (thrown instanceof LimitReached) return { variables };
      throw thrown;
    }
  }

  /** Those that it names, itself or through definitions. */
  private variablesBelow(top: number): number {
    const { program } = this;
    const [roots, variables] = [new Set([top]), new Set<number>()];
    for (const root of roots) {
      for (let node = program.syntax.firstOf(root); node <= root; node++) {
        const variable = program.variableOf(node);
        const definition = program.definitions.get(variable);
        if (definition) roots.add(definition.root);
        else if (variable) variables.add(variable);
      }
    }
    return variables.size;
  }
}
