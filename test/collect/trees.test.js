import { join } from 'node:path';
import { expect, test } from 'vitest';
import { collect, edgeOf, failure, folder, json, link, query, run, text, tree } from '../support/index.js';

const read = (files) => collect({ cwd: folder(files) });

test('a root without name or version, and no root manifest at all', async () => {
  expect((await read(tree({ dependencies: { a: '1' } }, { 'a@1.0.0': {} }))).packages[0]).toMatchObject({
    path: '.',
    name: null,
    version: null,
    kind: 'root',
  });
  const bare = await read({ 'node_modules/a': { name: 'a', version: '1.0.0' } });
  expect(bare.manifest).toBe(null);
  expect(bare.packages.map(({ path }) => path)).toEqual(['.', 'node_modules/a']);
});

test('workspaces.packages, ** and a workspace without a name', async () => {
  const model = await read({
    '.': { workspaces: { packages: ['./libs/**', 'app/', '!**/fixtures/**'] } },
    'libs/a': {},
    'libs/deep/b': { name: 'b' },
    'libs/a/fixtures/c': {},
    app: {},
  });
  expect(query(model, 'workspaces.path')).toEqual(['app', 'libs/a', 'libs/deep/b']);
});

const MONOREPO = tree(
  { name: 'root', workspaces: ['packages/*'], dependencies: { top: '1' } },
  { 'a@1.0.0': {}, 'top@1.0.0': {}, 'tool@1.0.0': {} },
  {
    'packages/app': { name: 'app', dependencies: { lib: '*' } },
    'packages/app/src/esm': { type: 'module' },
    'packages/lib': { name: 'lib', dependencies: { a: '^1' }, devDependencies: { tool: '1' } },
    'node_modules/lib': link('../packages/lib'),
  },
);

test('inside a workspace, commands scope to it and say so; collect keeps the monorepo', async () => {
  const inside = join(folder(MONOREPO), 'packages/app/src/esm');
  const { stdout, stderr } = await run(inside, ['query', 'packages.name']);
  expect(JSON.parse(stdout)).toEqual(['app', 'a', 'lib']);
  expect(stderr).toContain('In workspace packages/app');
  expect(await json(inside, ['show', 'name'])).toBe('app');
  expect(JSON.parse((await run(inside, ['collect'])).stdout).packages).toHaveLength(6);
});

test('--workspace by name or path, and --prod', async () => {
  const cwd = folder(MONOREPO);
  for (const name of ['lib', 'packages/lib', './packages/lib/']) {
    expect(await json(cwd, ['query', 'packages.name', '-w', name])).toEqual(['lib', 'a', 'tool']);
  }
  expect(await json(cwd, ['query', 'packages.name', '-w', 'lib', '--prod'])).toEqual(['lib', 'a']);
  expect(await failure(cwd, ['list', '-w', 'lbi'])).toContain('Did you mean "lib"?');
});

test('a symlinked node_modules is read where it really is', async () => {
  const top = folder({
    app: { dependencies: { a: '1' } },
    'cache/node_modules/a': { name: 'a', version: '1.0.0' },
    'app/node_modules': link('../cache/node_modules'),
  });
  expect(edgeOf(await collect({ cwd: join(top, 'app') }), '.', 'a')).toMatchObject({
    resolved: '../cache/node_modules/a',
    status: 'ok',
  });
});

test('an old version left in a store is extraneous, but no duplicate and no problem', async () => {
  const stored = (version) => ({ [`node_modules/.pnpm/a@${version}/node_modules/a`]: { name: 'a', version } });
  const model = await read({
    '.': { dependencies: { a: '2' } },
    ...stored('1.0.0'),
    ...stored('2.0.0'),
    'node_modules/a': link('.pnpm/a@2.0.0/node_modules/a'),
  });
  expect(query(model, 'packages.[extraneous].({ version, depth })')).toEqual([{ version: '1.0.0', depth: null }]);
  expect(query(model, '[duplicates.size(), problems.size()]')).toEqual([0, 0]);
});

test('links to the project itself, in a cycle, and to nothing', async () => {
  const model = await read({
    '.': { name: 'self', dependencies: { self: 'link:.', gone: '1' } },
    'node_modules/self': link('..'),
    'node_modules/gone': link('../nowhere'),
    'node_modules/ping': link('pong'),
    'node_modules/pong': link('ping'),
  });
  expect(model.packages).toHaveLength(1);
  expect(model.packages[0].deps.map(({ resolved }) => resolved)).toEqual(['.', null]);
  expect(model.warnings.map(({ path }) => path)).toEqual([
    'node_modules/gone',
    'node_modules/ping',
    'node_modules/pong',
  ]);
});

test.each([
  [{ overrides: { c: '2.0.0' } }],
  [{ overrides: { a: { c: '2.0.0' } } }],
  [{ overrides: { 'a@1': { b: { c: { '.': '2.0.0' } } } } }],
  [{ overrides: { 'c@^1': '2.0.0' } }],
  [{ overrides: { c: '$c' }, devDependencies: { c: '^2.0.0' } }],
  [{ resolutions: { '**/c': '2.0.0' } }],
  [{ resolutions: { 'a/**/c': '2.0.0' } }],
  [{ resolutions: { 'b@npm:1.0.0/c': 'npm:2.0.0' } }],
  [{ pnpm: { overrides: { 'b@1>c': '2.0.0' } } }],
  [{ pnpm: { overrides: { 'c@>=1 <2': '2.0.0' } } }],
])('%j makes an edge overridden, not invalid', async (fields) => {
  const model = await read(
    tree({ dependencies: { a: '1' }, ...fields }, { 'a@1.0.0': { b: '1' }, 'b@1.0.0': { c: '^1.0.0' }, 'c@2.0.0': {} }),
  );
  expect(edgeOf(model, 'node_modules/b', 'c').status).toBe('overridden');
  expect(query(model, 'problems')).toEqual([]);
});

test('an override for another parent excuses nothing, and is reported', async () => {
  const model = await read(
    tree({ dependencies: { b: '1' }, overrides: { z: { c: '2.0.0' } } }, { 'b@1.0.0': { c: '^1.0.0' }, 'c@2.0.0': {} }),
  );
  expect(query(model, 'problems.({ type, name })')).toEqual([
    { type: 'invalid', name: 'c' },
    { type: 'unused-override', name: 'z > c' },
  ]);
});

test('an install that ignores an override is invalid', async () => {
  const model = await read(
    tree({ dependencies: { b: '1' }, overrides: { c: '2.0.0' } }, { 'b@1.0.0': { c: '^1.0.0' }, 'c@1.0.0': {} }),
  );
  expect(edgeOf(model, 'node_modules/b', 'c')).toMatchObject({ status: 'invalid', range: '2.0.0' });
});

test('no spelling of a spec makes an edge invalid', async () => {
  const ranges = {
    latest: null,
    '*': '*',
    '': '*',
    'github:user/repo#v9.0.0': null,
    'user/repo': null,
    'https://example.test/a-9.0.0.tgz': null,
    'file:../a': null,
    'link:../a': null,
    'portal:../a': null,
    'patch:a@npm%3A^1.0.0#./a.patch': '^1.0.0',
    'jsr:@std/a@^1': '^1',
    'catalog:': '^1.2.0',
    'catalog:old': '1.x',
    'workspace:^': '*',
    'workspace:../a': null,
    'npm:a': '*',
    'npm:a@next': null,
    'npm:a@^1 || ^2': '^1 || ^2',
    'npm:@scope/a@>=1 <2': '>=1 <2',
  };
  const specs = Object.keys(ranges);
  const root = { dependencies: Object.fromEntries(specs.map((spec, at) => [`p${at}`, spec])) };
  const catalogs = `catalog:\n  p${specs.indexOf('catalog:')}: ^1.2.0\ncatalogs:\n  old:\n    p${specs.indexOf('catalog:old')}: 1.x\n`;
  const model = await read(
    tree(root, Object.fromEntries(specs.map((_, at) => [`p${at}@1.2.3`, {}])), { 'pnpm-workspace.yaml': catalogs }),
  );
  expect(model.packages[0].deps.map(({ version, range, status }) => [version, range, status])).toEqual(
    specs.map((spec) => [spec, ranges[spec], 'ok']),
  );
});

test('optional peers: absent is skipped, a wrong version is invalid; one edge for a name in two sections', async () => {
  const $ = {
    peerDependencies: { absent: '1', wrong: '1' },
    peerDependenciesMeta: { absent: { optional: true }, wrong: { optional: true } },
  };
  const model = await read(
    tree(
      { dependencies: { a: '1', wrong: '2' }, optionalDependencies: { a: '1' } },
      { 'a@1.0.0': { $ }, 'wrong@2.0.0': {} },
    ),
  );
  expect(query(model, 'packages.deps.(`${name} ${type} ${status}`)')).toEqual([
    'a optional ok',
    'wrong prod ok',
    'absent peer skipped',
    'wrong peer invalid',
  ]);
  expect(query(model, 'problems.message')).toEqual([
    'wrong is 2.0.0, but a@1.0.0 wants 1 as an optional peer, while (root) wants 2',
  ]);
});

test('a bundled copy is never advised for removal', async () => {
  const model = await read(
    tree(
      { dependencies: { a: '1', b: '^1.1.0' } },
      { 'a@1.0.0': { b: '^1.0.0', $: { bundledDependencies: ['b'] } }, 'a/b@1.0.0': {}, 'b@1.1.0': {} },
    ),
  );
  expect(query(model, 'duplicates')).toMatchObject([
    { removable: [], keep: ['1.0.0', '1.1.0'], remedy: { command: null, override: null } },
  ]);
});

test('nothing installed, and a production-only install, are one line each', async () => {
  const root = { dependencies: { a: '1' }, devDependencies: { b: '1', c: '1', d: '1' } };
  expect(await json(folder(tree(root)), ['problems'])).toMatchObject([
    { type: 'not-installed', message: expect.stringContaining('Nothing is installed') },
  ]);
  expect(await failure(folder(tree(root)), ['engines'])).toBe('Nothing is installed. Run npm install.\n');
  const cwd = folder(tree(root, { 'a@1.0.0': {} }));
  expect(await json(cwd, ['problems'])).toMatchObject([{ message: expect.stringContaining('production-only') }]);
  expect(await json(cwd, ['problems', '--prod'])).toEqual([]);
});

test('40 layers of diamonds, and a chain 10,000 deep', async () => {
  const packages = {};
  for (let layer = 0; layer < 40; layer++) {
    for (const side of 'lr')
      packages[`${side}${layer}@1.0.0`] = layer < 39 ? { [`l${layer + 1}`]: '1', [`r${layer + 1}`]: '1' } : {};
  }
  for (let at = 0; at < 10_000; at++) packages[`c${at}@1.0.0`] = at < 9999 ? { [`c${at + 1}`]: '1' } : {};
  const cwd = folder(tree({ name: 'root', dependencies: { l0: '1', r0: '1', c0: '1' } }, packages));
  expect((await json(cwd, ['why', 'l39']))[0].broughtInBy.map(({ name }) => name)).toEqual(['l0', 'r0']);
  expect(await text(cwd, ['why', 'c9999'])).toContain('(9993 more)');
  expect(await json(cwd, ['query', 'findOne("c0") | [size.total = size.exclusive, allDependencies().size()]'])).toEqual(
    [true, 9999],
  );
});

test('the same tree gives the same bytes, wherever it lies and though a model is saved in it', async () => {
  const files = tree({ dependencies: { b: '1', a: '1' } }, { 'b@1.0.0': {}, 'a@1.0.0': {} });
  const [first, second] = [folder(files), folder(files)];
  await run(second, ['collect', '-o', 'model.json']);
  await run(second, ['report', '-o', 'report.html']);
  const saved = async (cwd) => (await run(cwd, ['collect'])).stdout.replace(/"time":".*?"/, '');
  expect(await saved(second)).toBe(await saved(first));
});

test('sizes leave out node_modules, links and workspaces inside the root', async () => {
  const model = await read({
    'package.json': '{"workspaces":["w"],"dependencies":{"a":"1"}}',
    'w/package.json': '{}',
    'node_modules/a/package.json': '{}',
    'node_modules/a/lib/x.d.ts': 'x'.repeat(100),
    'node_modules/a/elsewhere': link('../../w'),
    'node_modules/a/node_modules/b/package.json': '{ }',
  });
  expect(query(model, 'packages.({ path, self: size.self })')).toEqual([
    { path: '.', self: 45 },
    { path: 'node_modules/a', self: 102 },
    { path: 'node_modules/a/node_modules/b', self: 3 },
    { path: 'w', self: 2 },
  ]);
  expect(model.packages[1].sizeByType).toMatchObject({ types: 100, code: 2 });
});

test('outside any project, the error says what to do', async () => {
  expect(await failure(folder(), ['list'])).toContain('-C <folder>');
  expect(await failure(folder(), ['list', '-C', 'nowhere'])).toContain('nowhere: no such file or folder');
});

test('sizes are worked out again for production alone', async () => {
  const files = { 'node_modules/shared/index.js': 'x'.repeat(1000) };
  const packages = { 'a@1.0.0': { shared: '1' }, 'tool@1.0.0': { shared: '1' }, 'shared@1.0.0': {} };
  const cwd = folder(tree({ dependencies: { a: '1' }, devDependencies: { tool: '1' } }, packages, files));
  const ownsShared = (...flags) => json(cwd, ['query', 'findOne("a").size | exclusive = total', ...flags]);
  expect([await ownsShared(), await ownsShared('--prod')]).toEqual([false, true]);
});
