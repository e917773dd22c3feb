import type { VNode } from 'preact';
import { PLOT_TITLE, plotShapes, VIEW_BOX } from '../../../server/src/language/report/plot';
import type { TableRow } from '../messages';
import { send } from './host';

export function ScatterPlot({ rows }: { rows: TableRow[] }): VNode {
  return (
    <svg class="scatter" viewBox={VIEW_BOX} role="img" aria-label={PLOT_TITLE}>
      {plotShapes(rows).map(({ tag, attributes, text, row }) =>
        tag === 'text' ? (
          <text {...attributes}>{text}</text>
        ) : (
          <path {...attributes} onClick={row && (() => send({ type: 'open-row', uri: row.uri }))}>
            {text && <title>{text}</title>}
          </path>
        ),
      )}
    </svg>
  );
}
