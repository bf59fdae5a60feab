import type { Space } from '@twintour/geometry';
import type { Effort, Phase, Plan, Wishes } from '../method.js';

const CROWD: Record<Effort, number> = { quick: 30, normal: 100, thorough: 300 };
const LEAST_CROWD = 10;

const ADOPT: Phase = { name: 'adopt', patience: 10, maxGenerations: null, maxProgress: 1, adopts: true };

export function planEdges({ size }: Space, wishes: Wishes): Plan {
  const affordable = Math.floor((wishes.threadSeconds ?? 300) / (size * 12e-6));
  const actors = wishes.actors ?? Math.min(CROWD[wishes.effort], affordable, wishes.maxEvaluations ?? Infinity);
  if (actors >= LEAST_CROWD) {
    const cross = { name: 'cross', patience: 10, maxGenerations: null, maxProgress: 0.9, adopts: false };
    return { actors, mutationRate: wishes.mutationRate ?? 0.02, phases: [cross, ADOPT], tuning: {} };
  }
  return planCrew(size, wishes.actors ?? Math.min(4, wishes.maxEvaluations ?? Infinity), wishes);
}

function planCrew(size: number, actors: number, wishes: Wishes): Plan {
  const stretch = Math.ceil(Math.min(size / actors, Math.max(2000, 8 * Math.sqrt(size))));
  const sweep = Math.ceil(size / actors / stretch);
  const shared = { maxProgress: 0.97, adopts: false, outlastsTwins: true };
  return {
    actors,
    mutationRate: wishes.mutationRate ?? 1,
    phases: [
      { name: 'descend', patience: sweep + 1, maxGenerations: sweep + 1, ...shared },
      { name: 'kick', patience: 20 * sweep, maxGenerations: wishes.threadSeconds ? null : 10 * sweep, ...shared },
      ADOPT,
    ],
    tuning: { stretch, kicksPerNode: 0.1 },
  };
}
