import { useRef, useState } from 'preact/hooks';
import type { Exploration as Request, Picture, Place } from '../../../server/src/language/report/view';
import type { StepName } from '../../../server/src/pipeline/report';
import type { ShownReport, ToWebview } from '../messages';
import { send, useMessages } from './host';

const CURSOR_PAUSE_MS = 120;

interface Sight {
  /** Of the report that the picture is from. */
  reportId: string | undefined;
  picture: Picture;
  place: Place;
  /** The line whose node is marked. */
  line?: number;
  /** The node whose children were added last. */
  expanded?: number;
}

export interface Exploration extends Sight {
  goTo(place: Place, step?: StepName): void;
  expand(node: number | 'up'): void;
  /** Absent where the drawing has no lines. */
  follows?: boolean;
  setFollows(follows: boolean): void;
}

/** Which part of the circuit the report draws, after which step. */
export function useExploration({ view, reportId, hasLines }: ShownReport): Exploration {
  const [latest, setSight] = useState<Sight>();
  const [follows, setFollows] = useState(true);
  /** Only the answer to the last request is drawn. It outlasts a report, since that may be made again for it. */
  const pending = useRef<{ ticket: number; request: Request } | undefined>(undefined);
  const cursorTimer = useRef(0);
  const sight: Sight =
    latest && latest.reportId === reportId ? latest : { reportId, picture: view.pictures[0], place: { artifact: 0 } };
  const canFollow = hasLines && view.pictures[0].nodes.some(({ line }) => line);

  function ask(request: Request): void {
    pending.current = { ticket: performance.now(), request };
    send({ type: 'explore', ...pending.current });
  }

  function goTo(place: Place, step = sight.picture.step): void {
    clearTimeout(cursorTimer.current);
    const picture = place.artifact === 0 && view.pictures.find((atHand) => atHand.step === step);
    if (!picture) return ask({ step, place });
    pending.current = undefined;
    setSight({ reportId, picture, place });
  }

  function followCursor(line: number): void {
    clearTimeout(cursorTimer.current);
    if (!sight.picture.nodes.some((node) => node.line === line)) {
      cursorTimer.current = window.setTimeout(() => goTo({ line }), CURSOR_PAUSE_MS);
      return;
    }
    // A click on a node moves the cursor too, and its children may still be on their way.
    if (pending.current && 'place' in pending.current.request && pending.current.request.place.line)
      pending.current = undefined;
    setSight({ ...sight, place: { line }, line });
  }

  function receive(picture: Picture, request: Request): void {
    const { place } = 'place' in request ? request : sight;
    const expanded = 'expand' in request && request.expand !== 'up' ? request.expand : undefined;
    setSight({ reportId, picture, place, line: picture.line ?? place.line, expanded });
  }

  useMessages((message: ToWebview) => {
    if (message.type === 'cursor' && follows && canFollow) followCursor(message.line);
    if (message.type === 'picture' && message.picture && message.ticket === pending.current?.ticket)
      receive(message.picture, pending.current.request);
  });
  const expand = (node: number | 'up'): void => ask({ picture: sight.picture, expand: node });
  return { ...sight, goTo, expand, follows: canFollow ? follows : undefined, setFollows };
}
