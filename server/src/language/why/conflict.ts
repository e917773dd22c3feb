// An explanation as the editor shows it.
import { type Diagnostic, DiagnosticSeverity, Range, uinteger } from 'vscode-languageserver-types';
import { formatVariableList } from '../../base/variable-list';
import { counted, grouped } from '../../base/words';
import { featureModelOf, type Formula } from '../../formula/formula';
import type { Explanation, Reason } from '../../pipeline/queries/explain/explain';
import type { Passage } from '../../pipeline/queries/explain/statements';
import { literalText } from '../../pipeline/queries/explain/wording';
import { SOURCE, UNSATISFIABLE_CODE } from '../diagnostics';
import type { Why } from '../evidence/view';
import type { Answers } from '../live/find-answers';
import { uriOfFile } from '../source/feature-places';
import type { Text } from '../text';
import { shortened } from '../wording';

const MOST_STEPS = 1000;
const MOST_LINE_RANGES = 12;
const MOST_QUOTED_RULES = 5;
const LONGEST_STEP = 300;

function rangeOf({ line, column = 0, endLine = line, endColumn = uinteger.MAX_VALUE }: Passage): Range {
  return Range.create(line - 1, column, endLine - 1, endColumn);
}

function nounOf([{ kind }]: Reason[]): string {
  return kind === 'conjunct' ? 'part' : kind === 'term' ? 'term' : 'clause';
}

function cutNote({ length }: Reason[]): string {
  return length > MOST_STEPS ? ` Only the first ${grouped(MOST_STEPS)} are listed.` : '';
}

function causeOf(reasons: Reason[]): string {
  const noun = nounOf(reasons);
  if (reasons.length === 1) return `this ${noun} is never true.`;
  if (noun === 'term') return `none of its ${counted(reasons.length, noun)} is ever true.`;
  const lines = [...new Set(reasons.map(({ line }) => line))].sort((a, b) => a - b);
  const places = `line${lines.length > 1 ? 's' : ''} ${formatVariableList(lines, MOST_LINE_RANGES).replaceAll(',', ', ')}`;
  return `${counted(reasons.length, noun)} contradict each other (${places}). This one says ${shortened(reasons[0].text, LONGEST_STEP)}.`;
}

function stepsOf(uri: string, formula: Formula, reasons: Reason[]): Why['steps'] {
  return reasons.slice(0, MOST_STEPS).map((reason) => ({
    text: shortened(reason.text, LONGEST_STEP),
    range: rangeOf(reason),
    ...(reason.file !== undefined && { uri: uriOfFile(featureModelOf(formula), uri, reason.file) }),
  }));
}

/** It stands on the root, with the groups and constraints that rule it out. */
function voidModel(
  uri: string,
  formula: Formula,
  reasons: Reason[],
): Pick<Diagnostic, 'range' | 'message' | 'relatedInformation'> {
  const steps = stepsOf(uri, formula, reasons);
  const named = steps.slice(0, MOST_QUOTED_RULES).map(({ text }) => text);
  const rest = reasons.length > named.length ? `; and ${grouped(reasons.length - named.length)} more` : '';
  return {
    range: rangeOf(featureModelOf(formula)!.features[0].anchor),
    message: `The model has no product, since these contradict each other: ${named.join('; ')}${rest}.`,
    relatedInformation: steps.map(({ text, range, uri: own = uri }) => ({
      location: { uri: own, range },
      message: text,
    })),
  };
}

/** It stands on the first step of the argument. The lines are named for clients that show no related places. */
export function conflictDiagnostic(text: Text, formula: Formula, { conflict }: Answers): Diagnostic | undefined {
  if (!conflict) return undefined;
  const common = { severity: DiagnosticSeverity.Warning, code: UNSATISFIABLE_CODE, source: SOURCE };
  const { reasons } = conflict;
  if (!reasons?.length) {
    const message =
      'The formula has no model. Finding the cause takes long: ask "Why?" in the Variables view, or run tseitin explain.';
    return { ...common, range: text.rangeOf((formula.source?.line ?? formula.header?.line ?? 1) - 1), message };
  }
  if (featureModelOf(formula)) return { ...common, ...voidModel(text.uri, formula, reasons) };
  const placeOf = (reason: Reason): Range =>
    reason.column === undefined ? text.rangeOf(reason.line - 1) : rangeOf(reason);
  return {
    ...common,
    range: placeOf(reasons[0]),
    message: `The formula has no model: ${causeOf(reasons)}${cutNote(reasons)}`,
    relatedInformation: reasons.slice(1, MOST_STEPS).map((reason) => ({
      location: { uri: text.uri, range: placeOf(reason) },
      message: shortened(reason.text, LONGEST_STEP),
    })),
  };
}

/** `literal` is the one that has to hold. Its negation was assumed along with the evidence. */
export function whyOf(uri: string, formula: Formula, literal: number | undefined, found: Explanation | undefined): Why {
  const name = literal && literalText(formula, Math.abs(literal));
  const title = literal ? `Why is ${name} ${literal > 0}?` : 'Why is there no model?';
  if (!found)
    return { title, uri, premises: [], steps: [], conclusion: 'The formula has a model that says otherwise.' };
  const { reasons, assumed } = found;
  const evidence = assumed
    .filter((given) => !literal || given !== -literal)
    .map((given) => literalText(formula, given));
  const isSupposed = literal !== undefined && assumed.includes(-literal);
  const clash = reasons[0]?.kind === 'term' ? 'Then no term is true' : 'That is a contradiction';
  const outcome = isSupposed
    ? `so ${name} is ${evidence.length > 0 ? '' : 'always '}${literal > 0}`
    : `so ${evidence.length > 0 ? 'no model agrees with this evidence' : 'there is no model at all'}`;
  return {
    title,
    uri,
    premises: [
      ...(evidence.length > 0 ? [`You assumed ${evidence.join(', ')}.`] : []),
      ...(isSupposed ? [`Suppose ${literalText(formula, -literal)}.`] : []),
    ],
    steps: stepsOf(uri, formula, reasons),
    conclusion: `${clash}, ${outcome}.${cutNote(reasons)}`,
  };
}

/** Why no product has the parent without the feature. */
export function whyNeeded(
  uri: string,
  formula: Formula,
  parent: number,
  feature: number,
  { reasons }: Explanation,
): Why {
  const [above, name] = [parent, feature].map((variable) => literalText(formula, variable));
  return {
    title: `Why is ${name} false-optional?`,
    uri,
    premises: [`Suppose ${above} and ¬${name}.`],
    steps: stepsOf(uri, formula, reasons),
    conclusion: `That is a contradiction, so every product with ${above} has ${name}.${cutNote(reasons)}`,
  };
}
