import type { ShownReport } from '../messages';
import { button, grouped, html, section, send } from './dom';
import { drawGraph, exportGraph } from './graph';
import { Viewport, VIEWPORT_HELP } from './viewport';

/** The report's drawing, with its choice of step and of place. */
export class Drawing {
  readonly element: HTMLElement;
  private readonly viewport = new Viewport();
  private readonly caption = html('p', { class: 'note', 'aria-live': 'polite' });
  private readonly stepButtons: HTMLButtonElement[];
  private scene = 0;
  private step = 0;

  constructor(private readonly shown: ShownReport) {
    const { viewport } = this;
    this.stepButtons = shown.view.scenes[0].map(({ step }, index) => button(step, () => this.draw(this.scene, index)));
    const legend = (mark: string, text: string): HTMLElement => html('span', {}, html('i', { class: mark }), text);
    this.element = section(
      'Circuit',
      html(
        'div',
        { class: 'toolbar' },
        html('div', { class: 'group', role: 'group', 'aria-label': 'Step' }, ...this.stepButtons),
        html(
          'div',
          { class: 'group', role: 'group', 'aria-label': 'Zoom' },
          button('−', () => viewport.zoom(0.8), { 'aria-label': 'Zoom out' }),
          button('+', () => viewport.zoom(1.25), { 'aria-label': 'Zoom in' }),
          button('Fit', () => viewport.fit()),
        ),
      ),
      viewport.element,
      html(
        'p',
        { class: 'legend' },
        legend('tseitin', 'Tseitin literal'),
        legend('artifact', 'artifact'),
        legend('inside', 'goes with it'),
      ),
      this.caption,
    );
    this.draw(0, 0);
  }

  showScene(scene: number): void {
    this.draw(scene, this.step);
    this.viewport.element.focus();
  }

  export(): void {
    const { graph, element } = this.viewport;
    const title = `${this.shown.inputName}: ${this.stepButtons[this.step].textContent}`;
    send({ type: 'export-svg', svg: exportGraph(graph!, title, getComputedStyle(element).backgroundColor) });
  }

  private draw(scene: number, step: number): void {
    const { view, hasLines } = this.shown;
    const picture = view.scenes[scene][step];
    [this.scene, this.step] = [scene, step];
    this.stepButtons.forEach((element, index) => element.setAttribute('aria-pressed', String(index === step)));
    this.viewport.show(drawGraph(picture, hasLines));
    const artifact = view.largestArtifacts.find((listed) => listed.scene === scene);
    const place = artifact?.line ? `the artifact on line ${grouped(artifact.line)}` : `artifact ${scene + 1}`;
    const part = `${artifact ? `The surroundings of ${place}` : 'The top of the circuit'}; +n counts children left out.`;
    this.caption.textContent = `${picture.isWhole ? 'The whole circuit.' : part} ${VIEWPORT_HELP}`;
  }
}
