// Decides whether a job is solved by regions, and plans its rounds.

/** Plain data. */
export interface RoundPlan {
  /** How many nodes the round searches: the most uncertain. */
  readonly nodes: number;
  readonly regions: number;
  /** The size of each region's population. */
  readonly actors: number;
  readonly kind: 'build' | 'coarse' | 'fine';
}

export const MIN_NODES_FOR_REGIONS = 25_000;

export function planRounds(size: number): RoundPlan[] {
  const round = (share: number, actors: number, kind: RoundPlan['kind'] = 'fine'): RoundPlan => {
    const nodes = Math.ceil(share * size);
    return { nodes, regions: Math.ceil(nodes / 3000), actors, kind };
  };
  return [{ ...round(3000 / size, 10, 'build'), regions: 1 }, round(1, 4), round(1, 12), round(1, 30), round(0.4, 40)];
}
