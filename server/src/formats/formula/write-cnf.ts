import { exactText, type Rational } from '../../base/rational';
import { variablesWhere } from '../../base/variable-list';
import { clauseOf } from '../../formula/clauses';
import { type Formula, inputCount, ownVariableCount, weightsOf } from '../../formula/formula';

const CHUNK_LENGTH = 1 << 20;

/** A whole number gets a point, so that it is never taken for a label. */
function weightText(weight: Rational): string {
  return exactText(weight).replace(/^-?\d+$/, '$&.0');
}

function* rows(formula: Formula): Generator<string> {
  const { variableCount, clauseCount, names, weights, shown, factor } = formula;
  const own = variablesWhere(ownVariableCount(formula), () => true);
  yield `c t p${weights ? 'w' : ''}mc`;
  yield `p cnf ${variableCount} ${clauseCount}`;
  for (const variable of own) {
    const name = names.get(variable)?.name;
    if (name !== undefined) yield name.startsWith('¬') ? `c ${-variable} ${name.slice(1)}` : `c ${variable} ${name}`;
  }
  // The one declaration that every counter reads. The helpers are determined, so the projection changes no count.
  yield ['c p show', ...(shown?.variables ?? own.slice(0, inputCount(formula))), 0].join(' ');
  for (const variable of own) {
    const { positive, negative } = weightsOf(weights, variable) ?? {};
    if (positive) yield `c p weight ${variable} ${positive.map(weightText).join(';')} 0`;
    if (negative) yield `c p weight -${variable} ${negative.map(weightText).join(';')} 0`;
  }
  if (factor) yield `c MUST MULTIPLY BY ${factor.value.numerator}/${factor.value.denominator} 0`;
  for (let clause = 0; clause < clauseCount; clause++) yield `${clauseOf(formula, clause).join(' ')} 0`;
}

/** A source's encoding as DIMACS. */
export function* cnfChunks(formula: Formula): Generator<Uint8Array> {
  let text = '';
  for (const row of rows(formula)) {
    text += `${row}\n`;
    if (text.length < CHUNK_LENGTH) continue;
    yield new TextEncoder().encode(text);
    text = '';
  }
  yield new TextEncoder().encode(text);
}
