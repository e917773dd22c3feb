import type { VNode } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import { type Column, COLUMNS, type Order } from '../../../server/src/language/report/table';
import type { Shown, ToWebview } from '../messages';
import { host, useMessages } from './host';
import { ReportPage } from './report';
import { TablePage } from './table';

function after(shown: Shown | undefined, message: ToWebview): Shown | undefined {
  if (message.type === 'show') return message.shown;
  if (message.type !== 'followed' || shown?.kind !== 'report') return shown;
  const { edits, editedInput, changed, output } = message;
  return { ...shown, edits, editedInput, changed, output };
}

function sortedBy(order: Order, column: Column): Order {
  return { column, direction: order.column === column ? -order.direction : 1 };
}

export function App(): VNode | undefined {
  const [shown, hear] = useReducer(after, undefined);
  // It outlasts a look at one file's report.
  const [order, sortBy] = useReducer(sortedBy, { column: COLUMNS[0], direction: 1 });
  const subject = shown?.kind === 'report' ? shown.uri : shown?.title;
  useMessages(hear);
  useLayoutEffect(() => window.scrollTo(0, 0), [subject]);
  // The window hands it back to the extension after a reload.
  useLayoutEffect(() => shown && host.setState(shown), [shown]);
  if (shown?.kind === 'table') return <TablePage table={shown} order={order} sortBy={sortBy} />;
  return shown && <ReportPage key={subject} shown={shown} />;
}
