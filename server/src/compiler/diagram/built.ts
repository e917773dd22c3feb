// A construction as a task: its work goes on a meter, which is also asked for its memory.
import { createInKernel, isOutOfRoom } from '../../base/kernel';
import { type Meter, OutOfMemory, type Task } from '../meter';
import { Construction } from './construction';
import type { Netlist } from './netlist';

/** With the tables of half the size, a quarter and so on, which the kernel never frees. */
const BYTES_PER = { node: 52, cacheEntry: 32 };
const MOST_NODES = 2 ** 28;
/** A lane that may take more has to do without the kernel. */
const KERNEL_BYTES = 2 ** 32;

/** A finished diagram, laid out as in `Diagrams`. */
export interface Diagram {
  variableCount: number;
  nodes: Int32Array;
  order: Int32Array;
  root: number;
}

export class Built {
  private chargedWork = 0;

  constructor(
    private readonly construction: Construction,
    private readonly variableCount: number,
  ) {}

  get diagram(): Diagram {
    const { nodes, order, root } = this.construction;
    return { variableCount: this.variableCount, nodes, order: order.slice(), root };
  }

  /** One pass of sifting. Gives the share of the nodes that it has saved. */
  *reorder(leastWork: number, workPerNode: number, isHasty: boolean, meter: Meter): Task<number> {
    const { construction } = this;
    construction.reorder(leastWork, workPerNode, isHasty);
    const before = construction.count;
    yield* this.finish(meter);
    return 1 - construction.count / Math.max(before, 1);
  }

  *finish(meter: Meter): Task<void> {
    const { construction } = this;
    for (let isOver = false; !isOver;) {
      isOver = construction.advance(construction.work + meter.budgets.slice);
      if (construction.wantedNodes > 0) this.grow(meter);
      meter.work += construction.work - this.chargedWork;
      this.chargedWork = construction.work;
      if (meter.isDue()) yield;
    }
  }

  private grow(meter: Meter): void {
    const { wantedNodes } = this.construction;
    const cacheBytes = BYTES_PER.cacheEntry * Math.min(wantedNodes, meter.budgets.diagramCache);
    meter.claim(wantedNodes > MOST_NODES ? Infinity : BYTES_PER.node * wantedNodes + cacheBytes);
    try {
      this.construction.grow();
    } catch (thrown) {
      throw isOutOfRoom(thrown) ? new OutOfMemory() : thrown;
    }
  }
}

/**
 * The conjunction of the constraints, with every variable that is not kept quantified away. Gives nothing if an
 * assumed variable turns out not to be determined.
 */
export function* construct(
  netlist: Netlist,
  roles: Uint8Array,
  order: Int32Array,
  meter: Meter,
): Task<Built | undefined> {
  const entries = meter.mostBytes > KERNEL_BYTES ? Infinity : netlist.size;
  const construction = createInKernel(
    'Construction',
    Construction,
    entries,
    netlist.wires,
    roles,
    order,
    meter.budgets,
  );
  const built = new Built(construction, netlist.variableCount);
  yield* built.finish(meter);
  return construction.root < 0 ? undefined : built;
}
