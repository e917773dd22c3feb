// What a user must hear beside a result that is right.
import { advice } from '../base/advice';
import { type Problem, warning } from '../base/problem';
import { flagged, nameVariables } from '../base/variable-list';
import { quote } from '../base/words';
import type { Circuit } from '../circuit/circuit.kernel';
import { collidesInKlay } from '../formats/circuit/klay-hashes';
import { declaredVariables, type Formula, isNamed } from '../formula/formula';
import { descriptionOf } from './description';
import type { Input } from './open-circuit';
import type { OutputForm, ResolvedOptions } from './options';
import { hiddenLeft } from './projection';
import { inFormula, lostWeights, weighingOf } from './weighing';

const MOST_NAMES = 20;

/** What the formula says about its counts that a circuit cannot hold. A missing probability has the given severity. */
export function countRemarks(input: Input, severity: Problem['severity'] = 'warning'): Problem[] {
  const { weights, factor } = descriptionOf(input);
  const found: Problem[] =
    weights?.missing?.map((problem) => ({ ...problem, severity })) ??
    (weights?.unsupported ? [{ ...weights.unsupported, severity: 'warning' }] : []);
  if (factor) {
    const message = `a circuit does not hold the preprocessor's factor ${factor.text}, so its own counts lack it`;
    found.push(warning('assumption', message, { line: factor.line }));
  }
  const lost = input.kind === 'circuit' ? weighingOf(input, input.earlier).lost : [];
  return [
    ...found.map((problem) => inFormula(input, problem)),
    ...(lost.length > 0 ? [warning('query', lostWeights(lost))] : []),
  ];
}

/** `'rain' (3), 'aux1' (7)`: those of the variables that have names, with the ones that look like a user's first. */
export function listNames(formula: Formula | undefined, variables: number[], most = MOST_NAMES): string {
  const named = variables.filter((variable) => formula?.names.has(variable));
  named.sort((a, b) => Number(isNamed(formula!, b)) - Number(isNamed(formula!, a)));
  const listed = named
    .slice(0, most)
    .map((variable) => `${quote(formula!.names.get(variable)!.name, 60)} (${variable})`);
  return listed.join(', ') + (named.length > most ? ` and ${named.length - most} more` : '');
}

/** The forgotten variables: those that the file itself declares as helpers, whose going is no news, and the others. */
export function forgottenByDeclaration(
  formula: Formula | undefined,
  forgotten: Uint8Array,
): { helpers: number[]; others: number[] } {
  const declared = formula && declaredVariables(formula);
  const isHelper = (variable: number): unknown => declared?.[variable] || formula?.names.get(variable)?.isMarked;
  const all = flagged(forgotten);
  return { helpers: all.filter(isHelper), others: all.filter((variable) => !isHelper(variable)) };
}

/** What the reader of the written circuit may get wrong. */
export function readerRemarks(written: Circuit, { smooth }: OutputForm, options: ResolvedOptions): Problem[] {
  if (options.for !== 'klay' || !collidesInKlay(written)) return [];
  const remedy = smooth ? 'compare its answer with ours' : 'a smooth circuit is reshaped to avoid that';
  return [
    warning(
      'assumption',
      `KLay gives two different nodes of this circuit one hash, so its answers can be wrong: ${remedy}`,
    ),
  ];
}

export function pruningRemarks(
  input: Input,
  circuit: Circuit,
  forgotten: Uint8Array,
  options: ResolvedOptions,
): Problem[] {
  const messages: string[] = [];
  const sidecar = input.kind === 'circuit' ? input.sidecar : undefined;
  if (!input.formula && !sidecar && (options.forget ?? 'auto') === 'auto') {
    messages.push(`no formula is beside the circuit, so no variable is forgotten: ${advice('giveFormulaOrList')}`);
  }
  const names = listNames(input.formula, forgottenByDeclaration(input.formula, forgotten).others);
  if (names) messages.push(`these named variables are forgotten: ${names}`);
  const { others } = hiddenLeft({ ...input, kind: 'circuit', circuit, earlier: forgotten });
  if (others.length > 0) {
    messages.push(
      `the circuit keeps ${nameVariables(others)} from outside the projection, so another tool may not count the projection with it`,
    );
  }
  return [...countRemarks(input), ...messages.map((message) => warning('assumption', message))];
}
