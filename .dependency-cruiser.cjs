/** Which of our packages each package may import. */
const MAY_IMPORT = {
  geometry: [],
  genetics: ['geometry'],
  formats: ['geometry'],
  dashboard: ['geometry'],
  actors: ['geometry', 'genetics'],
  transport: ['geometry', 'genetics', 'actors'],
  cluster: ['geometry', 'genetics', 'actors', 'transport', 'formats', 'dashboard'],
  lab: ['geometry', 'genetics', 'actors', 'transport', 'formats', 'dashboard'],
};

const layers = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  name: `layer-${name}`,
  severity: 'error',
  from: { path: `^packages/${name}/` },
  to: { path: '^packages/', pathNot: `^packages/(${[name, ...allowed].join('|')})/` },
}));

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const pure = { path: '^packages/(geometry|genetics|actors)/' };

module.exports = {
  forbidden: [
    ...layers,
    forbid('pure-packages-use-no-node-module', pure, { dependencyTypes: ['core'] }),
    forbid('pure-packages-use-pure-libraries', pure, {
      path: 'node_modules/',
      pathNot: 'node_modules/(delaunator|msgpackr)/',
    }),
    forbid('nats-stays-in-one-folder', { pathNot: '^packages/transport/src/nats/' }, { path: 'node_modules/nats/' }),
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
