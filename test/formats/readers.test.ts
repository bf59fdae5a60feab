import { gzipSync } from 'node:zlib';
import { LIMITS } from '@twintour/core';
import { checkTour, parseProblem, parseTour, problemOfPoints, withMetric } from '@twintour/formats';
import { distanceFunction } from '@twintour/geometry';
import { describe, expect, test } from 'vitest';
import { pointsOf, read, workbook, zip } from './support.js';

describe('TSPLIB', () => {
  const nodes = (type, lines) => `TYPE: TSP\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${lines}\n`;

  test.each([
    ['FULL_MATRIX', '9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9'],
    ['UPPER_ROW', '1 2 3 4 5 6'],
    ['LOWER_COL', '1 2 3 4 5 6'],
    ['LOWER_ROW', '1 2 4 3 5 6'],
    ['UPPER_COL', '1 2 4 3 5 6'],
    ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
    ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ])('reads %s', async (layout, weights) => {
    const head = `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n`;
    expect([...(await read(head + weights)).cities.matrix].join('')).toBe('0123104524063560');
    await expect(read(`${head + weights} 7`)).rejects.toThrow('has more');
  });

  test.each([
    ['EUC_3D', 13],
    ['MAN_3D', 19],
    ['MAX_3D', 12],
  ])('measures %s', async (type, distance) => {
    expect(distanceFunction((await read(nodes(type, '1 0 0 0\n2 3 4 12'))).cities)(0, 1)).toBe(distance);
  });

  test('keeps ids that start from 0, and takes a tour by either numbering', async () => {
    const problem = await read(nodes('EUC_2D', '2 5 5\n0 1 1\n1 3 3'));
    expect([problem.ids, [...problem.cities.x]]).toEqual([
      ['0', '1', '2'],
      [1, 3, 5],
    ]);
    for (const tour of ['1 3 2 -1 -1', '0 2 1 -1']) {
      expect(await parseTour(Buffer.from(`TOUR_SECTION\n${tour}`), 'tour', problem)).toEqual(['0', '2', '1']);
    }
  });

  test('checks a tour against the cities and the fixed edges', async () => {
    const problem = await read(`${nodes('EUC_2D', '1 0 0\n2 3 0\n3 3 4\n4 0 4')}FIXED_EDGES_SECTION\n1 4\n-1`);
    expect(checkTour(problem, [...'1234'], true)).toEqual({ valid: true, length: 14, faults: [] });
    expect(checkTour(problem, [...'1234'], false).faults).toEqual([
      'The tour leaves out the fixed edge from "1" to "4".',
    ]);
    expect(checkTour(problem, [...'1129'], true).faults).toEqual([
      'No city has the id "9".',
      'The tour repeats "1".',
      'The tour is missing "3", "4".',
    ]);
  });
});

describe('JSON and maps', () => {
  test('keeps an id that a double would round', async () => {
    expect((await read('[{"id": 1234567890123456789, "x": 1, "y": 2}]')).ids).toEqual(['1234567890123456789']);
  });

  test('finds a nested position', () => {
    const problem = problemOfPoints([{ name: 'a', location: { lat: 50, lng: 7 } }]);
    expect([problem.cities.metric, problem.ids, pointsOf(problem)]).toEqual(['haversine', ['a'], [[7, 50]]]);
  });

  test('reads GPX waypoints', async () => {
    const problem = await read('<gpx><wpt lat="50" lon="7"><ele>9</ele><name>A &amp; B</name></wpt></gpx>');
    expect([problem.ids, pointsOf(problem), problem.cities.z]).toEqual([['A & B'], [[7, 50]], null]);
  });

  test('says that it passed over a GPX route', async () => {
    const problem = await read('<gpx><wpt lat="1" lon="2"/><rte><rtept lat="3" lon="4"/></rte></gpx>');
    expect(problem.notes).toContain('Skipped the route points.');
  });

  test.each([
    ['[[0, 0], [1, null]]', 'point 2'],
    ['[[0, 0], [1, 2, 3]]', 'point 2'],
    ['[{"x": 1}]', 'none for the other'],
    ['{"matrix": [[0, 1], [1]]}', 'square'],
    ['{"matrix": [[0, -1], [1, 0]]}', 'negative'],
  ])('refuses the points %s', (json, message) => {
    expect(() => problemOfPoints(JSON.parse(json))).toThrow(message);
  });

  test('refuses a metric that does not fit', () => {
    expect(() => withMetric(problemOfPoints([[0, 91]]), 'haversine')).toThrow('latitude 91');
    expect(() => withMetric(problemOfPoints({ matrix: [[0]] }), 'manhattan')).toThrow('matrix');
  });
});

describe('limits', () => {
  const over = LIMITS.cities + 1;
  const megabyte = gzipSync(Buffer.alloc(2 ** 20));

  test.each([
    ['rows of a table', () => `x,y\n${'1,2\n'.repeat(over)}`],
    ['points in JSON', () => `[${'[1,2],'.repeat(over - 1)}[1,2]]`],
    ['waypoints', () => `<gpx>${'<wpt/>'.repeat(over)}</gpx>`],
    ['placemarks', () => `<kml>${'<Placemark/>'.repeat(over)}</kml>`],
    ['nesting in KML', () => `<kml>${'<Folder>'.repeat(64)}`],
    ['nesting in JSON Lines', () => `[1,2]\n${'['.repeat(65)}${']'.repeat(65)}`],
    [
      'cities in a list of legs',
      () => `from,to,km\n${Array.from({ length: 5001 }, (_, leg) => `a${leg},b${leg},1\n`).join('')}`,
    ],
    ['nesting', () => `${'['.repeat(65)}${']'.repeat(65)}`],
    ['a matrix in JSON', () => `{"matrix": [[${'1,'.repeat(LIMITS.matrixCities)}1]]}`],
    ['a matrix in TSPLIB', () => 'DIMENSION: 10001\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1'],
    ['inflated gzip', () => Buffer.concat(Array(513).fill(megabyte))],
    ['the extent of a sheet', () => workbook({ A: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' })],
  ])('refuses too much: %s', async (_, content) => {
    await expect(read(content())).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test('refuses a KMZ that inflates past the limit', async () => {
    const kmz = zip({ 'doc.kml': ' '.repeat(2 ** 20 + 1) });
    await expect(parseProblem(kmz, 'input', {}, 2 ** 20)).rejects.toThrow('inflates to more than the limit of 1 MB');
  });
});
