// Builds dist/: the command, its worker threads, the library with its types, and the explorer.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeCommand } from './command-chunks.js';
import { joraPlugin } from './jora-plugin.js';
import { leaveOutPlugin } from './leave-out-plugin.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const shared = {
  bundle: true,
  metafile: true,
  outdir: 'dist',
  logLevel: 'warning',
  plugins: [joraPlugin, leaveOutPlugin],
  legalComments: 'none',
};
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
  outExtension: { '.js': '.cjs' },
  minifyWhitespace: true,
  minifySyntax: true,

  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMeta.url' },
};
const IMPORT_META =
  "'use strict';const importMeta={get url(){return require('node:url').pathToFileURL(__filename).href}};";

function rewrite(file, pattern, replacement) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(pattern, replacement));
}

/** The notices of the libraries that ended up in a bundle, made by the code behind `licenses --notices`. */
async function noticesFor(results) {
  const contents = ['collect/contents/license-texts', 'collect/disk/store', 'session/compliance/notices']
    .map((file) => `export * from './src/${file}.ts';`)
    .join('');
  const { outputFiles } = await build({
    ...forNode,
    stdin: { contents, resolveDir: '.' },
    format: 'esm',
    write: false,
  });
  const { diskStore, gatherNotices, noticeLines, readLicenseTexts } = await import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = [...new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []))];
  const store = diskStore(new Map(folders.map((path) => [path, path])));
  const packages = folders.map((path) => ({ ...JSON.parse(readFileSync(`${path}/package.json`, 'utf8')), path }));
  const notices = gatherNotices(packages, ({ path, license }) => readLicenseTexts(store, path, license));
  return `${noticeLines(notices).join('\n')}\n`;
}

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...asScript,
    entryPoints: { depquery: 'src/cli/launcher.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...forNode,
    entryPoints: { cli: 'src/cli/main.ts' },
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    define: { 'import.meta.resolve': 'undefined' },
    write: false,
  }).then(async (result) => {
    await writeCommand(result.outputFiles, 'cli.js');
    return result;
  }),
  build({
    ...asScript,
    entryPoints: {
      'measure-worker': 'src/collect/contents/measure-worker.ts',
      'scan-worker': 'src/collect/imports/scan-worker.ts',
    },
    banner: { js: IMPORT_META },
  }),
  build({
    ...forNode,
    entryPoints: { index: 'src/index.ts', 'dev-data': 'src/report/dev-data.ts' },
    format: 'esm',
    splitting: true,
    // The CommonJS libraries inside still call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  }),
  build({
    ...shared,
    entryPoints: ['views/main.ts', 'views/main.css'].map((file) => ({ in: file, out: 'explorer' })),
    format: 'iife',
    target: ['chrome112', 'firefox117', 'safari16.5'],
    minify: true,
    define: { global: 'globalThis' },
  }),
]);

chmodSync('dist/depquery.cjs', 0o755);
// Inside a <script> element, `<!--` and `<script` change where the browser thinks the element ends.
rewrite('dist/explorer.js', /<(?=!--|script)/gi, '\\x3C');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', await noticesFor(results));

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json'], {
  stdio: 'inherit',
});
