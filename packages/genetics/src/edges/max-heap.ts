/** Items from 0 up to a capacity, the one with the highest score first. */
export class MaxHeap {
  size = 0;
  readonly scores: Float64Array;
  private readonly items: Int32Array;

  constructor(capacity: number) {
    this.scores = new Float64Array(capacity);
    this.items = new Int32Array(capacity);
  }

  get top(): number {
    return this.items[0];
  }

  /** Set the item's entry in `scores` first. */
  push(item: number): void {
    const { items, scores } = this;
    let place = this.size++;
    for (; place > 0 && scores[items[(place - 1) >> 1]] < scores[item]; place = (place - 1) >> 1) {
      items[place] = items[(place - 1) >> 1];
    }
    items[place] = item;
  }

  pop(): number {
    const { items, scores, top } = this;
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
