// Generates random cities from a seed, for `twintour generate`, tests and benchmarks.
import { Random } from '@twintour/core';
import { type Cities, citiesAt } from './cities.js';

export const SHAPES = ['uniform', 'clustered', 'grid'] as const;
export type Shape = (typeof SHAPES)[number];

const SIDE = 1_000_000;
const CITIES_PER_CLUSTER = 100;

/** Cities with whole coordinates, in or around a square a million units wide. */
export function generateCities(count: number, shape: Shape, seed: number): Cities {
  const place = PLACERS[shape](count, new Random(seed));
  const x = new Float64Array(count);
  const y = new Float64Array(count);
  for (let city = 0; city < count; city++) [x[city], y[city]] = place(city);
  return citiesAt(x, y);
}

type Placer = (count: number, random: Random) => (city: number) => [x: number, y: number];

const PLACERS: Record<Shape, Placer> = {
  uniform: (_count, random) => () => [random.below(SIDE), random.below(SIDE)],

  clustered: (count, random) => {
    const clusters = Math.max(3, Math.ceil(count / CITIES_PER_CLUSTER));
    const centres = Array.from({ length: clusters }, () => [random.below(SIDE), random.below(SIDE)]);
    const deviation = SIDE / Math.sqrt(clusters * CITIES_PER_CLUSTER);
    return () => {
      const [x, y] = random.pick(centres);
      const radius = deviation * Math.sqrt(-2 * Math.log(1 - random.fraction()));
      const angle = 2 * Math.PI * random.fraction();
      return [Math.round(x + radius * Math.cos(angle)), Math.round(y + radius * Math.sin(angle))];
    };
  },

  grid: (count) => {
    const columns = Math.ceil(Math.sqrt(count));
    const spacing = Math.floor(SIDE / columns);
    return (city) => [(city % columns) * spacing, Math.floor(city / columns) * spacing];
  },
};
