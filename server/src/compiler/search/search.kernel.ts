// Decide a variable, propagate, drop dead definitions, split into components, and compile those that the cache lacks.
// Learnt clauses follow from the whole formula, so beside a component with no model they can cut off models of another:
// what was cached under a branch that then fails is withdrawn. A solver on the side is asked whether a branch has a
// model at all. Its answers are used only under a parent that has one, which makes them facts about the component alone.
import { IntList } from '../../base/int-list.kernel';
import { literalNode, literalOf } from '../../base/literals.kernel';
import type { Real } from '../../base/real';
import { joinBranches } from '../../choice/assumed.kernel';
import { HIDDEN, KEPT } from '../../choice/roles';
import { CircuitBuilder } from '../../circuit/builder.kernel';
import { AND, FALSE, type Gates, gatesOf, TRUE } from '../../circuit/circuit.kernel';
import type { SolverBudgets } from '../../sat/budgets';
import { SAT, UNKNOWN, UNSAT } from '../../sat/cdcl.kernel';

import { BY_CHOICE, Residual } from '../residual.kernel';
import { type Branching, decisionIn } from './branching.kernel';
import { Bundles } from './bundles.kernel';
import { ComponentCache, MISS } from './cache.kernel';
import { Component } from './component.kernel';
import { Learning } from './learning.kernel';
import { Oracle } from './oracle.kernel';
import { Recorder } from './recorder.kernel';
import type { SearchBudgets, Setup } from './setup';
import { Splitter } from './splitter.kernel';

/** The solver is asked while its work stays below this many times the work that was lost in dead ends. */
const SOLVER_SHARE = 1;
/** A guess at the work that a branch which the solver cuts off would have cost. */
const SAVED_PER_VARIABLE = 10;
const BRANCH_WORK = 20;

/** A component on the stack. */
class Frame extends Component {
  decision = 0;
  /** The frame of the branch that this component is part of. */
  parent = -1;
  /** 0 before the first branch, then 1 and 2 during each. */
  branch = 0;
  /** The number of decisions, this branch's included. */
  depth = 0;
  firstResult = FALSE;
  trailMark = 0;
  factorsMark = 0;
  ranksMark = 0;
  changesMark = 0;
  /** The work that was not lost in dead ends when this branch began. */
  workMark: Real = 0;
  cacheMark = 0;
  usesMark: Real = 0;
  /** How many of this branch's components the cache lacked. */
  childCount = 0;
  isFalse = false;
  /** The solver has found a model of the whole formula under the decisions up to this branch. */
  hasModel = false;
}

export class Search {
  readonly cache = new ComponentCache();
  private readonly residual: Residual;
  private readonly splitter: Splitter;
  readonly learning: Learning;
  readonly recorder: Recorder;
  private readonly builder: CircuitBuilder;
  private readonly bundles: Bundles;
  private readonly frames: Frame[] = [new Frame()];
  private top = 0;
  /** The finished operands of the open branches. */
  private readonly factors = new IntList();
  private readonly decisions = new IntList();
  private deadEndWork: Real = 0;
  private savedWork: Real = 0;
  private lazyOracle: Oracle | undefined;

  private readonly branching: Branching;
  private readonly budgets: SearchBudgets;
  private readonly solverBudgets: SolverBudgets;
  private readonly roles: Uint8Array;
  /** For each literal: its AND with those of the kept variables that it replaced, or 0 if it is not written. */
  private readonly written: Int32Array;
  /** For each variable: the node for a path that leaves it free, once that is needed. */
  private readonly eitherWays: Int32Array;
  /** Whether to ask the solver on every branch. */
  private readonly isProjecting: boolean;

  constructor({
    clauses,
    owners,
    roles,
    units,
    twins,
    ranked,
    variableCount,
    branching,
    budgets,
    solverBudgets,
  }: Setup) {
    this.branching = branching;
    this.solverBudgets = solverBudgets;
    this.budgets = budgets;
    this.roles = roles;
    this.recorder = new Recorder(budgets.recorded);
    this.residual = new Residual(clauses, owners);
    this.splitter = new Splitter(this.residual, roles, ranked, budgets.widestListed);
    this.learning = new Learning(this.residual, this.splitter.owners, budgets);
    const builder = (this.builder = new CircuitBuilder(variableCount));
    this.bundles = new Bundles(builder, budgets.widestAnd);
    const written = (this.written = new Int32Array(2 * roles.length));
    for (let literal = 2; literal < written.length; literal++)
      written[literal] = roles[literal >> 1] === KEPT ? literal : 0;
    for (let at = 0; at < twins.length; at += 2) {
      for (let sign = 0; sign < 2; sign++) {
        const literal = literalNode(twins[at + 1]) ^ sign;
        written[literal] = builder.pair(AND, written[literal], written[2 * twins[at] + sign]);
      }
    }
    this.eitherWays = new Int32Array(roles.length);
    for (let at = 0; at < units.length; at++) this.factors.push(written[units[at]]);
    let hiddenCount = 0;
    for (let rank = 0; rank < ranked.length; rank++) if (roles[ranked[rank]] === HIDDEN) hiddenCount++;
    this.isProjecting = hiddenCount > 0;
    const root = this.frames[0];
    root.branch = 1;
    root.isFalse = !this.residual.start();
    if (!root.isFalse) this.split(0);
  }

  private get oracle(): Oracle {
    if (!this.lazyOracle)
      this.lazyOracle = new Oracle(this.residual.clauses, this.solverBudgets, this.budgets.solverCall);
    return this.lazyOracle!;
  }

  private get solverWork(): Real {
    const { lazyOracle } = this;
    return lazyOracle ? lazyOracle.work : 0;
  }

  get branches(): Int32Array {
    return this.recorder.branches;
  }

  get work(): Real {
    return this.residual.work + this.splitter.work + this.splitter.groups.work + this.solverWork;
  }

  /** The share of the decision tree that is done, if all branches were alike. */
  get progress(): Real {
    let done: Real = 0;
    for (let at = this.frames[this.top].parent; at > 0; at = this.frames[at].parent) {
      const { branch, parent } = this.frames[at];
      let siblings = 1;
      while (this.frames[at - siblings].parent === parent) siblings++;
      done = (done + branch - 1) / 2 / siblings;
    }
    return done;
  }

  /** Searches on until `work` passes the limit. True once it is over. */
  advance(workLimit: Real): boolean {
    while (this.top > 0 && this.work <= workLimit) this.step(this.frames[this.top]);
    return this.top === 0;
  }

  finish(): Gates {
    return gatesOf(this.builder.finish(this.conjunction(this.frames[0])));
  }

  get size(): number {
    return this.builder.edgeCount - (this.builder.nodeCount - this.builder.firstGate);
  }

  get bytes(): Real {
    const { edges, starts } = this.builder;
    return edges.byteLength + 1.25 * starts.byteLength + this.splitter.bytes + this.cache.bytes;
  }

  private get isSolverWorthAsking(): boolean {
    return (
      this.isProjecting || this.solverWork < SOLVER_SHARE * this.deadEndWork + this.savedWork - this.budgets.solverStart
    );
  }

  private step(frame: Frame): void {
    const parent = this.frames[frame.parent];
    if (frame.branch === 0) {
      if (parent.isFalse) this.top--;
      else this.enter(frame, 2 * frame.decision + (this.lazyOracle && this.oracle.isTrue(frame.decision) ? 0 : 1));
      return;
    }
    const literal = this.decisions.data[this.decisions.length - 1];
    const branch = this.leave(frame);
    if (frame.branch === 1 && (frame.writtenCount > 0 || branch === FALSE)) {
      frame.firstResult = branch;
      return this.enter(frame, 2 * frame.decision + (literal > 0 ? 1 : 0));
    }
    const node = joinBranches(
      this.builder,
      this.roles[frame.decision],
      frame.firstResult,
      branch,
      literalNode(literal),
    );
    this.cache.put(frame.firstHash, frame.secondHash, frame.thirdHash, node);
    this.deliver(parent, node);
    this.top--;
  }

  private enter(frame: Frame, literal: number): void {
    const { residual, decisions } = this;
    frame.branch++;
    residual.work += BRANCH_WORK;
    frame.trailMark = residual.trail.length;
    frame.factorsMark = this.factors.length;
    frame.ranksMark = this.splitter.ranks.length;
    frame.changesMark = this.splitter.changes.length;
    frame.workMark = this.work - this.deadEndWork;
    frame.hasModel = false;
    decisions.push(literalOf(literal));
    frame.depth = decisions.length;
    frame.cacheMark = this.cache.history.length;
    frame.usesMark = this.learning.uses;
    frame.childCount = 0;
    residual.enqueue(literal, BY_CHOICE, 0);
    this.learning.enter(frame.owner);
    frame.isFalse = !residual.propagate(literal);
    if (frame.isFalse) this.learning.learn(frame.trailMark);
    if (frame.isFalse || (this.isSolverWorthAsking && this.cutOff())) return;
    if (frame.hasModel) this.importImplied(frame);
    residual.dropDeadDefinitions();
    this.split(this.top);
  }

  /** The siblings have models, so what the solver's clauses imply about this component follows from it alone. */
  private importImplied(frame: Frame): void {
    const { residual } = this;
    const implied = this.oracle.valuesUnder(this.decisions);
    const { ranks, ranked, owners } = this.splitter;
    for (let at = frame.start; at < frame.end; at++) {
      const variable = ranked[ranks.data[at]];
      const isOpen = residual.values[2 * variable] === 0 && owners[variable] === frame.owner;
      const value = implied[2 * variable];
      if (isOpen && value !== 0) residual.propagate(2 * variable + (value > 0 ? 0 : 1));
    }
    residual.work += (frame.end - frame.start) >> 2;
  }

  /** If the solver finds that the top branch has no model, fails the outermost branch that has none. */
  private cutOff(): boolean {
    const { frames } = this;
    let failing = this.top;
    if (this.ask(frames[failing]) !== UNSAT) return false;
    for (let parent = frames[failing].parent; parent > 0 && !frames[parent].hasModel; parent = frames[parent].parent) {
      const answer = this.ask(frames[parent]);
      if (answer === UNKNOWN) return false;
      if (answer === SAT) break;
      failing = parent;
    }
    // The branches in between fail too, and are left like any other.
    for (let inner = this.top; inner !== failing; inner = frames[inner].parent) {
      frames[inner].isFalse = true;
      this.leave(frames[inner]);
    }
    this.top = failing;
    this.savedWork += SAVED_PER_VARIABLE * frames[failing].size;
    frames[failing].isFalse = true;
    return true;
  }

  private ask(frame: Frame): number {
    const answer = this.oracle.ask(this.decisions, frame.depth);
    frame.hasModel = answer === SAT;
    return answer;
  }

  private leave(frame: Frame): number {
    const node = this.conjunction(frame);
    if (node === FALSE && frame.childCount > 1 && this.learning.uses > frame.usesMark)
      this.cache.withdraw(frame.cacheMark);
    if (node === FALSE) {
      this.deadEndWork = this.work - frame.workMark;
      this.recorder.deadEnd(frame, this.residual.trail.data[frame.trailMark]);
    }
    this.residual.undo(frame.trailMark);
    this.splitter.undo(frame.ranksMark, frame.changesMark, frame.owner);
    this.decisions.pop();
    return node;
  }

  private conjunction(frame: Frame): number {
    const { builder, factors } = this;
    // The decision stays first, where negating looks for it.
    if (!frame.isFalse && frame.parent >= 0 && builder.edgeCount > this.budgets.bundledEdges)
      this.residual.work += this.bundles.shorten(factors, frame.factorsMark + 1);
    builder.open(AND);
    if (frame.isFalse) builder.add(FALSE);
    else for (let at = frame.factorsMark; at < factors.length; at++) builder.add(factors.data[at]);
    factors.length = frame.factorsMark;
    return builder.close();
  }

  private deliver(frame: Frame, node: number): void {
    if (node === FALSE) frame.isFalse = true;
    else if (node !== TRUE) this.factors.push(node);
  }

  /** Notes the branch's kept literals and cached components, and stacks the other components. */
  private split(index: number): void {
    const { splitter, written, frames, residual, eitherWays } = this;
    const { parts, free } = splitter;
    const { trail } = residual;
    const frame = frames[index];
    for (let at = frame.trailMark; at < trail.length; at++)
      if (trail.data[at] > 0 && written[trail.data[at]] !== 0) this.factors.push(written[trail.data[at]]);
    if (index === 0) splitter.splitAll();
    else splitter.split(frame, frame.trailMark);
    this.recorder.branch(frame, residual, frame.trailMark, parts, splitter.partCount);
    for (let at = splitter.partCount - 1; at >= 0 && !frame.isFalse; at--) {
      const part = parts[at];
      const isSettled = frame.hasModel && part.writtenCount === 0;
      const known = isSettled ? TRUE : this.cache.get(part.firstHash, part.secondHash, part.thirdHash);
      if (known !== MISS) {
        this.deliver(frame, known);
        continue;
      }
      if (++this.top === frames.length) frames.push(new Frame());
      const child = frames[this.top];
      child.copy(part);
      splitter.tidy(child, child.owner === frame.owner);
      child.decision = decisionIn(
        child,
        splitter,
        residual,
        this.branching,
        this.learning.activities,
        this.budgets.compared,
      );
      child.parent = index;
      child.branch = 0;
      child.firstResult = FALSE;
      frame.childCount++;
    }
    for (let at = 0; at < free.length; at++) {
      const variable = free.data[at];
      if (eitherWays[variable] === 0) eitherWays[variable] = this.eitherWay(variable);
      this.deliver(frame, eitherWays[variable]);
    }
  }

  private eitherWay(variable: number): number {
    const { written, builder } = this;
    const literal = 2 * variable + 1;
    if (this.roles[variable] !== KEPT) return joinBranches(builder, this.roles[variable], TRUE, TRUE, literal);
    return written[literal] === literal
      ? TRUE
      : joinBranches(builder, KEPT, written[literal ^ 1], written[literal], literal);
  }
}
