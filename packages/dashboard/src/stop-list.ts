// Builds the dashboard's ordered list of stops, one page at a time, with the user's own cells beside each stop.
import { labelOf, type Problem, rowAt, textOf } from '@twintour/formats';
import { distanceFunction, type Tour } from '@twintour/geometry';
import type { StopPage } from './frame.js';

const PAGE_SIZE = 200;
const MAX_COLUMNS = 12;
const MAX_CELL_CHARACTERS = 200;

export class StopList {
  /** The distance travelled on arrival at each visit. A closed route's last visit is the return to its start. */
  private readonly distances: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly route: Tour,
    closed: boolean,
  ) {
    const between = distanceFunction(problem.cities);
    this.distances = new Float64Array(route.length + (closed && route.length > 1 ? 1 : 0));
    for (let visit = 1; visit < this.distances.length; visit++) {
      this.distances[visit] = this.distances[visit - 1] + between(route[visit - 1], route[visit % route.length]);
    }
  }

  /** Pages are numbered from 0. A number out of range gives the nearest page. */
  page(wanted: number): StopPage {
    const { problem, route, distances } = this;
    const { source } = problem;
    const pages = Math.ceil(distances.length / PAGE_SIZE);
    const page = Math.max(0, Math.min(pages - 1, Math.floor(wanted) || 0));
    const columns = this.otherColumns();
    const stops = Array.from(distances.subarray(page * PAGE_SIZE, (page + 1) * PAGE_SIZE), (distance, index) => {
      const visit = page * PAGE_SIZE + index;
      const city = route[visit % route.length];
      const row = source && columns.length > 0 ? rowAt(source.rows, city) : [];
      return {
        order: visit < route.length ? visit + 1 : null,
        name: labelOf(problem, city),
        leg: visit === 0 ? null : distance - distances[visit - 1],
        distance,
        cells: columns.map((column) => textOf(row[column]).slice(0, MAX_CELL_CHARACTERS)),
      };
    });
    return { page, pages, columns: columns.map((column) => source?.columns[column] ?? ''), stops };
  }

  /** The user's columns, without the coordinates and the names that the list already shows. */
  private otherColumns(): number[] {
    const { source, ids, labels } = this.problem;
    if (!source) return [];
    const isShown = (column: number): boolean =>
      source.coordinateColumns.includes(column) || (Boolean(ids ?? labels) && column === source.idColumn);
    return [...source.columns.keys()].filter((column) => !isShown(column)).slice(0, MAX_COLUMNS);
  }
}
