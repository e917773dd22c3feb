import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver-types';
import { grouped, printable } from '../../base/words';
import type { Anomalies, WrittenFeatures } from '../../formula/feature-model';
import { DEAD_CODE, FALSE_OPTIONAL_CODE, MOST_DIAGNOSTICS, notice, SOURCE } from '../diagnostics';
import { COUNT_TITLE } from '../live/answered';
import type { Answers } from '../live/find-answers';
import { rangeOfSpan, type Text } from '../text';
import { locationOf } from './feature-places';

/** At each feature, or where its file is attached. Those that are only dead with their parents come last. */
function marks(text: Text, model: WrittenFeatures, { dead, falseOptional }: Anomalies): Diagnostic[] {
  const { features } = model;
  const nameOf = (variable: number): string => printable(features[variable - 1].name);
  const parentOf = (variable: number): number => features[variable - 1].group!.parent;
  const isDead = new Set(dead);
  const diagnostic = (variable: number): Diagnostic => {
    const [{ span, anchor }, name, parent] = [features[variable - 1], nameOf(variable), nameOf(parentOf(variable))];
    const cause = isDead.has(parentOf(variable)) ? `its parent ${parent} is dead too` : 'no product has it';
    return {
      range: rangeOfSpan(anchor),
      source: SOURCE,
      ...(isDead.has(variable)
        ? { severity: DiagnosticSeverity.Warning, code: DEAD_CODE, message: `${name} is dead: ${cause}.` }
        : {
            severity: DiagnosticSeverity.Information,
            code: FALSE_OPTIONAL_CODE,
            message: `${name} is false-optional: every product with ${parent} has it.`,
          }),
      ...(span.file !== undefined && {
        relatedInformation: [{ location: locationOf(model, text.uri, span), message: name }],
      }),
    };
  };
  const isInherited = (variable: number): boolean => isDead.has(parentOf(variable));
  const all = [...dead.filter((variable) => !isInherited(variable)), ...falseOptional, ...dead.filter(isInherited)];
  const listed = all.slice(0, MOST_DIAGNOSTICS).map(diagnostic);
  if (listed.length === all.length) return listed;
  const totals = `${grouped(dead.length)} dead and ${grouped(falseOptional.length)} false-optional features`;
  const message = `Only ${listed.length} of ${totals} are marked. The Variables view lists them all.`;
  return [...listed, notice(text, features[0].anchor.line - 1, message, DEAD_CODE)];
}

/** Where the search was cut short, a file with no mark must not look clean. */
export function anomalyDiagnostics(text: Text, model: WrittenFeatures, { anomalies, state }: Answers): Diagnostic[] {
  const found = anomalies ? marks(text, model, anomalies) : [];
  if (state !== 'over-budget' || (anomalies && !anomalies.isPartial)) return found;
  const message = `More features may be dead or false-optional, since the search ran out of time. "${COUNT_TITLE}" goes on.`;
  return [...found, notice(text, model.features[0].anchor.line - 1, message, DEAD_CODE)];
}
