// A decoded individual: the tour that crossover and local search change, and that is then encoded again.
import { Bytes, bytes, copy, doubled, Ints, ints, sort } from './arrays';
import { Chromosome, codeBytes, codeOf, FAR, hasFar } from './chromosome';
import { Instance } from './instance';

/**
 * An individual unpacked so that it can be changed. Between changes it starts at node 0 and runs toward that node's
 * smaller neighbour, so that nothing computed from it depends on how it came to be.
 */
export class WorkingTour {
  readonly size: i32;
  readonly order: Ints;
  readonly position: Ints;
  /** As in the chromosome. */
  readonly codes: Bytes;
  length: i64 = 0;
  /** Every node with a far neighbour, and perhaps some that had one, or that stand here twice. */
  private farNodes: Ints = ints(16);
  private farCount: i32 = 0;

  constructor(private readonly instance: Instance) {
    this.size = instance.size;
    this.order = ints(instance.size);
    this.position = ints(instance.size);
    this.codes = bytes(codeBytes(instance.size));
  }

  unpack(chromosome: Chromosome, length: i64): void {
    chromosome.walk(this.order);
    this.locate(0, this.size);
    copy(chromosome.bytes, 0, this.codes, 0, this.codes.length);
    this.farCount = 0;
    for (let index = 0; index < chromosome.farCount; index++) this.noteFar(chromosome.farNode(index));
    this.length = length;
    this.instance.work += 8 * this.size;
  }

  pack(chromosome: Chromosome): void {
    const near = this.instance.near;
    this.tidyFarNodes();
    chromosome.resize(2 * this.farCount);
    chromosome.farCount = 0;
    copy(this.codes, 0, chromosome.bytes, 0, this.codes.length);
    for (let index = 0; index < this.farCount; index++) {
      const node = this.farNodes[index];
      const smaller = min(this.previous(node), this.next(node));
      const larger = max(this.previous(node), this.next(node));
      if ((codeOf(near, node, smaller, smaller) & FAR) === FAR) chromosome.addFar(node, smaller);
      if ((codeOf(near, node, larger, larger) & FAR) === FAR) chromosome.addFar(node, larger);
    }
    this.instance.work += 1000 + this.codes.length;
  }

  loadOrder(nodes: Ints): void {
    const size = this.size;
    const start = nodes.indexOf(0);
    copy(nodes, start, this.order, 0, size - start);
    copy(nodes, 0, this.order, size - start, start);
    this.locate(0, size);
    this.orient();
    this.farCount = 0;
    this.length = 0;
    for (let node = 0; node < size; node++) {
      this.recode(node);
      this.length += this.instance.cost(node, this.next(node));
    }
    this.instance.work += 40 * size;
  }

  @inline
  next(node: i32): i32 {
    const stop = this.position[node] + 1;
    return this.order[stop === this.size ? 0 : stop];
  }

  @inline
  previous(node: i32): i32 {
    const stop = this.position[node];
    return this.order[(stop === 0 ? this.size : stop) - 1];
  }

  @inline
  hasEdge(a: i32, b: i32): bool {
    const apart = abs(this.position[a] - this.position[b]);
    return apart === 1 || apart === this.size - 1;
  }

  /** Call it for a node whose neighbours have changed. */
  recode(node: i32): void {
    const code = codeOf(this.instance.near, node, this.previous(node), this.next(node));
    this.codes[node] = u8(code);
    if (hasFar(code)) this.noteFar(node);
  }

  /** Call it after a change that may have given node 0 a new neighbour. */
  orient(): void {
    const order = this.order;
    if (order[1] < order[this.size - 1]) return;
    for (let left = 1, right = this.size - 1; left < right; left++, right--) {
      const node = order[left];
      order[left] = order[right];
      order[right] = node;
    }
    this.locate(1, this.size);
  }

  private noteFar(node: i32): void {
    if (this.farCount === this.farNodes.length) this.farNodes = doubled(this.farNodes);
    this.farNodes[this.farCount++] = node;
  }

  /** Leaves each node that has a far neighbour once, in order. */
  private tidyFarNodes(): void {
    const farNodes = this.farNodes;
    sort(farNodes, this.farCount);
    let kept = 0;
    for (let index = 0; index < this.farCount; index++) {
      const node = farNodes[index];
      if (hasFar(this.codes[node]) && (kept === 0 || node !== farNodes[kept - 1])) farNodes[kept++] = node;
    }
    this.farCount = kept;
  }

  private locate(from: i32, to: i32): void {
    const order = this.order;
    const position = this.position;
    for (let stop = from; stop < to; stop++) position[order[stop]] = stop;
  }
}
