import type { VNode } from 'preact';
import { useEffect, useReducer } from 'preact/hooks';
import type { ToVariables } from '../../variables/messages';
import { useMessages } from '../host';
import { send } from './controls';
import { Listing, nextOrder } from './listing';
import { type Content, VariablesPage } from './page';

interface State {
  content?: Content;
  /** What stands in its place. The page is then only hidden, so that it still has its search when the file is back. */
  welcome?: string;
}

function after(state: State, message: ToVariables): State {
  const { content } = state;
  switch (message.type) {
    case 'table': {
      const { uri, revision, weighting, rows = content!.listing.rows, figures } = message;
      const listing = new Listing(rows, figures);
      return {
        ...state,
        welcome: undefined,
        content: { uri, revision, weighting, listing, pane: content?.pane, isOutdated: false },
      };
    }
    case 'empty':
      return { ...state, welcome: message.text };
    case 'outdated':
      return content && !content.isOutdated ? { ...state, content: { ...content, isOutdated: true } } : state;
    case 'pane':
      return content && content.pane !== message.pane
        ? { ...state, content: { ...content, pane: message.pane } }
        : state;
  }
}

export function App(): VNode {
  const [{ content, welcome }, hear] = useReducer(after, {});
  const [order, sortBy] = useReducer(nextOrder, undefined);
  useMessages(hear);
  useEffect(() => content && send({ type: 'drawn' }), [content?.listing]);
  return (
    <>
      {welcome && <p class="welcome">{welcome}</p>}
      {content && (
        <VariablesPage key={content.uri} {...content} isHidden={welcome !== undefined} order={order} sortBy={sortBy} />
      )}
    </>
  );
}
