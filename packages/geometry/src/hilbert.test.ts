import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPoints } from '../../../test/support/problems.js';
import { hilbertOrder } from './hilbert.js';
import { isPermutation } from './tour.js';

const grid = (side, spacing) => ({
  x: Array.from({ length: side * side }, (_, point) => spacing * (point % side)),
  y: Array.from({ length: side * side }, (_, point) => spacing * Math.floor(point / side)),
});
const hopsOf = ({ x, y }, order) =>
  Array.from(order.subarray(1), (point, stop) => Math.hypot(x[point] - x[order[stop]], y[point] - y[order[stop]]));

it('walks a square grid from neighbour to neighbour', () => {
  const plane = grid(32, 1);
  expect(new Set(hopsOf(plane, hilbertOrder(plane)))).toEqual(new Set([1]));
});

it('does so too in a grid that an outlier shrinks to a speck', () => {
  const { x, y } = grid(16, 1);
  const plane = { x: [...x, 1e12], y: [...y, 1e12] };
  expect(hopsOf(plane, hilbertOrder(plane)).filter((hop) => hop !== 1)).toHaveLength(1);
});

it('takes every point once, with those at one spot side by side', () => {
  const holds = ({ x, y, count }) => {
    const order = hilbertOrder({ x, y });
    const spots = Array.from(order, (point) => `${x[point]} ${y[point]}`);
    expect(isPermutation(order, count)).toBe(true);
    expect(spots.filter((spot, stop) => spot !== spots[stop - 1])).toHaveLength(new Set(spots).size);
  };
  fc.assert(fc.property(anyPoints(1, 200), holds));
});
