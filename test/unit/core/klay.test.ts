import { describe, expect, it } from 'vitest';
import { countText, pruneText } from '../../support/core';
import { range } from '../../support/oracle';

/**
 * The weighted count of a circuit in d4 syntax for a reader that, like KLay, keeps one node for each hash and layer.
 * It reads the text, and shares nothing with the product but KLay's constants.
 */
function klayCount(text, weightOf) {
  const scramble = (hash) => ((hash ^ (hash << 16n) ^ 89869747n) * 3644798167n) % 2n ** 64n;
  const kept = new Map();
  const TRUE = {};
  const leaf = (literal) => ({
    hash: scramble(BigInt(2 * Math.abs(literal) + Number(literal < 0))),
    layer: 0,
    value: weightOf(literal),
  });
  function gate(isAnd, all) {
    const children = all.filter((child) => child !== TRUE);
    if (children.length < 2) return children[0] ?? TRUE;
    const above = Math.max(...children.map(({ layer }) => layer)) + 1;
    const layer = above % 2 === Number(isAnd) ? above : above + 1;
    const hash = children.reduce(
      (h, child) => h ^ scramble(child.hash),
      isAnd ? 13643702618494718795n : 10911628454825363117n,
    );
    const value = children.map((child) => child.value).reduce((a, b) => (isAnd ? a * b : a + b));
    const key = `${layer} ${hash}`;
    if (!kept.has(key)) kept.set(key, { hash, layer, value });
    return kept.get(key);
  }
  const nodes = [];
  const finished = (id) => (nodes[id].result ??= gate(nodes[id].letter === 'a', nodes[id].children));
  for (const row of text.trimEnd().split('\n')) {
    const [origin, target, ...literals] = row.split(' ').slice(0, -1);
    if (/[a-z]/.test(origin)) nodes[target] = { letter: origin, children: [] };
    else nodes[origin].children.push(gate(true, [finished(target), ...literals.map(Number).map(leaf)]));
  }
  return finished(1).value;
}

const chain = (length, operatorAt: (at) => string = () => '<->') =>
  range(length - 1, 2).reduce((left, index) => `(${left} ${operatorAt(index)} x${index})`, 'x1');
const weightOf = (literal) => (literal > 0 ? 0.99 : 0.01);
/** A chain of equivalences holds if an even number of its variables are false. */
const parityChance = (length) => (1 + 0.98 ** length) / 2;
const said = ({ warnings }) => warnings.map(({ message }) => message).join();

describe('a circuit for KLay', () => {
  it('would collide there as a plain smooth circuit', () => {
    const { text } = pruneText(chain(130), {}, { format: 'd4', smooth: true });
    expect(klayCount(text, weightOf)).not.toBeCloseTo(parityChance(130), 3);
  });

  it.each([8, 56, 64, 65, 130, 300])('gives the probability of a parity of %i variables', (length) => {
    const pruned = pruneText(chain(length), {}, { for: 'klay', effort: 'low' });
    expect(klayCount(pruned.text, weightOf)).toBeCloseTo(parityChance(length), 12);
    expect(said(pruned)).toBe('');
    expect(pruned.steps.at(-1).size).toBeLessThan(1.05 * 6 * length);
    expect(countText(pruned.text).modelCount).toBe(`${2n ** BigInt(length - 1)}`);
  });

  it.each([{}, { renumber: true }, { until: 'forget' }])(
    'keeps the count of parities between other gates, with %j',
    (options) => {
      const source = `(${chain(220, (index) => (index % 100 === 0 ? '|' : '<->'))}) & (a | b)`;
      const pruned = pruneText(source, {}, { for: 'klay', effort: 'low', ...options });
      expect(klayCount(pruned.text, () => 1) / Number(pruned.modelCount)).toBeCloseTo(1, 12);
      expect(said(pruned)).toBe('');
    },
  );

  it('gets a warning where it is not reshaped', () => {
    expect(said(pruneText(chain(130), {}, { for: 'klay', smooth: false }))).toMatch(/KLay .* one hash/);
    expect(said(pruneText(chain(8), {}, { for: 'klay', smooth: false }))).toBe('');
  });
});
