import { defineConfig } from 'vitest/config';
import { HAS_TSPLIB } from './test/support/tsplib-dir.ts';

// The tests that need TSPLIB, a browser or other tools have scripts of their own, which name their folder as the mode.
const APART = ['tsplib', 'browser', 'deploy', 'package', 'soak', 'faults'];

export default defineConfig(({ mode }) => ({
  test: {
    include: APART.includes(mode)
      ? [mode === 'tsplib' && !HAS_TSPLIB ? 'test/tsplib/data.test.ts' : `test/${mode}/**/*.test.ts`]
      : ['packages/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: APART.filter((folder) => folder !== mode).map((folder) => `test/${folder}/**`),
    setupFiles: ['test/support/seed-properties.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...(process.env.TEST_REPORTS && {
      reporters: ['default', ['json', { outputFile: `${process.env.TEST_REPORTS}/${mode}.json` }]],
    }),
  },
}));
