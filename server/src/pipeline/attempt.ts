// Which routes to a proof are tried, and with how much work. Nothing here can make a wrong circuit pass: `proof/` alone
// says when a claim is shown.
import { LimitReached } from '../base/monitor';
import { Refusal } from '../base/problem';
import { flagsOf } from '../base/variable-list';
import { rolesWithout } from '../choice/choose';
import { DEFINED } from '../choice/roles';
import { BUDGETS, type Budgets } from '../compiler/budgets';
import { type CompileOptions, DEFAULT_MEMORY_MIB, type Outcome, race, TooLong } from '../compiler/scheduler';
import { declaredVariables, type Formula } from '../formula/formula';
import { detectGates } from '../formula/gates/detect';
import type { Hint } from '../formula/hints';
import { Budget, OutOfWork } from '../proof/budget';
import { type Claim, Unproved } from '../proof/claim';
import { Prover, QUESTIONS } from '../proof/prover';

/** The part of a budget that goes into looking for a counterexample, before any proof is tried. */
const SEEKING_SHARE = 0.3;
const GROWTH = 5;
/** With less, the work would run out while the questions are still being written. */
const LEAST_ASKING_PER_EDGE = 250;

export type FormulaClaim = Claim & { formula: Formula };
/** With no hints, a replay has our engines `compile` for the sake of one, or has to `choose` for itself. */
type Unhinted = 'compile' | 'choose';
type Replaying = Unhinted | 'never';
type Route = (work: number) => void;

/** The search's record is kept however long it grows. */
export function recordingAll(budgets: Budgets = BUDGETS): Budgets {
  return { ...budgets, recorded: 2 ** 29 };
}

/** The winning group's comes first. */
export function hintsOf({ opinions }: Outcome): Hint[] {
  return opinions.flatMap(({ hint }) => hint ?? []);
}

function beforeLimit(isProved: () => boolean): boolean {
  try {
    return isProved();
  } catch (thrown) {
    if (thrown instanceof LimitReached) return false;
    throw thrown;
  }
}

/** All of its ways throw `Refuted` if they find the claim false. */
export class Attempt {
  private readonly prover: Prover;
  private latest: Budget | undefined;
  private spent = 0;

  constructor(
    private readonly claim: FormulaClaim,
    private readonly hints: Hint[],
    private readonly options: CompileOptions,
  ) {
    this.prover = new Prover(claim);
  }

  /**
   * Whether a replay of one of these hints proves it within the work, or before a limit strikes. It finds a counterexample
   * too, so where it can be afforded it is the shortest way to either verdict.
   */
  replayed(work: number, hints: (Hint | undefined)[]): boolean {
    return beforeLimit(() => hints.some((hint) => this.tries(this.replaying(hint), work - this.spent)));
  }

  /** The same by all routes. */
  within(work: number, replaying: Replaying): boolean {
    return beforeLimit(() => {
      for (const flaw of QUESTIONS)
        this.tries((own) => this.prover.askAbout(flaw, this.budget(own)), (SEEKING_SHARE * work) / QUESTIONS.length);
      const replays = replaying === 'never' ? [] : this.replays(replaying);
      const mayAsk = work > LEAST_ASKING_PER_EDGE * this.claim.circuit.edges.length;
      const routes = [...replays, ...(mayAsk ? [this.asking] : [])];
      const isProved = (route: Route, index: number): boolean =>
        this.tries(route, (work - this.spent) * (index < routes.length - 1 ? 0.8 : 1));
      return this.tries(this.asking, 0) || routes.some(isProved);
    });
  }

  /** Returns once the claim is proved, and throws `Unproved` once no route is left. */
  toTheEnd(firstWork: number): void {
    const reasons: string[] = [];
    let routes = [...this.replays('compile'), this.asking];
    for (let work = firstWork; routes.length > 0; work *= GROWTH) {
      const open: Route[] = [];
      for (const [index, route] of routes.entries()) {
        try {
          return route(routes.length === 1 ? Infinity : index === 0 ? work : work / GROWTH);
        } catch (thrown) {
          if (!(thrown instanceof Unproved)) throw thrown;
          if (thrown instanceof OutOfWork) open.push(route);
          else reasons.push(thrown.message);
        }
      }
      routes = open;
    }
    throw new Unproved([...new Set(reasons)].join('; '));
  }

  private readonly asking: Route = (work) => this.prover.ask(this.budget(work));

  private replaying(hint?: Hint): Route {
    return (work) => this.prover.replay(hint, this.budget(work));
  }

  private replays(unhinted: Unhinted): Route[] {
    if (this.hints.length > 0) return this.hints.map((hint) => this.replaying(hint));
    return [unhinted === 'compile' ? this.compiling() : this.replaying()];
  }

  /** Our own engines choose, and their circuit is thrown away. */
  private compiling(): Route {
    const { formula, forgotten, isProjection } = this.claim;
    const isWhole = !forgotten.includes(1) && !isProjection;
    const without = isWhole ? helpersOf(formula) : forgotten;
    let found: { hint?: Hint } | undefined;
    return (work) => {
      try {
        const options = { ...this.options, effort: 'low', mostWork: work / 2 } as const;
        const budgets = recordingAll(options.budgets);
        found ??= { hint: hintsOf(race(formula, rolesWithout(formula, without), { ...options, budgets }))[0] };
      } catch (thrown) {
        if (thrown instanceof TooLong) throw new OutOfWork(thrown.message);
        if (thrown instanceof Refusal && !(thrown instanceof LimitReached) && thrown.problems[0].code === 'limit')
          throw new Unproved(thrown.message);
        throw thrown;
      }
      if (isWhole && without.includes(1)) this.prover.replayWithout(without, found.hint, this.budget(work));
      else this.prover.replay(found.hint, this.budget(work));
    };
  }

  private budget(work: number): Budget {
    const bytes = 2 ** 20 * (this.options.memoryMiB ?? DEFAULT_MEMORY_MIB);
    return (this.latest = new Budget(work, bytes, () => this.options.monitor('proving')));
  }

  private tries(route: Route, work: number): boolean {
    try {
      route(work);
      return true;
    } catch (thrown) {
      if (thrown instanceof Unproved) return false;
      throw thrown;
    } finally {
      this.spent += this.latest?.spent ?? 0;
      this.latest = undefined;
    }
  }
}

/** Variables that gates define, of those that the formula declares if it declares any. */
function helpersOf(formula: Formula): Uint8Array {
  const declared = declaredVariables(formula);
  if (!declared)
    return flagsOf(
      formula.variableCount,
      detectGates(formula).map(({ output }) => output),
    );
  return rolesWithout(formula, declared).map((role) => Number(role === DEFINED));
}
