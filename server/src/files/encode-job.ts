import type { Monitor } from '../base/monitor';
import { error, type Problem, Refusal, refuseOnError } from '../base/problem';
import { cnfChunks } from '../formats/formula/write-cnf';
import { SOURCE_TITLES } from '../formats/registry';
import { featureModelOf } from '../formula/formula';
import { loadInput } from './load';
import type { InputRequest } from './read-input';
import { identityOf, STANDARD_OUTPUT } from './names';
import { checkOutputPath, writeOutput } from './write-output';

/** What `encode --json` prints, with the paths. Scripts depend on these fields. */
export interface EncodeReport {
  /** With the helpers, which have the highest numbers. */
  variables: number;
  helpers: number;
  clauses: number;
  warnings: Problem[];
}

/** Writes a source's Tseitin transformation. It throws a `Refusal`, and has then written nothing. */
export async function runEncode(request: InputRequest, output: string, monitor: Monitor): Promise<EncodeReport> {
  const refuseToReplace = (path: string, title: string): void => {
    if (output !== STANDARD_OUTPUT && identityOf(output) === identityOf(path))
      throw new Refusal(error('file', `the output must not replace ${title}`));
  };
  refuseToReplace(request.input, 'the source');
  checkOutputPath(output);
  const { formula, problems: warnings, kind } = await loadInput(request, monitor);
  if (kind === 'circuit' || !formula.source)
    throw new Refusal(
      error(
        'unsupported',
        `this is a ${kind === 'circuit' ? 'circuit' : 'CNF already'}; only XOR clauses, ${SOURCE_TITLES} can be encoded`,
      ),
    );
  refuseOnError([...warnings, ...(formula.weights?.unsupported ? [formula.weights.unsupported] : [])]);
  for (const path of featureModelOf(formula)?.paths.keys() ?? [])
    refuseToReplace(path, 'a file that the source imports');
  monitor('writing');
  await writeOutput(output, cnfChunks(formula));
  const { variableCount: variables, clauseCount: clauses, source } = formula;
  return { variables, helpers: variables - source.variableCount, clauses, warnings };
}
