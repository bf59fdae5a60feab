import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    // These have scripts of their own, because they need TSPLIB or a browser.
    exclude: ['test/tsplib/**', 'test/browser/**'],
    setupFiles: ['test/support/seed-properties.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
