import { CodeActionKind, type Range, type TextEdit } from 'vscode-languageserver-types';
import { Refusal } from '../../base/problem';
import { counted, grouped } from '../../base/words';
import { listNames } from '../../pipeline/remarks';
import { lazy } from '../lazy';
import type { Action } from '../service';
import type { CircuitAnalysis } from './analysis';
import { artifactDiagnostic } from './findings';
import { forgetVariables, pruneAll, pruneAndMerge, pruneArtifact } from './pruning';

/** Up to this size, merging is tried before it is offered. */
const QUICK_MERGE_SIZE = 5000;

function succeeds(edit: () => TextEdit[]): boolean {
  try {
    edit();
    return true;
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

/** The same wherever they are asked for, so their edits are worked out once. */
export function wholeCircuitActions(analysis: CircuitAnalysis): Action[] {
  const { circuit, artifacts, measures } = analysis;
  if (!measures) return [];
  const { tseitin } = measures.variables(circuit.root);
  const tseitinCount = tseitin.length;
  const names = listNames(analysis.formula, tseitin, 3);
  const among = names && `, among them ${names}`;
  const actions: Action[] = [];
  const offer = (title: string, edit: () => TextEdit[]): void => {
    actions.push({ title, kind: CodeActionKind.QuickFix, edit });
  };
  if (artifacts.nodes.length > 0) {
    const forgetting = tseitinCount > 0 ? ` and forget the Tseitin variables${among}` : '';
    offer(
      `Prune all artifacts (${grouped(artifacts.nodes.length)})${forgetting}`,
      lazy(() => pruneAll(analysis)),
    );
  }
  if (tseitinCount > 0)
    offer(
      `Forget the Tseitin variables (${grouped(tseitinCount)})${among}`,
      lazy(() => forgetVariables(analysis)),
    );
  const merge = lazy(() => pruneAndMerge(analysis));
  if (circuit.size > QUICK_MERGE_SIZE || succeeds(merge)) {
    offer(`Merge equal subcircuits${actions.length > 0 ? ', after pruning' : ''}`, merge);
  }
  return actions;
}

/** The artifact that the place names; else the row's own; else that of an arc's origin. */
function artifactAt(analysis: CircuitAnalysis, { start }: Range): number | undefined {
  const { places, source } = analysis;
  const [own, origin] = places.targetsOnRow(start.line);
  return [places.targetAt(start), own, source.syntax === 'd4' ? origin : undefined]
    .map((target) => (target ? analysis.nodeOf(target) : -1))
    .find((node) => analysis.savingsOf(node) !== undefined);
}

export function circuitActions(
  analysis: CircuitAnalysis,
  wholeFile: () => Action[],
  range: Range,
  isAskedFor: boolean,
): Action[] {
  const artifact = artifactAt(analysis, range);
  if (artifact === undefined) {
    return isAskedFor || (range.start.line <= analysis.homeRow && analysis.homeRow <= range.end.line)
      ? wholeFile()
      : [];
  }
  const effect = analysis.isSmooth ? 'leaving a pad' : `saving ${counted(analysis.savingsOf(artifact)!, 'operation')}`;
  const single: Action = {
    title: `Prune this artifact, ${effect}`,
    kind: CodeActionKind.QuickFix,
    diagnostic: artifactDiagnostic(analysis, artifact),
    isPreferred: true,
    edit: () => pruneArtifact(analysis, artifact),
  };
  return [single, ...wholeFile()];
}
