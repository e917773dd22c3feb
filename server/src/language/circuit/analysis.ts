import { isError, type Problem, warning } from '../../base/problem';
import { choose, keepingAll } from '../../choice/choose';
import { Scopes } from '../../circuit/checks/scopes.kernel';
import type { Circuit } from '../../circuit/circuit.kernel';
import { type Artifacts, findTautologies, maximalArtifacts } from '../../circuit/steps/artifacts';
import type { CircuitSource } from '../../formats/circuit/source';
import type { ParsedCircuit } from '../../formats/parse';
import type { Formula } from '../../formula/formula';
import { descriptionOf } from '../../pipeline/description';
import { type Companions, readCircuit } from '../../pipeline/input';
import { openCircuit, type OpenedCircuit } from '../../pipeline/open-circuit';
import { countRemarks } from '../../pipeline/remarks';
import { weighingOf } from '../../pipeline/weighing';
import { firstPassing, type Text } from '../text';
import { Variables } from '../variables';
import { Measures } from './measures';
import { CircuitPlaces, type Target } from './places';

export interface Surroundings extends Companions {
  formulaUri?: string;
  /** The setting, which also bears on a formula by itself. */
  forget?: 'defined';
  /** Why the formula or the sidecar could not be read. */
  problems?: Problem[];
}

/** Each key waits for this check. The live answers repeat it in full, and withdraw the counts if that finds a fault. */
const DETERMINISM_SHARE = 0.02;
const NO_ARTIFACTS: Artifacts = { nodes: new Int32Array(0), savings: new Int32Array(0) };

function unpairedNotice({ uri }: Text): Problem {
  const stem = /([^/]+?)(\.cnf|\.dimacs)?(\.pruned)*\.(nnf|sdd)$/i.exec(uri)?.[1].replace(/(%[\da-f]{2})+/gi, decoded);
  const means = `${stem ? `put ${stem}.cnf beside it, or ` : ''}run "Tseitin: Choose the circuit's formula"`;
  return warning('assumption', `no formula is paired with this circuit, so no Tseitin variable is known: ${means}`);
}

function decoded(escapes: string): string {
  return new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (digits) => parseInt(digits, 16)));
}

/** One version of a circuit, with its formula and sidecar. */
export class CircuitAnalysis {
  readonly source: CircuitSource;
  readonly opened: OpenedCircuit;
  readonly circuit: Circuit;
  readonly formula: Formula | undefined;
  readonly problems: Problem[];
  /** The row that stands for the whole file. */
  readonly homeRow: number;
  readonly places: CircuitPlaces;
  readonly variables: Variables;
  /** Absent while there is an error, since any count could then be wrong. */
  readonly measures: Measures | undefined;
  readonly tautologies: Uint8Array = new Uint8Array(0);
  readonly artifacts = NO_ARTIFACTS;
  readonly isUnpaired: boolean;

  constructor(
    readonly text: Text,
    parsed: ParsedCircuit,
    readonly surroundings: Surroundings,
  ) {
    const source = (this.source = parsed.source);
    const read = readCircuit(parsed, { ...surroundings, name: text.uri });
    const scopes = new Scopes(read.circuit);
    const opened = (this.opened = openCircuit(read, undefined, scopes, DETERMINISM_SHARE));
    const circuit = (this.circuit = opened.circuit);
    this.formula = opened.formula;
    this.homeRow = ((source.syntax === 'd4' ? undefined : source.header?.line) ?? source.lines[0] ?? 1) - 1;
    this.places = new CircuitPlaces(text, source);
    this.isUnpaired = !surroundings.formulaUri && !surroundings.sidecar;

    const found = [
      ...opened.problems.filter((problem) => problem !== opened.prunedInPlace),
      ...(surroundings.problems ?? []),
    ];
    const choice = found.some(isError) ? keepingAll(circuit.variableCount) : choose(opened, this.options);
    const remarks = [...choice.problems, ...countRemarks(opened), ...(this.isUnpaired ? [unpairedNotice(text)] : [])];
    this.problems = [...found, ...remarks];
    this.variables = new Variables(opened.formula, choice, descriptionOf(opened));
    if (this.problems.some(isError)) return;
    const { weights, lost } = weighingOf(opened, choice.forgotten);
    const usable = lost.length === 0 && !weights?.unsupported ? weights : undefined;
    this.measures = new Measures(circuit, scopes, choice.forgotten, usable, this.variables.named);
    this.tautologies = findTautologies(circuit, choice.forgotten);
    this.artifacts = maximalArtifacts(circuit, choice.forgotten, this.tautologies);
  }

  get options(): Pick<Surroundings, 'forget'> {
    return { forget: this.formula && this.surroundings.forget };
  }

  /** Over the kept variables. Whatever reads such a circuit may rely on that, so edits must keep it. */
  get isSmooth(): boolean {
    return this.opened.uneven.every((variable) => this.variables.isForgotten(variable));
  }

  /** The circuit's node for a written node or an arc, or -1 if it has none. */
  nodeOf({ kind, index }: Target): number {
    return kind === 'variable' ? -1 : (kind === 'node' ? this.opened.nodes : this.opened.arcNodes)[index];
  }

  /** Undefined unless the node is a maximal artifact. */
  savingsOf(node: number): number | undefined {
    const { nodes, savings } = this.artifacts;
    const index = firstPassing(nodes.length, (at) => nodes[at] >= node);
    return nodes[index] === node ? savings[index] : undefined;
  }

  /** Undoes a renumbering. 0 for a variable that the circuit does not have. */
  originalLiteral(written: number): number {
    const renumbering = this.opened.sidecar?.renumbering;
    const variable = renumbering ? renumbering[Math.abs(written) - 1] : Math.abs(written);
    return variable <= this.circuit.variableCount ? Math.sign(written) * variable : 0;
  }
}
