import { select, type Selection } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { type Layout, NODE_HEIGHT } from './layout';

const [LEAST_SCALE, LARGEST_FIT, MOST_SCALE] = [0.05, 1.25, 4];
/** A drawing opens no smaller than this, even if it then does not fit. */
const READABLE_SCALE = 0.8;
const ZOOM_STEP = 1.25;
const KEY_STEP = 48;
const DRAG_THRESHOLD = 4;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const CAMERA_HELP = 'Drag or arrows: pan. Ctrl+wheel, + and −: zoom. N and P: next and previous node.';

/** Decides which part of a graph is in sight. It owns the `transform` of the canvas's one child, and nothing else. */
export class Camera {
  private layout: Layout | undefined;
  private isMoved = false;
  private readonly selection: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly resizing = new ResizeObserver(() => this.isMoved || this.fit(READABLE_SCALE));
  private readonly behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([LEAST_SCALE, MOST_SCALE])
    .clickDistance(DRAG_THRESHOLD)
    // A plain wheel is left to scroll the page. A pinch arrives as a wheel with Ctrl.
    .filter((event: MouseEvent) => (event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button))
    .wheelDelta(({ deltaY }: WheelEvent) => -deltaY / 300)
    .on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.selection.select('g').attr('transform', transform.toString());
      this.isMoved = true;
    });

  constructor(private readonly canvas: SVGSVGElement) {
    this.selection = select(canvas).call(this.behaviour).on('dblclick.zoom', null);
    this.resizing.observe(canvas);
  }

  /** With an `anchor`, that node stays where it is on the screen, and so does the scale. */
  show(layout: Layout, anchor: number | undefined): void {
    const earlier = this.layout;
    this.layout = layout;
    // The same picture again must not move under the mouse.
    if (JSON.stringify(earlier?.boxes) === JSON.stringify(layout.boxes)) return;
    const [before, after] = [earlier?.boxes[anchor!], layout.boxes[anchor!]];
    if (before) this.behaviour.translateBy(this.selection, before.x - after.x, before.y - after.y);
    else this.fit(READABLE_SCALE);
  }

  bringIntoView(node: number): void {
    const [{ x, y, width }, transform] = [this.layout!.boxes[node], zoomTransform(this.canvas)];
    const gap = (middle: number, size: number, room: number): number => {
      const [low, high] = [middle - (transform.k * size) / 2, room - middle - (transform.k * size) / 2];
      return low < 0 ? KEY_STEP - low : high < 0 ? high - KEY_STEP : 0;
    };
    const { clientWidth, clientHeight } = this.canvas;
    const [right, down] = [
      gap(transform.applyX(x), width, clientWidth),
      gap(transform.applyY(y), NODE_HEIGHT, clientHeight),
    ];
    if (right || down) this.pan(right, down);
  }

  /** What is too large at the least scale is shown from its topmost node. */
  fit(leastScale = 0): void {
    const [{ layout }, { clientWidth: width, clientHeight: height }] = [this, this.canvas];
    this.isMoved = false;
    if (!layout || width === 0) return;
    const scale = Math.max(leastScale, Math.min(width / layout.width, height / layout.height, LARGEST_FIT));
    const spare = width - scale * layout.width;
    const x = spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, width / 2 - scale * layout.boxes[0].x));
    const y = Math.max(0, (height - scale * layout.height) / 2);
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(scale));
    this.isMoved = false;
  }

  zoomIn(): void {
    this.behaviour.scaleBy(this.selection, ZOOM_STEP);
  }

  zoomOut(): void {
    this.behaviour.scaleBy(this.selection, 1 / ZOOM_STEP);
  }

  press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (key in ARROWS) this.pan(KEY_STEP * ARROWS[key][0], KEY_STEP * ARROWS[key][1]);
    else if (key === '+' || key === '=') this.zoomIn();
    else if (key === '-') this.zoomOut();
    else if (key === '0') this.fit();
    else if (key === 'n' || key === 'p') this.focusNode(key === 'n' ? 1 : -1);
    else return;
    event.preventDefault();
  }

  dispose(): void {
    this.resizing.disconnect();
  }

  /** In pixels of the screen. */
  private pan(right: number, down: number): void {
    const { k: scale } = zoomTransform(this.canvas);
    this.behaviour.translateBy(this.selection, right / scale, down / scale);
  }

  private focusNode(direction: number): void {
    const nodes = [...this.canvas.querySelectorAll<SVGGElement>('.node')];
    const current = nodes.findIndex((node) => node === document.activeElement);
    const next = current < 0 ? 0 : (current + direction + nodes.length) % nodes.length;
    nodes[next].focus({ preventScroll: true });
    this.bringIntoView(next);
  }
}
