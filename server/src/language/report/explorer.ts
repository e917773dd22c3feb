import type { Circuit } from '../../circuit/circuit.kernel';
import { fieldValues, SEEDS } from '../../circuit/field';
import { Densities } from '../../circuit/queries/densities';
import { findTautologies, maximalArtifacts } from '../../circuit/steps/artifacts';
import { forgottenLiterals, propagateTruth } from '../../circuit/truth';
import type { Formula } from '../../formula/formula';
import type { StepName } from '../../pipeline/report';
import { lazy } from '../lazy';
import { firstPassing } from '../text';
import { labelCounts, mentionCounts, wholeCount } from './node-counts';
import { drawMore, drawPart, drawWhole, type Stage } from './picture';
import type { Exploration, ListedArtifact, Picture, PictureNode, Place } from './view';

const MOST_LISTED_ARTIFACTS = 10;
/** How far above a place a later step's picture may start, if nothing nearer survives that step. */
const MOST_ANCESTORS = 6;
/** Counts and times of a larger circuit would take more memory than pruning it does. */
export const LARGEST_MEASURED = 5_000_000;

export interface ReportedInput {
  circuit: Circuit;
  formula: Formula | undefined;
  forgotten: Uint8Array;
  /** For each gate. Absent where the circuit was compiled and so has no text. */
  lines: Int32Array | undefined;
  /** The gate that stands for a line which has none of its own, or -1. */
  gateNear?: (line: number) => number;
}

interface ExploredStage extends Stage {
  parents: () => Int32Array;
  densities: () => Densities;
  /** Only for a circuit that a step has rebuilt. A node with the value of one in the input has its function. */
  values?: Int32Array;
}

/** One parent of each node, if possible one that is `preferred`. */
function someParents({ starts, edges, firstGate, nodeCount }: Circuit, preferred?: Uint8Array): Int32Array {
  const parents = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    for (let edge = starts[node]; edge < starts[node + 1]; edge++)
      if (!parents[edges[edge]] || preferred?.[node]) parents[edges[edge]] = node;
  }
  return parents;
}

/** The node, then some of its ancestors. */
function ancestry({ parents }: ExploredStage, node: number): number[] {
  const line = [node];
  while (line.length <= MOST_ANCESTORS && parents()[line.at(-1)!]) line.push(parents()[line.at(-1)!]);
  return line;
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

/** Holds the circuits of one pruning, and draws any part of them. */
export class Explorer {
  readonly artifactCount: number;
  readonly largestArtifacts: ListedArtifact[];
  private readonly largestNodes: number[];
  private readonly stages = new Map<StepName, ExploredStage>();
  private readonly values = lazy(() => fieldValues(this.input.circuit, SEEDS.artifacts, this.input.forgotten));

  constructor(private readonly input: ReportedInput) {
    const { circuit, formula, forgotten, lines } = input;
    const tautologies = findTautologies(circuit, forgotten);
    const { nodes: artifacts, savings } = maximalArtifacts(circuit, forgotten, tautologies);
    const isOutside = outside(circuit, artifacts);
    const markOf: Stage['markOf'] = (node) => {
      if (!circuit.isGate(node)) return circuit.isLiteral(node) && forgotten[node >> 1] ? 'tseitin' : undefined;
      if (isOutside[node]) return undefined;
      return artifacts[firstPassing(artifacts.length, (at) => artifacts[at] >= node)] === node ? 'artifact' : 'inside';
    };
    const densities = lazy(() => Densities.ofEveryNode(circuit, forgotten));
    const stage = { circuit, formula, markOf, densities, parents: lazy(() => someParents(circuit, isOutside)) };
    // These two steps only make nodes true, so they are drawn from the input, with its lines.
    this.stages.set('input', stage);
    this.stages.set('forget', { ...stage, isTrue: propagateTruth(circuit, forgottenLiterals(circuit, forgotten)) });
    this.stages.set('artifacts', { ...stage, isTrue: tautologies });

    const largest = [...artifacts.keys()].sort((a, b) => savings[b] - savings[a]).slice(0, MOST_LISTED_ARTIFACTS);
    this.artifactCount = artifacts.length;
    this.largestNodes = largest.map((index) => artifacts[index]);
    this.largestArtifacts = mentionCounts(stage, forgotten, this.largestNodes).map(
      ([keptVariables, tseitinVariables], rank) => ({
        line: lines?.[this.largestNodes[rank]] || undefined,
        savings: savings[largest[rank]],
        keptVariables,
        tseitinVariables,
      }),
    );
  }

  addRebuilt(step: StepName, circuit: Circuit): void {
    const [values, parents] = [fieldValues(circuit, SEEDS.artifacts), lazy(() => someParents(circuit))];
    const { formula, forgotten } = this.input;
    const densities = lazy(() => Densities.ofEveryNode(circuit, forgotten));
    this.stages.set(step, { circuit, formula, markOf: () => undefined, values, parents, densities });
  }

  /** Undefined for a line that has no gate. */
  explore(request: Exploration): Picture | undefined {
    const step = 'step' in request ? request.step : request.picture.step;
    const stage = this.stages.get(step)!;
    let nodes: PictureNode[] | undefined;
    if ('place' in request) nodes = this.drawPlace(stage, request.place);
    else if (request.expand !== 'up') nodes = drawMore(stage, request.picture.nodes, request.expand);
    else nodes = drawPart(stage, ancestry(stage, request.picture.nodes[0].node).slice(0, 3).reverse());
    if (!nodes) return undefined;
    const [{ forgotten }, isMeasured] = [this.input, stage.circuit.size <= LARGEST_MEASURED];
    if (isMeasured) labelCounts(stage, forgotten, stage.densities, nodes);
    this.labelLines(stage, nodes);
    const line =
      'place' in request && request.place.line ? this.input.lines?.[this.gateOn(request.place.line)] : undefined;
    const startsAtRoot = nodes[0].node === drawPart(stage, [stage.circuit.root])[0].node;
    const whole =
      startsAtRoot && isMeasured ? wholeCount(stage, forgotten, stage.densities(), nodes[0].node) : undefined;
    return { step, nodes, line, startsAtRoot, whole };
  }

  private gateOn(line: number): number {
    const { lines, gateNear } = this.input;
    const own = lines?.lastIndexOf(line) ?? -1;
    return own < 0 && lines && gateNear ? gateNear(line) : own;
  }

  private drawPlace(stage: ExploredStage, { line, artifact }: Place): PictureNode[] | undefined {
    const { circuit, values } = stage;
    const focus = line === undefined ? this.largestNodes[artifact ?? -1] : this.gateOn(line);
    if (focus < 0) return undefined;
    const whole = drawWhole(stage);
    if (whole || focus === undefined) return whole ?? drawPart(stage, [circuit.root]);
    const above = ancestry(this.stages.get('input')!, focus);
    if (!values) {
      // What the step has made true is gone, so the picture starts at the nearest node that is not.
      const left = above.filter((node) => !stage.isTrue?.[node]);
      return drawPart(stage, left.length > 0 ? left.slice(0, 3).reverse() : [circuit.root]);
    }
    const survivors = above.map((node) =>
      this.values()[node] === 1 ? -1 : values.indexOf(this.values()[node], circuit.firstGate),
    );
    return drawPart(
      stage,
      ancestry(stage, survivors.find((node) => node >= 0) ?? circuit.root)
        .slice(0, 2)
        .reverse(),
    );
  }

  /** A literal has the line of its gate. */
  private labelLines({ circuit, values }: ExploredStage, nodes: PictureNode[]): void {
    const { lines } = this.input;
    if (!lines) return;
    const gates = nodes.filter(({ node, line }) => circuit.isGate(node) && !line);
    if (!values) for (const gate of gates) gate.line = lines[gate.node] || undefined;
    else {
      const wanted = new Map(gates.filter(({ node }) => values[node] !== 1).map((gate) => [values[gate.node], gate]));
      const inputValues = this.values();
      for (let node = 0; node < lines.length && wanted.size > 0; node++) {
        const gate = lines[node] > 0 && wanted.get(inputValues[node]);
        if (gate && wanted.delete(inputValues[node])) gate.line = lines[node];
      }
    }
    for (const { children, line } of nodes)
      for (const child of children) if (nodes[child].kind === 'literal') nodes[child].line = line;
  }
}
