import { type Span, spanning } from '../../../base/span';
import { InfixProgram } from '../../../formats/source/boole-program';
import { textOf } from '../../../formats/source/boole-syntax';
import { clauseOf } from '../../../formula/clauses';
import { Encoder } from '../../../formula/encode';
import type { Rule } from '../../../formula/feature-model';
import type { Formula, WrittenGates, WrittenInfix, WrittenTerms } from '../../../formula/formula';
import { ALWAYS, isGateSignal, type Network } from '../../../formula/network';
import { NOBODY, type Passage, placeOf, type Statement, type Statements } from './statements';
import { literalText, shortened, signalText } from './wording';

interface Conjunct {
  signal: number;
  /** The variable that equals the signal. With none, the signal is asserted. */
  output?: number;
  passage(isClause: boolean): Passage;
}

function isAnd(network: Network, signal: number): boolean {
  return isGateSignal(signal) && !(signal & 1) && network.kindOf(signal >> 2) !== 'xor';
}

function disjunctsOf(network: Network, signal: number): number[] {
  return isAnd(network, signal ^ 1) ? Array.from(network.inputsOf(signal >> 2), (input) => input ^ 1) : [signal];
}

function variablesBelow(network: Network, root: number): number[] {
  const reached = new Set([root & ~1]);
  for (const signal of reached)
    if (isGateSignal(signal)) for (const input of network.inputsOf(signal >> 2)) reached.add(input & ~1);
  return [...reached].filter((signal) => signal > ALWAYS && !isGateSignal(signal)).map((signal) => signal >> 2);
}

function statementOf(network: Network, { signal, output, passage }: Conjunct): Statement {
  const disjuncts = disjunctsOf(network, signal);
  const isClause = !output && disjuncts.every((disjunct) => disjunct > ALWAYS && !isGateSignal(disjunct));
  const literals = isClause
    ? disjuncts.map((disjunct) => (disjunct & 1 ? -1 : 1) * (disjunct >> 2))
    : [...(output ? [output] : []), ...variablesBelow(network, signal)];
  return { kind: 'conjunct', passages: [passage(isClause)], literals, isClause };
}

/** Encodes the network anew, since its usual encoding merges and folds what is asserted. */
function statementsOfConjuncts({ source }: Formula, network: Network, conjuncts: Conjunct[]): Statements {
  const encoder = new Encoder(network, source!.variableCount);
  const read = conjuncts.map(({ signal, output }) => (output ? [signal] : disjunctsOf(network, signal)));
  encoder.defineBelow(Int32Array.from(read.flat()));
  const owners = new Array<number>(encoder.clauses.count).fill(NOBODY);
  conjuncts.forEach(({ signal, output }, index) => {
    if (output) encoder.equate(output, signal);
    else if (signal !== ALWAYS) encoder.assert(read[index]);
    while (owners.length < encoder.clauses.count) owners.push(index);
  });
  return {
    clauses: encoder.clauses.finish(encoder.variableCount),
    owners: Int32Array.from(owners),
    statement: (index) => statementOf(network, conjuncts[index]),
  };
}

/** The definitions, and the operands of the ANDs at the top of each formula. */
function statementsOfInfix(formula: Formula, { rows }: WrittenInfix): Statements {
  const program = new InfixProgram(rows);
  const [{ syntax }, { network, signals }] = [program, program.gates('named')];
  const passageOf = (span: Span): Passage => ({ ...spanning(span, span), text: shortened(textOf(rows, span)) });
  const conjuncts: Conjunct[] = [];
  for (const root of syntax.formulas) {
    for (const node of syntax.conjunctsOf(root))
      conjuncts.push({ signal: signals[node], passage: () => passageOf(syntax.spanOf(node)) });
  }
  for (const [output, definition] of program.definitions)
    conjuncts.push({ signal: signals[definition.root], output, passage: () => passageOf(definition) });
  return statementsOfConjuncts(formula, network, conjuncts);
}

/** The operands of the ANDs at the top, each at the line of its gate or else of what reads it; and the outputs. */
function gateConjuncts(formula: Formula, { network, gateLines, assertionLines }: WrittenGates): Conjunct[] {
  const conjuncts: Conjunct[] = [];
  const lines = new Map(Array.from(network.assertions.view(), (signal, index) => [signal, assertionLines[index]]));
  for (const [signal, readAt] of lines) {
    const line = isGateSignal(signal) ? gateLines[signal >> 2] : readAt;
    if (!isAnd(network, signal))
      conjuncts.push({
        signal,
        passage: (isClause) => (isClause ? { line } : { line, text: signalText(formula, network, signal) }),
      });
    else for (const input of network.inputsOf(signal >> 2)) if (!lines.has(input)) lines.set(input, line);
  }
  for (let at = 0; at < network.outputs.length; at += 2) {
    const [output, signal] = network.outputs.data.subarray(at);
    const passage = (): Passage => ({
      line: formula.names.get(output)!.line,
      text: `${literalText(formula, output)} ↔ ${signalText(formula, network, signal)}`,
    });
    conjuncts.push({ signal, output, passage });
  }
  return conjuncts;
}

function ruleConjunct({ signal, span, text }: Rule): Conjunct {
  return { signal, passage: () => ({ ...span, text: shortened(text) }) };
}

/** Any one term would do for a model, so an explanation has to rule out all of them. */
function statementsOfDnf(formula: Formula, { terms }: WrittenTerms): Statements {
  const termAt = (term: number): Passage => {
    const literals = Array.from(clauseOf(terms, term));
    const text = literals.map((literal) => literalText(formula, literal)).join(' ∧ ');
    return { ...placeOf(terms, term), literals, text };
  };
  const passages = (): Passage[] =>
    terms.clauseCount === 0
      ? [{ line: formula.source!.line, text: '⊥' }]
      : Array.from({ length: terms.clauseCount }, (_, term) => termAt(term));
  return {
    clauses: formula,
    owners: new Int32Array(formula.clauseCount),
    statement: () => ({ kind: 'term', passages: passages(), literals: [], isClause: false }),
  };
}

export function statementsOfSource(formula: Formula): Statements {
  const written = formula.written!;
  if ('terms' in written) return statementsOfDnf(formula, written);
  if ('rules' in written) return statementsOfConjuncts(formula, written.network, written.rules.map(ruleConjunct));
  if ('rows' in written) return statementsOfInfix(formula, written);
  return statementsOfConjuncts(formula, written.network, gateConjuncts(formula, written));
}
