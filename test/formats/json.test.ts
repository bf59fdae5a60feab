import { problemOfPoints } from '@twintour/formats';
import { describe, expect, test } from 'vitest';
import { pointsOf, read, written } from './support.js';

const PAIRS = '[[1, 2], [3, 4]]';
const MATRIX = '[[0, 5], [6, 0]]';

describe.each([
  ['a file', read],
  ['a value', async (json, options) => problemOfPoints(JSON.parse(json), options)],
])('the fields of %s', (_, problemOf) => {
  test.each([
    `{"points": ${PAIRS}, "ids": ["a", 7]}`,
    `{"points": [[1, 2, 0], [3, 4, 9]], "IDs": ["a", 7]}`,
    `{"stops": ${PAIRS}, "labels": ["a", "7"], "ids": null}`,
    `{"cities": ["a", "7"], "coordinates": ${PAIRS}}`,
    '{"points": [{"name": "p", "x": 1, "y": 2}, {"name": "q", "x": 3, "y": 4}], "ids": ["a", 7]}',
    '{"points": [{"id": "a", "x": 1, "y": 2}, {"id": "7", "x": 3, "y": 4}], "ids": ["a", 7]}',
    '{"points": [["y", "x"], [2, 1], [4, 3]], "ids": ["a", 7]}',
    '{"columns": ["lat", "lon", "id"], "data": [[2, 1, "a"], [4, 3, 7]]}',
  ])('give ids to points: %s', async (json) => {
    const problem = await problemOf(json);
    expect([problem.ids, pointsOf(problem)]).toEqual([['a', '7'], JSON.parse(PAIRS)]);
  });

  test.each([
    `{"cities": ["a", "b"], "distances": ${MATRIX}}`,
    `{"locations": [{"name": "a"}, {"name": "b"}], "durations": ${MATRIX}}`,
    `{"points": ${PAIRS}, "ids": ["a", "b"], "matrix": ${MATRIX}}`,
  ])('give ids to a matrix: %s', async (json) => {
    const { ids, cities } = await problemOf(json);
    expect([ids.join(), cities.matrix.join()]).toEqual(['a,b', '0,5,6,0']);
  });

  test('reach the output, even where the ids repeat', async () => {
    const problem = await problemOf(`{"points": ${PAIRS}, "ids": ["a", "a"], "names": ["p", "q"]}`);
    expect(String(await written('csv', problem))).toMatch(/^x,y,id,name,city_number,.*\n1,2,a,p,1,.*\n3,4,a,q,2,/);
  });

  test('can be chosen by flags', async () => {
    const json = `{"points": ${PAIRS}, "ids": [8, 9], "names": ["p", "q"]}`;
    const problem = await problemOf(json, { lat: '1', lon: '2', id: 'name' });
    expect([problem.ids.join(), pointsOf(problem).join(), problem.cities.metric]).toEqual([
      'p,q',
      '2,1,4,3',
      'haversine',
    ]);
  });

  test('name the problem, or else are noted', async () => {
    const { name, notes } = await problemOf(`{"name": "Monday", "matrix": ${MATRIX}, "durations": ${MATRIX}}`);
    expect([name, notes.at(-1)]).toEqual(['Monday', 'Ignored the field "durations".']);
  });

  test.each([
    [`{"points": ${PAIRS}, "ids": ["a"]}`, '"ids" must be a list of 2, one for each city, but has 1'],
    [`{"matrix": ${MATRIX}, "names": "a,b"}`, '"names" must be a list of 2'],
    [`{"points": ${PAIRS}, "ids": ["a", null]}`, 'item 2 of "ids"'],
    ['{"points": [{"ID": "p", "x": 1, "y": 2}], "ids": ["a"]}', 'point 1: its id is "p", but "ids" says "a"'],
    [`{"points": [[1, 2]], "matrix": ${MATRIX}}`, '"matrix" has 2 rows, but "points" has 1'],
    [`{"points": ${PAIRS}, "matrix": {}}`, '"matrix" must be a list'],
    [`{"stops": ${PAIRS}, "nodes": ${PAIRS}}`, 'Call one "points"'],
    [`{"columns": ["id", "x", "y"], "data": ${PAIRS}}`, '2 values for 3 "columns"'],
    [`{"points": ${PAIRS}, "options": {"open": true}}`, '"options" is not read'],
    [`{"distance_matrix": ${MATRIX}, "depot": 0}`, 'give --start'],
    ['{"type": "Point", "coordinates": [1, 2], "open": true}', 'give --open'],
  ])('are refused: %s', async (json, message) => {
    await expect(problemOf(json)).rejects.toThrow(message);
  });
});

test('reads a list of GeoJSON features', async () => {
  const problem = await read('[{"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [7, 50]}}]');
  expect([problem.ids, pointsOf(problem)]).toEqual([['a'], [[7, 50]]]);
});
