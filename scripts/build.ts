// Bundles the workspaces into one flat dist/, so that a thread's entry file is a sibling of every chunk.
import { readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies, version } = JSON.parse(readFileSync('package.json', 'utf8'));

await import('./build-kernels.js');
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    index: 'packages/twintour/src/index.ts',
    lab: 'packages/twintour/src/lab/index.ts',
    cli: 'packages/twintour/src/cli/main.ts',
    'reading-thread': 'packages/twintour/src/reading-thread.ts',
    'embedded-thread': 'packages/transport/src/threads/embedded-thread.ts',
    'host-thread': 'packages/cluster/src/worker/host-thread.ts',
    'coordinator-thread': 'packages/cluster/src/coordinator/job/coordinator-thread.ts',
    'file-thread': 'packages/http-api/src/files/file-thread.ts',
    'trial-thread': 'packages/lab/src/reproduce/trial-thread.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  define: { TWINTOUR_VERSION: JSON.stringify(version) },
  logLevel: 'warning',
});
await import('./build-dashboard.js');
