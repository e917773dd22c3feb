// A construction as a task: its work goes on a meter, which is also asked for its memory.
import { createInKernel } from '../../base/kernel';
import { type Meter, metered, type Task } from '../meter';
import { Construction } from './construction.kernel';
import type { Netlist } from './netlist';

/** With the tables of half the size, a quarter and so on, which the kernel never frees. */
const BYTES_PER = { node: 52, cacheEntry: 32 };
const MOST_NODES = 2 ** 28;

/** A finished diagram, laid out as in `Diagrams`. */
export interface Diagram {
  variableCount: number;
  nodes: Int32Array;
  order: Int32Array;
  root: number;
}

export class Built {
  private copy: Diagram | undefined;

  constructor(
    private readonly construction: Construction,
    private readonly variableCount: number,
  ) {}

  /** It is copied out of the kernel once for each order. */
  get diagram(): Diagram {
    const { construction, variableCount } = this;
    const { order, root } = construction;
    return (this.copy ??= { variableCount, nodes: construction.nodes, order: order.slice(), root });
  }

  /** One pass of sifting. Gives the share of the nodes that it has saved. */
  *reorder(leastWork: number, workPerNode: number, isHasty: boolean, meter: Meter): Task<number> {
    const { construction } = this;
    const { work } = construction;
    this.copy = undefined;
    construction.reorder(leastWork, workPerNode, isHasty);
    const before = construction.count;
    yield* this.finish(meter, work);
    return 1 - construction.count / Math.max(before, 1);
  }

  finish(meter: Meter, charged = 0): Task<void> {
    return metered(this.construction, meter, { charged, afterSlice: () => this.grow(meter) });
  }

  private grow(meter: Meter): void {
    const { wantedNodes } = this.construction;
    if (wantedNodes === 0) return;
    const cacheBytes = BYTES_PER.cacheEntry * Math.min(wantedNodes, meter.budgets.diagramCache);
    meter.claim(wantedNodes > MOST_NODES ? Infinity : BYTES_PER.node * wantedNodes + cacheBytes);
    this.construction.grow();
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
  const construction = createInKernel(
    'Construction',
    Construction,
    netlist.size,
    netlist.wires,
    roles,
    order,
    meter.budgets,
  );
  const built = new Built(construction, netlist.variableCount);
  yield* built.finish(meter);
  return construction.root < 0 ? undefined : built;
}
