import { findTautologies, maximalArtifacts } from '../../circuit/steps/artifacts';
import { type Circuit, cone } from '../../circuit/circuit';
import { fieldValues, SEEDS } from '../../circuit/field';
import type { Formula } from '../../formula/formula';
import type { PruneReport, StepName } from '../../pipeline/report';
import { firstPassing } from '../text';
import { forgottenLiterals, propagateTruth } from '../../circuit/truth';
import { variableLabel } from '../wording';
import { drawPart, drawWhole, type Subject } from './picture';
import type { ListedArtifact, Picture, PictureNode, ReportView } from './view';

const MOST_LISTED_ARTIFACTS = 10;
const MOST_NAMES_IN_GROUP = 200;
/** How far above an artifact a later step's picture may start, if nothing nearer survives that step. */
const MOST_ANCESTORS = 6;

export interface ReportedInput {
  formula: Formula | undefined;
  /** For each gate of the input circuit. Absent where it was compiled and so has no text. */
  lines: Int32Array | undefined;
}

/** One parent of each node. */
function someParents({ starts, edges, firstGate, nodeCount }: Circuit, isOutside: Uint8Array): Int32Array {
  const parents = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    if (isOutside[node]) for (let edge = starts[node]; edge < starts[node + 1]; edge++) parents[edges[edge]] = node;
  }
  return parents;
}

/** 1 for each node that the root reaches without entering one of the `artifacts`, these excluded. */
function outside({ starts, edges, firstGate, nodeCount, root }: Circuit, artifacts: Int32Array): Uint8Array {
  const reached = new Uint8Array(nodeCount).fill(1, root, root + 1);
  for (let node = root, next = artifacts.length - 1; node >= firstGate; node--) {
    if (artifacts[next] === node) {
      reached[node] = 0;
      next--;
    }
    if (reached[node]) for (let edge = starts[node]; edge < starts[node + 1]; edge++) reached[edges[edge]] = 1;
  }
  return reached;
}

/** Draws each step as it passes, so that no circuit has to be kept for the report's sake. */
export class ReportCollector {
  private readonly scenes: Picture[][] = [];
  private readonly listed: ListedArtifact[] = [];
  private artifactCount = 0;
  /** For each scene: the artifact, if it has one, and then its ancestors. */
  private ancestries: number[][] = [];
  /** Of the input's nodes. A node of a later step is traced to one with the same value, and so the same function. */
  private values: Int32Array = new Int32Array(0);

  constructor(
    private readonly input: ReportedInput,
    private readonly forgotten: Uint8Array,
  ) {}

  addStep(step: StepName, circuit: Circuit): void {
    if (step === 'input') this.addInput(circuit);
    else if (step === 'merge' || step === 'smooth') this.addRebuilt(step, circuit);
  }

  view(report: PruneReport, inputKind: ReportView['inputKind']): ReportView {
    const { formula } = this.input;
    const named = [...report.forgottenGroups, ...report.keptGroups]
      .flatMap(({ variables }) => variables.slice(0, MOST_NAMES_IN_GROUP))
      .filter((variable) => formula?.names.has(variable));
    return {
      report,
      inputKind,
      names: Object.fromEntries(named.map((variable) => [variable, variableLabel(formula, variable)])),
      artifactCount: this.artifactCount,
      largestArtifacts: this.listed,
      scenes: this.scenes.map((scene) => scene.filter(({ step }) => report.steps.some(({ name }) => name === step))),
    };
  }

  /** `forget` and `artifacts` only make nodes true, so they are drawn from the input, with its lines. */
  private addInput(circuit: Circuit): void {
    const { forgotten, input } = this;
    const tautologies = findTautologies(circuit, forgotten);
    const { nodes: artifacts, savings } = maximalArtifacts(circuit, forgotten, tautologies);
    const isOutside = outside(circuit, artifacts);
    const subject: Subject = {
      circuit,
      formula: input.formula,
      lineOf: (node) => input.lines?.[node] || undefined,
      markOf: (node) => {
        if (!circuit.isGate(node)) return circuit.isLiteral(node) && forgotten[node >> 1] ? 'tseitin' : undefined;
        if (isOutside[node]) return undefined;
        return artifacts[firstPassing(artifacts.length, (at) => artifacts[at] >= node)] === node
          ? 'artifact'
          : 'inside';
      },
    };
    const isSmall = drawWhole(subject) !== undefined;
    const largest = [...artifacts.keys()].sort((a, b) => savings[b] - savings[a]).slice(0, MOST_LISTED_ARTIFACTS);
    this.artifactCount = artifacts.length;
    largest.forEach((index, rank) => {
      const [line, scene] = [subject.lineOf(artifacts[index]), isSmall ? 0 : rank];
      this.listed.push({ line, savings: savings[index], ...this.countVariables(circuit, artifacts[index]), scene });
    });

    const parents = someParents(circuit, isOutside);
    const focuses = isSmall || largest.length === 0 ? [circuit.root] : largest.map((index) => artifacts[index]);
    this.ancestries = focuses.map((focus) => {
      const ancestry = [focus];
      while (ancestry.length <= MOST_ANCESTORS && parents[ancestry.at(-1)!]) ancestry.push(parents[ancestry.at(-1)!]);
      return ancestry;
    });
    const paths = this.ancestries.map((ancestry) => ancestry.slice(0, 3).reverse());
    this.draw('input', subject, paths);
    this.draw('forget', { ...subject, isTrue: propagateTruth(circuit, forgottenLiterals(circuit, forgotten)) }, paths);
    this.draw('artifacts', { ...subject, isTrue: tautologies }, paths);
    this.values = fieldValues(circuit, SEEDS.artifacts, forgotten);
  }

  private addRebuilt(step: StepName, circuit: Circuit): void {
    const values = fieldValues(circuit, SEEDS.artifacts);
    const paths = this.ancestries.map((ancestry) => {
      const survivors = ancestry.slice(2).map((node) => values.indexOf(this.values[node], circuit.firstGate));
      return [survivors.find((node) => node >= 0) ?? circuit.root];
    });
    const traced = new Map<number, PictureNode[]>();
    const onDrawn = (node: number, drawn: PictureNode): void => {
      if (values[node] !== 1) traced.set(values[node], [...(traced.get(values[node]) ?? []), drawn]);
    };
    const subject = { circuit, formula: this.input.formula, markOf: () => undefined, lineOf: () => undefined, onDrawn };
    this.draw(step, subject, paths);
    const { lines } = this.input;
    for (let node = 0; lines && node < lines.length && traced.size > 0; node++) {
      if (lines[node] === 0 || !traced.has(this.values[node])) continue;
      for (const drawn of traced.get(this.values[node])!) drawn.line = lines[node];
      traced.delete(this.values[node]);
    }
  }

  private draw(step: StepName, subject: Subject, paths: number[][]): void {
    const whole = drawWhole(subject);
    paths.forEach((path, scene) => {
      (this.scenes[scene] ??= []).push({ step, nodes: whole ?? drawPart(subject, path), isWhole: whole !== undefined });
    });
  }

  private countVariables(circuit: Circuit, node: number): { keptVariables: number; tseitinVariables: number } {
    const reached = cone(circuit, [node]);
    const counts = [0, 0];
    for (let variable = 1; variable <= circuit.variableCount; variable++) {
      counts[this.forgotten[variable]] += reached[2 * variable] | reached[2 * variable + 1];
    }
    return { keptVariables: counts[0], tseitinVariables: counts[1] };
  }
}
