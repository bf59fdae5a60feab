// The base of the triangle methods. A chromosome is the sorted ids of the Delaunay triangles that were removed
// ("sculpted") from outside, and the contour of the remaining ones is the tour. Subclasses add crossover and mutation.
import { Costs, type Instance, nextSide } from '@twintour/geometry';
import { type Chromosome, type Individual, individualOf, wordsOf } from '../individual.js';
import type { MethodDefinition, Step } from '../method.js';
import { withInsertions } from './contour/insertions.js';
import { Mesh, type SideCosts } from './contour/mesh.js';
import { ContourEditor } from './contour-editor.js';
import { prepareTable, type SculptingTable } from './sculpting-table.js';

/** The part of a method's definition that all triangle methods share. */
export const SCULPTING: Omit<MethodDefinition<SculptingTable>, 'plan' | 'create'> = {
  unsupportedReason,
  prepare: prepareTable,
  insertsRepeatedCities: true,
  uncountedWork: 'pricing',
};

function unsupportedReason({ matrix, hasDummy, fixedEdges }: Instance): string | null {
  const advice = 'Use the edges method.';
  if (matrix) return `Removing triangles needs coordinates, and this problem has only a matrix. ${advice}`;
  if (hasDummy) return `Removing triangles leaves a closed contour, so it cannot find an open path. ${advice}`;
  if (fixedEdges) return `Removing triangles cannot keep fixed edges. ${advice}`;
  return null;
}

export abstract class SculptingMethod {
  readonly geneCount: number;
  protected readonly editor: ContourEditor;
  protected readonly table: SculptingTable;
  private readonly costs: Costs;
  private readonly repairsByLength: boolean;
  private insertionsPriced = 0;

  /** `repairCosts` replaces the real costs in the editor, whose `lengthChange` is then meaningless. */
  constructor(instance: Instance, table: SculptingTable, repairCosts?: SideCosts) {
    this.geneCount = table.triangles.count;
    this.table = table;
    this.costs = new Costs(instance);
    this.editor = new ContourEditor(new Mesh(table.triangles, instance.size, repairCosts ?? this.costs));
    this.repairsByLength = !repairCosts;
  }

  /** How many alternatives the repairs and insertions have priced by length. */
  get work(): number {
    return this.insertionsPriced + (this.repairsByLength ? this.editor.alternativesPriced : 0);
  }

  generate(step: Step): Individual {
    const { known, model } = this.table;
    if (known.length === 0) return this.measured(known);
    const { editor } = this;
    const shouldStop = (): boolean => step.shouldStop();
    const { corners } = editor.contour.mesh;
    // The first actor imitates the user's initial tour, by cutting its edges only when nothing else is legal.
    const isInitialEdge = (side: number): boolean =>
      model?.[corners[side]] === corners[nextSide(side)] || model?.[corners[nextSide(side)]] === corners[side];
    const stranded = editor.sculpt(step.actor === 0 && model ? isInitialEdge : null, known, step.random, shouldStop);
    if (stranded.length > 0) editor.randomWalk(known, step.random, shouldStop);
    return this.measured(editor.contour.removedIds());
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
    const { contour } = this.editor;
    // Cities on one line have no triangle, and their hull lists them from end to end.
    if (triangles.count === 0) return withInsertions(triangles.hull.slice(), insertions, this.costs);
    contour.load(wordsOf(chromosome));
    const loop = new Int32Array(contour.mesh.cityCount - insertions.cities.length);
    loop[0] = triangles.hull[0];
    for (let stop = 1; stop < loop.length; stop++) loop[stop] = contour.cityAfter(loop[stop - 1]);
    return withInsertions(loop, insertions, this.costs);
  }

  insertedIn(): number {
    return this.geneCount === 0 ? this.editor.contour.mesh.cityCount : this.table.insertions.cities.length;
  }

  /** The individual that the contour holds, after it was loaded from `parent` and edited. */
  protected childOf(parent: Individual): Individual {
    const { contour } = this.editor;
    const ids = contour.removedIds();
    // The cost of an insertion depends on the contour around it.
    if (this.table.insertions.cities.length > 0) return this.measured(ids);
    return individualOf(new Uint8Array(ids.buffer), parent.length + contour.lengthChange);
  }

  protected measured(ids: Int32Array): Individual {
    const chromosome = new Uint8Array(ids.slice().buffer);
    this.insertionsPriced += 2 * this.table.insertions.anchors.length;
    return individualOf(chromosome, this.costs.ofTour(this.tourOf(chromosome)));
  }
}
