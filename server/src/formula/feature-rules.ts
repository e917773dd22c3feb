// What a feature tree says, as rules over its features' variables.
import { grouped, printable } from '../base/words';
import { between } from './counting';
import type { Feature, Group, Rule } from './feature-model';
import { type Network, signalOf } from './network';

/** Up to so many alternatives exclude each other pair by pair, which needs no helper. */
const MOST_PAIRWISE = 8;
const MOST_NAMED_MEMBERS = 6;

function atMost(network: Network, most: number, signals: number[]): number {
  if (most !== 1 || signals.length > MOST_PAIRWISE) return between(network, 0, most, signals);
  return network.and(signals.flatMap((one, at) => signals.slice(0, at).map((other) => network.and([one, other]) ^ 1)));
}

/** The upper bound holds without the parent too, since each member needs it. */
function boundRules(network: Network, group: Group, nameOf: (variable: number) => string): Rule[] {
  const { word, span, parent, members, least, most } = group;
  const signals = members.map(signalOf);
  const unnamed = members.length - MOST_NAMED_MEMBERS;
  const list = `${members.slice(0, MOST_NAMED_MEMBERS).map(nameOf).join(', ')}${unnamed > 0 ? ` and ${grouped(unnamed)} more` : ''}`;
  const rule = (signal: number, demand: string, bound: number): Rule => ({
    signal,
    span,
    text: `${word}: ${nameOf(parent)} ${demand} ${bound === 1 ? 'one' : bound} of ${list}`,
  });
  const enough = (): number =>
    network.or([signalOf(-parent), ...(least === 1 ? signals : [between(network, least, signals.length, signals)])]);
  return [
    ...(least > 0 ? [rule(enough(), 'needs at least', least)] : []),
    ...(most < members.length ? [rule(atMost(network, most, signals), 'allows at most', most)] : []),
  ];
}

export function treeRules(network: Network, features: Feature[]): Rule[] {
  const nameOf = (variable: number): string => printable(features[variable - 1].name);
  return features.flatMap(({ span, group }, index): Rule[] => {
    const [variable, name] = [index + 1, nameOf(index + 1)];
    if (!group) return [{ signal: signalOf(variable), span, text: `${name} is the root` }];
    const { parent, word, members } = group;
    const implies = (premise: number, conclusion: number, text: string): Rule => ({
      signal: network.or([signalOf(-premise), signalOf(conclusion)]),
      span,
      text,
    });
    const needsParent = implies(variable, parent, `${name} needs its parent ${nameOf(parent)}`);
    if (word === 'mandatory')
      return [needsParent, implies(parent, variable, `mandatory: ${nameOf(parent)} needs ${name}`)];
    return [needsParent, ...(variable === members.at(-1) ? boundRules(network, group, nameOf) : [])];
  });
}
