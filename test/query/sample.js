// A small project with one of everything that a first query asks about. docs/queries.md shows answers from it.
import { folder, tree } from '../support/index.js';

const ROOT = {
  name: 'shop',
  version: '1.0.0',
  license: 'MIT',
  dependencies: { debug: '^2.6.0', ms: '^10.0.0', react: '^18.0.0' },
  devDependencies: { '@types/node': '^20.0.0', esbuild: '^0.25.0' },
};
const PACKAGES = {
  '@types/node@20.1.0': { $: { license: 'MIT' } },
  'debug@2.6.9': { ms: '^2.0.0', $: { license: 'MIT' } },
  'debug/ms@2.0.0': { $: { license: 'MIT' } },
  'esbuild@0.25.0': { $: { license: 'MIT', scripts: { postinstall: 'node install.js' } } },
  'loose-envify@1.4.0': { $: { license: 'ISC', description: 'Replaces process.env' } },
  'ms@10.0.0': { $: { license: 'MIT', type: 'module' } },
  'react@18.3.1': { 'loose-envify': '^1.1.0', $: { license: 'MIT' } },
};
const FILES = {
  'node_modules/esbuild/bin/esbuild': 'x'.repeat(1_200_000),
  'node_modules/ms/index.js': 'export {};',
  'node_modules/react/index.js': '/'.repeat(300_000),
};

/** What npm would have written for these files. */
function lockfileOf(files) {
  const entryOf = (path, { name, version, license, dependencies, devDependencies }) =>
    path === '.'
      ? ['', { name, version, dependencies, devDependencies }]
      : [
          path,
          {
            version,
            license,
            dependencies,
            resolved: `http://127.0.0.1:9/${name}/-/${name}-${version}.tgz`,
            integrity: 'sha512-AA==',
          },
        ];
  const packages = Object.fromEntries(Object.entries(files).map(([path, manifest]) => entryOf(path, manifest)));
  return JSON.stringify({ lockfileVersion: 3, packages });
}

export function sampleProject() {
  return folder(tree(ROOT, PACKAGES, { ...FILES, 'package-lock.json': lockfileOf(tree(ROOT, PACKAGES)) }));
}
