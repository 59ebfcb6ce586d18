import { basename, relative } from 'node:path';

/** Libraries that a plain query never uses. Each gets a file of its own, so the main bundle is quick to read. */
const COLD_LIBRARIES = [
  '@yarnpkg/extensions',
  'diff',
  'get-tsconfig',
  'ignore',
  'js-yaml',
  'json5',
  'packageurl-js',
  'picomatch',
  'smol-toml',
  'string-width',
  'yaml',
  'yargs',
];

/** The same for libraries that are used together: a module of ours exports what we need of them. */
const COLD_MODULES = {
  'vendor-npm': 'src/registry/npm-libraries.ts',
  'vendor-mcp': 'src/cli/mcp/mcp-sdk.ts',
};

/**
 * npm's libraries load these for work that we never ask of them, and they are half of the code: their own
 * HTTP cache, replies that are not UTF-8, and finding a workspace's root. See src/registry/settings.ts.
 */
const NEVER_CALLED = /^(cacache|iconv-lite|encoding|@npmcli\/package-json|@npmcli\/map-workspaces)$/;

export const leaveOutPlugin = {
  name: 'leave-out',
  setup(build) {
    build.onResolve({ filter: NEVER_CALLED }, ({ path }) => ({ path, namespace: 'left-out' }));
    build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
  },
};

function fileOf(library) {
  return `vendor-${library.replace(/^@/, '').replace('/', '-')}`;
}

export const vendorEntries = {
  ...Object.fromEntries(COLD_LIBRARIES.map((library) => [fileOf(library), `vendor:${library}`])),
  ...COLD_MODULES,
};

export const vendorPlugin = {
  name: 'vendor',
  setup(build) {
    build.onResolve({ filter: /^vendor:/ }, ({ path }) => ({
      path: path.slice('vendor:'.length),
      namespace: 'vendor',
    }));
    // Whoever imports the file gets `module.exports` as the default export.
    build.onLoad({ filter: /./, namespace: 'vendor' }, ({ path }) => ({
      contents: `const all = require('${path}'); module.exports = typeof all.default === 'function' || Object.keys(all).join() === 'default' ? all.default : all;`,
      resolveDir: process.cwd(),
    }));
    build.onResolve({ filter: new RegExp(`^(${COLD_LIBRARIES.join('|')})$`) }, ({ path, namespace, importer }) =>
      namespace === 'vendor' || relative('.', importer).startsWith('node_modules')
        ? undefined
        : { path: `./${fileOf(path)}.cjs`, external: true },
    );
    for (const [file, module] of Object.entries(COLD_MODULES)) {
      const filter = new RegExp(`/${basename(module, '.ts')}\\.js$`);
      build.onResolve({ filter }, () => ({ path: `./${file}.cjs`, external: true }));
    }
  },
};
