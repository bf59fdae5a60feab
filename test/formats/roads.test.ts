// Distances from routing services and GIS tools: their formats, missing legs, and tables of stops.
import { checkTour, parseProblem } from '@twintour/formats';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { Random } from '../../packages/core/src/index.js';
import { read, rowsOf, written } from './support.js';

const matrixOf = (count, cell) =>
  Array.from({ length: count }, (_, from) =>
    Array.from({ length: count }, (_, to) => (from === to ? 0 : cell(from, to))),
  );
const cellsOf = (rows, cell) => rows.map((row, from) => row.map((value, to) => cell(value, from, to)));
const doubled = (rows) => cellsOf(rows, (value) => 2 * value);
const name = (city) => `Stop ${city}`;
const location = (city) => [7 + city / 100, 50];
const lines = (rows) => rows.map((row) => row.join()).join('\n');
const json = JSON.stringify;

/** Each writes the rows as times, and twice the rows as distances. JSON turns Infinity into null. */
const SERVICES = {
  OSRM(rows) {
    const sources = rows.map((_, city) => ({ name: 'High Street', location: location(city) }));
    return json({ code: 'Ok', durations: rows, distances: doubled(rows), sources, destinations: sources });
  },
  'verbose Valhalla': (rows) =>
    json({
      sources_to_targets: cellsOf(rows, (time, from_index, to_index) => ({
        time,
        distance: 2 * time,
        from_index,
        to_index,
      })),
    }),
  'concise Valhalla': (rows) =>
    json({ sources_to_targets: { durations: rows, distances: doubled(rows) }, units: 'miles' }),
  'Distance Matrix'(rows) {
    const element = (value) =>
      value === Infinity
        ? { status: 'ZERO_RESULTS' }
        : { status: 'OK', duration: { value }, distance: { value: 2 * value } };
    const addresses = rows.map((_, city) => name(city));
    return json({
      origin_addresses: addresses,
      destination_addresses: addresses,
      rows: cellsOf(rows, element).map((elements) => ({ elements })),
      status: 'OK',
    });
  },
  Routes(rows) {
    const route = (value) =>
      value === Infinity
        ? { condition: 'ROUTE_NOT_FOUND' }
        : { condition: 'ROUTE_EXISTS', duration: `${value}s`, distanceMeters: 2 * value || undefined };
    return json(
      cellsOf(rows, (value, from, to) => ({
        originIndex: from || undefined,
        destinationIndex: to,
        status: {},
        ...route(value),
      }))
        .flat()
        .reverse(),
    );
  },
  VROOM: (rows) =>
    json({
      vehicles: [{ id: 1, profile: 'bike', start_index: 0, end_index: 0 }],
      jobs: rows.slice(1).map((_, job) => ({ id: job, location_index: job + 1 })),
      matrices: { bike: { durations: rows, distances: doubled(rows) } },
    }),
  'legs in CSV': (rows) =>
    lines([
      ['Origin ID', 'Destination ID', 'Total_Length', 'Minutes'],
      ...cellsOf(rows, (value, from, to) => [name(from), name(to), 2 * value, value]).flat(),
    ]),
  'legs in JSON Lines': (rows) =>
    cellsOf(rows, (time, from, to) => json({ from, to, time, distance: 2 * time }))
      .flat()
      .join('\n'),
};

const lengths = (count) =>
  fc.array(fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 1, max: 9999 }) }, fc.constant(Infinity)), {
    minLength: count ** 2,
    maxLength: count ** 2,
  });
const matrices = (cell) =>
  fc
    .integer({ min: 4, max: 7 })
    .chain((count) => lengths(count).map((values) => matrixOf(count, (from, to) => values[cell(from, to, count)])));
const asymmetric = matrices((from, to, count) => from * count + to);
const symmetric = matrices((from, to, count) => Math.min(from, to) * count + Math.max(from, to));

test.each(Object.keys(SERVICES))('%s reads back by either measure', (service) =>
  fc.assert(
    fc.asyncProperty(asymmetric, async (rows) => {
      expect(rowsOf(await read(SERVICES[service](rows), { measure: 'time' }))).toEqual(rows);
      expect(rowsOf(await read(SERVICES[service](rows), { measure: 'distance' }))).toEqual(doubled(rows));
    }),
    { numRuns: 25 },
  ),
);

test('half a matrix reads back, however it is laid out', () => {
  const layouts = fc.record({
    isLower: fc.boolean(),
    hasDiagonal: fc.boolean(),
    padding: fc.constantFrom(null, ''),
    labels: fc.constantFrom('none', 'top', 'both', 'json'),
    delimiter: fc.constantFrom(',', ';', '\t'),
  });
  return fc.assert(
    fc.asyncProperty(symmetric, layouts, async (rows, { isLower, hasDiagonal, padding, labels, delimiter }) => {
      // A diagonal may be written as inf, so a half whose whole edge is inf is read as having one.
      fc.pre(rows.some((row, city) => row[city + 1] < Infinity));
      const isKept = (from, to) => (from === to ? hasDiagonal : from > to === isLower);
      const half = cellsOf(rows, (value, from, to) =>
        isKept(from, to) ? (value === Infinity ? 'inf' : value) : padding,
      ).map((row) => row.filter((cell) => cell !== null));
      const names = rows.map((_, city) => name(city));
      const table = {
        none: half,
        top: [names, ...half],
        both: [['', ...names], ...half.map((row, city) => [names[city], ...row])],
      }[labels];
      const problem = await read(table ? table.map((row) => row.join(delimiter)).join('\n') : json({ matrix: half }));
      expect([rowsOf(problem), problem.ids]).toEqual([rows, /top|both/.test(labels) ? names : null]);
    }),
    { numRuns: 200 },
  );
});

test.each([
  ['a road atlas', ',A,B,C\nB,1\nC,2,4\nD,3,5,6\n'],
  ['dashes in the other half', ',A,B,C,D\nA,-,1,2,3\nB,-,-,4,5\nC,-,-,-,6\nD,-,-,-,-\n'],
  ['no corner', 'A B C D\nA 0\nB 1 0\nC 2 4 0\nD 3 5 6 0\n'],
  ['legs without a header', 'A,B,1\nA,C,2\nA,D,3\nB,C,4\nD,B,5\nC,D,6\n'],
  ['legs under other names', 'p;q;w\nA;B;1,0\nA;C;2,0\nA;D;3,0\nB;C;4,0\nD;B;5,0\nC;D;6,0\n'],
  [
    'legs in an object',
    json({
      edges: ['AB1', 'AC2', 'AD3', 'BC4', 'BD5', 'CD6'].map(([source, target, weight]) => ({ source, target, weight })),
    }),
  ],
  [
    'remarks on both sides',
    ',Town,A,B,C,D,Notes\nA,Ashby,0,1,2,3,\nB,Ashby,1,0,4,5,\nC,Ulm,2,4,0,6,\nD,Ulm,3,5,6,0,\n',
  ],
  ['remarks without a header', 'A,0,1,2,3,gate\nB,1,0,4,5,\nC,2,4,0,6,\nD,3,5,6,0,\n'],
  [
    'minutes',
    ',A,B,C,D\nA,0,1 min,2 mins,3 min\nB,1 min,0,4 min,5 min\nC,2 min,4 min,0,6 min\nD,3 min,5 min,6 min,0\n',
  ],
])('reads %s', async (_, content) => {
  const problem = await read(content);
  expect([problem.ids.join(''), problem.cities.matrix.join(''), problem.warnings]).toEqual([
    'ABCD',
    '0123104524063560',
    [],
  ]);
});

const SQUARE = matrixOf(3, (from, to) => 1 + from + to);
const vroom = (vehicle, more = {}) =>
  json({
    vehicles: [vehicle],
    jobs: [1, 2].map((id) => ({ id, location_index: id })),
    matrix: matrixOf(4, (from, to) => 1 + 4 * from + to),
    ...more,
  });

test.each([
  [SERVICES['Distance Matrix'](SQUARE).replace('Stop 1', 'Elsewhere'), /sources.*destinations: "Elsewhere"/],
  [SERVICES.Routes(SQUARE.slice(1)), /sources.*destinations: there are 2 and 3/],
  [SERVICES['verbose Valhalla'](cellsOf(SQUARE, (value) => value + 60)), /the diagonal is not zero/],
  ['from,to,km\nA,X,1\nA,Y,2\nB,X,3\nB,Y,4\n', /sources.*destinations/],
  ['from,to,toll,lanes\nA,B,1,2\n', /could be any of "toll", "lanes"/],
  [json({ code: 'TooBig', message: 'Too many table coordinates' }), /error from OSRM, "TooBig"/],
  [json({ origin_addresses: [], rows: [], status: 'REQUEST_DENIED' }), /"REQUEST_DENIED"/],
  [vroom({}, { vehicles: [{}, {}] }), /2 vehicles/],
  [vroom({}, { shipments: [{}] }), /"shipments"/],
  [vroom({ start_index: 4 }), /start needs an index from 0 to 3/],
])('refuses %s', (content, message) => expect(read(content)).rejects.toThrow(message));

test('a measure that the answer lacks is refused', () =>
  expect(read(vroom({}), { measure: 'distance' })).rejects.toThrow('there is no distance'));

test("a VROOM vehicle's ends shape the route, and its constraints give a warning", async () => {
  const solved = async (vehicle, options) => solve(await read(vroom(vehicle)), { threads: 1, ...options });
  expect(await solved({ start_index: 3, end_index: 0 })).toMatchObject({
    closed: false,
    tour: ['start', expect.anything(), expect.anything(), 'end'],
    length: 30,
  });
  expect(await solved({ start_index: 0 })).toMatchObject({ closed: false, tour: ['start', '1', '2'] });
  expect(await solved({ start_index: 0, end_index: 0 }, { open: true })).toMatchObject({
    closed: false,
    tour: ['start', '1', '2'],
  });
  expect((await solved({ time_window: [0, 9] })).warnings).toEqual([expect.stringContaining('ignores "time_window"')]);
});

describe('missing legs', () => {
  /** A ring through the cities in a random order, and a few other legs from each. */
  function sparseMatrix(count, isSymmetric, seed) {
    const random = new Random(seed);
    const ring = Array.from({ length: count }, (_, city) => [random.below(1e9), city])
      .sort(([a], [b]) => a - b)
      .map(([, city]) => city);
    const matrix = matrixOf(count, () => Infinity);
    const join = (from, to, length) => {
      if (from !== to) matrix[from][to] = length;
      if (from !== to && isSymmetric) matrix[to][from] = length;
    };
    for (let leg = 0; leg < 2 * count; leg++) join(random.below(count), random.below(count), 1 + random.below(100) / 8);
    for (const [stop, city] of ring.entries()) join(city, ring[(stop + 1) % count], 500 + random.below(500));
    return matrix;
  }

  test.each([
    [40, true, {}],
    [40, false, {}],
    [40, true, { open: true }],
    [100, false, { open: true, start: 1 }],
  ])('a route through %i cities avoids them (symmetric: %s, %j)', async (count, isSymmetric, options) => {
    const matrix = sparseMatrix(count, isSymmetric, 1);
    const { order, length, lowerBound } = await solve({ matrix }, { seed: 1, threads: 1, bound: true, ...options });
    const legs = order.map((city, stop) => matrix[city][order[(stop + 1) % count]]).slice(0, options.open ? -1 : count);
    expect(length).toBeCloseTo(legs.reduce((sum, leg) => sum + leg));
    expect(length).toBeLessThan(Infinity);
    expect(lowerBound).toBeLessThanOrEqual(length);
    expect(lowerBound).toBeGreaterThan(length / 4);
  });

  const legs = (pairs) =>
    read(
      `from,to,km\n${pairs
        .split(' ')
        .map(([from, to]) => `${from},${to},1\n`)
        .join('')}`,
    );

  test.each([
    ['AB BC CA CD DA XY', {}, '"X", "Y" are cut off: no way leads there'],
    ['AB BC CA CX', {}, '"X" is cut off: a stop needs legs to two others'],
    ['AB BA BC CB CA AC AX BX', {}, '"X" is cut off: no way leads on'],
    ['AB AC AD', { open: true }, '"B", "C", "D" are cut off'],
    ['AB BC CA CD DE EC', {}, /No route was found.*"[ABDE]" from "[ABDE]" cut off/],
  ])('%s with %j has no route', async (pairs, options, message) => {
    await expect(solve(await legs(pairs), { threads: 1, ...options })).rejects.toThrow(message);
  });

  test('a dead end may be the end of a path, and a tour that takes a missing leg is invalid', async () => {
    const problem = await legs('AB BC CA CX');
    expect((await solve(problem, { start: 'A', open: true, threads: 1 })).tour).toEqual([...'ABCX']);
    expect(checkTour(problem, [...'ABCX'], true)).toEqual({
      valid: false,
      length: null,
      faults: ['There is no leg from "X" to "A".'],
    });
  });
});

describe('a matrix with its stops', () => {
  const LABELLED = ',A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n';
  const paired = (matrix, stops, options) =>
    parseProblem(Buffer.from(matrix), 'matrix', options, undefined, { bytes: Buffer.from(stops), fileName: 'stops' });

  test("is matched by label, and gives the user's rows and a map", async () => {
    const problem = await paired(LABELLED, 'name;code;p;q\nMill;c;50,1;7,1\nQuay;a;50,2;7,2\nForge;b;50,3;7,4\n', {
      lat: 'p',
      lon: 'q',
    });
    expect([rowsOf(problem), problem.warnings]).toEqual([
      [
        [0, 5, 6],
        [2, 0, 1],
        [4, 3, 0],
      ],
      [],
    ]);
    expect(String(await written('csv', problem)).split('\n')[1]).toBe('Mill;c;50,1;7,1;1;5;0');
    expect(String(await written('kml', problem))).toContain(
      '<coordinates>7.1,50.1 7.2,50.2 7.4,50.3 7.1,50.1</coordinates>',
    );
    expect(String(await written('svg', problem))).toContain('>Forge</text>');
  });

  test('is matched by order where the matrix has no labels, and checked against its waypoints', async () => {
    const stops = (cities) => lines([['name', 'lon', 'lat'], ...cities.map((city) => [name(city), ...location(city)])]);
    const answer = SERVICES.OSRM(SQUARE);
    expect(await paired(answer, stops([0, 1, 2]), { measure: 'time' })).toMatchObject({
      ids: [0, 1, 2].map(name),
      warnings: [],
    });
    expect((await paired(answer, stops([2, 1, 0]), { measure: 'time' })).warnings.join()).toContain('same order?');
    await expect(paired(answer, stops([0, 1]))).rejects.toThrow('2 stops, but the matrix has 3 rows');
  });

  test('needs no coordinates, and reports stops on one side only', async () => {
    expect(await paired(LABELLED, 'name,phone\nC,1\nA,2\n')).toMatchObject({
      ids: ['C', 'A'],
      warnings: [expect.stringContaining('Left out "B"')],
    });
    await expect(paired(LABELLED, 'name\nA\nB\nD\n')).rejects.toThrow('no row for "D"');
  });
});
