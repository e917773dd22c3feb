import type { Monitor } from '../base/monitor';
import { error, Fault, Refusal } from '../base/problem';
import type { Circuit } from '../circuit/circuit.kernel';
import { haveSameFunction } from '../circuit/field';
import { dropArtifacts } from '../circuit/steps/artifacts';
import { forget } from '../circuit/steps/forget';
import { merge } from '../circuit/steps/merge/merge';
import type { PruneOptions } from './options';
import type { Step, StepName } from './report';

const MERGE_ATTEMPTS = 3;

/** Sees the circuit after each step, in the input's numbering. */
export type StepListener = (name: StepName, circuit: Circuit) => void;

export interface Observer {
  monitor: Monitor;
  onStep?: StepListener;
}

/** Takes a circuit through the steps, noting the size and time of each. */
export class Steps {
  readonly taken: Step[] = [];
  circuit: Circuit;
  private startTime: number;

  /**
   * The `input` step began at `startTime`, by `performance.now()`. `isCertain`: the input is known to be a d-DNNF also
   * without its forgotten variables.
   */
  constructor(
    input: Circuit,
    private readonly forgotten: Uint8Array,
    private readonly observer: Observer,
    startTime: number,
    readonly isCertain: boolean,
  ) {
    this.startTime = startTime;
    this.circuit = input;
    this.record('input', input);
  }

  prune(until: PruneOptions['until']): void {
    const { monitor } = this.observer;
    monitor('forgetting');
    this.record('forget', forget(this.circuit, this.forgotten));
    if (until === 'forget') return;
    monitor('finding artifacts');
    this.record('artifacts', dropArtifacts(this.circuit));
    if (until === 'artifacts') return;
    this.recordVerified('merge', MERGE_ATTEMPTS, (attempt) => merge(this.circuit, attempt, monitor));
  }

  /** Compares the step's result with what it was given, at points that nothing before has seen. */
  recordVerified(name: StepName, attempts: number, step: (attempt: number) => Circuit): void {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const result = step(attempt);
      this.observer.monitor('verifying');
      if (haveSameFunction(result, this.circuit, attempt)) return this.record(name, result);
    }
    const finding = `the circuit computes another function after '${name}'`;
    throw this.isCertain
      ? new Fault(finding)
      : new Refusal(error('not-deterministic', `${finding}, so it is not a d-DNNF`));
  }

  private record(name: StepName, circuit: Circuit): void {
    this.circuit = circuit;
    this.taken.push({ name, size: circuit.size, milliseconds: Math.round(performance.now() - this.startTime) });
    this.observer.onStep?.(name, circuit);
    this.startTime = performance.now();
  }
}
