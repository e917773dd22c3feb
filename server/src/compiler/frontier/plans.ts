// Orders of the groups: lines that sweep the formula, and trees by the least fill.
import { callInKernel, createInKernel } from '../../base/kernel';
import { HIDDEN, KEPT } from '../../choice/roles';
import type { Clauses } from '../../formula/clauses.kernel';
import type { StepsHint } from '../../formula/hints';
import { decompose } from '../decomposition/decomposition';
import { primalGraph } from '../decomposition/graph';
import type { Graph } from '../decomposition/graph.kernel';
import { gateOwners } from '../gate-owners';
import { type Meter, metered, type Task } from '../meter';
import type { Grouping } from './grouping.kernel';
import { Line, STEERED } from './line.kernel';
import { boundOf } from './tree.kernel';

/** About what a frontier costs, with its gates in the later steps. */
const FRONTIER_WORK = 50;

export interface Plan {
  /** From the top down. */
  order: Int32Array;
  /** Ranks the plans of one kind. Two of the same cost are taken to be mirror images. */
  cost: number;
  /** At least the number of frontiers. */
  bound: number;
}

function ranked(plans: Plan[]): Plan[] {
  return plans.sort((a, b) => a.cost - b.cost).filter(({ cost }, at) => cost !== plans[at - 1]?.cost);
}

export class Planner {
  private readonly isRead: Uint8Array;
  private line: Line | undefined;
  private graph: Graph | undefined;

  constructor(
    private readonly grouping: Grouping,
    private readonly clauses: Clauses,
    private readonly roles: Uint8Array,
    private readonly meter: Meter,
  ) {
    this.isRead = new Uint8Array(roles.length);
    for (const literal of grouping.scopes.literals) this.isRead[Math.abs(literal)] = 1;
  }

  /** The two best lines and the best tree. More are made while that is cheap. */
  *plans(): Task<Plan[]> {
    const { grouping, meter } = this;
    // The least fill would put a hidden variable anywhere.
    const hasTrees = !this.roles.some((role, group) => role === HIDDEN && this.isRead[group]);
    const isNetwork = hasTrees && 2 * grouping.tableCount > this.isRead.reduce((sum, flag) => sum + flag, 0);
    const lines = isNetwork ? [] : yield* this.lines();
    const toBeat = Math.min(...lines.map(({ bound }) => bound));
    const isWorthMore = ({ bound }: Plan): boolean => bound < toBeat && FRONTIER_WORK * bound > meter.work;
    const trees: Plan[] = [];
    while (hasTrees && trees.length < meter.budgets.mostOrders && (trees.length === 0 || isWorthMore(trees[0])))
      trees.push(yield* this.treeFor(trees.length));
    return [...lines, ...ranked(trees.filter(({ bound }) => bound < Infinity)).slice(0, 1)];
  }

  /** The prover's steps are the kept groups, each with the helpers that follow it, and then the tables. */
  hintFor(order: Int32Array): StepsHint {
    const { members, constants, parts, parameters, tableCount } = this.grouping;
    const [steps, tables] = [Array.from(constants), [] as number[]];
    const lastKept = order.findLastIndex((group) => this.roles[group] === KEPT);
    order.forEach((group, at) => {
      if (this.roles[group] !== HIDDEN || at > lastKept) steps.push(0);
      steps.push(...members.values.subarray(members.starts[group], members.starts[group + 1]));
    });
    for (let table = 0; table < tableCount; table++) {
      tables.push(0);
      for (const clause of parts.values.subarray(parts.starts[table], parts.starts[table + 1]))
        if (parameters[clause] !== 0) tables.push(Math.abs(parameters[clause]));
    }
    return { steps: Int32Array.from(steps), tables: Int32Array.from(tables) };
  }

  private *lines(): Task<Plan[]> {
    const { meter } = this;
    const { mostOrders, eagerPlanning, narrowFront } = meter.budgets;
    const lines: Plan[] = [];
    while (lines.length < mostOrders && (lines.length < 2 || 2 * meter.work < eagerPlanning))
      lines.push(yield* this.lineFor(lines.length));
    if (lines.every(({ cost, order }) => cost > narrowFront ** 2 * order.length))
      lines.push(yield* this.lineFor(STEERED));
    return ranked(lines)
      .slice(0, 2)
      .map((line) => ({ ...line, bound: this.boundOf(line.order) }));
  }

  private *lineFor(seed: number): Task<Plan> {
    const { grouping, clauses, roles, meter } = this;
    const charged = this.line?.work ?? 0;
    const line = (this.line ??= createInKernel(
      'Line',
      Line,
      clauses.literals.length,
      grouping,
      roles,
      gateOwners(clauses, roles),
    ));
    line.begin(seed);
    yield* metered(line, meter, { charged });
    return { order: line.order.slice(), cost: line.cost, bound: Infinity };
  }

  private *treeFor(seed: number): Task<Plan> {
    const { grouping, meter } = this;
    this.graph ??= primalGraph(grouping.scopes, meter.budgets.widestClique, meter);
    const recipe = { seed, noise: seed % 3 === 2 ? 0.3 : 0, thinning: 0, leastShare: 0, tries: 0 };
    const { order: upwards } = yield* decompose(this.graph, recipe, meter);
    const order = upwards.filter((group) => this.isRead[group]).reverse();
    const bound = this.boundOf(order);
    return { order, cost: bound, bound };
  }

  private boundOf(order: Int32Array): number {
    const { scopes, members } = this.grouping;
    this.meter.work += 4 * scopes.literals.length + 20 * order.length;
    return callInKernel(
      'boundOf',
      boundOf,
      scopes.literals.length,
      scopes,
      members,
      order,
      this.meter.budgets.hopelessBound,
    );
  }
}
