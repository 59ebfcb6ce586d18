/** Libraries that a plain query never uses. Each gets a file of its own, so the main bundle is quick to read. */
const COLD_LIBRARIES = [
  '@yarnpkg/extensions',
  'get-tsconfig',
  'ignore',
  'js-yaml',
  'p-map',
  'picomatch',
  'smol-toml',
  'string-width',
  'yargs',
];

function fileOf(library) {
  return `vendor-${library.replace(/^@/, '').replace('/', '-')}`;
}

export const vendorEntries = Object.fromEntries(
  COLD_LIBRARIES.map((library) => [fileOf(library), `vendor:${library}`]),
);

export const vendorPlugin = {
  name: 'vendor',
  setup(build) {
    build.onResolve({ filter: /^vendor:/ }, ({ path }) => ({
      path: path.slice('vendor:'.length),
      namespace: 'vendor',
    }));
    // Whoever imports the file gets `module.exports` as the default export.
    build.onLoad({ filter: /./, namespace: 'vendor' }, ({ path }) => ({
      contents: `const all = require('${path}'); module.exports = typeof all.default === 'function' ? all.default : all;`,
      resolveDir: process.cwd(),
    }));
    build.onResolve({ filter: new RegExp(`^(${COLD_LIBRARIES.join('|')})$`) }, ({ path, namespace }) =>
      namespace === 'vendor' ? undefined : { path: `./${fileOf(path)}.cjs`, external: true },
    );
  },
};
