// Projects the cities onto the page of a drawing.
import { type Box, type Cities, isSpherical, type Plane, planeOf, rangeOf } from '@twintour/geometry';

const LONG_SIDE = 880;
const MIN_WIDTH = 640;

/** The cities placed on the page, in pixels from its top left corner. */
export interface Page extends Plane {
  /** The part of the page that the map fills. The caption goes below it. */
  readonly box: Box;
  /** The usual distance between stops, which sets the weight of lines and dots. */
  readonly spacing: number;
  /** A point as path data, with no more digits than can be seen. */
  point(x: number, y: number): string;
  city(city: number): string;
}

export function pageOf(cities: Cities, tour: Int32Array, margin: number): Page {
  const map = mapOf(cities);
  const [across, up] = [rangeOf(map.x), rangeOf(map.y)];
  const span = Math.max(across.span, up.span) || 1;
  const pixels = (length: number): number => (length / span) * LONG_SIDE;
  const width = Math.ceil(Math.max(MIN_WIDTH, pixels(across.span)) + 2 * margin);
  const left = (width - pixels(across.span)) / 2;
  const x = map.x.map((value) => left + pixels(value - across.min));
  const y = map.y.map((value) => margin + pixels(up.max - value));

  const legs = Float64Array.from(tour.subarray(1), (city, stop) =>
    Math.hypot(x[city] - x[tour[stop]], y[city] - y[tour[stop]]),
  );
  const precision = cities.count > 5000 ? 100 : 10;
  const rounded = (value: number): number => Math.round(value * precision) / precision;
  const point = (atX: number, atY: number): string => `${rounded(atX)} ${rounded(atY)}`;
  return {
    x,
    y,
    box: { minX: 0, minY: 0, maxX: width, maxY: Math.ceil(pixels(up.span) + 2 * margin) },
    spacing: median(legs.filter((leg) => leg > 0)) ?? LONG_SIDE,
    point,
    city: (city) => point(x[city], y[city]),
  };
}

/** Turns the stereographic projection, which enlarges the far side of the globe, into an azimuthal equidistant one. */
function mapOf(cities: Cities): Plane {
  const { x, y } = planeOf(cities);
  if (!isSpherical(cities.metric)) return { x, y };
  const shrink = x.map((east, city) => {
    const radius = Math.hypot(east, y[city]);
    return radius > 0 ? (2 * Math.atan(radius / 2)) / radius : 1;
  });
  return { x: x.map((east, city) => east * shrink[city]), y: y.map((north, city) => north * shrink[city]) };
}

function median(values: Float64Array): number | undefined {
  return values.sort()[values.length >> 1];
}
