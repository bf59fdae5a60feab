// Splits points into compact parts of equal size, by a k-d tree with randomly turned axes and uneven cuts, so that
// each round has its borders in new places.
import type { Random } from '@twintour/core';
import type { Plane } from '@twintour/geometry';

/** A cut leaves this share of the parts on one side, give or take half the spread. */
const CUT_SHARE = 0.5;
const CUT_SPREAD = 0.36;
/** The longer side of a cell is estimated from so many of its points. */
const SAMPLES = 64;

/** Reorders `nodes` so that part p runs from `partStart(p)` up to `partStart(p + 1)`. */
export function partition({ x, y }: Plane, nodes: Int32Array, parts: number, random: Random): void {
  // A rational slope needs no trigonometry, whose last bit may differ between machines.
  const slope = 2 * random.fraction() - 1;
  const along = new Float64Array(nodes.length);
  const across = new Float64Array(nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    along[index] = x[nodes[index]] + slope * y[nodes[index]];
    across[index] = y[nodes[index]] - slope * x[nodes[index]];
  }

  const split = (firstPart: number, endPart: number): void => {
    const count = endPart - firstPart;
    if (count < 2) return;
    const share = CUT_SHARE + CUT_SPREAD * (random.fraction() - 0.5);
    const middlePart = firstPart + Math.min(count - 1, Math.max(1, Math.round(count * share)));
    const [first, middle, end] = [firstPart, middlePart, endPart].map((part) => partStart(part, parts, nodes.length));
    const isLong = spreadOf(along, first, end) >= spreadOf(across, first, end);
    select(isLong ? along : across, isLong ? across : along, nodes, first, middle, end);
    split(firstPart, middlePart);
    split(middlePart, endPart);
  };
  split(0, parts);
}

export function partStart(part: number, parts: number, count: number): number {
  return Math.floor((part * count) / parts);
}

/** The mean distance from the mean, over a sample. Unlike the range, it is not ruled by one outlier. */
function spreadOf(values: Float64Array, first: number, end: number): number {
  const step = Math.ceil((end - first) / SAMPLES);
  let [sum, count, spread] = [0, 0, 0];
  for (let index = first; index < end; index += step, count++) sum += values[index];
  for (let index = first; index < end; index += step) spread += Math.abs(values[index] - sum / count);
  return spread;
}

/** Hoare's selection: moves the smallest keys before `middle`, and the other two arrays with them. */
function select(
  keys: Float64Array,
  others: Float64Array,
  nodes: Int32Array,
  first: number,
  middle: number,
  end: number,
): void {
  for (let low = first, high = end - 1; low < high; ) {
    const pivot = keys[middle];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const key = keys[left];
      keys[left] = keys[right];
      keys[right] = key;
      const other = others[left];
      others[left] = others[right];
      others[right] = other;
      const node = nodes[left];
      nodes[left++] = nodes[right];
      nodes[right--] = node;
    }
    if (right < middle) low = left;
    if (left > middle) high = right;
  }
}
