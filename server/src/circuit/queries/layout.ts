// Lays a circuit out for a tensor library, in few and wide steps that only gather rows, upwards and downwards alike.
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { type Multimap, multimapOf } from '../../base/multimap.kernel';
import { type Circuit, FALSE } from '../circuit.kernel';
import { smooth } from '../steps/smooth';
import { Sums } from './sums';

/** Lists of rows, each to be added up. A list runs from its start to the next one's. */
export interface Bags {
  rows: Int32Array;
  starts: Int32Array;
}

/**
 * The values have a row for each positive literal, then for each negative one, one for false, and one for each sum in
 * the order of the steps. The last is the root. The terms have a row for the first term of each sum, then for the second
 * of each, and a last one whose only factor is the root.
 */
export interface Layout {
  /** `factors` has the values that each first term multiplies, then each second. `uses` has the terms that have each sum. */
  steps: { factors: Bags; uses: Bags }[];
  /** The terms that have each literal. */
  literalUses: Bags;
}

/** `all.starts` must go on past the last bag. */
function bagsIn(all: Multimap, first: number, end: number): Bags {
  const offset = all.starts[first];
  return {
    rows: all.values.subarray(offset, all.starts[end]),
    starts: all.starts.subarray(first, end).map((start) => start - offset),
  };
}

/** The circuit mentions only `variables`. It is smoothed, so that any weights will do and no marginal is a difference. */
export function layOut(circuit: Circuit, variables: number[]): Layout {
  const sums = new Sums(smooth(circuit, variables));
  const stepCount = sums.steps.data[sums.count - 1] + 1;
  const stepsAndSums = new IntList(2 * sums.count);
  sums.steps.view().forEach((step, sum) => stepsAndSums.pushPair(step, sum));
  const { values: sumAt, starts: stepStarts } = multimapOf(stepCount, stepsAndSums);
  const firstSum = 2 * variables.length + 1;
  const [leafRows, sumRows] = [new Int32Array(circuit.firstGate), new Int32Array(sums.count)];
  variables.forEach((variable, column) => {
    leafRows[literalNode(variable)] = column;
    leafRows[literalNode(-variable)] = variables.length + column;
  });
  leafRows[FALSE] = firstSum - 1;
  sumAt.forEach((sum, place) => (sumRows[sum] = firstSum + place));

  const [rows, starts, rowsAndTerms] = [new IntList(), new IntList(), new IntList()];
  const addFactor = (row: number, term: number): void => {
    rows.push(row);
    rowsAndTerms.pushPair(row, term);
  };
  for (let step = 0; step < stepCount; step++) {
    for (const half of [0, 1]) {
      for (let place = stepStarts[step]; place < stepStarts[step + 1]; place++) {
        starts.push(rows.length);
        sums.forEachFactor(sums.terms.data[2 * sumAt[place] + half], (factor) =>
          addFactor(factor < 0 ? sumRows[~factor] : leafRows[factor], half * sums.count + place),
        );
      }
    }
  }
  starts.push(rows.length);
  addFactor(firstSum + sums.count - 1, 2 * sums.count);

  const factors = { values: rows.view(), starts: starts.view() };
  const uses = multimapOf(firstSum + sums.count, rowsAndTerms);
  return {
    steps: Array.from({ length: stepCount }, (_, step) => ({
      factors: bagsIn(factors, 2 * stepStarts[step], 2 * stepStarts[step + 1]),
      uses: bagsIn(uses, firstSum + stepStarts[step], firstSum + stepStarts[step + 1]),
    })),
    literalUses: bagsIn(uses, 0, firstSum - 1),
  };
}
