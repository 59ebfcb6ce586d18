import { defineConfig } from 'vitest/config';

const project = (name, test) => ({
  test: {
    name,
    setupFiles: 'test/support/each-file.js',
    // Many tests start whole processes, package managers among them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
    ...test,
  },
});

/** These start the command many times over, which is too slow for a quick run. */
const COMMAND = ['test/cli/**/*.test.js', 'test/session/released.test.js'];

/** These need real package managers or a browser. All others install nothing. */
const REAL = ['test/real/**/*.test.js', 'test/explorer/**/*.test.js'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit', {
        include: ['test/**/*.test.js'],
        exclude: [...COMMAND, ...REAL, 'test/tools/**'],
        globalSetup: 'test/support/scratch-setup.js',
        // No test changes a module, so each worker loads the library once.
        isolate: false,
      }),
      project('command', { include: COMMAND, globalSetup: 'test/support/scratch-setup.js' }),
      project('real', { include: REAL, globalSetup: 'test/support/global-setup.js' }),
    ],
  },
});
