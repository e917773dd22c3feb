// A formula as the compilers that we stand in for write it: with every variable, and with nothing but decisions.
import { waiving } from '../base/monitor';
import { Fault } from '../base/problem';
import { variablesWhere } from '../base/variable-list';
import { choose } from '../choice/choose';
import type { Circuit } from '../circuit/circuit.kernel';
import { forget } from '../circuit/steps/forget';
import { asPlainDecisions } from '../circuit/steps/plain-decisions';
import { smooth } from '../circuit/steps/smooth';
import { narrowed } from '../circuit/substitute';
import type { CompileOptions } from '../compiler/scheduler';
import type { ParsedFormula } from '../formats/parse';
import { ownVariableCount } from '../formula/formula';
import { compareEngines, compileChosen } from './compile-formula';
import { verifyCompiled } from './verify';

export function compileDecisions(input: ParsedFormula, isSmooth: boolean, options: CompileOptions): Circuit {
  const { formula } = input;
  const choice = choose(input, { forget: 'none' }, options.monitor);
  const compiled = compileChosen(formula, choice, { ...options, decidesOnlyKept: true });
  compareEngines(compiled);
  waiving(options.monitor)('smoothing');
  const kept = variablesWhere(ownVariableCount(formula), () => true);
  const candidates = [...compiled.rounds.at(-1)!, ...compiled.opinions];
  for (const candidate of candidates) {
    const bare = forget(candidate.circuit, choice.forgotten);
    const circuit = asPlainDecisions(isSmooth ? smooth(bare, kept) : bare);
    if (!circuit) continue;
    verifyCompiled(circuit, formula, compiled, options);
    return narrowed(circuit, kept.length);
  }
  throw new Fault('no engine has written decisions');
}
