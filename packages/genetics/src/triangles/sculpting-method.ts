import { Costs, type Instance } from '@twintour/geometry';
import { type Chromosome, type Individual, individualOf, wordsOf } from '../individual.js';
import type { Step } from '../method.js';
import { withInsertions } from './insertions.js';
import { Mesh } from './mesh.js';
import type { SculptingTable } from './table.js';
import { Workshop } from './workshop.js';

export function refusalToSculpt({ matrix, hasDummy, fixedEdges }: Instance): string | null {
  const wayOut = 'Use the edges method.';
  if (matrix) return `Removing triangles needs coordinates, and this problem has only a matrix. ${wayOut}`;
  if (hasDummy) return `Removing triangles leaves a closed contour, so it cannot find an open path. ${wayOut}`;
  if (fixedEdges) return `Removing triangles cannot keep fixed edges. ${wayOut}`;
  return null;
}

/** What `paper` and `triangles` share: the chromosome of sorted removed-triangle ids, and the generation stage. */
export abstract class SculptingMethod {
  readonly geneCount: number;
  protected readonly workshop: Workshop;
  private readonly table: SculptingTable;
  private readonly costs: Costs;

  constructor(instance: Instance, table: SculptingTable) {
    this.geneCount = table.triangles.count;
    this.table = table;
    this.costs = new Costs(instance);
    this.workshop = new Workshop(new Mesh(table.triangles, instance.size, this.costs));
  }

  generate(step: Step): Individual {
    const { known, model } = this.table;
    if (known.length === 0) return this.measured(known);
    const { workshop } = this;
    const shouldStop = (): boolean => step.shouldStop();
    const stranded = workshop.sculpt(step.actor === 0 ? model : null, known, step.random, shouldStop);
    if (stranded.length > 0) workshop.scramble(known, step.random, shouldStop);
    return this.measured(workshop.contour.removedIds());
  }

  countGenes(geneCounts: Uint16Array, before: Chromosome | null, after: Chromosome): void {
    const added = wordsOf(after);
    for (let index = 0; index < added.length; index++) geneCounts[added[index]]++;
    if (!before) return;
    const dropped = wordsOf(before);
    for (let index = 0; index < dropped.length; index++) geneCounts[dropped[index]]--;
  }

  /** The paper's rule 4: the contour that remains is the tour. */
  tourOf(chromosome: Chromosome): Int32Array {
    const { triangles, insertions } = this.table;
    const { contour } = this.workshop;
    // Cities on one line have no triangle, and their boundary lists them from end to end.
    if (triangles.count === 0) return withInsertions(triangles.hull.slice(), insertions, this.costs);
    contour.load(wordsOf(chromosome));
    const loop = new Int32Array(contour.mesh.cityCount - insertions.cities.length);
    loop[0] = triangles.hull[0];
    for (let stop = 1; stop < loop.length; stop++) loop[stop] = contour.cityAfter(loop[stop - 1]);
    return withInsertions(loop, insertions, this.costs);
  }

  insertedIn(): number {
    return this.geneCount === 0 ? this.workshop.contour.mesh.cityCount : this.table.insertions.cities.length;
  }

  /** The individual that the contour holds, after it was loaded from `parent` and edited. */
  protected childOf(parent: Individual): Individual {
    const { contour } = this.workshop;
    const ids = contour.removedIds();
    // The cost of an insertion depends on the contour around it.
    if (this.table.insertions.cities.length > 0) return this.measured(ids);
    return individualOf(new Uint8Array(ids.buffer), parent.length + contour.growth);
  }

  private measured(ids: Int32Array): Individual {
    const chromosome = new Uint8Array(ids.slice().buffer);
    return individualOf(chromosome, this.costs.ofTour(this.tourOf(chromosome)));
  }
}
