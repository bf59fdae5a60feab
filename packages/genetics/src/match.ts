// The paper's matching stage, as one actor runs it in one generation: cross, mutate, keep the best.
import { fittest, type Individual } from './individual.js';
import type { Method, Step } from './method.js';

export interface Match {
  readonly kept: Individual;
  /** Which mate (0 or 1) last made the kept individual fitter, or null if neither did. */
  readonly mate: number | null;
}

export function match(
  method: Method,
  mutationRate: number,
  own: Individual,
  mates: readonly Individual[],
  step: Step,
): Match {
  const held = [own];
  let mate: number | null = null;
  const hold = (individual: Individual | null, from: number | null): void => {
    if (!individual) return;
    held.push(individual);
    if (fittest(held) === individual && individual !== own) mate = from ?? mate;
  };

  for (const [index, received] of mates.entries()) {
    if (method.mating === 'own') hold(method.cross(fittest(held), received, step), index);
    else if (index === mates.length - 1) hold(method.cross(mates[index - 1] ?? own, received, step), index);
  }
  if (step.random.chance(mutationRate)) {
    hold(method.mutate(method.mutatesFittest ? fittest(held) : step.random.pick(held), step), null);
  }
  if (step.phase.allowsTakeover) mates.forEach(hold);
  return { kept: fittest(held), mate };
}
