import { parseProblem } from '@twintour/formats';
import { citiesAt, citiesOfMatrix } from '@twintour/geometry';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeMap } from './city-map.js';
import { Feed } from './feed.js';

const PROBLEM = {
  name: 'three',
  cities: citiesAt([0, 3, 3], [0, 0, 4]),
  ids: ['a', '<b>', 'ç'],
  notes: [],
  source: null,
};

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
    message('deliver', 'actor:10000', 'actor:1'),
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

test('a late update fills a gap in the history', () => {
  const feed = feedOf(1);
  for (const generation of [3, 0, 2, 2, 1]) feed.addEvents([{ event: 'progress', ...stats(generation) }]);
  expect(feed.frame(0).history).toEqual([0, 1, 2, 3].map((generation) => stats(generation)));
});

test('messages count in the right cells when they arrive before any snapshot', () => {
  const actor = fc.nat(9999);
  fc.assert(
    fc.property(fc.array(fc.tuple(actor, actor), { minLength: 1 }), (pairs) => {
      const feed = new Feed(PROBLEM);
      feed.addEvents(pairs.map(([from, to]) => message('deliver', `actor:${from}`, `actor:${to}`)));
      const { rows, actorsPerRow, counts } = feed.frame(-1).messages.matrix;
      const expected = Array(rows * rows).fill(0);
      for (const [from, to] of pairs)
        expected[Math.floor(from / actorsPerRow) * rows + Math.floor(to / actorsPerRow)]++;
      expect(counts.join()).toBe(expected.join());
    }),
    { numRuns: 20 },
  );
});

test('placement events place the actors, and without actors the hosts come from their messages', () => {
  const feed = new Feed(PROBLEM);
  feed.addEvents([message('deliver', 'coordinator', 'host:c')]);
  expect(feed.frame(-1).placement).toEqual({ hosts: ['host:c'], hostOfActor: [] });
  feed.addEvents([
    { event: 'place', host: 'host:b', actors: [2] },
    { event: 'place', host: 'host:a', actors: [0, 1] },
  ]);
  expect(feed.frame(-1).placement).toEqual({ hosts: ['host:a', 'host:b'], hostOfActor: [0, 0, 1] });
});

const resultOf = (tour, more) => ({ tour, stopReason: 'twins', seconds: 9, lowerBound: null, warnings: [], ...more });

test('the lower bound is charted over time, also while the generation stands still', () => {
  const feed = feedOf(1);
  for (const seconds of [1, 2, 3]) feed.addProgress({ ...stats(5, seconds), best: 12, lowerBound: 8 + seconds });
  feed.end(resultOf(PROBLEM.ids, { length: 12, lowerBound: 12 }));
  expect(feed.frame(-1).timeline.map(({ seconds, lowerBound }) => `${seconds}: ${lowerBound}`)).toEqual([
    '1: 9',
    '2: 10',
    '3: 11',
    '9: 12',
  ]);
});

test("the stops come in order, with their legs and the user's other cells", async () => {
  const problem = await parseProblem(Buffer.from('name,x,y,note\na,0,0,first\nb,3,0,\nc,3,4,<i>\n'), 'stops.csv');
  const stopsOf = (closed) => {
    const feed = new Feed(problem);
    expect(feed.stops(0)).toBeNull();
    feed.end(resultOf(['c', 'a', 'b'], { closed }));
    expect(feed.frame(-1).downloads).toContain('csv');
    expect(feed.frame(-1).downloads).not.toContain('gpx');
    expect(feed.stops(0).columns).toEqual(['note']);
    return feed.stops(0).stops.map(Object.values);
  };
  const path = [
    [1, 'c', null, 0, ['<i>']],
    [2, 'a', 5, 5, ['first']],
    [3, 'b', 3, 8, ['']],
  ];
  expect(stopsOf(false)).toEqual(path);
  expect(stopsOf(true)).toEqual([...path, [null, 'c', 4, 12, ['<i>']]]);
});

test('stops that share a name keep it on the map and in the list', async () => {
  const feed = new Feed(await parseProblem(Buffer.from('name,x,y\nShop,0,0\nShop,3,0\nDepot,3,4\n'), 'stops.csv'));
  feed.end(resultOf(['3', '1', '2'], { closed: false }));
  expect(decodeMap(feed.map().buffer).ids).toEqual(['Shop', 'Shop', 'Depot']);
  expect(feed.stops(0).stops.map(({ name, cells }) => [name, ...cells])).toEqual([['Depot'], ['Shop'], ['Shop']]);
});

test('the pages of a long route hold each stop once', () => {
  const positions = Array.from({ length: 450 }, (_, city) => city);
  const feed = new Feed({ ...PROBLEM, cities: citiesAt(positions, positions), ids: null });
  const tour = positions.map((city) => String(450 - city));
  feed.end(resultOf(tour, { closed: false }));
  expect([0, 1, 2].flatMap((page) => feed.stops(page).stops.map(({ name }) => name))).toEqual(tour);
  expect([-1, Number.NaN, 99].map((page) => feed.stops(page).page)).toEqual([0, 0, 2]);
});

test.each(['euclidean', 'haversine'])("a region's corners fall on the cities at those corners (%s)", (metric) => {
  const feed = new Feed({ ...PROBLEM, cities: citiesAt([4, 9, 20], [50, 53, 41], metric) });
  const regions = [{ round: 2, box: [4, 50, 9, 53], state: 'running', host: 'host:0' }];
  feed.addSnapshot({ route: Int32Array.of(0, 1, 2), length: 1, closed: true, placement: [], regions });
  const { x, y } = decodeMap(feed.map().buffer);
  const [{ outline, ...rest }] = feed.frame(-1).regions;
  expect([outline[0], outline[outline.length / 2]]).toEqual([0, 1].map((city) => [x[city], y[city]]));
  expect(rest).toEqual({ round: 2, state: 'running', host: 'host:0' });
});
