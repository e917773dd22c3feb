import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Listing } from '../../../client/src/webview/variables/listing';
import { Tree } from '../../../client/src/webview/variables/tree';
import { LimitReached } from '../../../server/src/base/monitor';
import { parseText } from '../../../server/src/formats/parse';
import { withAnomalies } from '../../../server/src/language/live/find-anomalies';
import { withConflict } from '../../../server/src/language/why/find-conflict';
import { mutatedFeatureModel, randomFeatureModel } from '../../support/feature-models';
import { range } from '../../support/oracle';
import { forSeeds } from '../../support/tseitin-samples';
import { answered, at, open } from './support';

const BIKE = readFileSync('examples/e-bike.uvl', 'utf8');
const unlimited = () => () => {};

/** With no questions to spare nothing is counted, and the solver has to find the anomalies. */
function examined(text, questions = Infinity) {
  const [service, { formula }] = [answered(text, undefined, questions), parseText(text) as any];
  const answers = withAnomalies(formula, service.inquiry.configurator.answers, unlimited);
  service.inquiry.setAnswers(answers.counts?.modelCount ? answers : withConflict(formula, answers, unlimited));
  return service;
}

test.each([Infinity, 0])('with %d questions, the anomalies are those of brute force', (questions) =>
  forSeeds(200, (random) => {
    const { content, names, models, optional } = randomFeatureModel(random);
    const some = (...literals) => models.some((model) => literals.every((literal) => model.includes(literal)));
    const dead = range(names.length, 1).filter((variable) => !some(variable));
    const falseOptional = optional.filter(([own, parent]) => some(own) && !some(parent, -own));
    const expected = [
      ...dead.map((own) => `dead-feature ${names[own - 1]}`),
      ...falseOptional.map(([own]) => `false-optional ${names[own - 1]}`),
    ];
    const textAt = ({ start, end }) =>
      content.split('\n')[start.line].slice(start.character, end.character).replaceAll('"', '');
    const found = examined(content, questions)
      .inquiry.diagnostics()
      .map(({ code, range: place }) => `${code} ${textAt(place)}`);
    expect(found.sort(), content).toEqual(models.length > 0 ? expected.sort() : [`unsatisfiable ${names[0]}`]);
  }),
);

test('in a mutated model, every name that is found leads to a place in the text', () =>
  forSeeds(500, (random) => {
    const text = mutatedFeatureModel(random);
    const [service, lines] = [open(text), text.split(/\r\n?|\n/)];
    const withAllBelow = (symbol) => [symbol, ...symbol.children.flatMap(withAllBelow)];
    for (const { selectionRange } of service.symbols().flatMap(withAllBelow)) {
      const [
        {
          range: { end },
        },
      ] = service.definition(selectionRange.start);
      expect(end.character).toBeLessThanOrEqual(lines[end.line].length);
      expect(service.hover(selectionRange.start)).toBeDefined();
    }
    for (const { endLine } of service.folds()) expect(endLine).toBeLessThan(lines.length);
  }));

test('more anomalies than an editor draws are counted, and the causes come first', () => {
  const text = `features\n R\n  optional\n   A\n    optional\n${range(600)
    .map((index) => `     F${index}\n`)
    .join('')}   B\nconstraints\n !A & B\n`;
  const messages = examined(text)
    .inquiry.diagnostics()
    .map(({ message }) => message);
  expect(messages.length).toBeLessThan(500);
  expect([...messages.slice(0, 3), messages.at(-1)]).toEqual([
    'A is dead: no product has it.',
    'B is false-optional: every product with R has it.',
    'F0 is dead: its parent A is dead too.',
    expect.stringContaining('601 dead and 1 false-optional'),
  ]);
});

test('a search that runs out of time says so', () => {
  const { inquiry } = answered(BIKE, undefined, 0);
  const late = () => () => {
    throw new LimitReached('late');
  };
  inquiry.setAnswers(withAnomalies((parseText(BIKE) as any).formula, inquiry.configurator.answers, late));
  expect(inquiry.diagnostics()).toMatchObject([{ code: 'limit', message: expect.stringContaining('ran out of time') }]);
});

test('names lead to their features, and the outline is the tree', () => {
  const service = examined(BIKE);
  expect(service.definition(at(33, 9))).toMatchObject([{ range: { start: at(14, 5), end: at(14, 16) } }]);
  expect(service.references(at(14, 6), true).map(({ range: { start } }) => start.line)).toEqual([14, 32, 33]);
  expect(service.hoverAt(20, 4)).toMatch(/False-optional.*Why\?/s);
  const [root] = service.symbols();
  expect(root.children.map(({ name, detail }) => `${detail} ${name}`).slice(2, 4)).toEqual([
    'mandatory Brakes',
    'optional Display',
  ]);
  expect(root.range.end.line).toBe(29);
  expect(service.folds()).toContainEqual({ startLine: 21, endLine: 24 });
});

test('the view folds the tree and filters by anomaly', () => {
  const { rows, figures } = examined(BIKE).inquiry.table({ weighting: 0, withRows: true });
  const listing = new Listing(rows, figures);
  const labels = (variables) => variables.map((variable) => listing.label(variable));
  expect(['always-false', 'false-optional'].map((filter) => labels(listing.matching('')[filter]))).toEqual([
    ['Rim'],
    ['Disc', 'Display'],
  ]);
  const tree = new Tree(rows.names, rows.tree, new Map());
  expect(tree.shown()).toEqual(range(rows.names.length, 1));
  expect(labels(new Tree(rows.names, rows.tree, tree.toggled(2)).shown()).slice(0, 4)).toEqual([
    'E-bike',
    'Frame',
    'Motor',
    'Hub',
  ]);
  expect(new Tree(rows.names, rows.tree, tree.toggled(1)).shown()).toEqual([1]);
});
