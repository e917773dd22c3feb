import { svg } from './dom';
import type { Graph } from './graph';

const [LEAST_SCALE, LARGEST_FIT, MOST_SCALE] = [0.05, 1.25, 4];
/** A drawing opens no smaller than this, even if it then does not fit. */
const READABLE_SCALE = 0.8;
const KEY_STEP = 48;
const DRAG_THRESHOLD = 4;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const VIEWPORT_HELP = 'Drag or arrows: pan. Ctrl+wheel, + and −: zoom. N and P: next and previous node.';

/** Shows a graph, with pan and zoom by pointer and by keyboard. */
export class Viewport {
  readonly element = svg('svg', { class: 'viewport', tabindex: 0, role: 'application', 'aria-label': VIEWPORT_HELP });
  graph: Graph | undefined;
  private x = 0;
  private y = 0;
  private scale = 1;
  private isMoved = false;

  constructor() {
    this.element.addEventListener('pointerdown', (event) => this.drag(event));
    this.element.addEventListener('keydown', (event) => this.press(event));
    this.element.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    new ResizeObserver(() => this.isMoved || this.fit(READABLE_SCALE)).observe(this.element);
  }

  /** With an `anchor`, that node stays where it is on the screen, and so does the scale. */
  show(graph: Graph, anchor?: number): void {
    const placeOf = (): DOMRect | undefined =>
      this.graph?.shapes[anchor!]?.querySelector('rect')!.getBoundingClientRect();
    const [before, hadFocus] = [placeOf(), this.element.contains(document.activeElement)];
    this.graph = graph;
    this.element.replaceChildren(graph.element);
    if (hadFocus) (graph.shapes[anchor!] ?? this.element).focus({ preventScroll: true });
    if (!before) return this.fit(READABLE_SCALE);
    this.pan(0, 0);
    const after = placeOf()!;
    this.pan(before.x - after.x, before.y - after.y);
  }

  bringIntoView(shape: SVGGElement): void {
    const [box, view] = [shape.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const gap = (low: number, high: number): number => (low < 0 ? KEY_STEP - low : high < 0 ? high - KEY_STEP : 0);
    const [right, down] = [
      gap(box.left - view.left, view.right - box.right),
      gap(box.top - view.top, view.bottom - box.bottom),
    ];
    if (right || down) this.pan(right, down);
  }

  /** What is too large at the least scale is shown from its topmost node. */
  fit(leastScale = 0): void {
    const { graph } = this;
    const { width, height } = this.element.getBoundingClientRect();
    if (!graph || width === 0) return;
    const scale = (this.scale = Math.max(
      leastScale,
      Math.min(width / graph.width, height / graph.height, LARGEST_FIT),
    ));
    const spare = width - scale * graph.width;
    this.x = spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, width / 2 - scale * graph.topX));
    this.y = Math.max(0, (height - scale * graph.height) / 2);
    this.pan(0, 0);
    this.isMoved = false;
  }

  /** Keeps the point under the pointer, or else the centre, where it is. */
  zoom(factor: number, pointer?: MouseEvent): void {
    const box = this.element.getBoundingClientRect();
    const [x, y] = pointer ? [pointer.clientX - box.x, pointer.clientY - box.y] : [box.width / 2, box.height / 2];
    const ratio = Math.min(Math.max(this.scale * factor, LEAST_SCALE), MOST_SCALE) / this.scale;
    this.scale *= ratio;
    this.pan((x - this.x) * (1 - ratio), (y - this.y) * (1 - ratio));
  }

  private pan(right: number, down: number): void {
    this.x += right;
    this.y += down;
    this.isMoved = true;
    this.graph?.element.setAttribute('transform', `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }

  /** A plain wheel is left to scroll the page. A pinch arrives as a wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-event.deltaY / 400), event);
  }

  private drag(start: PointerEvent): void {
    const { element } = this;
    const listening = new AbortController();
    let last = start;
    const move = (event: PointerEvent): void => {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (event.buttons === 0) return listening.abort();
      if (last === start && Math.hypot(right, down) < DRAG_THRESHOLD) return;
      // Capturing only now lets a click reach its node, and keeps the end of a drag from being one.
      element.setPointerCapture(event.pointerId);
      this.pan(right, down);
      last = event;
    };
    element.addEventListener('pointermove', move, { signal: listening.signal });
    element.addEventListener('pointerup', () => listening.abort(), { signal: listening.signal });
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (key in ARROWS) this.pan(KEY_STEP * ARROWS[key][0], KEY_STEP * ARROWS[key][1]);
    else if (key === '+' || key === '=') this.zoom(1.25);
    else if (key === '-') this.zoom(0.8);
    else if (key === '0') this.fit();
    else if (key === 'n' || key === 'p') this.focusNode(key === 'n' ? 1 : -1);
    else return;
    event.preventDefault();
  }

  private focusNode(direction: number): void {
    const nodes = [...this.element.querySelectorAll<SVGGElement>('.node')];
    const current = nodes.findIndex((node) => node === document.activeElement);
    const next = nodes[current < 0 ? 0 : (current + direction + nodes.length) % nodes.length];
    next.focus({ preventScroll: true });
    this.bringIntoView(next);
  }
}
