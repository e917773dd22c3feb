// Makes nodes true in the text itself, so that the rest of the file keeps its order and its look.
import type { TextEdit } from 'vscode-languageserver-types';
import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { AND, TRUE } from '../../circuit/circuit.kernel';
import { type C2dSource, type D4Source, LITERAL } from '../../formats/circuit/source';
import type { ReadCircuit } from '../../pipeline/input';
import { RowEdits } from '../row-edits';
import type { Text } from '../text';

export type EditableSource = C2dSource | D4Source;

function rewriteC2d(
  rows: RowEdits,
  source: C2dSource,
  { nodes, writtenVariables }: ReadCircuit,
  isTrue: Uint8Array,
): void {
  const { kinds, labels, starts, children, lines, nodeCount, header } = source;
  const root = nodeCount - 1;
  // A constant child of a node that stays is neutral, or the node would be a constant too.
  const staying = (node: number): Int32Array =>
    children.subarray(starts[node], starts[node + 1]).filter((child) => nodes[child] > TRUE && !isTrue[nodes[child]]);
  const reached = new Uint8Array(nodeCount);
  reached[root] = 1;
  for (let node = root; node >= 0; node--) if (reached[node]) for (const child of staying(node)) reached[child] = 1;

  const numbers = new Int32Array(nodeCount);
  let [written, edgeCount] = [0, 0];
  for (let node = 0; node < nodeCount; node++) {
    const operands = reached[node] ? staying(node).map((child) => numbers[child]) : undefined;
    if (!operands || (operands.length === 1 && node !== root)) {
      if (operands) numbers[node] = operands[0];
      rows.replace(lines[node] - 1, []);
      continue;
    }
    const label = labels[node];
    const decision = label > 0 && label <= writtenVariables && !isTrue[literalNode(label)] ? label : 0;
    const gate = kinds[node] === AND || operands.length === 1 ? 'A' : `O ${decision}`;
    rows.replace(lines[node] - 1, [
      kinds[node] === LITERAL ? `L ${label}` : `${gate} ${operands.length} ${operands.join(' ')}`,
    ]);
    numbers[node] = written++;
    edgeCount += operands.length;
  }
  const headerRow = `nnf ${written} ${edgeCount} ${writtenVariables}`;
  if (header) rows.replace(header.line - 1, [headerRow]);
  else rows.insertBefore(lines[0] - 1, [headerRow]);
}

function rewriteD4(rows: RowEdits, source: D4Source, { nodes, arcNodes }: ReadCircuit, isTrue: Uint8Array): void {
  const { kinds, constants, ids, lines, starts, arcs, targets, arcLines, literalStarts, literals, nodeCount } = source;
  const becomesTrue = (node: number): boolean => isTrue[nodes[node]] === 1;
  const reached = new Uint8Array(nodeCount);
  const origins = new Int32Array(targets.length).fill(-1);
  // Of the nodes that are true, the first declared stays as the `t`: it comes before every arc to any of them.
  let truth = nodeCount;
  const pending = new IntList();
  reached[0] = 1;
  for (pending.push(0); pending.length > 0;) {
    const node = pending.pop();
    const isAnd = kinds[node] === AND && nodes[node] > TRUE;
    for (const arc of arcs.subarray(starts[node], starts[node + 1])) {
      if (isAnd && isTrue[arcNodes[arc]]) continue;
      origins[arc] = node;
      const target = targets[arc];
      if (becomesTrue(target)) truth = Math.min(truth, target);
      else if (reached[target] === 0) {
        reached[target] = 1;
        pending.push(target);
      }
    }
  }

  // Some readers need ids without gaps, in the order declared.
  const numbers = new Int32Array(nodeCount);
  let next = Math.min(ids[0], 1);
  for (let node = 0; node < nodeCount; node++) {
    const isGate = !constants[node];
    const letter = node === truth ? 't' : kinds[node] === AND ? 'a' : isGate ? 'o' : 'f';
    const stays = reached[node] || node === truth;
    if (stays) numbers[node] = next++;
    rows.replace(lines[node] - 1, stays ? [`${letter} ${numbers[node]} 0`] : []);
  }
  for (let arc = 0; arc < targets.length; arc++) {
    const target = becomesTrue(targets[arc]) ? truth : targets[arc];
    const left = literals
      .subarray(literalStarts[arc], literalStarts[arc + 1])
      .filter((literal) => !isTrue[literalNode(literal)]);
    rows.replace(
      arcLines[arc] - 1,
      origins[arc] < 0 ? [] : [[numbers[origins[arc]], numbers[target], ...left, 0].join(' ')],
    );
  }
}

/** For plain syntax in the formula's numbering, and a root that is a gate and does not become true. */
export function rewriteInPlace(text: Text, source: EditableSource, read: ReadCircuit, isTrue: Uint8Array): TextEdit[] {
  const rows = new RowEdits(text);
  if (source.syntax === 'c2d') rewriteC2d(rows, source, read, isTrue);
  else rewriteD4(rows, source, read, isTrue);
  return rows.toEdits();
}

/** Writes `content` over the rows that hold the circuit, one for one, so that comments and line ends stay. */
export function replaceCircuit(text: Text, source: EditableSource, content: string): TextEdit[] {
  const others = source.syntax === 'd4' ? source.arcLines : source.header ? [source.header.line] : [];
  const lines = Int32Array.from([...source.lines, ...others]).sort();
  const replacements = content.trimEnd().split('\n');
  const rows = new RowEdits(text);
  lines.forEach((line, index) =>
    rows.replace(line - 1, replacements.slice(index, index + 1 < lines.length ? index + 1 : undefined)),
  );
  return rows.toEdits();
}
