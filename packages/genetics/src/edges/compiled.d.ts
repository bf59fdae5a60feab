// scripts/build-kernels.ts compiles ../../kernels into compiled.js. The functions are described there.

/** A place in the instance's memory, or 0 for none. */
export type Address = number;

export interface KernelImports {
  evaluate(): boolean;
  randomBelow(bound: number): number;
  randomChance(probability: number): boolean;
  measure(a: number, b: number): number;
}

export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  allocate(byteLength: number): Address;
  initDecoding(size: number, near: Address): Address;
  initSearch(
    nearCosts: Address,
    fixedEdges: Address,
    points: Address,
    scale: number,
    roundsUp: boolean,
    entropy: Address,
  ): void;
  tune(repairReach: number, cycleShare: number, skipsAfterFailure: number, longEdgeFactor: number): void;
  work(): number;
  chromosomeBuffer(isMate: boolean, byteLength: number): Address;
  decode(): void;
  newTour(): Address;
  lengthOf(tour: Address): number;
  buildGreedy(noise: number): void;
  loadNodes(tour: Address): void;
  unpack(tour: Address, length: number): void;
  pack(tour: Address): Address;
  packedBytes(): number;
  findAbCycles(): void;
  takeCycles(tour: Address, quota: number, geneCounts: Address): void;
  takeBlocks(tour: Address, quota: number, allowedWork: number): void;
  takeImprovements(tour: Address): void;
  descend(tour: Address, first: number, end: number, deep: boolean): void;
  kick(tour: Address, first: number, end: number, kicks: number): void;
}

export function instantiate(imports: KernelImports): KernelExports;
