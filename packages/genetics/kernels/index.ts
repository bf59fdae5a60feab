// The exports of the WebAssembly module, which src/edges/kernels.ts calls. Each host of a job has an instance of its
// own, so these variables are that host's alone. Nothing is freed before the instance is, so no kernel may allocate as
// it goes.
import { AbCycles } from './ab-cycles';
import { Bytes, bytes, Ints, ints } from './arrays';
import { BlockAssembly } from './blocks';
import { Chromosome, codeBytes } from './chromosome';
import { EdgeAssembly } from './edge-assembly';
import { GreedyTour } from './greedy-tour';
import { ImprovementMerge } from './improvement-merge';
import { Instance } from './instance';
import { LocalSearch } from './local-search';
import { SubtourRepair } from './subtour-repair';
import { TentativeMove } from './tentative-move';
import { WorkingTour } from './working-tour';

let size: i32;
let near!: Ints;
/** Chromosomes come in through both, and go out through the first. */
let own!: Chromosome;
let mate!: Chromosome;
/** A tour's nodes, on their way in or out. */
let nodes!: Ints;

let instance!: Instance;
let greedy!: GreedyTour;
let localSearch!: LocalSearch;
let cycles!: AbCycles;
let assembly!: EdgeAssembly;
let blocks!: BlockAssembly;
let merge!: ImprovementMerge;

/** An array for the caller to fill, of any type. */
export function allocate(byteLength: i32): Bytes {
  return bytes(byteLength);
}

/** Allocates what decoding needs. Returns the array through which tours are passed in and out. */
export function initDecoding(nodeCount: i32, candidates: Ints): Ints {
  size = nodeCount;
  near = candidates;
  own = new Chromosome(size, near);
  mate = new Chromosome(size, near);
  nodes = ints(size);
  return nodes;
}

/** Allocates what searching needs. A coordinator never calls it. */
export function initSearch(
  nearCosts: Ints,
  fixedEdges: Ints | null,
  points: StaticArray<f64> | null,
  scale: f64,
  roundsUp: bool,
  entropySteps: StaticArray<f64>,
): void {
  instance = new Instance(size, near, nearCosts, fixedEdges, points, scale, roundsUp);
  const move = new TentativeMove(instance);
  const subtours = new SubtourRepair(instance, move);
  greedy = new GreedyTour(instance);
  localSearch = new LocalSearch(instance, move);
  cycles = new AbCycles(instance);
  assembly = new EdgeAssembly(instance, cycles, move, subtours, entropySteps);
  blocks = new BlockAssembly(instance, cycles, move, subtours);
  merge = new ImprovementMerge(instance, cycles, move, subtours);
}

/** Sets the kernels up for the population of a region. tuning.ts describes the numbers. */
export function tune(repairReach: i32, cycleShare: f64, skipsAfterFailure: i32, longEdgeFactor: f64): void {
  const tuning = instance.tuning;
  tuning.repairReach = repairReach;
  tuning.cycleShare = cycleShare;
  tuning.weighsByLength = true;
  tuning.skipsAfterFailure = skipsAfterFailure;
  tuning.longEdgeFactor = longEdgeFactor;
}

export function work(): f64 {
  return f64(instance.work);
}

/** Returns where to write a chromosome. */
export function chromosomeBuffer(isMate: bool, byteLength: i32): Bytes {
  const chromosome = isMate ? mate : own;
  chromosome.resize((byteLength - codeBytes(size)) >> 3);
  return chromosome.bytes;
}

export function decode(): void {
  own.walk(nodes);
}

export function newTour(): WorkingTour {
  return new WorkingTour(instance);
}

export function lengthOf(tour: WorkingTour): f64 {
  return f64(tour.length);
}

export function buildGreedy(noise: f64): void {
  greedy.build(nodes, noise);
}

export function loadNodes(tour: WorkingTour): void {
  tour.loadOrder(nodes);
}

export function unpack(tour: WorkingTour, length: f64): void {
  tour.unpack(own, i64(length));
}

/** Returns where the chromosome is. `packedBytes` gives its length. */
export function pack(tour: WorkingTour): Bytes {
  tour.pack(own);
  return own.bytes;
}

export function packedBytes(): i32 {
  return own.byteLength;
}

export function findAbCycles(): void {
  cycles.split(own, mate);
}

export function takeCycles(tour: WorkingTour, quota: i32, edgeCounts: StaticArray<u16>): void {
  assembly.takeBest(tour, quota, edgeCounts);
}

export function takeBlocks(tour: WorkingTour, quota: i32, allowedWork: f64): void {
  blocks.take(tour, quota, i64(allowedWork));
}

export function takeImprovements(tour: WorkingTour): void {
  merge.takeAll(tour);
}

export function descend(tour: WorkingTour, first: i32, end: i32, deep: bool): void {
  localSearch.descend(tour, first, end, deep);
}

export function kick(tour: WorkingTour, first: i32, end: i32, kicks: i32): void {
  localSearch.kick(tour, first, end, kicks);
}
