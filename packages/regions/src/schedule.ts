// Decides whether a job is solved by regions, and plans its rounds.

/** Plain data. */
export interface RoundPlan {
  /** How many nodes the round searches: the most uncertain. */
  readonly nodes: number;
  readonly regions: number;
  /** The size of each region's population. */
  readonly actors: number;
  /** Set for the first round, which builds a tour from runs of the space-filling curve. */
  readonly alongCurve: boolean;
}

export const MIN_NODES_FOR_REGIONS = 25_000;

export function planRounds(size: number): RoundPlan[] {
  const round = (share: number, actors: number, alongCurve = false): RoundPlan => {
    const nodes = Math.ceil(share * size);
    return { nodes, regions: Math.ceil(nodes / 3000), actors, alongCurve };
  };
  return [round(1, 1, true), round(1, 12), round(0.5, 30), round(0.4, 40)];
}
