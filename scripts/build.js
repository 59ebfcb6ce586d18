import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { joraPlugin } from './jora-plugin.js';
import { noticesFor } from './notices.js';
import { vendorEntries, vendorPlugin } from './vendor-plugin.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const shared = { bundle: true, metafile: true, logLevel: 'warning', plugins: [joraPlugin], legalComments: 'none' };
// devDependencies are bundled. The few dependencies stay outside and load only in the commands that use them.
const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: Object.keys(dependencies),
};
// CommonJS, because Node starts it faster than a module.
const asScript = {
  ...forNode,
  format: 'cjs',
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [joraPlugin, vendorPlugin],
  // The launcher reads the bundle as Latin-1, and has no loader for `import()`.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMeta.url', 'import.meta.resolve': 'undefined' },
};
const PRELUDE = "'use strict';const importMeta={get url(){return require('node:url').pathToFileURL(__filename).href}};";

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({ ...asScript, entryPoints: { depquery: 'src/cli/launcher.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({
    ...asScript,
    entryPoints: { cli: 'src/cli/main.ts' },
    banner: { js: `(function(require,__filename){${PRELUDE}` },
    footer: { js: '})' },
  }),
  build({
    ...asScript,
    entryPoints: {
      ...vendorEntries,
      'measure-worker': 'src/collect/contents/measure-worker.ts',
      'scan-worker': 'src/collect/imports/scan-worker.ts',
    },
    banner: { js: PRELUDE },
  }),
  build({
    ...forNode,
    entryPoints: { index: 'src/index.ts', 'dev-data': 'src/report/dev-data.ts' },
    format: 'esm',
    splitting: true,
    outdir: 'dist',
  }),
  build({
    ...shared,
    entryPoints: [
      { in: 'views/main.ts', out: 'explorer' },
      { in: 'views/main.css', out: 'explorer' },
    ],
    outdir: 'dist',
    format: 'iife',
    target: ['chrome112', 'firefox117', 'safari16.5'],
    minify: true,
    define: { global: 'globalThis' },
  }),
]);
chmodSync('dist/depquery.cjs', 0o755);
// esbuild leaves characters beyond ASCII only in regular expressions, where an escape means the same.
const escapeCharacter = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.cjs', readFileSync('dist/cli.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escapeCharacter));
execFileSync(process.execPath, ['scripts/save-bytecode.cjs'], { stdio: 'ignore' });
// Inside a <script> element, `<!--` and `<script` change where the browser thinks the element ends.
writeFileSync('dist/explorer.js', readFileSync('dist/explorer.js', 'utf8').replace(/<(?=!--|script)/gi, '\\x3C'));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(results.map(({ metafile }) => metafile)));
execFileSync(
  process.execPath,
  [join('node_modules', 'typescript', 'bin', 'tsc'), '-p', 'scripts/tsconfig.types.json'],
  {
    stdio: 'inherit',
  },
);
