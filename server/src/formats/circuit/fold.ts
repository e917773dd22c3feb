import { IntList } from '../../base/int-list.kernel';
import { literalNode } from '../../base/literals.kernel';
import { error, type Problem } from '../../base/problem';
import { ProblemList } from '../../base/problem-list';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, type Circuit, FALSE, type GateKind, OR, TRUE } from '../../circuit/circuit.kernel';
import {
  BROKEN,
  type CircuitSource,
  type D4Source,
  type ListedNodes,
  LITERAL,
  MISSING,
  type SddSource,
} from './source';

/** A written circuit with its constants folded and its unreachable nodes dropped; nothing is shared anew. */
export interface Folded {
  circuit: Circuit;
  /** For each written node: its node in the circuit, or -1 if it is not part of it. */
  nodes: Int32Array;
  /** The same for each d4 arc, which is an AND of its literals and its target. Empty for another syntax. */
  arcNodes: Int32Array;
  /** In pairs: a line of d4 syntax that has no gate of its own, and the written node that it belongs to. */
  gateless?: Int32Array;
  /** For each gate of the circuit: the line of the node or arc that it came from. */
  lines: Int32Array;
  problems: Problem[];
  /** Only if folding hides an OR's true branch: the circuit with one more variable, whose literal stands for those. */
  unfolded?: Circuit;
}

const UNVISITED = -1;
const ON_PATH = -2;

class Folder {
  readonly problems = new ProblemList();
  hasTrueBranch = false;
  /** For each node of the builder. */
  private readonly lines: Int32Array;

  constructor(
    readonly builder: CircuitBuilder,
    readonly originalVariables: ArrayLike<number> | undefined,
    /** What an OR gets in place of a true branch beside another. */
    private readonly truth: number,
  ) {
    this.lines = new Int32Array(builder.kinds.length);
  }

  original(literal: number): number {
    return this.originalVariables ? Math.sign(literal) * this.originalVariables[Math.abs(literal) - 1] : literal;
  }

  close(line: number): number {
    this.lines[this.builder.nodeCount] = line;
    return this.builder.close();
  }

  /** For an OR that has folded to true. */
  reopened(children: Int32Array, folded: Int32Array): number {
    if (this.truth === TRUE || !hidesBranch(children, folded)) return TRUE;
    const branches = children.filter((child) => child !== MISSING).map((child) => folded[child]);
    return this.builder.gate(
      OR,
      branches.map((branch) => (branch === TRUE ? this.truth : branch)),
    );
  }

  /** Folding would hide this fault, and other tools would count both children. */
  reportTrueBranch(line: number): void {
    this.hasTrueBranch = true;
    this.problems.add(
      error('not-deterministic', 'not deterministic: this OR has a child that is always true, and another', { line }),
    );
  }

  finish(root: number, nodes: Int32Array, arcNodes: Int32Array): Folded {
    const { builder } = this;
    const circuit = builder.finish(root);
    if (circuit.nodeCount < builder.nodeCount) {
      for (let gate = builder.firstGate; gate < builder.nodeCount; gate++) {
        const node = builder.finalNode(gate);
        if (node >= 0) this.lines[node] = this.lines[gate];
      }
      for (const map of [nodes, arcNodes]) {
        for (let index = 0; index < map.length; index++) map[index] = builder.finalNode(map[index]);
      }
    }
    const lines = this.lines.subarray(0, circuit.nodeCount);
    return { circuit, nodes, arcNodes, lines, problems: this.problems.toArray() };
  }
}

/** Whether an OR that folded to true had a second child that is not false. */
function hidesBranch(children: Int32Array, folded: Int32Array): boolean {
  return children.filter((child) => child !== MISSING && folded[child] !== FALSE).length > 1;
}

function foldC2d(source: ListedNodes, folder: Folder): Folded {
  const { kinds, labels, starts, children, lines, nodeCount } = source;
  const { builder } = folder;
  const nodes = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    if (kinds[node] === LITERAL) nodes[node] = literalNode(folder.original(labels[node]));
    else if (kinds[node] === BROKEN) nodes[node] = TRUE;
    else {
      builder.open(kinds[node] as GateKind);
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        if (children[edge] !== MISSING) builder.add(nodes[children[edge]]);
      }
      nodes[node] = folder.close(lines[node]);
      if (nodes[node] === TRUE && kinds[node] === OR)
        nodes[node] = folder.reopened(children.subarray(starts[node], starts[node + 1]), nodes);
    }
  }
  const isLive = new Uint8Array(nodeCount).fill(1, -1);
  for (let node = kinds.includes(BROKEN) ? -1 : nodeCount - 1; node >= 0; node--) {
    if (!isLive[node] || nodes[node] === FALSE) continue;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      if (children[edge] !== MISSING) isLive[children[edge]] = 1;
    if (
      kinds[node] === OR &&
      nodes[node] === TRUE &&
      hidesBranch(children.subarray(starts[node], starts[node + 1]), nodes)
    ) {
      folder.reportTrueBranch(lines[node]);
    }
  }
  return folder.finish(nodeCount > 0 ? nodes[nodeCount - 1] : TRUE, nodes, new Int32Array(0));
}

/** An SDD is a c2d circuit once each element is a node of its own, just before its OR. */
function foldSdd(source: SddSource, folder: Folder): Folded {
  const { starts, children } = source;
  const nodeCount = source.nodeCount + children.length / 2;
  const placeOf = (node: number): number => (node === MISSING ? MISSING : node + starts[node + 1] / 2);
  const spelt = {
    ...source,
    nodeCount,
    kinds: new Int32Array(nodeCount).fill(AND),
    labels: new Int32Array(nodeCount),
    lines: new Int32Array(nodeCount),
    starts: new Int32Array(nodeCount + 1),
    children: new Int32Array(1.5 * children.length),
  };
  for (let node = 0, next = 0, edge = 0; node < source.nodeCount; node++) {
    const first = next;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      spelt.children[edge++] = placeOf(children[at]);
      if (at % 2 === 1) spelt.starts[++next] = edge;
    }
    for (let element = first; element < next; element++) spelt.children[edge++] = element;
    spelt.kinds[next] = source.kinds[node];
    spelt.labels[next] = source.labels[node];
    spelt.starts[++next] = edge;
    spelt.lines.fill(source.lines[node], first, next);
  }
  const folded = foldC2d(spelt, folder);
  return { ...folded, nodes: source.kinds.map((_, node) => folded.nodes[placeOf(node)]) };
}

function foldD4(source: D4Source, folder: Folder): Folded {
  const { kinds, starts, arcs, targets, literalStarts, arcLines, lines, ids, constants } = source;
  const { builder, problems } = folder;
  const literals = folder.originalVariables
    ? source.literals.map((literal) => folder.original(literal))
    : source.literals;
  const nodes = new Int32Array(source.nodeCount).fill(UNVISITED);
  const arcNodes = new Int32Array(targets.length).fill(UNVISITED);
  const gateless = new IntList();
  const nextArc = starts.slice();
  const path = new IntList();
  if (source.nodeCount > 0) path.push(0);
  while (path.length > 0) {
    const node = path.data[path.length - 1];
    nodes[node] = ON_PATH;
    if (nextArc[node] < starts[node + 1]) {
      const arc = arcs[nextArc[node]++];
      const target = targets[arc];
      if (target === MISSING) continue;
      if (nodes[target] === UNVISITED) path.push(target);
      else if (nodes[target] === ON_PATH) {
        problems.add(error('structure', `the arc to node ${ids[target]} closes a cycle`, { line: arcLines[arc] }));
      }
      continue;
    }
    if (starts[node] === starts[node + 1] && !constants[node]) {
      const message = `node ${ids[node]} has no arc, so the file is cut short (constants are written 't' and 'f')`;
      problems.add(error('structure', message, { line: lines[node] }));
    }
    for (let slot = starts[node]; slot < starts[node + 1]; slot++) {
      const arc = arcs[slot];
      arcNodes[arc] = targets[arc] === MISSING || nodes[targets[arc]] === ON_PATH ? TRUE : nodes[targets[arc]];
      if (literalStarts[arc + 1] - literalStarts[arc] + Number(arcNodes[arc] !== TRUE) < 2 || arcNodes[arc] === FALSE)
        gateless.pushPair(arcLines[arc], node);
      if (literalStarts[arc] === literalStarts[arc + 1]) continue;
      builder.open(AND);
      builder.addLiterals(literals, literalStarts[arc], literalStarts[arc + 1]);
      builder.add(arcNodes[arc]);
      arcNodes[arc] = folder.close(arcLines[arc]);
    }
    builder.open(kinds[node] as GateKind);
    builder.addCopies(arcs, starts[node], starts[node + 1], arcNodes);
    const gateCount = builder.nodeCount;
    nodes[node] = folder.close(lines[node]);
    if (builder.nodeCount === gateCount) gateless.pushPair(lines[node], node);
    if (
      kinds[node] === OR &&
      nodes[node] === TRUE &&
      hidesBranch(arcs.subarray(starts[node], starts[node + 1]), arcNodes)
    ) {
      folder.reportTrueBranch(lines[node]);
      nodes[node] = folder.reopened(arcs.subarray(starts[node], starts[node + 1]), arcNodes);
    }
    path.pop();
  }
  return { ...folder.finish(source.nodeCount > 0 ? nodes[0] : FALSE, nodes, arcNodes), gateless: gateless.view() };
}

/** The gate that a line with none of its own is part of, or -1. */
export function gateNearLine({ gateless, nodes, circuit }: Folded, line: number): number {
  const at = gateless?.findIndex((entry, index) => entry === line && index % 2 === 0) ?? -1;
  return at >= 0 && circuit.isGate(nodes[gateless![at + 1]]) ? nodes[gateless![at + 1]] : -1;
}

/**
 * Where the source has errors the result is well formed but means nothing.
 * `originalVariables[v - 1]` replaces the written variable v, to undo a renumbering.
 */
export function fold(source: CircuitSource, variableCount: number, originalVariables?: ArrayLike<number>): Folded {
  const folder = new Folder(builderFor(source, variableCount), originalVariables, TRUE);
  const folded = foldWith(source, folder);
  if (!folder.hasTrueBranch) return folded;
  const truth = literalNode(variableCount + 1);
  const unfolding = new Folder(builderFor(source, variableCount + 1), originalVariables, truth);
  return { ...folded, unfolded: foldWith(source, unfolding).circuit };
}

function foldWith(source: CircuitSource, folder: Folder): Folded {
  if (source.syntax === 'sdd') return foldSdd(source, folder);
  return source.syntax === 'c2d' ? foldC2d(source, folder) : foldD4(source, folder);
}

function builderFor(source: CircuitSource, variableCount: number): CircuitBuilder {
  if (source.syntax === 'c2d') return new CircuitBuilder(variableCount, source.nodeCount, source.children.length);
  if (source.syntax === 'sdd')
    return new CircuitBuilder(
      variableCount,
      source.nodeCount + source.children.length / 2,
      1.5 * source.children.length,
    );
  const arcCount = source.targets.length;
  return new CircuitBuilder(variableCount, source.nodeCount + arcCount, source.literals.length + 2 * arcCount);
}
