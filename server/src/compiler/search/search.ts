// Decide a variable, propagate, drop dead definitions, split into components, and compile those that the cache lacks.
// Learnt clauses live only in the solver, which is asked whether a branch has a model and what it implies. Only the
// current component's literals are taken from it, so a sibling's cannot break decomposability. Its answers are used
// only under a parent that has a model, which makes them facts about the component alone and safe to cache.
import { IntList } from '../../base/int-list';
import { error, Refusal } from '../../base/problem';
import { CircuitBuilder } from '../../circuit/builder';
import { AND, type Circuit, FALSE, literalNode, literalOf, OR, TRUE } from '../../circuit/circuit';
import type { Answer, Solver } from '../../sat/solver';
import { ComponentCache, hashOfKey, MISS } from './cache';
import { type Branching, Components } from './components';
import type { Preprocessed } from '../preprocess';
import { Residual } from '../residual';
import { ASSUMED, KEPT } from '../../choice/roles';

/** The solver is asked while its work stays below this many times the work that was lost in dead ends. */
const SOLVER_SHARE = 1;
/** A guess at the work that a branch which the solver cuts off would have cost. */
const SAVED_PER_VARIABLE = 50;
const SOLVER_CALL_WORK = 200_000;

/** A component on the stack. Its key is `keys[start .. end)`, with the variables up to `variablesEnd`. */
class Frame {
  start = 0;
  variablesEnd = 0;
  end = 0;
  hash = 0;
  decision = 0;
  hasWritten = false;
  /** The frame of the branch that this component is part of. */
  parent = -1;
  /** 0 before the first branch, then 1 and 2 during each. */
  branch = 0;
  /** The number of decisions, this branch's included. */
  depth = 0;
  firstResult = FALSE;
  trailMark = 0;
  factorsMark = 0;
  keysMark = 0;
  /** The work that was not lost in dead ends when this branch began. */
  workMark = 0;
  isFalse = false;
  /** The solver has found a model of the whole formula under the decisions up to this branch. */
  hasModel = false;
}

export class Search {
  readonly cache = new ComponentCache();
  private readonly residual: Residual;
  private readonly components: Components;
  private readonly builder: CircuitBuilder;
  private readonly frames = [new Frame()];
  private top = 0;
  /** The finished operands of the open branches. */
  private readonly factors = new IntList();
  private readonly decisions = new IntList();
  private solverWork = 0;
  private deadEndWork = 0;
  private savedWork = 0;
  private isModelKnown = false;

  constructor(
    { clauses, units, variables }: Preprocessed,
    private readonly roles: Uint8Array,
    branching: Branching,
    private readonly solver: Solver,
  ) {
    this.residual = new Residual(clauses, roles);
    this.components = new Components(this.residual, roles, branching);
    this.builder = new CircuitBuilder(clauses.variableCount);
    const [root] = this.frames;
    for (const unit of units) this.factors.push(unit);
    for (const variable of variables) this.components.keys.push(variable);
    root.variablesEnd = root.end = variables.length;
    root.branch = 1;
    root.isFalse = !this.residual.start();
    if (!root.isFalse) this.split(0);
  }

  get work(): number {
    return this.residual.work + this.components.work + this.solverWork;
  }

  /** The share of the decision tree that is done, if all branches were alike. */
  get progress(): number {
    let done = 0;
    for (let at = this.frames[this.top].parent; at > 0; at = this.frames[at].parent) {
      const { branch, parent } = this.frames[at];
      let siblings = 1;
      while (this.frames[at - siblings].parent === parent) siblings++;
      done = (done + branch - 1) / 2 / siblings;
    }
    return done;
  }

  /** Searches on until `work` passes the limit. Gives the circuit once it is whole. */
  advance(workLimit: number): Circuit | undefined {
    while (this.top > 0) {
      if (this.work > workLimit) return undefined;
      this.step(this.frames[this.top]);
    }
    return this.builder.finish(this.conjunction(this.frames[0]));
  }

  /** What eviction cannot free. */
  get fixedBytes(): number {
    return 4 * this.builder.edges.length + 5 * this.builder.starts.length + this.components.bytes;
  }

  /** Evicts from the cache until this search and another fit, and refuses if the rest alone is too large. */
  fitInto(bytes: number, other?: Search): void {
    const spare = bytes - this.fixedBytes - (other?.fixedBytes ?? 0);
    if (spare < 0) {
      const message = `the formula is too hard: compiling it needs more than the memory limit of ${bytes / 2 ** 20} MiB`;
      throw new Refusal(error('limit', message));
    }
    // The pool doubles as it grows, so the caches get half of what is left.
    if (this.cache.bytes + (other?.cache.bytes ?? 0) > Math.min(spare / 2, 2 ** 31)) this.cache.evict();
  }

  private step(frame: Frame): void {
    const { keys } = this.components;
    const parent = this.frames[frame.parent];
    if (frame.branch === 0) {
      if (parent.isFalse) this.top--;
      else this.enter(frame, 2 * frame.decision + (this.solver.isTrue(frame.decision) ? 0 : 1));
      return;
    }
    const literal = this.decisions.data[this.decisions.length - 1];
    const branch = this.leave(frame);
    if (frame.branch === 1 && (frame.hasWritten || branch === FALSE)) {
      frame.firstResult = branch;
      return this.enter(frame, 2 * frame.decision + (literal > 0 ? 1 : 0));
    }
    const node = this.disjunction(frame.firstResult, branch, literalNode(literal));
    this.cache.put(frame.hash, keys.data, frame.start, frame.end, node);
    this.deliver(parent, node);
    this.top--;
  }

  private enter(frame: Frame, literal: number): void {
    const { residual, decisions } = this;
    frame.branch++;
    frame.trailMark = residual.trail.length;
    frame.factorsMark = this.factors.length;
    frame.keysMark = this.components.keys.length;
    frame.workMark = this.work - this.deadEndWork;
    frame.hasModel = false;
    decisions.push(literalOf(literal));
    frame.depth = decisions.length;
    frame.isFalse = !residual.propagate(literal);
    if (frame.isFalse || (this.solverWork < SOLVER_SHARE * this.deadEndWork + this.savedWork && this.cutOff())) return;
    if (frame.hasModel) this.importImplied(frame);
    residual.dropDeadDefinitions();
    this.split(this.top);
  }

  /** The siblings have models, so what the solver's clauses imply about this component follows from it alone. */
  private importImplied(frame: Frame): void {
    const { solver, residual } = this;
    const before = solver.work;
    solver.propagateUnder(this.decisions.view());
    this.solverWork += solver.work - before;
    const keys = this.components.keys.data;
    for (let at = frame.start; at < frame.variablesEnd; at++) {
      const literal = residual.values[2 * keys[at]] === 0 ? solver.impliedLiteral(keys[at]) : 0;
      if (literal !== 0) residual.propagate(literal);
    }
  }

  /** If the solver finds that the top branch has no model, fails the outermost branch that has none. */
  private cutOff(): boolean {
    const { frames } = this;
    let failing = this.top;
    if (this.ask(frames[failing]) !== 'unsat') return false;
    for (let parent = frames[failing].parent; parent > 0 && !frames[parent].hasModel; parent = frames[parent].parent) {
      const answer = this.ask(frames[parent]);
      if (answer === 'unknown') return false;
      if (answer === 'sat') break;
      failing = parent;
    }
    this.top = failing;
    this.decisions.length = frames[failing].depth;
    this.savedWork += SAVED_PER_VARIABLE * (frames[failing].variablesEnd - frames[failing].start);
    frames[failing].isFalse = true;
    return true;
  }

  private ask(frame: Frame): Answer {
    const { solver } = this;
    const decisions = this.decisions.data.subarray(0, frame.depth);
    const before = solver.work;
    const isInModel =
      this.isModelKnown && decisions.every((literal) => solver.isTrue(Math.abs(literal)) === literal > 0);
    const answer = isInModel ? 'sat' : solver.solve(decisions, SOLVER_CALL_WORK);
    this.solverWork += solver.work - before;
    frame.hasModel = answer === 'sat';
    this.isModelKnown ||= frame.hasModel;
    return answer;
  }

  private leave(frame: Frame): number {
    const node = this.conjunction(frame);
    if (node === FALSE) this.deadEndWork = this.work - frame.workMark;
    this.residual.undo(frame.trailMark);
    this.components.keys.length = frame.keysMark;
    this.decisions.pop();
    return node;
  }

  private conjunction(frame: Frame): number {
    const { builder, factors } = this;
    builder.open(AND);
    if (frame.isFalse) builder.add(FALSE);
    else for (let at = frame.factorsMark; at < factors.length; at++) builder.add(factors.data[at]);
    factors.length = frame.factorsMark;
    return builder.close();
  }

  /** `literal` is what the second branch decided. */
  private disjunction(first: number, second: number, literal: number): number {
    const { builder } = this;
    if (this.roles[literal >> 1] === ASSUMED && first !== FALSE && second !== FALSE) {
      first = builder.gate(AND, [literal ^ 1, first]);
      second = builder.gate(AND, [literal, second]);
    }
    builder.open(OR);
    builder.add(first);
    builder.add(second);
    return builder.close();
  }

  private deliver(frame: Frame, node: number): void {
    if (node === FALSE) frame.isFalse = true;
    else if (node !== TRUE) this.factors.push(node);
  }

  /** Notes the branch's kept literals and cached components, and stacks the other components. */
  private split(index: number): void {
    const { components, roles, frames } = this;
    const { keys } = components;
    const { trail } = this.residual;
    const frame = frames[index];
    for (let at = frame.trailMark; at < trail.length; at++) {
      if (trail.data[at] > 0 && roles[trail.data[at] >> 1] === KEPT) this.factors.push(trail.data[at]);
    }
    components.beginSplit();
    for (let at = frame.start; at < frame.variablesEnd && !frame.isFalse; at++) {
      const start = keys.length;
      if (!components.explore(keys.data[at])) continue;
      const hash = hashOfKey(keys.data, start, keys.length);
      const known =
        frame.hasModel && !components.hasWritten ? TRUE : this.cache.get(hash, keys.data, start, keys.length);
      if (known !== MISS) {
        this.deliver(frame, known);
        keys.length = start;
        continue;
      }
      const child = (frames[++this.top] ??= new Frame());
      child.start = start;
      child.variablesEnd = components.variablesEnd;
      child.end = keys.length;
      child.hash = hash;
      child.decision = components.decision;
      child.hasWritten = components.hasWritten;
      child.parent = index;
      child.branch = 0;
      child.firstResult = FALSE;
    }
    for (let at = 0; at < components.free.length; at++)
      this.factors.push(this.disjunction(TRUE, TRUE, 2 * components.free.data[at]));
  }
}
