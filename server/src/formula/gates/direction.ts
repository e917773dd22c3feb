// The clauses of an XOR or an equivalence do not say which variable is the output. The rest of the formula often does.
import type { Clauses } from '../clauses.kernel';
import type { Candidates } from './gate.kernel';

/** So many times as many gates must run one way as the other for the numbering to be an encoder's. */
const CLEAR_MAJORITY = 3;

export interface Direction {
  /** 1 if helpers have the higher numbers, -1 if inputs do, as in ABC's files, and 0 if nothing tells. */
  numbering: number;
  /** For each variable: -1 if the structure makes it an input, 1 an output, else 0. */
  leanings: Int8Array;
}

function verdict(forward: number, backward: number): number {
  return forward > CLEAR_MAJORITY * backward ? 1 : backward > CLEAR_MAJORITY * forward ? -1 : 0;
}

/** Which way the plain gates run. With none, where the asserted variables stand in their gates. */
function numberingOf(candidates: Candidates, isAsserted: Uint8Array): number {
  const votes = { plain: [0, 0], asserted: [0, 0] };
  candidates.outputs.view().forEach((output, candidate) => {
    const tally = candidates.isDirected(candidate) ? votes.plain : isAsserted[output] ? votes.asserted : undefined;
    if (!tally) return;
    const inputs = candidates.inputsOf(candidate);
    if (inputs.every((input) => Math.abs(input) < output)) tally[0]++;
    else if (inputs.every((input) => Math.abs(input) > output)) tally[1]++;
    else if (tally === votes.plain) [tally[0], tally[1]] = [tally[0] + 0.5, tally[1] + 0.5];
  });
  const [forward, backward] = votes.plain[0] + votes.plain[1] > 0 ? votes.plain : votes.asserted;
  return verdict(forward, backward);
}

/**
 * An encoder writes no gate that nothing reads. So where all plain gates are read, a variable that stands in one XOR
 * or equivalence and nowhere else is its input, and an asserted one its output.
 */
export function directionOf(
  { variableCount, clauseCount, starts, literals }: Clauses,
  candidates: Candidates,
): Direction {
  const occurrences = new Int32Array(variableCount + 1);
  const isAsserted = new Uint8Array(variableCount + 1);
  for (let at = 0; at < literals.length; at++) occurrences[Math.abs(literals[at])]++;
  for (let clause = 0; clause < clauseCount; clause++)
    if (starts[clause + 1] - starts[clause] === 1) isAsserted[Math.abs(literals[starts[clause]])] = 1;

  const isLonely = new Uint8Array(variableCount + 1);
  const isReadPlainly = new Uint8Array(variableCount + 1);
  let areAllRead = true;
  candidates.outputs.view().forEach((output, candidate) => {
    const isUnread = occurrences[output] === candidates.clauseCount(candidate);
    if (!candidates.isDirected(candidate)) isLonely[output] |= Number(isUnread);
    else if (isUnread) areAllRead = false;
    else for (const input of candidates.inputsOf(candidate)) isReadPlainly[Math.abs(input)] = 1;
  });

  const numbering = numberingOf(candidates, isAsserted);
  const leanings = new Int8Array(variableCount + 1);
  if (!areAllRead) return { numbering, leanings };
  const hasReaders = isReadPlainly.includes(1) || isAsserted.includes(1);
  candidates.outputs.view().forEach((output, candidate) => {
    if (candidates.isDirected(candidate)) return;
    const inputs = candidates.inputsOf(candidate);
    if (numbering === 0 && hasReaders) leanings[output] ||= isAsserted[output] - isLonely[output];
    // Against an encoder's numbering, only the one variable that is read at all counts: a sum bit is unread too.
    if (isReadPlainly[output] && inputs.every((input) => isLonely[Math.abs(input)]))
      for (const input of inputs) leanings[Math.abs(input)] = -1;
  });
  return { numbering, leanings };
}
