// Builds dist/: the kernels, the library and the command line for Node, the library for browsers, and the web pages.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { licencesOf, threadSource } from './bundling.js';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const NODE: BuildOptions = {
  bundle: true,
  logLevel: 'warning',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
};

await import('./build-kernels.js');
rmSync('dist', { recursive: true, force: true });

// The embedded script may run far from node_modules. Only HiGHS, which loads its own WebAssembly file, stays outside.
const thread = await threadSource('packages/transport/src/threads/node-thread.ts', { ...NODE, external: ['highs'] });
// The output is flat, so that a thread's entry file is a sibling of every chunk.
const { metafile } = await build({
  ...NODE,
  entryPoints: {
    index: 'packages/twintour/src/index.ts',
    lab: 'packages/twintour/src/lab/index.ts',
    cli: 'packages/twintour/src/cli/main.ts',
    'twintour-reading-thread': 'packages/twintour/src/reading-thread.ts',
    'twintour-solver-thread': 'packages/transport/src/threads/node-thread.ts',
    'host-thread': 'packages/cluster/src/worker/host-thread.ts',
    'coordinator-thread': 'packages/cluster/src/coordinator/job/coordinator-thread.ts',
    'file-thread': 'packages/http-api/src/files/file-thread.ts',
    'trial-thread': 'packages/lab/src/reproduce/trial-thread.ts',
  },
  outdir: 'dist',
  splitting: true,
  format: 'esm',
  define: { TWINTOUR_VERSION: JSON.stringify(version) },
  plugins: [thread.plugin],
  metafile: true,
});
writeFileSync('dist/LICENSES.txt', licencesOf(metafile, thread.metafile));
await import('./build-browser.js');
await import('./build-dashboard.js');
