// Decide a variable, propagate, drop dead definitions, split into components, and compile those that the cache lacks.
// Learnt clauses live only in the solver, which is asked whether a branch has a model. They never propagate here, so
// they cannot put a sibling's literal into a component. A "no" is used only under a parent that has a model, which
// makes it a fact about the component alone and safe to cache.
import { IntList } from '../base/int-list';
import { error, Refusal } from '../base/problem';
import { CircuitBuilder } from '../circuit/builder';
import { AND, type Circuit, FALSE, literalOf, OR, TRUE } from '../circuit/circuit';
import type { Answer, Solver } from '../sat/solver';
import { ComponentCache, hashOfKey, MISS } from './cache';
import { type Branching, Components } from './components';
import type { Preprocessed } from './preprocess';
import { Residual } from './residual';
import { KEPT } from './roles';

/** The solver is asked while its work stays below this many times the work that was lost in dead ends. */
const SOLVER_SHARE = 4;
const SOLVER_CALL_WORK = 200_000;

/** A component on the stack. Its key is `keys[start .. end)`, with the variables up to `variablesEnd`. */
class Frame {
  start = 0;
  variablesEnd = 0;
  end = 0;
  hash = 0;
  decision = 0;
  hasKept = false;
  /** The frame of the branch that this component is part of. */
  parent = -1;
  /** 0 before the first branch, then 1 and 2 during each. */
  branch = 0;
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
  private isModelKnown = false;

  constructor(
    { clauses, units }: Preprocessed,
    private readonly roles: Uint8Array,
    branching: Branching,
    private readonly solver: Solver,
  ) {
    this.residual = new Residual(clauses, roles);
    this.components = new Components(this.residual, roles, branching);
    this.builder = new CircuitBuilder(clauses.variableCount);
    const [root] = this.frames;
    for (const unit of units) this.factors.push(unit);
    for (let variable = 1; variable <= clauses.variableCount; variable++) this.components.keys.push(variable);
    root.variablesEnd = root.end = clauses.variableCount;
    root.branch = 1;
    root.isFalse = !this.residual.start();
    if (!root.isFalse) this.split(0);
  }

  get work(): number {
    return this.residual.work + this.components.work + this.solverWork;
  }

  get edgeCount(): number {
    return this.builder.edgeCount;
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

  /** Evicts from the cache, and refuses if the rest alone is too large. */
  fitInto(bytes: number): void {
    const { builder, cache } = this;
    const fixed = 4 * builder.edges.length + 5 * builder.starts.length + this.components.bytes;
    if (fixed > bytes) {
      const message = `the formula is too hard: compiling it needs more than the memory limit of ${Math.round(bytes / 2 ** 20)} MiB`;
      throw new Refusal(error('limit', message));
    }
    // The pool doubles as it grows, so it gets half of what is left.
    if (cache.bytes > Math.min((bytes - fixed) / 2, 2 ** 31)) cache.evict();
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
    let node = this.leave(frame);
    if (frame.branch === 1 && (frame.hasKept || node === FALSE)) {
      frame.firstResult = node;
      return this.enter(frame, 2 * frame.decision + (literal > 0 ? 1 : 0));
    }
    this.builder.open(OR);
    this.builder.add(frame.firstResult);
    this.builder.add(node);
    node = this.builder.close();
    this.cache.put(frame.hash, keys.data, frame.start, frame.end, node);
    this.deliver(parent, node);
    this.top--;
  }

  private enter(frame: Frame, literal: number): void {
    const { residual } = this;
    frame.branch++;
    frame.trailMark = residual.trail.length;
    frame.factorsMark = this.factors.length;
    frame.keysMark = this.components.keys.length;
    this.decisions.push(literalOf(literal));
    frame.isFalse = !residual.propagate(literal) || !this.mayHaveModel(frame);
    frame.workMark = this.work - this.deadEndWork;
    if (frame.isFalse) return;
    residual.dropDeadDefinitions();
    this.split(this.top);
  }

  private mayHaveModel(frame: Frame): boolean {
    const { solver } = this;
    frame.hasModel = false;
    if (this.solverWork >= SOLVER_SHARE * this.deadEndWork) return true;
    const decisions = this.decisions.view();
    const before = solver.work;
    const parent = this.frames[frame.parent];
    const ask = (literals: Int32Array): Answer =>
      this.isModelKnown && literals.every((literal) => solver.isTrue(Math.abs(literal)) === literal > 0)
        ? 'sat'
        : solver.solve(literals, SOLVER_CALL_WORK);
    parent.hasModel ||= ask(decisions.subarray(0, -1)) === 'sat';
    this.isModelKnown ||= parent.hasModel;
    const answer = parent.hasModel ? ask(decisions) : 'unknown';
    this.solverWork += solver.work - before;
    frame.hasModel = answer === 'sat';
    return answer !== 'unsat';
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
      const known = frame.hasModel && !components.hasKept ? TRUE : this.cache.get(hash, keys.data, start, keys.length);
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
      child.hasKept = components.hasKept;
      child.parent = index;
      child.branch = 0;
      child.firstResult = FALSE;
    }
  }
}
