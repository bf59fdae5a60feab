// Wraps one instance of the WebAssembly kernels, and copies data into and out of its memory.
import { type Candidates, Costs, type Instance } from '@twintour/geometry';
import type { Chromosome } from '../individual.js';
import type { Step } from '../method.js';
import { type Address, instantiate, type KernelExports } from './compiled.js';
import { explainingTraps } from './traps.js';

export class Kernels {
  private readonly instance: Instance;
  private readonly candidates: Candidates;
  private readonly entropySteps: Float64Array;
  private readonly exports: KernelExports;
  private readonly nodes: Address;
  private memory = new Uint8Array(0);
  /** Null until the first step, which a coordinator never takes. */
  private costs: Costs | null = null;
  private step!: Step;

  constructor(instance: Instance, candidates: Candidates, entropySteps: Float64Array) {
    this.instance = instance;
    this.candidates = candidates;
    this.entropySteps = entropySteps;
    const exports = instantiate({
      evaluate: () => this.step.evaluate(),
      randomBelow: (bound) => this.step.random.below(bound),
      randomChance: (probability) => this.step.random.chance(probability),
      measure: (a, b) => (this.costs as Costs).between(a, b),
    });
    this.exports = explainingTraps(exports);
    this.nodes = this.exports.initDecoding(instance.size, this.copyOf(candidates.nodes));
  }

  get work(): number {
    return this.costs ? this.exports.work() : 0;
  }

  /** The kernels, drawing on this step's random stream and evaluations. */
  in(step: Step): KernelExports {
    if (!this.costs) this.initSearch();
    this.step = step;
    return this.exports;
  }

  /** Sets the kernels up for the population of a region. */
  tune(...numbers: Parameters<KernelExports['tune']>): void {
    if (!this.costs) this.initSearch();
    this.exports.tune(...numbers);
  }

  tourOf(chromosome: Chromosome): Int32Array {
    this.writeChromosome(chromosome, false);
    this.exports.decode();
    return new Int32Array(this.read(this.nodes, 4 * this.instance.size).buffer);
  }

  writeChromosome(chromosome: Chromosome, isMate: boolean): void {
    if (chromosome.length < this.instance.size) throw new RangeError('The chromosome is too short for this problem.');
    const address = this.exports.chromosomeBuffer(isMate, chromosome.length);
    this.bytes.set(chromosome, address);
  }

  writeNodes(nodes: Int32Array): void {
    this.write(nodes, this.nodes);
  }

  /** Copies an array into new memory. */
  copyOf(array: ArrayBufferView | null): Address {
    if (!array) return 0;
    const address = this.exports.allocate(array.byteLength);
    this.write(array, address);
    return address;
  }

  write({ buffer, byteOffset, byteLength }: ArrayBufferView, address: Address): void {
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
  }

  read(address: Address, byteLength: number): Uint8Array {
    return this.bytes.slice(address, address + byteLength);
  }

  /** Memory that grows leaves its earlier views empty. */
  private get bytes(): Uint8Array {
    if (this.memory.length === 0) this.memory = new Uint8Array(this.exports.memory.buffer);
    return this.memory;
  }

  private initSearch(): void {
    const { instance } = this;
    this.costs = new Costs(instance);
    const { points, roundsUp } = this.costs;
    this.exports.initSearch(
      this.copyOf(this.candidates.costs),
      this.copyOf(instance.fixedEdges),
      this.copyOf(points.length > 0 ? points : null),
      instance.scale,
      roundsUp,
      this.copyOf(this.entropySteps),
    );
  }
}
