// Fixed-size arrays for the kernels, and the few operations on them that allocate nothing.

export type Bytes = StaticArray<u8>;
export type Ints = StaticArray<i32>;

export function ints(length: i32, value: i32 = 0): Ints {
  const array = new StaticArray<i32>(length);
  return value === 0 ? array : array.fill(value);
}

export function bytes(length: i32): Bytes {
  return new StaticArray<u8>(length);
}

export function copy<T>(source: StaticArray<T>, from: i32, target: StaticArray<T>, to: i32, count: i32): void {
  const size = i32(sizeof<T>());
  memory.copy(changetype<usize>(target) + to * size, changetype<usize>(source) + from * size, count * size);
}

/** Shell's sort of the first `count` items. The standard library's cannot sort a part of an array in place. */
export function sort<T>(items: StaticArray<T>, count: i32): void {
  for (let gap = (count * 5) / 11; gap > 2; gap = (gap * 5) / 11) insert(items, gap, count, gap);
  insert(items, 1, count, 1);
}

/** Moves each item from `first` up to `end` back to its place among those before it, in steps of `gap`. */
export function insert<T>(items: StaticArray<T>, first: i32, end: i32, gap: i32): void {
  for (let index = first; index < end; index++) {
    const item = items[index];
    let place = index;
    for (; place >= gap && items[place - gap] > item; place -= gap) items[place] = items[place - gap];
    items[place] = item;
  }
}

/** A copy with as much room again. */
export function doubled(array: Ints): Ints {
  const longer = ints(2 * array.length);
  copy(array, 0, longer, 0, array.length);
  return longer;
}
