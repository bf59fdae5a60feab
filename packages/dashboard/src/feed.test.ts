import { citiesAt, citiesOfMatrix } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMap } from './city-map.js';
import { Feed } from './feed.js';

const PROBLEM = { name: 'three', cities: citiesAt([0, 3, 3], [0, 0, 4]), ids: ['a', '<b>', 'ç'] };

function feedOf(actors) {
  const feed = new Feed(PROBLEM);
  const placement = Array.from({ length: actors }, (_, actor) => `host:${actor % 2}`);
  feed.addSnapshot({ route: Int32Array.of(0, 2, 1), length: 12, closed: true, placement });
  return feed;
}

const message = (event, from, to) => ({ event, from, to, atMs: 1, kind: 'offer', generation: 1, bytes: 8 });
const stats = (generation, seconds = generation) => ({ generation, seconds, best: 1, mean: 2, distinct: 3 });

test('a map keeps its coordinates and ids, and a bare matrix has none', () => {
  expect(decodeMap(feedOf(1).map().buffer)).toEqual({ x: PROBLEM.cities.x, y: PROBLEM.cities.y, ids: PROBLEM.ids });
  const matrix = new Feed({ name: 'matrix', cities: citiesOfMatrix(2, Float64Array.of(0, 1, 1, 0)), ids: null });
  expect(decodeMap(matrix.map().buffer).x).toHaveLength(0);
});

test('deliveries and drops are counted by sender and receiver, and sends are not counted twice', () => {
  const feed = feedOf(2);
  feed.addEvents([
    message('send', 'actor:0', 'actor:1'),
    message('deliver', 'actor:0', 'actor:1'),
    message('drop', 'actor:1', 'coordinator'),
    message('deliver', 'coordinator', 'hosts'),
    message('deliver', 'actor:9', 'actor:1'),
  ]);
  const { seen, dropped, matrix, ofActor } = feed.frame(0).messages;
  expect({ seen, dropped }).toEqual({ seen: 3, dropped: 1 });
  expect(matrix.counts).toEqual([0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0]);
  expect(ofActor).toMatchObject([{ from: 0, to: 1 }]);
});

test('however many actors and messages there are, a frame is bounded and the matrix counts them all', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 10_000 }), fc.nat(2000), (actors, count) => {
      const feed = feedOf(actors);
      feed.addEvents(
        Array.from({ length: count }, (_, at) =>
          message('deliver', `actor:${(at * 7) % actors}`, `actor:${actors - 1}`),
        ),
      );
      const { matrix, latest, ofActor } = feed.frame(actors - 1).messages;
      expect(matrix.counts.reduce((sum, each) => sum + each)).toBe(count);
      expect(matrix.rows).toBeLessThanOrEqual(102);
      expect([latest.length, ofActor.length]).toEqual([Math.min(count, 240), Math.min(count, 24)]);
      expect(ofActor.at(-1)?.serial ?? 0).toBe(count);
    }),
    { numRuns: 30 },
  );
});

test('a long history is downsampled evenly, and keeps both its ends', () => {
  const feed = feedOf(1);
  for (let generation = 0; generation < 50_000; generation++) feed.addProgress(stats(generation));
  const generations = feed.frame(0).history.map(({ generation }) => generation);
  expect([generations[0], generations.at(-1)]).toEqual([0, 49_999]);
  expect(generations.length).toBeLessThanOrEqual(400);
  expect(Math.max(...generations.slice(1).map((generation, at) => generation - generations[at]))).toBeLessThan(300);
});

test('history goes back with a run that resumes from a checkpoint, but not for a stale update', () => {
  const feed = feedOf(1);
  for (const [seconds, generation] of [0, 1, 2, 3, 1, 2].entries()) feed.addProgress(stats(generation, seconds));
  feed.addProgress(stats(1, 4));
  expect(feed.frame(0).history).toEqual([stats(0, 0), stats(1, 4), stats(2, 5)]);
});
