// Works through a schedule, and collects and reorders the diagrams as they grow.
import { roughLog2 } from '../../base/logarithm.kernel';
import type { Real } from '../../base/real';
import { CROWDED, Diagrams, PAUSED } from './diagrams.kernel';
import type { Wires } from './netlist';
import { Schedule } from './schedule.kernel';
import { Sifting } from './sifting.kernel';

/** Reordering may take so many times the work of building. */
const SIFTING_SHARE = 3;
const AMPLE_ROOM = 200_000;
const STEP_WORK = 8;

/** Those of `BUDGETS` that a construction reads. */
export interface DiagramBudgets {
  firstReordering: number;
  firstSifting: Real;
  diagramCache: number;
  fewNodes: Real;
}

const [BETWEEN_STEPS, IN_STEP, SIFTING, BUILT] = [0, 1, 2, 3];

export class Construction {
  /** Once it is built: the conjunction of the constraints with only kept variables, or -1 if an assumed one is not determined. */
  root = -1;
  private readonly diagrams: Diagrams;
  private readonly schedule: Schedule;
  private readonly sifting: Sifting;
  private readonly gateCount: number;
  private phase = BETWEEN_STEPS;
  private mostNodes: Real;
  private reorderAt: Real;
  private leastRoom: Real;
  private siftingWork: Real = 0;
  /** The nodes when the step at hand began, and how many it had made when it was broken off. */
  private countAtStep = 0;
  private unfinished = 0;
  private countAtSifting = 0;
  private workAtSifting: Real = 0;

  constructor(
    wires: Wires,
    roles: Uint8Array,
    order: Int32Array,
    private readonly budgets: DiagramBudgets,
  ) {
    this.diagrams = new Diagrams(wires.variableCount, order, budgets.diagramCache);
    this.schedule = new Schedule(wires, roles, this.diagrams);
    this.sifting = new Sifting(this.diagrams);
    this.gateCount = wires.kinds.length;
    this.mostNodes = this.reorderAt = this.leastRoom = budgets.firstReordering;
    this.diagrams.work = 3 * (this.schedule.roots.length + wires.inputs.length);
  }

  get work(): Real {
    return this.diagrams.work;
  }

  get count(): number {
    return this.diagrams.count;
  }

  get nodes(): Int32Array {
    return this.diagrams.nodes;
  }

  get order(): Int32Array {
    return this.diagrams.order;
  }

  /** If it is not 0, nothing goes on before `grow` has made room for so many nodes. */
  get wantedNodes(): number {
    return this.diagrams.isFull ? 2 * this.diagrams.capacity : 0;
  }

  grow(): void {
    this.diagrams.grow();
  }

  /** Goes on until the work passes the limit, or it wants nodes. True once it is built, or reordered after that. */
  advance(workLimit: Real): boolean {
    const { diagrams, schedule } = this;
    while (this.phase !== BUILT) {
      if (diagrams.work > workLimit || diagrams.lacksRoom(1)) return false;
      if (this.phase === SIFTING) {
        if (this.sifting.advance(workLimit)) this.endSifting();
      } else if (this.phase === IN_STEP) this.runStep(workLimit);
      else if (schedule.isOver) {
        this.root = schedule.result;
        this.phase = BUILT;
        diagrams.handicap = 1;
      } else if (schedule.begin()) {
        diagrams.work += STEP_WORK;
        this.countAtStep = diagrams.count;
        this.phase = IN_STEP;
      }
    }
    return this.sifting.advance(workLimit);
  }

  /** Once it is built: sets up a pass of sifting, with the work for each node beyond a least amount. */
  reorder(leastWork: Real, workPerNode: Real, isHasty: boolean): void {
    const roots = new Int32Array(1).fill(this.root);
    this.diagrams.collect(roots);
    this.sifting.begin(roots, leastWork + workPerNode * this.count, isHasty);
  }

  private runStep(workLimit: Real): void {
    const result = this.diagrams.run(this.mostNodes, workLimit);
    if (result === PAUSED) return;
    this.phase = BETWEEN_STEPS;
    if (result === CROWDED) this.makeRoom();
    else this.schedule.finish(result);
  }

  /** The step then starts again. */
  private makeRoom(): void {
    const { diagrams, budgets } = this;
    const { roots } = this.schedule;
    this.unfinished = diagrams.count - this.countAtStep;
    diagrams.collect(roots);
    const needed = diagrams.count + this.unfinished;
    if (needed <= this.reorderAt || needed <= budgets.fewNodes * diagrams.order.length) return this.allowNodes();
    this.countAtSifting = diagrams.count;
    this.workAtSifting = diagrams.work;
    this.sifting.begin(roots, budgets.firstSifting + SIFTING_SHARE * (diagrams.work - this.siftingWork), true);
    this.phase = SIFTING;
  }

  private endSifting(): void {
    const { count, work } = this.diagrams;
    this.siftingWork += work - this.workAtSifting;
    this.reorderAt = (count > 0.8 * this.countAtSifting ? 3.0 : 1.7) * (count + this.unfinished);
    this.phase = BETWEEN_STEPS;
    this.allowNodes();
  }

  private allowNodes(): void {
    const { diagrams } = this;
    diagrams.handicap = this.handicap();
    const room = Math.max(
      this.leastRoom,
      Math.max(diagrams.count + 2 * this.unfinished, this.schedule.roots.length >> 2),
    );
    // Each collection empties the cache, so they must not come often.
    this.leastRoom = Math.min(1.3 * this.leastRoom, AMPLE_ROOM);
    this.mostNodes = diagrams.count + room;
  }

  /** A diagram that is wide early on seldom wins, and a search that has won should not have to wait for it. */
  private handicap(): Real {
    const { count, order } = this.diagrams;
    const byWidth = roughLog2(count / order.length + 1) / 2 - 2;
    const byProgress = 2.4 - (1.4 * this.schedule.builtCount) / (this.gateCount + order.length);
    return Math.max(0.3, Math.min(byWidth, byProgress));
  }
}
