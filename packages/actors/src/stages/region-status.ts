// Describes the regions of a round for a dashboard.
import type { Cities } from '@twintour/geometry';
import type { Round } from '@twintour/regions';

export interface RegionStatus {
  /** From 1. */
  readonly round: number;
  /** In the cities' own coordinates. */
  readonly box: [minX: number, minY: number, maxX: number, maxY: number];
  readonly state: 'waiting' | 'running' | 'done';
  readonly host: string | null;
}

/** `hosts` has the host of each region that is running. It takes time in proportion to the cities. */
export function statusOfRegions(
  round: Round,
  number: number,
  { x, y }: Cities,
  hosts: ReadonlyMap<number, string | undefined>,
): RegionStatus[] {
  return round.solutions.map((solution, region) => {
    const box: RegionStatus['box'] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const node of round.nodesOf(region)) {
      if (x[node] < box[0]) box[0] = x[node];
      if (y[node] < box[1]) box[1] = y[node];
      if (x[node] > box[2]) box[2] = x[node];
      if (y[node] > box[3]) box[3] = y[node];
    }
    const host = hosts.get(region) ?? null;
    return { round: number, box, state: solution ? 'done' : host ? 'running' : 'waiting', host };
  });
}
