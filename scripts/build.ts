// Builds dist/: the kernels, the library and the command line for Node, the library for browsers, and the web pages.
import { readFileSync, rmSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

const SHARED: BuildOptions = { bundle: true, logLevel: 'warning' };
const NODE: BuildOptions = { ...SHARED, platform: 'node', target: 'node20', external: Object.keys(dependencies) };

await import('./build-kernels.js');
rmSync('dist', { recursive: true, force: true });

// The output is flat, so that a thread's entry file is a sibling of every chunk.
await build({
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
  plugins: [await threadSource('packages/transport/src/threads/node-thread.ts', NODE)],
});
await import('./build-dashboard.js');

/** Bundles a solver thread into one script, and returns a plugin that makes that script the value of `THREAD_SOURCE`. */
async function threadSource(entry: string, options: BuildOptions): Promise<Plugin> {
  const { outputFiles } = await build({ ...options, entryPoints: [entry], format: 'iife', minify: true, write: false });
  const contents = `export const THREAD_SOURCE = ${JSON.stringify(outputFiles[0].text)};`;
  return {
    name: 'thread-source',
    setup: ({ onLoad }) => onLoad({ filter: /thread-source\.ts$/ }, () => ({ contents })),
  };
}
