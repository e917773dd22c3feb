import type { Parsed } from '../formats/parse';
import { rowOf } from '../formats/registry';
import { isCnf } from '../formula/formula';
import type { Surroundings } from './circuit/analysis';
import { circuitService } from './circuit/service';
import { problemDiagnostic } from './diagnostics';
import type { ServiceWithRoster } from './evidence/roster';
import { draftService } from './formula/header';
import { formulaService } from './formula/service';
import { silentService } from './service';
import { sourceService } from './source/service';
import type { Text } from './text';

/** The kind of document is told from its content. */
export function openDocument(text: Text, parsed: Parsed, surroundings: Surroundings = {}): ServiceWithRoster {
  if (parsed.kind === 'formula' && rowOf(parsed.formula.source)?.begun?.test(text.content) === false)
    return silentService([]);
  if (parsed.kind === 'formula')
    return isCnf(parsed.formula) ? formulaService(text, parsed, surroundings.forget) : sourceService(text, parsed);
  if (parsed.kind === 'circuit') return circuitService(text, parsed, surroundings);
  // A configuration file that shares the extension, or a file that is still empty, is none of our business.
  const isSettings = /^\s*(\[.*\]|[\w.-]+\s*=|[#;!])/m.test(text.content.slice(0, 1 << 16));
  const problems = isSettings
    ? []
    : parsed.problems.filter(({ code }) => code !== 'syntax' || /^\s*[^\sc]/m.test(text.content));
  if (!isSettings && problems.length === 0) return draftService(text);
  return silentService(problems.map((problem) => problemDiagnostic(text, problem, 0)));
}
