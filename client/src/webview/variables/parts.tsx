// What stands above and below the list.
import type { ComponentChildren, VNode } from 'preact';
import type { Figures, Notice, ShownModel, Why } from '../../../../server/src/language/evidence/view';
import type { Pane } from '../../variables/messages';
import { counted, grouped } from '../format';
import { Action, Icon, send } from './controls';
import type { Listing } from './listing';

const MODEL_TITLES: Record<ShownModel['kind'], string> = {
  any: 'A model',
  random: 'A random model',
  best: 'The most probable model',
};
const REMEDIES: Record<NonNullable<Notice['remedy']>, string> = {
  count: 'Count with no limit',
  why: 'Why?',
  problems: 'Show the problems',
};
const IDLE = 'It has no effect while the file has no such variable to assume. ';

function Heading({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="heading">
      <h2 title={title}>{title}</h2>
      {children}
    </div>
  );
}

export function Headline({ figures, isOutdated }: { figures: Figures; isOutdated: boolean }): VNode {
  const { count, exactCount, weightedCount, notice, evidence = [] }: Partial<Figures> = isOutdated ? {} : figures;
  const given = evidence.filter(({ literal }) => literal).length;
  const idle = evidence.length - given;
  return (
    <>
      <div role="status">
        <div class="headline">
          <strong title={exactCount}>{count ?? (notice ? 'Not counted' : 'Counting…')}</strong>
          {given > 0 && (
            <span class="badge">
              given {idle > 0 ? `${given} of ${counted(given + idle, 'assumption')}` : counted(given, 'assumption')}
            </span>
          )}
          {given === 0 && idle > 0 && <span class="badge idle">{counted(idle, 'idle assumption')}</span>}
        </div>
        {figures.isWeighted && <div class="weighted-count quiet">{weightedCount && `weighted ${weightedCount}`}</div>}
      </div>
      {notice && (
        <p class="notice">
          {notice.text} {notice.remedy && <Action message={{ type: notice.remedy }}>{REMEDIES[notice.remedy]}</Action>}
        </p>
      )}
    </>
  );
}

export function ModelLinks({ figures: { shares, probabilities, statuses } }: { figures: Figures }): VNode | undefined {
  if (!shares && statuses.every((status) => status === 'unknown' || status === 'absent')) return undefined;
  return (
    <div class="links models">
      <span class="quiet">Show a model:</span>
      <Action message={{ type: 'model', kind: 'any' }}>any</Action>
      {shares && <Action message={{ type: 'model', kind: 'random' }}>random</Action>}
      {probabilities && <Action message={{ type: 'model', kind: 'best' }}>most probable</Action>}
    </div>
  );
}

export function EvidenceChips({ listing: { rows, figures } }: { listing: Listing }): VNode {
  return (
    <section class="evidence" aria-label="Evidence">
      <Heading title="Evidence">
        <Action message={{ type: 'clear' }} title="Leave every variable open">
          Clear
        </Action>
      </Heading>
      <div class="chips">
        {figures.evidence.map(({ assumption, label, literal }) => {
          const title = `${literal ? '' : IDLE}Take back ${label}`;
          return (
            <button
              key={`${assumption.variable} ${assumption.name}`}
              class={literal ? 'chip' : 'chip idle'}
              title={title}
              aria-label={title}
              onClick={() => send({ type: 'drop', assumption })}
            >
              <span>{label}</span>
              <Icon name="false" />
            </button>
          );
        })}
      </div>
      {figures.evidence.some(({ literal }) => literal) && (
        <div class="links">
          <Action message={{ type: 'copy' }}>Copy as --assume</Action>
          {rows.canWrite && (
            <Action message={{ type: 'write' }} title="Add it to the text as unit clauses">
              Write into the file
            </Action>
          )}
        </div>
      )}
    </section>
  );
}

function WhyBody({ premises, steps, conclusion }: Why): VNode {
  return (
    <>
      {premises.map((premise) => (
        <p>{premise}</p>
      ))}
      <ol>
        {steps.map(({ text, range, uri }, index) => {
          const line = `${uri ? `${decodeURIComponent(uri.replace(/.*\//, ''))}:` : 'line '}${grouped(range.start.line + 1)}`;
          return (
            <li>
              <button class="step" title={`Show ${line}`} onClick={() => send({ type: 'step', index })}>
                <code>{text}</code>
                <span class="quiet">{line}</span>
              </button>
            </li>
          );
        })}
      </ol>
      <p>{conclusion}</p>
    </>
  );
}

function ModelBody({ model: { literals, weight }, listing }: { model: ShownModel; listing: Listing }): VNode {
  const side = (title: string, sign: number): VNode | false => {
    const names = literals.filter((literal) => sign * literal > 0).map((literal) => listing.label(sign * literal));
    return (
      names.length > 0 && (
        <p class={sign > 0 ? '' : 'quiet'}>
          <b>{`${title} (${grouped(names.length)}): `}</b>
          {names.join(', ')}
        </p>
      )
    );
  };
  return (
    <>
      <p>
        <b>Weight: </b>
        {weight ?? (listing.rows.weightings.length > 0 ? 'not counted' : '1, like every model')}
      </p>
      {side('True', 1)}
      {side('False', -1)}
    </>
  );
}

export function Answer({ pane, listing }: { pane: Pane; listing: Listing }): VNode {
  const [title, body] =
    pane.kind === 'why'
      ? [pane.why.title, <WhyBody {...pane.why} />]
      : pane.kind === 'model'
        ? [MODEL_TITLES[pane.model.kind], <ModelBody model={pane.model} listing={listing} />]
        : [pane.title, <p>{pane.text}</p>];
  return (
    <section class="pane" aria-label="Answer" aria-live="polite">
      <Heading title={title}>
        <button class="tool" title="Close (Escape)" aria-label="Close" onClick={() => send({ type: 'close' })}>
          <Icon name="false" />
        </button>
      </Heading>
      <div class="body" tabindex={0}>
        {body}
      </div>
    </section>
  );
}
