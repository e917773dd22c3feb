// What to decide and when to restart. No answer depends on either. As in CaDiCaL, two modes take turns. The focused one
// follows the latest conflicts and restarts as soon as the clauses get worse, which suits refutations. The stable one
// follows activities, restarts rarely, and steers to the longest assignment without a conflict, which suits models.
// Each question begins in the focused mode, so that short ones never pay for the other.
import type { Real } from '../base/real';
import { Activities } from './activities.kernel';
import type { SolverBudgets } from './budgets';
import { DecisionQueue, type Order } from './decision-queue.kernel';
import { NONE } from './literals.kernel';
import type { Propagator } from './propagator.kernel';

/** How many conflicts the two averages of the glue look back. */
const [LATEST, USUAL] = [33, 100_000];

/** What only the stable mode needs. */
interface Stable {
  activities: Activities;
  target: Uint8Array;
  best: Uint8Array;
}

export class Strategy {
  /** It also says which variables need a value. */
  readonly queue: DecisionQueue;
  order: Order;
  /** In this question. */
  conflicts = 0;
  isStable = false;
  private stable: Stable | undefined;
  private targetLength = 0;
  private bestLength = 0;
  private rephasings = 0;
  private rephaseAt = 0;
  private restartAt = 0;
  private stableRestarts = 0;
  private modeChanges = 0;
  /** The work at which the question began, the work of its first mode, and the work at which this mode ends. */
  firstWork: Real = 0;
  private modeWork: Real = 0;
  private modeEnd: Real = 0;
  private latestGlue: Real = 0;
  private usualGlue: Real = 0;
  private glueCount = 0;

  constructor(
    private readonly state: Propagator,
    private readonly budgets: SolverBudgets,
  ) {
    this.order = this.queue = new DecisionQueue(state.variableCount + 1, budgets.shortList);
  }

  beginQuestion(): void {
    if (this.isStable) this.focus();
    this.conflicts = this.modeChanges = this.rephasings = 0;
    this.restartAt = this.budgets.focusedRestart;
    this.rephaseAt = this.budgets.firstRephasing;
    this.firstWork = this.state.work;
  }

  backtrack(level: number): void {
    const { state } = this;
    if (state.levelStarts.length <= level) return;
    this.order.release(state.trail, state.levelStarts.data[level], state.assigned);
    state.backtrack(level);
  }

  nextDecision(): number {
    const variable = this.order.nextOpen(this.state.values);
    if (variable === 0) return NONE;
    return 2 * variable + 1 - (this.isStable ? this.stable!.target : this.state.phases)[variable];
  }

  /** Before the jump back. */
  noteConflict(glue: number): void {
    this.conflicts++;
    if (this.isStable) return this.noteAssignment();
    this.glueCount++;
    this.latestGlue += (glue - this.latestGlue) / Math.min(this.glueCount, LATEST);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.glueCount, USUAL);
  }

  /** Restarts, down to the assumptions' level `floor`, if it is time. */
  steer(floor: number): void {
    const { conflicts, budgets } = this;
    if (this.modeChanges === 0 ? conflicts >= budgets.firstMode : this.state.work >= this.modeEnd) {
      this.backtrack(floor);
      this.changeMode();
    } else if (conflicts >= this.rephaseAt && this.isStable) {
      this.backtrack(floor);
      this.rephase();
    } else if (conflicts < this.restartAt) return;
    else if (this.isStable || this.latestGlue > budgets.restartMargin * this.usualGlue) this.restart(floor);
  }

  /** For when variables have left the queue. */
  refill(): void {
    if (this.isStable) this.stable!.activities.refill(this.queue.priorities);
  }

  /** The decisions that would be made again stay. */
  private restart(floor: number): void {
    const { trail, levelStarts, values } = this.state;
    const { priorities } = this.order;
    const next = priorities[this.order.nextOpen(values)];
    let level = floor;
    while (level < levelStarts.length && priorities[trail[levelStarts.data[level]] >> 1] > next) level++;
    this.backtrack(level);
    const { stableRestart, focusedRestart } = this.budgets;
    const count = this.isStable ? ++this.stableRestarts : 0;
    this.restartAt = this.conflicts + (this.isStable ? stableRestart * (count & -count) : focusedRestart);
  }

  private focus(): void {
    this.order = this.queue;
    this.isStable = false;
    this.queue.rewind();
  }

  private changeMode(): void {
    const { state, budgets } = this;
    if (this.modeChanges++ === 0) this.modeWork = state.work - this.firstWork;
    state.work += state.variableCount;
    this.modeEnd = state.work + this.modeWork * ((this.modeChanges >> 1) + 1) ** 2;
    this.restartAt = this.conflicts + (this.isStable ? budgets.focusedRestart : budgets.stableRestart);
    if (this.isStable) return this.focus();
    const { phases, variableCount } = state;
    if (!this.stable) {
      const activities = new Activities(variableCount, budgets.mostActivity);
      this.stable = { activities, target: phases.slice(), best: phases.slice() };
    }
    const { target, activities } = this.stable!;
    target.set(phases);
    this.order = activities;
    this.isStable = true;
    this.targetLength = this.stableRestarts = 0;
    this.refill();
  }

  /** The levels below the conflict's have none. */
  private noteAssignment(): void {
    const { trail, levelStarts } = this.state;
    const { target, best } = this.stable!;
    const length = levelStarts.data[levelStarts.length - 1];
    if (length <= this.targetLength) return;
    for (let at = 0; at < length; at++) target[trail[at] >> 1] = ~trail[at] & 1;
    this.targetLength = length;
    if (length <= this.bestLength) return;
    best.set(target);
    this.bestLength = length;
  }

  /** Every other time the target is the best assignment, and else all true or all false. */
  private rephase(): void {
    const { target, best } = this.stable!;
    const count = ++this.rephasings;
    if (count & 1) target.set(best);
    else target.fill((count >> 1) & 1);
    this.targetLength = 0;
    if (count & 1) this.bestLength = 0;
    this.rephaseAt = this.conflicts + this.budgets.firstRephasing * (count + 1);
  }
}
