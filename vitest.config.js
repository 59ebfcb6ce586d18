import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/tools/**'],
    globalSetup: 'test/support/global-setup.js',
    setupFiles: 'test/support/each-file.js',
    // Many tests start whole processes, package managers among them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
