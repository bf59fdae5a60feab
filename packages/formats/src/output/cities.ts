// Writes generated cities as an input file.
import { idOf, type NamedCities } from '@twintour/geometry';
import { csvLine } from '../text/csv-cells.js';
import { renderTsplib } from '../tsplib/write-tsplib.js';

/** Cities in the plane, as a file that `parseProblem` reads. */
export function renderCities(format: 'csv' | 'tsplib' | 'json', named: NamedCities): string {
  if (format === 'tsplib') return renderTsplib(named);
  const { x, y } = named.cities;
  const rows = (render: (city: number) => string): string[] => Array.from(x, (_, city) => render(city));
  if (format === 'csv') {
    return `id,x,y\n${rows((city) => csvLine([idOf(named, city), `${x[city]}`, `${y[city]}`], ',')).join('\n')}\n`;
  }
  const point = (city: number): unknown =>
    named.ids ? { id: named.ids[city], x: x[city], y: y[city] } : [x[city], y[city]];
  return `[\n${rows((city) => JSON.stringify(point(city))).join(',\n')}\n]\n`;
}
