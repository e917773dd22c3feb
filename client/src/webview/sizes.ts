import type { Engine } from '../../../server/src/compiler/lane';
import type { Step, StepName } from '../../../server/src/pipeline/report';
import type { ShownReport } from '../messages';
import { button, type Child, grouped, html, section, send, table } from './dom';

const EFFECTS: Record<StepName, string> = {
  input: 'as read or compiled',
  forget: 'Tseitin literals become true',
  artifacts: 'tautologies become true',
  merge: 'equal subcircuits become one',
  smooth: 'padded for the reader',
};

const METHODS: Record<Engine, string> = {
  search: 'decides variables from the top down',
  diagram: 'builds the gates along a line of variables',
  tree: 'regroups the diagram along a tree',
};

export function share(size: number, whole: number): string {
  if (whole === 0) return '100%';
  const percent = (100 * size) / whole;
  return `${percent.toFixed(percent > 0 && percent < 10 ? 1 : 0)}%`;
}

function duration(milliseconds: number): string {
  if (milliseconds < 1) return '< 1 ms';
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function bars(steps: Step[], whole: number, longest: number, isOurs: boolean): HTMLElement {
  const rows = steps.map(({ name, size, milliseconds }, index) => {
    const bar = html('div', { class: isOurs && index === steps.length - 1 ? 'bar last' : 'bar' });
    bar.style.width = `${(100 * size) / Math.max(longest, 1)}%`;
    const label = html('span', {}, html('b', {}, name), html('small', {}, EFFECTS[name]));
    return [label, bar, grouped(size), share(size, whole), duration(milliseconds)];
  });
  const element = table(['Step', '', '#Size', '#Share', '#Time'], rows);
  element.className = 'steps';
  return element;
}

export function sizesSection({ view }: ShownReport): HTMLElement {
  const { steps, plainSteps } = view.report;
  const longest = Math.max(...[...steps, ...(plainSteps ?? [])].map(({ size }) => size));
  const whole = (plainSteps ?? steps)[0].size;
  const element = section('Size in binary operations', bars(steps, whole, longest, true));
  if (plainSteps) {
    element.append(
      html('h3', {}, "A plain compilation, pruned afterwards: the paper's three sizes"),
      bars(plainSteps, whole, longest, false),
      html('p', { class: 'note' }, 'Shares are of the plain compilation.'),
    );
  } else if (view.inputKind === 'formula' && !view.report.projected) {
    const compare = button('Compile plainly as well', () => send({ type: 'compare' }), { class: 'link' });
    element.append(html('p', { class: 'note' }, compare, " to see the paper's three sizes beside these."));
  }
  return element;
}

export function enginesSection({ view }: ShownReport): Child {
  const rows = view.report.engines?.map(({ name, size, won }) => [
    html('b', {}, name),
    METHODS[name],
    size === undefined ? 'unfinished' : grouped(size),
    won && html('span', { class: 'badge proved' }, 'smallest'),
  ]);
  return rows && section('Engines', table(['Engine', 'Method', '#Size', ''], rows));
}
