// Definitions beyond the plain kinds of gate: those of a technology mapper, a majority, an and-or.
import { PairTable } from '../../base/pair-table.kernel';
import { mix } from '../../base/random.kernel';
import { flagsOf, variablesWhere } from '../../base/variable-list';
import { type Formula, ownVariableCount } from '../formula';
import { Occurrences } from '../occurrences';
import { ClauseIndex } from './clause-index.kernel';
import { type Cover, CoverSearch, isReversible, MOST_INPUTS } from './covers';
import { detectGates, findCandidates, type Preferences, protectedVariables } from './detect';
import { directionOf } from './direction';
import { Candidates, type Gate } from './gate.kernel';
import { orient } from './orientation';

/** In clauses looked at. Each variable that turns out to have a table earns more, so only a fruitless search ends early. */
const WORK = { seed: 3000, variable: 30_000, formula: 3_000_000, earned: 10_000, glance: 50_000 };

class Finder {
  private readonly index: ClauseIndex;
  private readonly occurrences: Occurrences;
  private readonly firstWork: number;
  private work: number;

  constructor(
    private readonly formula: Formula,
    private readonly isGlance: boolean,
  ) {
    this.index = new ClauseIndex(formula);
    this.occurrences = new Occurrences(formula);
    this.work = this.firstWork = isGlance ? WORK.glance : WORK.formula;
  }

  /** The plain candidates and the tables. */
  candidates(): Candidates {
    const candidates = Candidates.copyOf(findCandidates(this.formula));
    const isHead = new Uint8Array(this.formula.variableCount + 1);
    const known = new PairTable();
    const isNew = (output: number, inputs: Iterable<number>): boolean => {
      const hash = [...inputs].reduce((sum, input) => (sum + mix(Math.abs(input))) | 0, 0);
      return !known.get(output, hash) && known.add(output, hash, 1) === 1;
    };
    candidates.outputs.view().forEach((output, candidate) => {
      isNew(output, candidates.inputsOf(candidate));
      isHead[output] |= Number(candidates.isDirected(candidate));
    });
    // Clauses of two gates can look like a third, so even the head of a plain gate is searched, if the budget lasts.
    const outputs = variablesWhere(this.formula.variableCount, () => true).sort((a, b) => isHead[a] - isHead[b]);
    const cheapFirst = (a: number, b: number): number =>
      isHead[a] - isHead[b] || this.occurrences.count(a) - this.occurrences.count(b);
    const tablesOf: Cover[][] = [];
    for (const output of outputs.toSorted(cheapFirst)) {
      if (this.work < 0) break;
      const covers = [...this.covers(output, this.clausesOf(output, 2), true)];
      tablesOf[output] = covers.filter(({ inputs }) => isNew(output, inputs));
      if (tablesOf[output].length > 0) this.earn();
    }
    for (const output of outputs)
      for (const cover of tablesOf[output] ?? [])
        candidates.add({ ...cover, output, kind: isReversible(cover) ? 'reversible' : 'table' });
    return candidates;
  }

  /** Adds to `gates` what the clauses that they leave over define, where that closes no cycle. */
  addPartial(gates: Gate[], open: number[]): void {
    this.work = this.firstWork;
    const isTaken = flagsOf(
      this.formula.clauseCount,
      gates.flatMap(({ clauses }) => clauses),
    );
    const inputsOf: number[][] = [];
    for (const { output, inputs } of gates) inputsOf[output] = inputs;
    const isInput = flagsOf(
      this.formula.variableCount,
      variablesWhere(this.formula.variableCount, (variable) => !inputsOf[variable]),
    );
    for (const output of open.filter((variable) => isInput[variable])) {
      const all = this.clausesOf(output, 1);
      const isAsserted = all.some((clause) => this.index.width(clause) === 1);
      // A unit can be an encoder's constant. Beside other clauses, or amid the inputs, it is a fact about an input.
      if (isAsserted && isInput[output - 1] && isInput[output + 1]) continue;
      if (isAsserted && this.occurrences.of(output).some((clause) => this.index.width(clause) > 1)) continue;
      const left = all.filter((clause) => !isTaken[clause]);
      const covers = isAsserted ? [{ inputs: [], clauses: all }] : this.covers(output, left, false);
      for (const { inputs, clauses } of covers) {
        if (this.reaches(inputs, output, inputsOf)) continue;
        gates.push({ kind: 'partial', output, inputs: (inputsOf[output] = inputs), clauses });
        for (const clause of clauses) isTaken[clause] = 1;
        this.earn();
        break;
      }
    }
  }

  private earn(): void {
    if (!this.isGlance) this.work += WORK.earned;
  }

  private clausesOf(variable: number, leastWidth: number): number[] {
    const { index } = this;
    return [...this.occurrences.of(variable)].filter(
      (clause) => index.width(clause) >= leastWidth && index.width(clause) <= MOST_INPUTS + 1,
    );
  }

  private *covers(output: number, clauses: number[], isExact: boolean): Generator<Cover> {
    const sides = [output, -output].map((literal) =>
      clauses.filter((clause) => this.index.literalsOf(clause).includes(literal)),
    );
    const search = new CoverSearch(this.index, output, clauses, isExact);
    const seeds = sides.sort((a, b) => a.length - b.length).find((side) => side.length > 0) ?? [];
    // An encoder writes a gate's clauses together, but a preprocessor may have scattered them.
    for (const prefersNear of [true, false]) {
      const [isUsed, mostWork] = [new Set<number>(), search.work + WORK.variable];
      for (const seed of seeds) {
        if (search.work > mostWork || this.work < 0) break;
        const before = search.work;
        const cover = isUsed.has(seed) ? undefined : search.from(seed, WORK.seed, prefersNear);
        this.work -= search.work - before;
        // Scattered clauses can be part of a chance cover as well as of their own.
        if (prefersNear) for (const clause of cover?.clauses ?? []) isUsed.add(clause);
        if (cover) yield cover;
      }
    }
  }

  /** Also true once the budget is spent. */
  private reaches(from: number[], target: number, inputsOf: number[][]): boolean {
    const reached = new Set(from);
    for (const variable of reached) {
      if (variable === target || this.work-- < 0) return true;
      for (const input of inputsOf[variable] ?? []) reached.add(Math.abs(input));
    }
    return false;
  }
}

/** How often outputs and inputs take turns along the numbering. An encoder keeps its inputs together. */
function breaksAmong(gates: Gate[], variableCount: number): number {
  const isOutput = flagsOf(
    variableCount,
    gates.map(({ output }) => output),
  );
  return variablesWhere(variableCount - 1, (variable) => isOutput[variable] !== isOutput[variable + 1]).length;
}

/**
 * The formula with its gates of any shape as candidates, and at most one definition for each variable, in no cycle.
 * A glance has a budget that does not grow with the formula.
 */
export function detectAnyShape(
  plain: Formula,
  preferences: Preferences = {},
  isGlance = false,
): { formula: Formula; gates: Gate[] } {
  if (plain.gates) return { formula: plain, gates: detectGates(plain, preferences) };
  const finder = new Finder(plain, isGlance);
  const formula = { ...plain, gates: finder.candidates() };
  const { inputs = protectedVariables(plain), outputs } = preferences;
  const ascending = variablesWhere(ownVariableCount(plain), () => true);
  const rank = (variable: number): number => (outputs?.[variable] ? 2 : 1 - inputs[variable]);
  // An encoder's inputs stand at one end of the numbering. Starting there finds all its gates, and no input among them.
  const alongNumbers = [ascending, ascending.toReversed()].map((order) => {
    const { taken } = orient(
      formula.gates,
      new Uint8Array(inputs.length),
      order.toSorted((a, b) => rank(a) - rank(b)),
    );
    return Array.from(taken, (candidate) => formula.gates.gate(candidate));
  });
  const [gates] = [detectGates(formula, preferences), ...alongNumbers].sort(
    (a, b) => b.length - a.length || breaksAmong(a, plain.variableCount) - breaksAmong(b, plain.variableCount),
  );
  const open = ascending.filter((variable) => !inputs[variable]);
  finder.addPartial(gates, directionOf(plain, formula.gates).numbering < 0 ? open : open.reverse());
  return { formula, gates };
}
