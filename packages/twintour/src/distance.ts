// Turns any items and the caller's own cost function into a problem with a distance matrix.
import { type Job, type Outcome, quoted, type StopReason } from '@twintour/actors';
import { InputError, LIMITS } from '@twintour/core';
import type { Problem } from '@twintour/formats';
import { citiesOfMatrix } from '@twintour/geometry';

export interface DistanceOptions<Item> {
  /**
   * The cost of going from one item to another, or Infinity where that is impossible. It is called once for each
   * ordered pair, on the calling thread, and need not be symmetric.
   */
  readonly distance: (from: Item, to: Item) => number;
}

/** How long the caller's function may run before the event loop gets a turn. */
const SLICE_MS = 4;
/** Reading the clock costs more than a cheap distance, so it is read once for this many. */
const CALLS_PER_CLOCK_READ = 16;

export class DistanceMatrix<Item> {
  /** Its matrix holds zeros until `fill` has run. */
  readonly problem: Problem;
  private readonly items: readonly Item[];
  private readonly distance: DistanceOptions<Item>['distance'];

  constructor(items: ArrayLike<Item>, { distance, metric }: DistanceOptions<Item> & { metric?: unknown }) {
    if (metric) throw new InputError('metric and distance both say how to measure. Give only one.', 'BAD_OPTION');
    if (!Array.isArray(items) && !ArrayBuffer.isView(items)) {
      throw new InputError('With distance, the input must be a list of the items to visit.');
    }
    const count = (items as ArrayLike<Item>).length;
    if (!count) throw new InputError('There are no cities: the list is empty.');
    if (count > LIMITS.matrixCities) {
      const limit = LIMITS.matrixCities.toLocaleString('en');
      throw new InputError(`distance takes at most ${limit} items, not ${count}.`, 'LIMIT_EXCEEDED');
    }
    this.items = Array.from(items as ArrayLike<Item>);
    this.distance = distance;
    const cities = citiesOfMatrix(count, new Float64Array(count * count));
    this.problem = { name: 'points', cities, ids: idsOf(this.items), notes: [], source: null };
  }

  /** Measures every pair, in slices. Between two slices it gives up if `stopReason` returns one, and returns that. */
  async fill(stopReason: () => StopReason | null = () => null): Promise<StopReason | null> {
    const { count, matrix } = this.problem.cities;
    let sliceEndMs = performance.now() + SLICE_MS;
    for (let from = 0, cell = 0; from < count; from++) {
      for (let to = 0; to < count; to++, cell++) {
        if (from !== to) (matrix as Float64Array)[cell] = this.measure(from, to);
        if (cell % CALLS_PER_CLOCK_READ !== 0 || performance.now() < sliceEndMs) continue;
        await nextTurn();
        const reason = stopReason();
        if (reason) return reason;
        sliceEndMs = performance.now() + SLICE_MS;
      }
    }
    return null;
  }

  /** The outcome of a job that stopped during `fill`: the initial tour, or else the input's order, fitted to the ends. */
  unsearchedOutcome({ ends, initialTour }: Job, stopReason: StopReason, elapsedMs: number): Outcome {
    const { start, end, closed } = ends;
    const given = Array.from(initialTour ?? this.items.keys());
    const first = start === null ? 0 : given.indexOf(start);
    const inner = [...given.slice(first), ...given.slice(0, first)].filter((city) => city !== end);
    const route = Int32Array.from(end === null ? inner : [...inner, end]);
    let length = 0;
    for (let leg = closed ? 0 : 1; leg < route.length; leg++)
      length += this.measure(route.at(leg - 1) ?? 0, route[leg]);
    const noWork = { actors: 0, generations: 0, evaluations: 0, inserted: 0, messages: { sent: 0, bytes: 0 } };
    return { ...noWork, route, length, stopReason, elapsedMs, lowerBound: null };
  }

  private measure(from: number, to: number): number {
    const { distance, items } = this;
    const cost: unknown = distance(items[from], items[to]);
    if (typeof cost === 'number' && (Math.abs(cost) <= LIMITS.magnitude || cost === Infinity)) return cost;
    const call = `distance(input[${from}], input[${to}])`;
    if (cost instanceof Promise) {
      cost.catch(() => {});
      throw new InputError(`${call} returned a promise. Fetch the costs first, and pass them as { matrix }.`);
    }
    throw new InputError(`${call} returned ${quoted(cost)}. It must return a number within ±${LIMITS.magnitude}.`);
  }
}

/** Each item's `id`, or else its `name`, or else the item itself, if these are distinct strings or numbers. */
function idsOf(items: readonly unknown[]): string[] | null {
  const records = items as readonly ({ id?: unknown; name?: unknown } | null | undefined)[];
  for (const labels of [records.map((item) => item?.id), records.map((item) => item?.name), items]) {
    if (!labels.every((label) => ['string', 'number', 'bigint'].includes(typeof label))) continue;
    const ids = labels.map(String);
    if (new Set(ids).size === ids.length) return ids;
  }
  return null;
}

/** A browser has no `setImmediate`, and delays a chain of timeouts, so there a message marks the next turn. */
function nextTurn(): Promise<void> {
  if (typeof setImmediate === 'function') return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}
