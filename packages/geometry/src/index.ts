// Cities and their distances, the Delaunay triangulation, candidate neighbours, and the instance that a method searches.
export * from './box-distance.js';
export * from './box-tree.js';
export * from './candidates.js';
export * from './cities.js';
export * from './costs.js';
export * from './delaunay/triangle-table.js';
export * from './delaunay/triangles-outside.js';
export * from './delaunay/voronoi.js';
export * from './exact-route.js';
export * from './generate.js';
export * from './instance.js';
export * from './metrics.js';
export * from './missing-legs.js';
export * from './plane.js';
export * from './reduction.js';
export * from './sphere.js';
export * from './tour.js';
