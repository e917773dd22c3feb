import { Circuit } from '../circuit/circuit.kernel';
import { type Engine, ENGINES } from '../compiler/meter';
import type { Candidate } from '../compiler/run';
import type { Outcome } from '../compiler/scheduler';
import type { EngineResult } from './report';
import { Steps } from './steps';

/** A circuit so many times the size of the best is not taken through the steps. */
const HOPELESS_FACTOR = 30;

export interface Winner {
  candidate: Candidate;
  steps: Steps;
  engines: EngineResult[];
}

/**
 * Takes the candidates through the steps, and gives the smallest at the end. A higher effort first does all that the
 * lower ones do, so it never gives a larger circuit.
 */
export function smallest({ rounds }: Outcome, finish: (circuit: Circuit) => Steps): Winner {
  let best: Omit<Winner, 'engines'> | undefined;
  const sizes = new Map<Engine, number>();
  for (const candidate of new Set(rounds.flat())) {
    const { engine, circuit } = candidate;
    const steps = best && circuit.size > HOPELESS_FACTOR * best.steps.circuit.size ? undefined : finish(circuit);
    const { size } = steps?.circuit ?? circuit;
    sizes.set(engine, Math.min(size, sizes.get(engine) ?? Infinity));
    if (steps && size < (best?.steps.circuit.size ?? Infinity)) best = { candidate, steps };
  }
  const engines = ENGINES.map((name) => ({ name, size: sizes.get(name), won: name === best!.candidate.engine }));
  return { ...best!, engines };
}
