import type { VNode } from 'preact';
import type { Choice } from '../../../../server/src/language/evidence/view';
import { joined } from '../format';
import { Icon } from './controls';
import { describe, type Listing, probabilityText, type Row, shareText } from './listing';
import type { Tree } from './tree';

/** Long names tend to begin alike, so one that does not fit is cut in the middle. */
const KEPT_ENDING = 8;

/** After the usual drawing of feature trees. */
const GROUP_SIGNS: Record<string, string> = { mandatory: '●', optional: '○', alternative: '◇', or: '◆' };
const CARDINALITY_SIGN = '◈';

export type Act = Choice | 'why' | 'place' | 'fold';

interface Props {
  row: Row;
  listing: Listing;
  tree: Tree | undefined;
  place: number;
  among: number;
  top: number;
  isCurrent: boolean;
  select(): void;
  act(kind: Act): void;
}

function Toggle({ value, row, listing, act }: Pick<Props, 'row' | 'listing' | 'act'> & { value: boolean }): VNode {
  const state = row.assumed === value ? 'on' : row.forced === value ? 'held' : row.forced === !value ? 'barred' : 'off';
  const barred = `${value ? 'True' : 'False'} would leave no model${listing.rows.canExplain ? '. Click to see why' : ''}`;
  return (
    <span
      class="toggle"
      data-action={`${value}`}
      data-state={state}
      title={state === 'on' ? 'Leave it open again' : state === 'barred' ? barred : `Assume it is ${value}`}
      onClick={() => act(`${value}`)}
    >
      <Icon name={state === 'barred' ? state : `${value}`} />
    </span>
  );
}

function Twistie({ row: { variable, branch }, tree, act }: Pick<Props, 'row' | 'act'> & { tree: Tree }): VNode {
  const isOpen = tree.isOpen(variable);
  return (
    <span class="branch" style={{ '--depth': tree.depthOf(variable) }}>
      {isOpen === undefined ? (
        <span class="twistie" />
      ) : (
        <span class="twistie" data-action="fold" onClick={() => act('fold')}>
          <Icon name={isOpen ? 'open' : 'closed'} />
        </span>
      )}
      {branch!.group && <span class="sign">{GROUP_SIGNS[branch!.group] ?? CARDINALITY_SIGN}</span>}
    </span>
  );
}

export function VariableRow({ row, listing, tree, place, among, top, isCurrent, select, act }: Props): VNode {
  const { variable, label, status, assumed, forced, probability, branch, isFalseOptional } = row;
  // Where the members depend on each other, the word also shows where their group begins.
  const beginsChoice = tree && branch!.isFirstOfGroup && !['mandatory', 'optional'].includes(branch!.group!);
  const note = isFalseOptional ? 'false-optional' : beginsChoice && branch!.group;
  const lines = describe(row, listing.figures.isWeighted);
  const letters = [...label];
  const ending = letters.length > 2 * KEPT_ENDING ? letters.splice(-KEPT_ENDING).join('') : '';
  return (
    <div
      id={`variable-${variable}`}
      class={joined(' ', 'row', row.isTseitin && 'tseitin', probability === undefined && 'uncounted')}
      style={{ top: `${top}px` }}
      data-status={assumed === undefined ? status : `assumed-${assumed}`}
      title={lines.join('\n')}
      role={tree ? 'treeitem' : 'option'}
      aria-level={tree && tree.depthOf(variable) + 1}
      aria-expanded={tree?.isOpen(variable)}
      aria-label={lines.join('. ')}
      aria-selected={isCurrent}
      aria-posinset={place + 1}
      aria-setsize={among}
      onMouseDown={select}
      onDblClick={({ target }) => (target as Element).closest('[data-action]') ?? act('place')}
    >
      <Toggle value={true} row={row} listing={listing} act={act} />
      <Toggle value={false} row={row} listing={listing} act={act} />
      {tree && <Twistie row={row} tree={tree} act={act} />}
      <span class="label">
        <span class="name">
          <span class="start">{letters.join('')}</span>
          <span>{ending}</span>
        </span>
        {note && <span class="note">{note}</span>}
        {(forced !== undefined || isFalseOptional) && assumed === undefined && listing.rows.canExplain && (
          <span class="why link" data-action="why" onClick={() => act('why')}>
            Why?
          </span>
        )}
      </span>
      <span class="share">{shareText(row)}</span>
      <span class="bar">
        <span class="fill" style={{ width: `${100 * Math.min(1, Math.max(0, probability ?? 0))}%` }} />
      </span>
      <span class="probability">{probabilityText(row)}</span>
    </div>
  );
}
