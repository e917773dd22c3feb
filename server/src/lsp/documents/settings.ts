import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver/node';
import { DEFAULT_WEIGHTS } from '../../formats/formula/weight-reader';
import type { Inputs } from '../workers/inputs';

/** The part of the `tseitin` section that the server reads. It may come from any client, so nothing is relied on. */
export interface Settings {
  hints?: unknown;
  forget?: unknown;
  liveAnswers?: unknown;
  compiler?: { memory?: unknown };
  defaultWeight?: unknown;
  severity?: Record<string, unknown>;
}

const SEVERITIES = new Map<unknown, DiagnosticSeverity>([
  ['error', DiagnosticSeverity.Error],
  ['warning', DiagnosticSeverity.Warning],
  ['information', DiagnosticSeverity.Information],
  ['hint', DiagnosticSeverity.Hint],
]);

export function withSeverities(diagnostics: Diagnostic[], { severity: chosen }: Settings): Diagnostic[] {
  return diagnostics
    .filter(({ code, data }) => chosen?.[code!] !== 'off' && chosen?.[data?.about] !== 'off')
    .map((diagnostic) => ({
      ...diagnostic,
      severity: (!diagnostic.data?.isUnlisted && SEVERITIES.get(chosen?.[diagnostic.code!])) || diagnostic.severity,
    }));
}

/** The settings that change an analysis. */
export function readingOf({ defaultWeight, forget }: Settings): Pick<Inputs, 'defaultWeight' | 'forget'> {
  return {
    defaultWeight: DEFAULT_WEIGHTS.find((weight) => weight === String(defaultWeight)),
    forget: forget === 'defined' ? forget : undefined,
  };
}
