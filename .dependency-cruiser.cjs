/** The packages from the lowest layer up. A package imports only from the layers below its own. */
const LAYERS = [
  ['core'],
  ['geometry'],
  ['genetics', 'regions', 'bound'],
  ['formats'],
  ['proof', 'dashboard'],
  ['actors'],
  ['tracing'],
  ['transport'],
  ['simulator'],
  ['cluster', 'lab'],
  ['http-api'],
  ['local-cluster'],
  ['twintour'],
];

const layers = LAYERS.flatMap((names, layer) =>
  names.map((name) => ({
    name: `layer-${name}`,
    severity: 'error',
    from: { path: `^packages/${name}/` },
    to: { path: '^packages/', pathNot: `^packages/(${[name, ...LAYERS.slice(0, layer).flat()].join('|')})/` },
  })),
);

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const pure = { path: '^packages/(core|geometry|genetics|regions|bound|proof|actors)/' };

module.exports = {
  forbidden: [
    ...layers,
    forbid('pure-packages-use-no-node-module', pure, { dependencyTypes: ['core'] }),
    forbid('pure-packages-use-pure-libraries', pure, {
      path: 'node_modules/',
      pathNot: 'node_modules/(delaunator|highs|msgpackr|valibot)/',
    }),
    forbid('nats-stays-in-one-folder', { pathNot: '^packages/transport/src/nats/' }, { path: 'node_modules/nats/' }),
    forbid(
      'checker-shares-no-code-with-prover',
      { path: '^packages/proof/src/certificate/' },
      { path: '^packages/proof/src/(?!certificate/)' },
    ),
    forbid('no-cycles', {}, { circular: true }),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
