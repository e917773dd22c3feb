import { expect, test } from 'vitest';
import { Listing } from '../../../client/src/webview/variables/listing';
import { answered, open } from '../language/support';

const TEXT = 'p cnf 5 2\n-1 0\n-2 -3 0\n';

function listingOf({ inquiry }) {
  const { rows, figures } = inquiry.table({ weighting: 0, withRows: true });
  return new Listing(rows, figures);
}

test('what only the evidence makes false is not always false', () => {
  const service = answered(TEXT);
  for (const [variable, choice] of [
    [2, 'true'],
    [4, 'false'],
  ])
    service.inquiry.setEvidence(service.inquiry.reply({ kind: 'choice', variable, choice }).evidence);
  const listing = listingOf(service);
  expect(listing.matching('')).toMatchObject({
    'always-false': [1],
    'always-true': [],
    implied: [3],
    false: [1, 3, 4],
  });
  expect(listing.filterLabel('always-true', 0)).toBe('Always true (0)');
});

test('while the count is on its way, a filter claims no number', () => {
  const service = open(TEXT);
  service.inquiry.setAnswers({ state: 'working' });
  const listing = listingOf(service);
  expect([listing.filterLabel('always-false', 0), listing.filterLabel('all', 5)]).toEqual(['Always false', 'All (5)']);
});
