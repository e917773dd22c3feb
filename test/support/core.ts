// The core on texts in memory.
import { Refusal } from '../../server/src/base/problem';
import { parseText } from '../../server/src/formats/parse';
import { parseSidecar, sidecarText } from '../../server/src/formats/circuit/sidecar';
import { circuitText } from '../../server/src/formats/circuit/write-circuit';
import { Answers } from '../../server/src/library/answers';
import { readCircuit } from '../../server/src/pipeline/input';
import { openCircuit } from '../../server/src/pipeline/open-circuit';
import { prune } from '../../server/src/pipeline/prune';

export function open(text, { cnf, sidecar, variables }: { cnf?; sidecar?; variables? } = {}): any {
  const parsed = parseText(text);
  if (parsed.kind === 'unknown') throw new Refusal(parsed.problems);
  if (parsed.kind === 'formula') return parsed;
  return openCircuit(
    readCircuit(parsed, {
      formula: cnf && { ...(parseText(cnf) as any), name: 'f.cnf' },
      sidecar: sidecar && { ...parseSidecar(sidecar, 'f.json'), name: 'f.json' },
      variables,
    }),
  );
}

export function countText(text, companions = {}): any {
  const answers = new Answers(open(text, companions));
  const warnings = [...answers.warnings];
  const counts = Object.entries(answers.counts({ onWarning: (found) => warnings.push(found) }));
  return {
    variables: answers.variableCount,
    ...Object.fromEntries(counts.map(([name, count]) => [name, count?.toString()])),
    warnings,
  };
}

export function pruneText(text, companions = {}, options = {}) {
  const { report, circuit, sidecar } = prune(open(text, companions), options);
  const sizes = Object.fromEntries(report.steps.map(({ name, size }) => [name, size]));
  return { ...report, sizes, text: circuitText(circuit, report.form.format), sidecar: sidecarText(sidecar) };
}

/** `line: message` for each problem of a severity. */
export function problemsIn(text, companions = {}, severity = 'error') {
  let problems;
  try {
    problems = open(text, companions).problems;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    problems = thrown.problems;
  }
  return problems.filter((problem) => problem.severity === severity).map(({ line, message }) => `${line}: ${message}`);
}
