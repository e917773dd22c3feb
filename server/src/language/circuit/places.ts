// Where nodes stand in a circuit's text. A "written" node is an index into the source, not into the folded circuit.
import type { Position, Range } from 'vscode-languageserver-types';
import { OR } from '../../circuit/circuit.kernel';
import { BROKEN, type CircuitSource, LITERAL, MISSING } from '../../formats/circuit/source';
import { lazy } from '../lazy';
import { contains, firstPassing, type Text } from '../text';

/** `index` is a written node, an arc, or a variable as the file numbers it. */
export interface Target {
  kind: 'node' | 'arc' | 'variable';
  index: number;
  range: Range;
}

function indexOfRow(lines: Int32Array, row: number): number | undefined {
  const index = firstPassing(lines.length, (at) => lines[at] > row);
  return lines[index] === row + 1 ? index : undefined;
}

export class CircuitPlaces {
  /** For each d4 arc, the node that it starts at. */
  private readonly origins = lazy(() => {
    const { source } = this;
    if (source.syntax !== 'd4') return new Int32Array(0);
    const origins = new Int32Array(source.targets.length).fill(MISSING);
    for (let node = 0; node < source.nodeCount; node++) {
      for (let slot = source.starts[node]; slot < source.starts[node + 1]; slot++) origins[source.arcs[slot]] = node;
    }
    return origins;
  });

  constructor(
    private readonly text: Text,
    private readonly source: CircuitSource,
  ) {}

  get root(): number {
    return this.source.syntax === 'd4' ? 0 : this.source.nodeCount - 1;
  }

  /** The number by which the file refers to the node. */
  numberOf(written: number): number {
    return this.source.syntax === 'c2d' ? written : this.source.ids[written];
  }

  rangeOf(written: number): Range {
    return this.text.rangeOf(this.source.lines[written] - 1);
  }

  nodeOnRow(row: number): number | undefined {
    const node = indexOfRow(this.source.lines, row);
    return node === undefined || this.source.kinds[node] === BROKEN ? undefined : node;
  }

  arcOnRow(row: number): number | undefined {
    return this.source.syntax === 'd4' ? indexOfRow(this.source.arcLines, row) : undefined;
  }

  originOf(arc: number): number {
    return this.origins()[arc];
  }

  /** All that a row refers to. The first is the row's own node or arc. */
  targetsOnRow(row: number): Target[] {
    const { source, text } = this;
    const [node, arc] = [this.nodeOnRow(row), this.arcOnRow(row)];
    if (node === undefined && arc === undefined) return [];
    const tokens = text.tokens(row);
    const targets: Target[] = [
      { kind: node === undefined ? 'arc' : 'node', index: node ?? arc!, range: text.rangeOf(row) },
    ];
    const add = (kind: Target['kind'], index: number, token: number): void => {
      if (tokens[token] && (kind === 'node' ? index !== MISSING : index > 0))
        targets.push({ kind, index, range: tokens[token].range });
    };
    if (source.syntax !== 'd4') {
      const [kind, isSdd] = [source.kinds[node!], source.syntax === 'sdd'];
      if (kind === LITERAL || kind === OR) add('variable', Math.abs(source.labels[node!]), isSdd ? 3 : 1);
      const children = source.children.subarray(source.starts[node!], source.starts[node! + 1]);
      children.forEach((child, index) => add('node', child, index + (isSdd ? 4 : kind === OR ? 3 : 2)));
    } else if (arc !== undefined) {
      add('node', this.originOf(arc), 0);
      add('node', source.targets[arc], 1);
      for (let token = source.dialect === 'certified' ? 3 : 2; token < tokens.length; token++) {
        add('variable', Math.abs(tokens[token].value), token);
      }
    }
    return targets;
  }

  targetAt(position: Position): Target | undefined {
    return this.targetsOnRow(position.line).findLast(({ range }) => contains(range, position));
  }

  /** Where parents refer to a node, or where a variable's literals stand, on the rows `firstRow..lastRow`. */
  uses({ kind, index }: Target, firstRow = 0, lastRow = Infinity): Range[] {
    const { source } = this;
    const lines = source.syntax === 'd4' ? source.arcLines : source.lines;
    const ranges: Range[] = [];
    for (let at = firstPassing(lines.length, (at) => lines[at] > firstRow); lines[at] <= lastRow + 1; at++) {
      if (!this.mentions(at, kind, index)) continue;
      // An arc's first two targets are the arc and its origin.
      const referred = this.targetsOnRow(lines[at] - 1).slice(source.syntax === 'd4' && kind === 'node' ? 2 : 1);
      for (const target of referred) if (target.kind === kind && target.index === index) ranges.push(target.range);
    }
    return ranges;
  }

  /** `at` is an arc in d4 syntax, and a node in any other. */
  private mentions(at: number, kind: Target['kind'], index: number): boolean {
    const { source } = this;
    if (kind === 'arc') return false;
    if (source.syntax !== 'd4' && kind === 'variable')
      return source.kinds[at] === LITERAL && Math.abs(source.labels[at]) === index;
    if (source.syntax === 'd4' && kind === 'node') return source.targets[at] === index;
    const [starts, operands] =
      source.syntax === 'd4' ? [source.literalStarts, source.literals] : [source.starts, source.children];
    for (let slot = starts[at]; slot < starts[at + 1]; slot++) {
      if (operands[slot] === index || (kind === 'variable' && operands[slot] === -index)) return true;
    }
    return false;
  }
}
