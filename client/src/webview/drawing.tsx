import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { stepLabel, tellingSteps } from '../../../server/src/language/report/size-rows';
import type { Picture, PictureNode } from '../../../server/src/language/report/view';
import { lineAfter } from '../line-edits';
import { Camera, CAMERA_HELP } from './camera';
import type { Exploration } from './exploration';
import { counted, grouped, joined } from './format';
import { Graph } from './graph';
import { send } from './host';
import { layOut } from './layout';
import { Note, type OfReport, Section } from './parts';

const LEGEND = { tseitin: 'Tseitin literal', artifact: 'artifact', inside: 'goes with it' };

function caption({ nodes, startsAtRoot }: Picture, canGrow: boolean, hasLines: boolean): string {
  const effects = joined(', and ', canGrow && 'draw its +n other children', hasLines && 'go to its line');
  return joined(
    ' ',
    !startsAtRoot ? 'A part of the circuit.' : canGrow ? 'The top of the circuit.' : 'The whole circuit.',
    nodes.some(({ count }) => count) &&
      'A gate shows the variable that it decides, and its models over the kept variables below it.',
    effects && `Click or Enter on a node: ${effects}.`,
    CAMERA_HELP,
  );
}

function wholeNote({ whole }: Picture): string | undefined {
  if (!whole) return undefined;
  const factor = whole.freeVariables <= 10 ? 2 ** whole.freeVariables : `2^${grouped(whole.freeVariables)}`;
  const free = counted(whole.freeVariables, 'kept variable');
  return `The root leaves ${free} free, so the circuit has ${factor} times as many models: ${whole.count}.`;
}

interface Props extends OfReport {
  exploration: Exploration;
  canvas: RefObject<SVGSVGElement | null>;
}

/** The report's explorer: any part of the circuit, after any step. */
export function Drawing({ shown, exploration, canvas }: Props): VNode {
  const { picture, place, line, expanded, follows, goTo, expand } = exploration;
  const { nodes, startsAtRoot, step } = picture;
  const layout = useMemo(() => layOut(nodes), [nodes]);
  const camera = useRef<Camera>(null);
  const current = line ? nodes.findIndex((node) => node.line === line) : -1;
  const canGrow = nodes.some(({ hidden }) => hidden > 0);
  const lineOf = (node: PictureNode): number | undefined =>
    node.line && shown.hasLines ? lineAfter(shown.edits, node.line) : undefined;

  function activate(index: number): void {
    if (nodes[index].hidden > 0) expand(index);
    if (lineOf(nodes[index])) send({ type: 'reveal', line: nodes[index].line!, keepsFocus: true });
  }

  useLayoutEffect(() => {
    camera.current = new Camera(canvas.current!);
    return () => camera.current!.dispose();
  }, []);
  useLayoutEffect(() => {
    camera.current!.show(layout, expanded);
    if (expanded !== undefined) camera.current!.bringIntoView(nodes[expanded].children.at(-1)!);
  }, [layout]);
  useLayoutEffect(() => void (current >= 0 && camera.current!.bringIntoView(current)), [line, place]);

  return (
    <Section title="Circuit">
      <div class="toolbar">
        <div class="group" role="group" aria-label="Step">
          {tellingSteps(shown.view.report).map(({ name }) => (
            <button key={name} aria-pressed={name === step} onClick={() => goTo(place, name)}>
              {stepLabel(shown.view.report, name)}
            </button>
          ))}
        </div>
        <div class="group" role="group" aria-label="View">
          <button disabled={startsAtRoot && !canGrow} onClick={() => goTo({})}>
            Top
          </button>
          <button disabled={startsAtRoot} onClick={() => expand('up')}>
            Up
          </button>
          <button aria-label="Zoom out" onClick={() => camera.current!.zoomOut()}>
            −
          </button>
          <button aria-label="Zoom in" onClick={() => camera.current!.zoomIn()}>
            +
          </button>
          <button onClick={() => camera.current!.fit()}>Fit</button>
        </div>
      </div>
      <svg
        ref={canvas}
        class="viewport"
        tabindex={0}
        role="application"
        aria-label={CAMERA_HELP}
        onKeyDown={(event) => camera.current!.press(event)}
      >
        <Graph nodes={nodes} layout={layout} current={current} lineOf={lineOf} activate={activate} />
      </svg>
      {shown.view.inputKind === 'circuit' && (
        <p class="legend">
          {Object.entries(LEGEND).map(([mark, text]) => (
            <span>
              <i class={mark} />
              {text}
            </span>
          ))}
          {follows !== undefined && (
            <label>
              <input type="checkbox" checked={follows} onChange={() => exploration.setFollows(!follows)} />
              Follow the cursor
            </label>
          )}
        </p>
      )}
      <div aria-live="polite">
        {picture.whole && <p>{wholeNote(picture)}</p>}
        <Note>{caption(picture, canGrow, nodes.some(lineOf))}</Note>
      </div>
    </Section>
  );
}
