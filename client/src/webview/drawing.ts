import type { Exploration, Picture, PictureNode, Place } from '../../../server/src/language/report/view';
import type { StepName } from '../../../server/src/pipeline/report';
import { lineAfter } from '../line-edits';
import type { ShownReport } from '../messages';
import { button, html, section, send } from './dom';
import { exportSvg } from './export';
import { drawGraph } from './graph';
import { stepLabel, tellingSteps } from './sizes';
import { Viewport, VIEWPORT_HELP } from './viewport';

const CURSOR_PAUSE_MS = 120;

/** Only the answer to the last request is drawn. It outlasts a drawing, since the report may be made again meanwhile. */
let pending: { ticket: number; request: Exploration; uri: string } | undefined;

/** The report's explorer: any part of the circuit, after any step. */
export class Drawing {
  readonly element: HTMLElement;
  private readonly viewport = new Viewport();
  private readonly caption = html('p', { class: 'note', 'aria-live': 'polite' });
  private readonly stepButtons = new Map<StepName, HTMLButtonElement>();
  private readonly up = button('Up', () => this.ask({ picture: this.picture, expand: 'up' }));
  private readonly top = button('Top', () => this.goTo({}));
  private readonly follows = html('input', { type: 'checkbox', checked: '' });
  private picture: Picture;
  private place: Place = { artifact: 0 };
  private cursorTimer: number | undefined;

  constructor(private readonly shown: ShownReport) {
    const { viewport, stepButtons } = this;
    for (const { name } of tellingSteps(shown.view))
      stepButtons.set(
        name,
        button(stepLabel(shown.view, name), () => this.goTo(this.place, name)),
      );
    const group = (label: string, ...buttons: HTMLElement[]): HTMLElement =>
      html('div', { class: 'group', role: 'group', 'aria-label': label }, ...buttons);
    const legend = (mark: string, text: string): HTMLElement => html('span', {}, html('i', { class: mark }), text);
    const isWritten = shown.view.inputKind === 'circuit';
    this.picture = shown.view.pictures[0];
    this.element = section(
      'Circuit',
      html(
        'div',
        { class: 'toolbar' },
        group('Step', ...stepButtons.values()),
        group(
          'View',
          this.top,
          this.up,
          button('−', () => viewport.zoom(0.8), { 'aria-label': 'Zoom out' }),
          button('+', () => viewport.zoom(1.25), { 'aria-label': 'Zoom in' }),
          button('Fit', () => viewport.fit()),
        ),
      ),
      viewport.element,
      isWritten &&
        html(
          'p',
          { class: 'legend' },
          legend('tseitin', 'Tseitin literal'),
          legend('artifact', 'artifact'),
          legend('inside', 'goes with it'),
          this.hasLines && html('label', {}, this.follows, 'Follow the cursor'),
        ),
      this.caption,
    );
    this.draw(this.picture);
  }

  showArtifact(artifact: number): void {
    this.goTo({ artifact }, 'input');
    this.viewport.element.focus();
  }

  followCursor(line: number): void {
    clearTimeout(this.cursorTimer);
    if (!this.follows.checked || !this.hasLines) return;
    if (this.highlight(line)) this.place = { line };
    else this.cursorTimer = window.setTimeout(() => this.goTo({ line }), CURSOR_PAUSE_MS);
  }

  receive(ticket: number, picture: Picture | undefined): void {
    if (!picture || pending?.ticket !== ticket || pending.uri !== this.shown.uri) return;
    const { request } = pending;
    const expanded = 'expand' in request && request.expand !== 'up' ? request.expand : undefined;
    if ('place' in request) this.place = request.place;
    this.draw(picture, expanded);
    if ('place' in request && request.place.line) this.highlight(picture.line ?? request.place.line);
    const lastChild = expanded === undefined ? undefined : picture.nodes[expanded].children.at(-1);
    if (lastChild !== undefined) this.viewport.bringIntoView(this.viewport.graph!.shapes[lastChild]);
  }

  /** After an edit, for the lines that the nodes tell. */
  redraw(): void {
    this.draw(this.picture, 0);
  }

  export(): void {
    const { element, width, height } = this.viewport.graph!;
    exportSvg(element, width, height, `${this.shown.inputName}: ${stepLabel(this.shown.view, this.picture.step)}`);
  }

  private get hasLines(): boolean {
    return this.shown.hasLines && this.shown.view.pictures[0].nodes.some(({ line }) => line);
  }

  private lineOf({ line }: PictureNode): number | undefined {
    return line && this.shown.hasLines ? lineAfter(this.shown.edits, line) : undefined;
  }

  private goTo(place: Place, step = this.picture.step): void {
    const atHand = place.artifact === 0 && this.shown.view.pictures.find((picture) => picture.step === step);
    if (!atHand) return this.ask({ step, place });
    [this.place, pending] = [place, undefined];
    this.draw(atHand);
  }

  private ask(request: Exploration): void {
    pending = { ticket: performance.now(), request, uri: this.shown.uri };
    send({ type: 'explore', ticket: pending.ticket, request });
  }

  private activate(index: number): void {
    const node = this.picture.nodes[index];
    if (node.hidden > 0) this.ask({ picture: this.picture, expand: index });
    if (this.lineOf(node)) send({ type: 'reveal', line: node.line!, keepsFocus: true });
  }

  /** False if no node of the picture has the line. */
  private highlight(line: number): boolean {
    const { shapes } = this.viewport.graph!;
    const found = this.picture.nodes.findIndex((node) => node.line === line);
    shapes.forEach((shape, index) => shape.classList.toggle('current', index === found));
    if (found >= 0) this.viewport.bringIntoView(shapes[found]);
    return found >= 0;
  }

  private draw(picture: Picture, anchor?: number): void {
    const { nodes, startsAtRoot, step } = (this.picture = picture);
    const canGrow = nodes.some(({ hidden }) => hidden > 0);
    for (const [name, element] of this.stepButtons) element.setAttribute('aria-pressed', String(name === step));
    this.up.disabled = startsAtRoot;
    this.top.disabled = startsAtRoot && !canGrow;
    this.viewport.show(
      drawGraph(
        picture,
        (node) => this.lineOf(node),
        (index) => this.activate(index),
      ),
      anchor,
    );
    const effects = [
      canGrow && 'draw its +n other children',
      nodes.some((node) => this.lineOf(node)) && 'go to its line',
    ].filter(Boolean);
    this.caption.textContent = [
      !startsAtRoot ? 'A part of the circuit.' : canGrow ? 'The top of the circuit.' : 'The whole circuit.',
      nodes.some(({ count }) => count) && 'A gate shows the variable that it decides, and its models.',
      effects.length > 0 && `Click or Enter on a node: ${effects.join(', and ')}.`,
      VIEWPORT_HELP,
    ]
      .filter(Boolean)
      .join(' ');
  }
}
