import { expect, test } from 'vitest';
import { collect, folder, link, open, query, run, text, tree } from '../support/index.js';

const ask = async (files, options) => (await open({ cwd: folder(files), ...options })).query('unused()');
const names = async (files, options) => (await ask(files, options)).map(({ name }) => name).sort();

/** An app that depends on `idle` and on each of the packages, which are given with their manifests' fields. */
function app(packages, files = {}, manifest = {}) {
  const all = Object.entries({ idle: {}, ...packages });
  return tree(
    { name: 'app', dependencies: Object.fromEntries(all.map(([name]) => [name, '1'])), ...manifest },
    Object.fromEntries(all.map(([name, $]) => [`${name}@1.0.0`, { $ }])),
    { 'index.js': '', ...files },
  );
}

test.each([
  ['an import', { a: {} }, { 'a.vue': '<script>import "a/sub"</script>' }],
  ['a string in code', { a: {} }, { 'log.js': 'logger({ transport: "a" })' }],
  ['a name that is put together', { 'lang-de': {} }, { 'a.js': 'require("lang-" + code)' }],
  ['a file that cannot be parsed', { a: {}, b: {} }, { 'a.mdx': 'import A from "a"', 'b.js': 'require("b"); {' }],
  [
    'a style sheet',
    { a: {}, b: {} },
    { 'a.scss': '@use "~a/grid"; @font-face { src: url(../node_modules/b/b.woff) }' },
  ],
  ['its command in a script', { a: { bin: { go: 'x.js' } } }, {}, { scripts: { start: 'NODE_ENV=x go --fast' } }],
  ['its command in a Dockerfile', { a: { bin: { go: 'x.js' } } }, { Dockerfile: 'CMD go' }],
  ['a config file', { a: {} }, { '.toolrc.yml': 'plugins:\n  - a' }],
  ['its short name in package.json', { 'eslint-plugin-a': {} }, {}, { eslintConfig: { plugins: ['a'] } }],
  ['a peer', { a: { peerDependencies: { b: '1' } }, b: {} }, { 'a.js': 'require("a")' }],
  [
    'a peer without a range',
    { a: { peerDependenciesMeta: { b: { optional: true } } }, b: {} },
    { 'a.js': 'require("a")' },
  ],
  ['types', { a: {}, '@types/a': {}, '@types/node': {} }, { 'a.js': 'require("a")' }],
  ['an inferred type', { a: { dependencies: { b: '1' } }, b: {} }, { 'a.ts': 'import "a"' }, { types: 'a.d.ts' }],
  ['a compiler', { tslib: {}, react: {}, sass: {}, '@babel/runtime': {} }, { 'a.tsx': '<p />', 'a.scss': '' }],
  ['a host that finds its plugins', { hexo: {}, 'hexo-feed': {} }, {}, { scripts: { build: 'hexo' } }],
  ['a package inside it', { a: {} }, { demo: { name: 'demo' }, 'demo/a.js': 'require("a")' }],
  ['a file behind a link', { a: {} }, { '.gitignore': '/made', 'made/a.js': 'require("a")', src: link('made') }],
])('%s is a use', async (_, packages, files, manifest) => {
  expect(await names(app(packages, files, manifest))).toEqual(['idle']);
});

test('prose, a longer name, a variable, a lockfile and ignored files are no use', async () => {
  const files = {
    'README.md': 'import "idle"',
    'a.js': 'const idle = require("idle-more"); // idle',
    'other-lock.json': '"idle"',
    '.gitignore': 'dist',
    'dist/a.js': 'require("idle")',
  };
  const manifest = { keywords: ['idle'], overrides: { idle: '1' }, scripts: { idle: 'true' } };
  expect(await names(app({ '@types/idle': {} }, files, manifest))).toEqual(['@types/idle', 'idle']);
});

test('development dependencies, binaries for a platform and packages without code are left alone', async () => {
  const manifest = { devDependencies: { tool: '1' }, optionalDependencies: { native: '1', absent: '1', spare: '1' } };
  const packages = { 'tool@1.0.0': {}, 'native@1.0.0': { $: { os: [process.platform] } }, 'spare@1.0.0': {} };
  expect(await ask(tree(manifest, packages, { 'a.js': '' }))).toMatchObject([{ name: 'spare', type: 'optional' }]);
  expect(await ask(tree(manifest, packages))).toEqual([]);
});

test('the command names a package that it left alone for having no code', async () => {
  const noticeFor = async (files) =>
    (await run(folder(tree({ name: 'app', dependencies: { a: '1' } }, { 'a@1.0.0': {} }, files)), ['unused'])).stderr;
  expect(await noticeFor({})).toMatch(/^Not checked, because it has no code.*: app\.$/m);
  expect(await noticeFor({ 'a.js': '' })).not.toContain('Not checked');
});

test('it frees what `size --without` says, and a saved model gives the same answer', async () => {
  const cwd = folder(
    tree(
      { name: 'app', dependencies: { a: '1', big: '1', shared: '1' } },
      { 'a@1.0.0': { shared: '1' }, 'big@1.0.0': { inner: '1' }, 'inner@1.0.0': {}, 'shared@1.0.0': {} },
      { 'a.js': 'require("a")', 'node_modules/inner/a.js': 'x'.repeat(5000) },
    ),
  );
  const project = await open({ cwd });
  const findings = await project.query('unused()');
  const frees = await project.query('sizeWithout("big").frees');
  expect(frees).toBeGreaterThan(5000);
  expect(findings).toMatchObject([
    { package: { path: '.' }, name: 'big', type: 'prod', resolvesTo: { path: 'node_modules/big' }, frees },
    { name: 'shared', frees: 0 },
  ]);
  expect(query(await collect({ cwd, imports: true }), 'unused()')).toEqual(findings);
  const plain = await collect({ cwd });
  expect(() => query(plain, 'unused()')).toThrow('collect --imports');
  expect(await text(cwd, ['unused'])).toMatch(/2 unused dependencies.*big +package\.json +5\.\d kB/s);
});

test('a workspace needs what it bundles and what others import by luck, whatever the scope', async () => {
  const dependencies = { idle: '1', lucky: '1', lent: '1', ofRoot: '1', peer: '1' };
  const files = tree(
    { workspaces: ['cli', 'core'], dependencies: { hoisted: '1' } },
    {
      ...Object.fromEntries([...Object.keys(dependencies), 'hoisted'].map((name) => [`${name}@1.0.0`, {}])),
      'tool@1.0.0': { $: { peerDependencies: { peer: '1' } } },
    },
    {
      cli: { name: 'cli', dependencies, devDependencies: { tool: '1' } },
      core: { name: 'core', dependencies: { lent: '1' } },
      'cli/a.js': 'require("../core/a.js")',
      'core/a.js': 'require("lent")',
      'core/a.test.js': 'require("lucky"); require("hoisted")',
      'libs/a.js': 'load("ofRoot")',
    },
  );
  for (const scope of [{}, { prod: true }, { workspace: 'cli' }]) expect(await names(files, scope)).toEqual(['idle']);
  expect(await names(files, { workspace: 'core' })).toEqual([]);
});

test('a workspace that holds tools for others is left alone, and what it needs may be needed by them', async () => {
  const tools = Object.fromEntries([...'abcdefgh'].map((name) => [name, '1']));
  const files = tree(
    { workspaces: ['kit', 'site'] },
    Object.fromEntries([...Object.keys(tools), 'idle'].map((name) => [`${name}@1.0.0`, {}])),
    {
      kit: { name: 'kit', version: '1.0.0', dependencies: tools },
      site: { name: 'site', dependencies: { kit: '1', a: '1', idle: '1' } },
      'node_modules/kit': link('../kit'),
      'kit/index.js': '',
      'site/index.js': 'require("kit")',
    },
  );
  expect(await names(files)).toEqual(['idle']);
});

test('from a lockfile sizes are unknown, and what it cannot vouch for is a gap, not a finding', async () => {
  const manifest = { dependencies: { idle: '1.0.0', runner: '1.0.0' }, scripts: { start: 'go' } };
  const project = { '.': manifest, 'a.js': '' };
  const packages = {
    'node_modules/idle': { version: '1.0.0' },
    'node_modules/runner': { version: '1.0.0', bin: { go: 'x.js' } },
  };
  expect(await ask({ ...project, 'package-lock.json': { lockfileVersion: 3, packages } })).toMatchObject([
    { name: 'idle', frees: null },
  ]);

  const locked = { specifier: '1.0.0', version: '1.0.0' };
  const pnpm = JSON.stringify({
    lockfileVersion: '9.0',
    importers: { '.': { dependencies: { idle: locked, runner: locked } } },
    packages: { 'idle@1.0.0': {}, 'runner@1.0.0': { hasBin: true } },
    snapshots: { 'idle@1.0.0': {}, 'runner@1.0.0': {} },
  });
  const { code, stdout, stderr } = await run(folder({ ...project, 'pnpm-lock.yaml': pnpm }), ['unused']);
  expect([code, JSON.parse(stdout).map(({ name }) => name)]).toEqual([2, ['idle']]);
  expect(stderr).toContain('Use is unknown for 1 package (runner): the lockfile does not name commands');

  const yarn = '# yarn lockfile v1\n\nidle@1.0.0:\n  version "1.0.0"\n\nrunner@1.0.0:\n  version "1.0.0"\n';
  await expect(ask({ ...project, 'yarn.lock': yarn })).rejects.toThrow('does not record peers');
  await expect(ask(project)).rejects.toThrow('only after an install');
});

test('the rule fails for an unused dependency, and its patch removes that line alone', async () => {
  const cwd = folder(app({ a: {} }, { 'index.js': 'require("a")' }));
  const [{ status, findings }] = await (await open({ cwd })).check({ rules: [{ rule: 'unused' }] });
  expect([status, findings.map(({ message }) => message)]).toEqual([
    'failed',
    ['it depends on idle, which nothing uses'],
  ]);
  expect((await run(cwd, ['unused', '--format', 'patch'])).stdout.match(/^[+-] .*/gm)).toEqual(['-    "idle": "1",']);
});
