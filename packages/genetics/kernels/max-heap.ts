// A binary max-heap of fixed capacity.
import { Ints, ints } from './arrays';

/** Items from 0 up to a capacity, the one with the highest score first. */
export class MaxHeap {
  size: i32 = 0;
  readonly scores: StaticArray<f64>;
  private readonly items: Ints;

  constructor(capacity: i32) {
    this.scores = new StaticArray<f64>(capacity);
    this.items = ints(capacity);
  }

  get top(): i32 {
    return this.items[0];
  }

  /** Set the item's entry in `scores` first. */
  push(item: i32): void {
    const items = this.items;
    const scores = this.scores;
    let place = this.size++;
    for (; place > 0 && scores[items[(place - 1) >> 1]] < scores[item]; place = (place - 1) >> 1) {
      items[place] = items[(place - 1) >> 1];
    }
    items[place] = item;
  }

  pop(): i32 {
    const items = this.items;
    const scores = this.scores;
    const top = this.top;
    const size = --this.size;
    const item = items[size];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && scores[items[child + 1]] > scores[items[child]]) child++;
      if (scores[items[child]] <= scores[item]) break;
      items[place] = items[child];
      place = child;
    }
    items[place] = item;
    return top;
  }
}
