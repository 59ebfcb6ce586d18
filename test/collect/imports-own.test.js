import { expect, test } from 'vitest';
import { collect, folder, link, open, tree } from '../support/index.js';

const ask = async (files, text = 'undeclared()') => (await open({ cwd: folder(files) })).query(text);
const names = async (files) => (await ask(files, 'undeclared().name')).sort();
const imports = (...specifiers) => specifiers.map((specifier) => `import "${specifier}";`).join('\n');

const MONOREPO = {
  '.': { name: 'top', workspaces: ['lib'], devDependencies: { runner: '^1.0.0' } },
  lib: { name: 'lib', version: '1.0.0' },
  'lib/a.test.js': imports('runner'),
};

test('with nothing installed the source is read, with or without a lockfile', async () => {
  const packages = { lib: { version: '1.0.0' }, 'node_modules/runner': { version: '1.4.0', dev: true } };
  const common = { name: 'runner', fromRoot: true, installed: false, maybeAlias: false };
  expect(await ask({ ...MONOREPO, 'package-lock.json': { lockfileVersion: 3, packages } })).toMatchObject([
    { ...common, resolvesTo: { version: '1.4.0' }, remedy: { section: 'devDependencies', range: '^1.4.0' } },
  ]);
  expect(await ask(MONOREPO)).toMatchObject([{ ...common, resolvesTo: null, remedy: { range: '^1.0.0', safe: true } }]);
});

test('the scripts of Vue, Svelte, Astro and HTML files are read, and nothing around them', async () => {
  const found = await ask({
    '.': {},
    'a.vue': [
      '<template><p>import "text"</p></template>',
      '<!-- <script>import "comment"</script> -->',
      '<script>import "a"</script>',
      '<script setup lang="ts" generic="T extends Map<string, T>">',
      'import Shown from "b"; let shown: Shown = <Shown>null;',
      '</script>',
    ].join('\n'),
    'b.svelte': '<script module>import type { T } from "c"</script><script type="text/plain">import "data"</script>',
    'c.astro':
      '---\r\nimport "d";\r\nreturn 1;\r\n---\r\n<script src="x.js" /><script is:inline>import("inline")</script><script>import "e"</script>',
    'd.html': '<script>require("loader")</script>\n<script type="module">import "f"</script>',
  });
  expect(found.map(({ name, file, line, typeOnly }) => [name, file, line, typeOnly]).sort()).toEqual([
    ['a', 'a.vue', 3, false],
    ['b', 'a.vue', 5, false],
    ['c', 'b.svelte', 1, true],
    ['d', 'c.astro', 2, false],
    ['e', 'c.astro', 5, false],
    ['f', 'd.html', 2, false],
  ]);
});

test('files that are skipped are counted, and a broken script is placed in its file', async () => {
  const cwd = folder({
    '.': {},
    'a.mdx': imports('a'),
    'b.coffee': 'require "b"',
    'test/fixtures/c.js': imports('c'),
    'd.vue': '\n\n<script>import d from "d";\nfunction (</script>',
  });
  const { warnings } = await collect({ cwd, imports: true });
  expect(warnings.map(({ path, message }) => `${path} ${message}`)).toEqual([
    'a.mdx and 1 more file are not read for imports (no parser for .mdx, .coffee)',
    expect.stringMatching(/^d\.vue cannot be parsed \(.* at line 4\)/),
    'test/fixtures/c.js is not read for imports (fixtures are left out)',
  ]);
});

test.each([
  ['vite.config.ts', 'export default defineConfig({ resolve: { alias: { parts: at("src") } as Aliases } })'],
  ['vitest.config.js', 'const alias = [{ find: /^parts\\/(.*)/, replacement: "src/$1" }]; export default { alias }'],
  ['rollup.config.mjs', 'export default { plugins: [alias({ entries: [{ find: "parts", replacement: "src" }] })] }'],
  ['build/webpack.base.js', 'module.exports = (config) => { config.resolve.alias["parts"] = "src"; }'],
  ['vue.config.js', 'exports.chainWebpack = (config) => config.resolve.alias.set("a", "a").set("parts", "src")'],
  ['webpack.config.js', 'exports.plugins = [new Federation({ remotes: { parts: "parts@/entry.js" } })]'],
  ['rspack.config.js', 'exports.externals = ["parts", { other: "Other" }]'],
  ['.babelrc', '{ "plugins": [["module-resolver", { "alias": { "parts": "./src" } }]] }'],
  ['package.json', { jest: { moduleNameMapper: { '^parts/(.*)$': 'src/$1' } } }],
  ['src/deno.jsonc', '{ /* a comment */ "imports": { "parts/": "./parts/" } }'],
  ['index.html', '<script type="importmap">{ "imports": { "parts/button": "/button.js" } }</script>'],
  ['tsconfig.json', { extends: 'not-installed/base', compilerOptions: { paths: { 'parts/*': ['src/*'] } } }],
  ['types.d.ts', 'declare module "parts/*" {}'],
  ['a.test.js', 'jest.mock("parts/button", () => 1, { virtual: true })'],
])('%s gives a name another meaning', async (file, content) => {
  const files = { 'package.json': {}, 'src/main.js': imports('parts/button', 'partsy'), [file]: content };
  expect(await names(files)).toEqual(['partsy']);
});

test('an import map holds only in its folder, and types for a real package do not declare it', async () => {
  const files = {
    'edge/deno.json': { imports: { mapped: 'jsr:@a/mapped' } },
    'types.d.ts': 'declare module "untyped";',
    'extend.ts': 'export {};\ndeclare module "extended" {}',
    'a.ts': imports('mapped', 'untyped', 'extended'),
  };
  expect(await names(tree({}, { 'untyped@1.0.0': {} }, files))).toEqual(['extended', 'mapped', 'untyped']);
});

test('a framework, a file beside the import and a nearer node_modules can each provide a name', async () => {
  const files = {
    'src/a.js': imports('server-only', '@theme/Layout', 'myHelper', 'local'),
    'src/myHelper.js': '',
    'src/node_modules/local/index.js': '',
    'src/b.js': imports('client'),
    'src/client.js': '',
  };
  expect(await names(tree({ dependencies: { next: '1', '@docusaurus/core': '1' } }, {}, files))).toEqual(['client']);
});

test('the members of a Deno workspace import each other by name, and each file is read once', async () => {
  const files = {
    'deno.json': { workspace: ['./core', './site'] },
    'core/deno.json': { name: '@ours/core' },
    'site/deno.json': {},
    'site/a.ts': imports('@ours/core', 'other'),
  };
  expect(await ask(files)).toMatchObject([{ name: 'other', package: { path: 'site' } }]);
});

test('a name that is nowhere in the tree may be an alias, so its remedy is not safe', async () => {
  const files = { 'a.js': imports('@ours/kit', 'deep', 'parts') };
  const packages = { 'a@1.0.0': { deep: '2' }, 'a/deep@2.1.0': {} };
  expect(await ask(tree({ dependencies: { a: '1' } }, packages, files))).toMatchObject([
    { name: 'deep', resolvesTo: null, maybeAlias: false, remedy: { name: 'deep', range: '^2.1.0', safe: true } },
    { name: '@ours/kit', maybeAlias: true, remedy: { range: null, safe: false } },
    { name: 'parts', maybeAlias: true, remedy: { safe: false } },
  ]);
});

test('the range leads to the same package: a catalog entry, a workspace, an alias, git or types', async () => {
  const dependencies = {
    renamed: 'npm:real@1',
    forked: 'github:us/forked',
    local: 'file:../local',
    '@types/typed': '1',
  };
  const files = tree(
    { packageManager: 'pnpm@10.0.0', dependencies },
    { 'renamed@1.2.0': { $: { name: 'real' } }, 'forked@1.0.0': {}, 'local@1.0.0': {}, '@types/typed@1.1.0': {} },
    {
      'pnpm-workspace.yaml':
        'packages: [app, ui, user]\ncatalog: { listed: ^1.0.0 }\ncatalogs: { old: { named: ^2.0.0 } }',
      app: { name: 'app', version: '1.0.0' },
      ui: { name: 'ui', version: '3.0.0', private: true },
      user: { name: 'user', version: '1.0.0', dependencies: { app: 'workspace:*' } },
      'user/node_modules/app': link('../../app'),
      'app/a.ts': `${imports('listed', 'named', 'ui', 'user', 'renamed', 'forked', 'local')} import type { T } from "typed";`,
    },
  );
  const remedies = await ask(files, 'undeclared().remedy');
  expect(Object.fromEntries(remedies.map(({ name, range, safe }) => [name, [range, safe]]))).toEqual({
    listed: ['catalog:', true],
    named: ['catalog:old', true],
    ui: [expect.stringMatching(/^workspace:/), true],
    user: [expect.stringMatching(/^workspace:/), false],
    renamed: ['npm:real@^1.2.0', true],
    forked: ['github:us/forked', true],
    local: [null, false],
    '@types/typed': ['^1.1.0', true],
  });
});

test('what runs only in tests is a devDependency, even if the source takes types from it', async () => {
  const files = {
    '.': {},
    'a.ts': 'import type { T } from "a"',
    'test/a.ts': imports('a'),
    'setupTests.ts': imports('b'),
  };
  expect(await ask(files, 'undeclared().remedy.section')).toEqual(['devDependencies']);
});

test('a package that loads many engines on request is one finding, ranked last', async () => {
  const engines = ['e1', 'e2', 'e3', 'e4', 'e5', 'e6'];
  const source = `${engines.map((name) => `exports.${name} = () => require("${name}");`).join('')} require("needed");`;
  const files = tree({ dependencies: { p: '1' } }, { 'p@1.0.0': {} }, { 'node_modules/p/index.js': source });
  expect(await ask(files, 'undeclared({ all: true })')).toMatchObject([
    { name: 'needed', lazy: false, maybeAlias: false },
    { name: 'e1', lazy: true, remedy: { names: engines, section: 'peerDependencies', optional: true } },
  ]);
});
