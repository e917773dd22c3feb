import type { VNode } from 'preact';
import type { PictureNode } from '../../../server/src/language/report/view';
import { joined } from './format';
import { type Box, type Layout, NODE_HEIGHT, shortLabel } from './layout';

const MARKS = { tseitin: 'Tseitin literal', artifact: 'artifact', inside: 'inside an artifact' };

interface NodeProps {
  node: PictureNode;
  box: Box;
  lineNow: number | undefined;
  isCurrent: boolean;
  activate(): void;
}

function Node({ node, box: { x, y, width }, lineNow, isCurrent, activate }: NodeProps): VNode {
  const { kind, label, mark, hidden, count } = node;
  const isGate = kind === 'and' || kind === 'or';
  const description = joined(
    ', ',
    !isGate ? label : label.endsWith('?') ? `OR, deciding on ${label.slice(0, -1)}` : kind.toUpperCase(),
    count && `${count} model${count === '1' ? '' : 's'}`,
    mark && MARKS[mark],
    hidden > 0 && `${hidden} more to draw`,
    lineNow && `line ${lineNow}`,
  );
  return (
    <g
      class={joined(' ', 'node', kind, mark, isCurrent && 'current')}
      transform={`translate(${x} ${y})`}
      tabindex={-1}
      role={hidden > 0 ? 'button' : lineNow ? 'link' : undefined}
      aria-expanded={hidden > 0 ? false : undefined}
      onClick={activate}
      onKeyDown={({ key }) => key === 'Enter' && activate()}
    >
      <title>{description}</title>
      <rect x={-width / 2} y={-NODE_HEIGHT / 2} width={width} height={NODE_HEIGHT} rx={isGate ? NODE_HEIGHT / 2 : 4} />
      <text y={count ? -7 : 0}>{shortLabel(node)}</text>
      {count && (
        <text class="count" y={8}>
          {count}
        </text>
      )}
      {hidden > 0 && (
        <text class="hidden-children" x={width / 2 + 4} y={NODE_HEIGHT / 2 + 6}>
          +{hidden}
        </text>
      )}
    </g>
  );
}

interface GraphProps {
  nodes: PictureNode[];
  layout: Layout;
  current: number;
  lineOf(node: PictureNode): number | undefined;
  activate(index: number): void;
}

export function Graph({ nodes, layout, current, lineOf, activate }: GraphProps): VNode {
  const { boxes, edges, width, height } = layout;
  return (
    <g data-width={width} data-height={height}>
      <g>
        {edges.map(({ parent, path }) => (
          <path class={nodes[parent].mark ? 'edge inside' : 'edge'} d={path} />
        ))}
      </g>
      {nodes.map((node, index) => (
        <Node
          key={boxes[index].key}
          node={node}
          box={boxes[index]}
          lineNow={lineOf(node)}
          isCurrent={index === current}
          activate={() => activate(index)}
        />
      ))}
    </g>
  );
}
