import { type Individual, individualOf } from '../individual.js';
import { codeOf, codeWords, EdgeReader, FAR, hasFar } from './edge-code.js';
import type { Terrain } from './terrain.js';

/**
 * An individual unpacked so that it can be changed. Between changes it starts at node 0 and runs toward that node's
 * smaller neighbour, so that nothing computed from it depends on how it came to be.
 */
export class WorkingTour {
  readonly order: Int32Array;
  readonly position: Int32Array;
  /** As in the chromosome. */
  readonly codes: Uint8Array;
  length = 0;
  private readonly terrain: Terrain;
  /** Every node with a far neighbour, and perhaps some that had one. */
  private farNodes: number[] = [];

  constructor(terrain: Terrain) {
    this.terrain = terrain;
    this.order = new Int32Array(terrain.size);
    this.position = new Int32Array(terrain.size);
    this.codes = new Uint8Array(4 * codeWords(terrain.size));
  }

  loadIndividual({ chromosome, length }: Individual): this {
    const reader = new EdgeReader(this.terrain, chromosome);
    reader.walk(this.order);
    this.locate(0, this.order.length);
    this.codes.set(chromosome.subarray(0, this.codes.length));
    this.farNodes = Array.from(reader.far).filter((_, index) => index % 2 === 0);
    this.length = length;
    this.terrain.work += 8 * this.order.length;
    return this;
  }

  loadOrder(nodes: Int32Array): this {
    const { order } = this;
    const start = nodes.indexOf(0);
    order.set(nodes.subarray(start));
    order.set(nodes.subarray(0, start), order.length - start);
    this.locate(0, order.length);
    this.orient();
    this.farNodes = [];
    for (let node = 0; node < order.length; node++) this.recode(node);
    this.length = this.terrain.costs.ofTour(order);
    this.terrain.work += 40 * order.length;
    return this;
  }

  next(node: number): number {
    const stop = this.position[node] + 1;
    return this.order[stop === this.order.length ? 0 : stop];
  }

  previous(node: number): number {
    const stop = this.position[node];
    return this.order[(stop === 0 ? this.order.length : stop) - 1];
  }

  hasEdge(a: number, b: number): boolean {
    const apart = Math.abs(this.position[a] - this.position[b]);
    return apart === 1 || apart === this.order.length - 1;
  }

  /** Call it for a node whose neighbours have changed. */
  recode(node: number): void {
    const code = codeOf(this.terrain, node, this.previous(node), this.next(node));
    this.codes[node] = code;
    if (hasFar(code)) this.farNodes.push(node);
  }

  /** Call it after a change that may have given node 0 a new neighbour. */
  orient(): void {
    const { order } = this;
    if (order[1] < order[order.length - 1]) return;
    order.subarray(1).reverse();
    this.locate(1, order.length);
  }

  toIndividual(): Individual {
    const { codes } = this;
    const far = this.farPairs();
    const chromosome = new Uint8Array(codes.length + 4 * far.length);
    chromosome.set(codes);
    if (far.length > 0) new Int32Array(chromosome.buffer, codes.length).set(far);
    this.terrain.work += 1000 + codes.length;
    return individualOf(chromosome, this.length);
  }

  private farPairs(): number[] {
    const { codes, terrain } = this;
    const sorted = this.farNodes.sort((a, b) => a - b);
    this.farNodes = sorted.filter((node, index) => hasFar(codes[node]) && (index === 0 || node !== sorted[index - 1]));
    const pairs: number[] = [];
    for (const node of this.farNodes) {
      const smaller = Math.min(this.previous(node), this.next(node));
      const larger = Math.max(this.previous(node), this.next(node));
      if ((codeOf(terrain, node, smaller, smaller) & FAR) === FAR) pairs.push(node, smaller);
      if ((codeOf(terrain, node, larger, larger) & FAR) === FAR) pairs.push(node, larger);
    }
    return pairs;
  }

  private locate(from: number, to: number): void {
    const { order, position } = this;
    for (let stop = from; stop < to; stop++) position[order[stop]] = stop;
  }
}
