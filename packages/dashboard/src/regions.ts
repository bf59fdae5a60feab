// Converts the bounding boxes of a run's regions into outlines on the dashboard's flat map.
import { type Cities, citiesAt, isSpherical, type Plane, projectionOf } from '@twintour/geometry';
import type { RegionOutline } from './frame.js';

export interface RegionBox extends Omit<RegionOutline, 'outline'> {
  /** The least x and y, then the greatest, in the cities' own coordinates. */
  readonly box: readonly number[];
}

/** A box of latitudes and longitudes has curved sides on the map. */
const SEGMENTS_PER_CURVED_SIDE = 4;

export class RegionProjector {
  private readonly project: (points: Cities) => Plane;

  constructor(private readonly cities: Cities) {
    this.project = projectionOf(cities);
  }

  outlineOf({ box: [minX, minY, maxX, maxY], round, state, host }: RegionBox): RegionOutline {
    const { metric } = this.cities;
    const segments = isSpherical(metric) ? SEGMENTS_PER_CURVED_SIDE : 1;
    const alongSides = (corners: number[]): number[] =>
      corners.flatMap((from, side) =>
        Array.from({ length: segments }, (_, step) => from + ((corners[(side + 1) % 4] - from) * step) / segments),
      );
    const points = citiesAt(alongSides([minX, maxX, maxX, minX]), alongSides([minY, minY, maxY, maxY]), metric);
    const { x, y } = this.project(points);
    return { round, state, host, outline: Array.from(x, (value, at) => [value, y[at]]) };
  }
}
