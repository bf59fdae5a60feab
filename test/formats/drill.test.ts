// Excellon drill files: their numbers, and writing them back with only the order of each tool's holes changed.
import { rowAt } from '@twintour/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointsOf, read, routeOf, written } from './support.js';

const drill = (header, body) => `M48\r\n${header}\r\nT1C0.8\r\nT2C1.0\r\n%\r\n${body.join('\r\n')}\r\nM30\r\n`;
const holesOf = ({ source, cities }) => Array.from(cities.x, (_, hole) => rowAt(source.rows, hole));

test.each([
  ['METRIC,LZ,000.000', 'X0125Y-003', [12.5, -3]],
  ['METRIC,TZ,0000.00', 'X1250Y-300', [12.5, -3]],
  [';FILE_FORMAT=4:4\r\nMETRIC,LZ', 'X00125Y-0003', [12.5, -3]],
  ['INCH,TZ', 'X125000Y-300', [12.5, -0.03]],
  ['METRIC', 'x12.5 y-3. ; via', [12.5, -3]],
])('reads the numbers of %j', async (header, hole, point) => {
  const problem = await read(drill(header, ['T1', hole]));
  expect([pointsOf(problem), problem.warnings]).toEqual([[point], []]);
});

test.each([
  [['G91', 'T1', 'X1.Y1.'], /line 6: "G91" makes the coordinates incremental/],
  [['T1', 'X1.Y1.', 'R4X0.1'], /line 8: "R4X0.1" repeats/],
  [['T1', 'X1.Y1.', 'X2.G85X3.'], /starts a cut from the last hole/],
  [['T1', 'X1.Yx'], /is not a hole/],
])('refuses %j', (body, message) => expect(read(drill('METRIC', body))).rejects.toThrow(message));

test('keeps the holes of each tool, and every other line, whatever the tour', () => {
  const holes = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 1, maxLength: 7 });
  /** An axis that has not changed is left out, as Altium does. */
  const linesOf = (points) =>
    points.map(([x, y], hole) =>
      x === points[hole - 1]?.[0] ? `Y${y}.0` : y === points[hole - 1]?.[1] ? `X${x}.0` : `X${x}.0Y${y}.0`,
    );
  return fc.assert(
    fc.asyncProperty(holes, fc.option(holes), async (first, second) => {
      const more = second ? ['; mounting', 'T2', 'X9.0Y9.0G85X9.0Y12.0', ...linesOf(second)] : [];
      const text = drill('METRIC', ['T1', ...linesOf(first), ...more]);
      const problem = await read(text);
      const output = String(await written('drl', problem, routeOf(problem, [...problem.cities.x.keys()].reverse())));
      const masked = (file) => file.replace(/^[XY][XY\d.]+$/gm, 'hole');
      expect(masked(output)).toBe(masked(text));
      const [before, after] = [problem, await read(output)].map(holesOf);
      expect(after.map(String).sort()).toEqual(before.map(String).sort());
      if (!second) expect(after).toEqual(before.toReversed());
    }),
    { numRuns: 50 },
  );
});

test("finds each tool's own shortest path, where the tour through all holes would zigzag", async () => {
  // Each tool has a 6 by 6 grid of pitch 10, in a scrambled order. Its shortest path is 35 steps long.
  const grid = (offset) =>
    Array.from({ length: 36 }, (_, hole) => (hole * 23) % 36).map(
      (cell) => `X${10 * (cell % 6) + offset}.0Y${10 * Math.floor(cell / 6)}.0`,
    );
  const problem = await read(drill('METRIC', ['T1', ...grid(0), 'T2', ...grid(5)]));
  const points = pointsOf(await read(await written('drl', problem)));
  const travel = (path) =>
    path.slice(1).reduce((sum, [x, y], hole) => sum + Math.hypot(x - path[hole][0], y - path[hole][1]), 0);
  expect([travel(points.slice(0, 36)), travel(points.slice(36))]).toEqual([350, 350]);
});
