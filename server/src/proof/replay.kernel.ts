// Compiles the formula again by plain search, taking the choices from a record. With no record it makes its own.
//
// The function. A part is the sum of its two branches, and a branch the product of its kept literals and its parts. A
// part with no kept variable is 1 if it has a model. Each result has only models of its part. It can lack some only by
// an answer of the solver, which speaks of all the clauses: a branch with no model, or a literal that must hold. That is
// true of the part alone if every part beside it, at every depth, has a model. If one has none, the branch around both
// comes out as 0, rightly, and all that was remembered within that branch is withdrawn.
//
// Determinism. Two ways to make the result true under one assignment part at some decision, and extend to two models
// that differ on its variable. So there are none if that variable is kept, or determined by those that are.
import { IntList } from '../base/int-list.kernel';
import { literalNode, literalOf } from '../base/literals.kernel';
import { FALSE, TRUE } from '../circuit/circuit.kernel';
import type { SolverBudgets } from '../sat/budgets';
import { Cdcl } from '../sat/cdcl.kernel';
import type { Cnf } from './cnf.kernel';
import { type Polynomial, PolynomialBuilder } from './polynomial-builder.kernel';
import { NO_ADVICE, SearchRecord } from './record.kernel';
import { Remainder } from './remainder.kernel';
import { PIECE, Splitting } from './splitting.kernel';
import { Tally } from './tally.kernel';

const UNKNOWN = -1;
const BRANCH_WORK = 30;

export interface Replayed {
  polynomial: Polynomial;
  /** 1 for each variable that is not kept, and had a model on both sides of a decision. */
  decided: Uint8Array;
}

/** A part that is being decided, and its branch at hand. The stack can be as deep as there are variables. */
class Frame {
  piece = 0;
  component = 0;
  hasKept = false;
  literal = 0;
  firstTerm = UNKNOWN;
  isAlive = true;
  /** The branch's pieces begin at the first, and those before the next are among its factors. */
  firstPiece = 0;
  nextPiece = 0;
  trailMark = 0;
  factorsMark = 0;
  rememberedMark = 0;
}

class Replay {
  readonly decided: Uint8Array;
  private readonly remainder: Remainder;
  private readonly splitting: Splitting;
  private solver: Cdcl | undefined;
  private readonly frames: Frame[] = [new Frame()];
  /** The decisions of the frames above the root's. */
  private readonly path = new IntList();
  private readonly factors = new IntList();
  /** For each part: its node, or UNKNOWN. */
  private readonly results = new IntList();
  private readonly remembered = new IntList();
  private advisedCount = 0;

  constructor(
    private readonly cnf: Cnf,
    private readonly record: SearchRecord,
    private readonly builder: PolynomialBuilder,
    private readonly budgets: SolverBudgets,
    private readonly tally: Tally,
  ) {
    const remainder = new Remainder(cnf.clauses, tally);
    this.remainder = remainder;
    this.splitting = new Splitting(remainder, cnf.kept, tally);
    this.decided = new Uint8Array(cnf.kept.length);
  }

  root(): number {
    const { clauseCount, starts, literals } = this.cnf.clauses;
    const [root, splitting] = [this.frames[0], this.splitting];
    this.begin(root);
    for (let clause = 0; clause < clauseCount; clause++) {
      const width = starts[clause + 1] - starts[clause];
      if (width === 0 || (width === 1 && !this.remainder.assign(literalNode(literals[starts[clause]])))) return FALSE;
    }
    this.expand(root, this.record.root);
    for (;;) {
      const frame = this.frames[this.path.length];
      if (frame.isAlive && frame.nextPiece < splitting.top) this.takeNextPiece(frame);
      else if (frame === root) return this.end(root);
      else this.endBranch(frame);
    }
  }

  private takeNextPiece(frame: Frame): void {
    const { results } = this;
    const part = this.splitting.partOf(frame.nextPiece);
    while (results.length <= part) results.push(UNKNOWN);
    if (results.data[part] === UNKNOWN) return this.decide(frame.nextPiece);
    this.factors.push(results.data[part]);
    frame.isAlive = results.data[part] !== FALSE;
    frame.nextPiece += PIECE;
  }

  private decide(piece: number): void {
    const { splitting, record, frames } = this;
    const kept = splitting.firstKept(piece);
    splitting.focus(piece);
    const advised = record.variableOf(splitting.componentOf(piece));
    const component = splitting.isLeft(advised) ? splitting.componentOf(piece) : 0;
    const variable = component > 0 ? advised : kept;
    if (variable === 0) return this.remember(piece, this.hasModel() ? TRUE : FALSE);
    if (frames.length === this.path.length + 1) frames.push(new Frame());
    const frame = frames[this.path.length + 1];
    frame.piece = piece;
    frame.component = component;
    frame.hasKept = kept > 0;
    frame.firstTerm = UNKNOWN;
    if (component > 0) this.tally.reach(this.advisedCount++, record.size);
    this.beginBranch(frame, 2 * variable + (record.branch(component, 0) === NO_ADVICE ? 1 : 0));
  }

  private beginBranch(frame: Frame, literal: number): void {
    frame.literal = literal;
    this.path.push(literalOf(literal));
    this.begin(frame);
    frame.isAlive = this.remainder.assign(literal);
    if (frame.isAlive) this.expand(frame, this.record.branch(frame.component, literal & 1));
  }

  private endBranch(frame: Frame): void {
    const { piece, literal, firstTerm } = frame;
    const term = this.end(frame);
    this.path.pop();
    if (term !== FALSE && !frame.hasKept) return this.remember(piece, TRUE);
    frame.firstTerm = term;
    if (firstTerm === UNKNOWN) return this.beginBranch(frame, literal ^ 1);
    if (firstTerm !== FALSE && term !== FALSE) this.decided[literal >> 1] = 1 - this.cnf.kept[literal >> 1];
    this.remember(piece, this.builder.sum(firstTerm, term));
  }

  private remember(piece: number, node: number): void {
    const part = this.splitting.partOf(piece);
    this.results.data[part] = node;
    this.remembered.push(part);
  }

  private begin(frame: Frame): void {
    const { remainder, splitting, tally } = this;
    tally.spend(BRANCH_WORK);
    // The kernel never frees the arrays that have been outgrown.
    tally.hold(2 * (remainder.bytes + splitting.bytes + this.builder.bytes));
    splitting.focus(frame.piece);
    frame.firstPiece = frame.nextPiece = splitting.top;
    frame.trailMark = remainder.trail.length;
    frame.factorsMark = this.factors.length;
    frame.rememberedMark = this.remembered.length;
  }

  /** Finds the kept literals and the pieces of a branch whose decision is assigned. */
  private expand(frame: Frame, advice: number): void {
    const { record, splitting } = this;
    const { trail } = this.remainder;
    frame.isAlive = advice === NO_ADVICE ? this.hasModel() : this.follow(advice);
    if (!frame.isAlive) return;
    for (let at = frame.trailMark; at < trail.length; at++)
      if (trail.data[at] > 0 && this.cnf.kept[trail.data[at] >> 1] === 1) this.factors.push(trail.data[at]);
    splitting.leaveOutAssigned(frame.trailMark);
    // The search names its largest component last. That is the rest, if all the others have been found.
    let isRestKnown = this.path.length > 0;
    for (let index = 0, count = record.componentCount(advice); index < count; index++) {
      const component = record.component(advice, index);
      if (!splitting.isLeft(record.variableOf(component))) isRestKnown = false;
      else if (isRestKnown && index === count - 1) return splitting.takeRest(frame.piece, component);
      else splitting.splitOff(record.variableOf(component), component);
    }
    splitting.splitOffAll();
  }

  /** Gives the branch's product. */
  private end(frame: Frame): number {
    const { factors, remembered } = this;
    const term = frame.isAlive ? this.builder.productOf(factors.data, frame.factorsMark, factors.length) : FALSE;
    factors.length = frame.factorsMark;
    this.remainder.undo(frame.trailMark);
    this.splitting.cut(frame.firstPiece);
    while (!frame.isAlive && remembered.length > frame.rememberedMark) this.results.data[remembered.pop()] = UNKNOWN;
    return term;
  }

  /** A step outside the part at hand would change another part, so it is passed over. */
  private follow(advice: number): boolean {
    const { remainder, record, path } = this;
    this.tally.spend(record.stepCount(advice));
    for (let index = 0; index < record.stepCount(advice); index++) {
      const step = record.step(advice, index);
      const variable = step > 0 ? step >> 1 : -step;
      if (!this.splitting.isLeft(variable) || !remainder.isOpen(variable)) continue;
      if (step > 0) {
        path.push(literalOf(step ^ 1));
        const isImplied = !this.hasModel();
        path.pop();
        if (isImplied && !remainder.assign(step)) return false;
      } else if (this.cnf.kept[variable] === 0) remainder.dropIfBlocked(variable);
    }
    return true;
  }

  /** Whether the clauses have a model with the literals of the path. */
  private hasModel(): boolean {
    if (!this.solver) {
      const { variableCount, clauseCount, starts, literals } = this.cnf.clauses;
      this.tally.spend(3 * literals.length + 4 * variableCount);
      const solver = new Cdcl(variableCount, this.budgets);
      for (let clause = 0; clause < clauseCount; clause++)
        solver.addClause(literals, starts[clause], starts[clause + 1]);
      this.solver = solver;
    }
    return this.tally.hasModel(this.solver!, this.path);
  }
}

/** The polynomial has the first `variableCount` variables, among which are all the kept ones. */
export function replayed(cnf: Cnf, branches: Int32Array, variableCount: number, budgets: SolverBudgets): Replayed {
  const [tally, builder] = [new Tally(), new PolynomialBuilder(variableCount)];
  tally.spend(branches.length);
  const replay = new Replay(cnf, new SearchRecord(branches), builder, budgets, tally);
  const root = replay.root();
  tally.settle();
  return { polynomial: builder.finish(root), decided: replay.decided };
}
