import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import { send } from './controls';
import type { Listing } from './listing';
import { type Act, VariableRow } from './row';
import type { Tree } from './tree';

/** As in VS Code's own lists, and in style.css. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 8;

const KEYS: Record<string, Act> = {
  t: 'true',
  f: 'false',
  ' ': 'next',
  delete: 'open',
  backspace: 'open',
  w: 'why',
  '?': 'why',
  enter: 'place',
};

interface Props {
  element: RefObject<HTMLDivElement | null>;
  listing: Listing;
  revision: string;
  variables: number[];
  /** Where the variables are shown as one. */
  tree: Tree | undefined;
  fold(variable: number): void;
  /** The search, the filter and the order. With another one, the list starts from its top. */
  selection: string;
}

/** The variables. Only those in sight have elements, so their number does not matter. */
export function List({ element, listing, revision, variables, tree, fold, selection }: Props): VNode {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  /** The keyboard stays with its variable, or at its place if that has left the list. */
  const cursor = useRef({ variable: 0, place: -1, selection });
  if (cursor.current.selection !== selection) cursor.current = { variable: 0, place: -1, selection };
  const kept = variables.indexOf(cursor.current.variable);
  const current = kept >= 0 ? kept : Math.min(cursor.current.place, variables.length - 1);
  cursor.current = { variable: variables[current], place: current, selection };

  useLayoutEffect(() => {
    const resizing = new ResizeObserver(() => {
      const { offsetWidth, clientWidth } = element.current!;
      // The headings end where the rows do.
      document.body.style.setProperty('--scrollbar', `${offsetWidth - clientWidth}px`);
      redraw();
    });
    resizing.observe(element.current!);
    return () => resizing.disconnect();
  }, []);
  useLayoutEffect(() => element.current!.scrollTo(0, 0), [selection]);

  function select(wanted: number): void {
    const place = Math.min(Math.max(0, wanted), variables.length - 1);
    cursor.current = { variable: variables[place], place, selection };
    redraw();
  }

  function moveTo(place: number): void {
    select(place);
    const [list, top] = [element.current!, ROW_HEIGHT * cursor.current.place];
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  }

  function act(variable: number, kind: Act): void {
    const { status, forced, isFalseOptional } = listing.row(variable);
    if (kind === 'fold') fold(variable);
    else if (kind === 'place') send({ type: 'place', variable, revision });
    else if (kind !== 'why' && status !== 'absent') send({ type: 'choose', variable, choice: kind, revision });
    else if (forced !== undefined) send({ type: 'why', literal: forced ? variable : -variable, revision });
    else if (isFalseOptional) send({ type: 'why', literal: variable, revision });
  }

  /** As in VS Code's own trees: right opens a feature or goes into it, and left closes it or goes to its parent. */
  function pressSideways(shown: Tree, opens: boolean): void {
    const { variable, place } = cursor.current;
    const isOpen = shown.isOpen(variable);
    if (isOpen === !opens) fold(variable);
    else if (!opens) moveTo(variables.indexOf(shown.parentOf(variable)));
    else if (isOpen) moveTo(place + 1);
  }

  function press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (tree && current >= 0 && ['ArrowLeft', 'ArrowRight'].includes(event.key))
      return pressSideways(tree, event.key === 'ArrowRight');
    const page = Math.max(1, Math.floor(element.current!.clientHeight / ROW_HEIGHT) - 1);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const [step, kind] = [steps[event.key], KEYS[event.key.toLowerCase()]];
    if ((!step && !kind) || variables.length === 0) return;
    event.preventDefault();
    moveTo(cursor.current.place + (step ?? 0));
    if (kind) act(cursor.current.variable, kind);
  }

  const { scrollTop = 0, clientHeight = window.innerHeight } = element.current ?? {};
  const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  const inSight = variables.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
  return (
    <div
      ref={element}
      class="list"
      role={tree ? 'tree' : 'listbox'}
      tabindex={0}
      aria-label="Variables"
      aria-activedescendant={current < 0 ? undefined : `variable-${variables[current]}`}
      onScroll={() => redraw()}
      onKeyDown={press}
      onFocus={() => cursor.current.place < 0 && select(Math.ceil(element.current!.scrollTop / ROW_HEIGHT))}
    >
      <div class="canvas" role="presentation" style={{ height: `${ROW_HEIGHT * variables.length}px` }}>
        {inSight.map((variable, offset) => (
          <VariableRow
            key={variable}
            row={listing.row(variable)}
            listing={listing}
            tree={tree}
            place={first + offset}
            among={variables.length}
            top={ROW_HEIGHT * (first + offset)}
            isCurrent={first + offset === current}
            select={() => select(first + offset)}
            act={(kind) => act(variable, kind)}
          />
        ))}
      </div>
    </div>
  );
}
