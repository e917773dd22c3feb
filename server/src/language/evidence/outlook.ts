import { literalNode } from '../../base/literals.kernel';
import type { Counts } from '../../pipeline/queries/count';
import type { Marginal } from '../../pipeline/queries/marginals';
import type { Solver } from '../../sat/solver';
import { lazy } from '../lazy';
import { Backbone } from './backbone';
import type { Compiled } from './compiled';
import type { Roster } from './roster';
import type { Status } from './view';

/** What there is to ask. The solver is for a text that has no compiled circuit. */
export interface Means {
  roster: Roster;
  compiled?: Compiled;
  solver?: () => Solver;
}

export function canAssume({ roster, compiled }: Means, variable: number): boolean {
  return compiled ? compiled.isListed[variable] === 1 : variable <= roster.variableCount && !roster.isHidden(variable);
}

export function forcedValue(status: Status): boolean | undefined {
  return status.endsWith('-true') || (status.endsWith('-false') ? false : undefined);
}

/** All that holds for one text under one evidence. Each part is worked out when it is first needed. */
export class Outlook {
  readonly counts = lazy((): Counts | undefined => this.means.compiled?.counts(this.evidence));
  readonly shares = lazy(() => this.means.compiled?.chances(this.evidence));
  readonly backbone = lazy(() => {
    const { roster, compiled, solver } = this.means;
    return solver && !compiled ? new Backbone(solver(), roster.variableCount, this.evidence) : undefined;
  });
  private readonly possible = lazy(() => this.means.compiled?.possibleLiterals(this.evidence));
  private readonly weighted: ReturnType<Compiled['chances']>[] = [];
  private readonly values: Map<number, boolean>;

  /** `plain` is the outlook with no evidence, where this has some. */
  constructor(
    readonly means: Means,
    readonly evidence: number[] = [],
    private readonly plain?: Outlook,
  ) {
    this.values = new Map(evidence.map((literal) => [Math.abs(literal), literal > 0]));
  }

  /** The number of the models that the shares are parts of. */
  get total(): bigint | undefined {
    return this.counts()?.projectedCount ?? this.counts()?.modelCount;
  }

  get hasModel(): boolean | undefined {
    return this.total === undefined ? this.backbone()?.hasModel() : this.total > 0n;
  }

  assumed(variable: number): boolean | undefined {
    return this.values.get(variable);
  }

  /** Whether a model has the literal and the evidence on all other variables. */
  allows(literal: number, mayProbe: boolean): boolean | undefined {
    const possible = this.possible();
    if (possible) return possible[literalNode(literal)] === 1;
    return mayProbe ? this.backbone()?.probe(literal) : this.backbone()?.known(literal);
  }

  statusOf(variable: number, mayProbe = false): Status {
    if (!canAssume(this.means, variable)) return 'absent';
    if (!this.hasModel) return 'unknown';
    const [canBeTrue, canBeFalse] = [this.allows(variable, mayProbe), this.allows(-variable, mayProbe)];
    if (canBeTrue !== false && canBeFalse !== false) return canBeTrue && canBeFalse ? 'open' : 'unknown';
    const isAlways = !this.plain || this.plain.allows(canBeFalse === false ? -variable : variable, mayProbe) === false;
    if (canBeFalse === false) return isAlways ? 'always-true' : 'implied-true';
    return isAlways ? 'always-false' : 'implied-false';
  }

  probabilities(weighting: number): ReturnType<Compiled['chances']> {
    return (this.weighted[weighting] ??= this.means.compiled?.chances(this.evidence, weighting));
  }

  marginal(variable: number): Marginal | undefined {
    const [{ compiled }, { total }] = [this.means, this];
    if (!total || !compiled?.isListed[variable]) return undefined;
    const length = compiled.weights?.weightings ?? 0;
    const weighted = Array.from({ length }, (_, weighting) => this.probabilities(weighting));
    return compiled.marginal(variable, this.evidence, total, weighted);
  }
}
