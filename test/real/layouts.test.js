import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { collect, edgeOf, installed, json, query } from '../support/index.js';
import { LAYOUTS } from '../support/layouts.js';
import { edgesBesideYarn, edgesUnlikeNode, lockfileDifferences } from '../support/oracles.js';

const ALL = Object.keys(LAYOUTS);
const PNP = ALL.filter((layout) => layout.startsWith('pnp-') || layout === 'pnp');

describe.each(ALL)('%s', (layout) => {
  let model;
  beforeAll(async () => {
    model = await collect({ cwd: installed(layout), readmes: true });
  });

  test('names its package manager, layout and workspaces', () => {
    expect([model.meta.packageManager, model.meta.layout]).toEqual(LAYOUTS[layout].expect);
    expect(query(model, 'workspaces.path')).toEqual(['packages/app', 'packages/lib', 'packages/lib2']);
    expect(query(model, 'find("app").allDependencies().[kind = "workspace"].name')).toEqual(['lib', 'lib2']);
  });

  test('has no problems and no warnings', () => {
    expect(query(model, 'problems.message')).toEqual([]);
  });

  test('reads aliases, catalogs, tags, overrides and absent optional packages', () => {
    expect(query(model, 'root.deps.[aliasOf].({ name, range, real: to.name, got: to.version })')).toEqual([
      { name: 'a1', range: '^1.0.0', real: 'leaf', got: expect.stringMatching(/^1\./) },
      { name: 'a2', range: '^2.0.0', real: 'leaf', got: '2.0.0' },
    ]);
    expect(edgeOf(model, '.', 'punycode')).toMatchObject({ range: '^2.0.0', status: 'ok' });
    expect(edgeOf(model, '.', 'cycle-a')).toMatchObject({ version: 'latest', range: null, status: 'ok' });
    expect(edgeOf(model, '.', 'other-platform')).toMatchObject({ type: 'optional', status: 'skipped', resolved: null });
    expect(query(model, 'find("@scope/user").deps')).toMatchObject([
      { version: '^1.0.0', range: '2.0.0', status: 'overridden' },
    ]);
    expect(query(model, 'find("plugin").deps.[name = "absent"].status')).toEqual(['skipped']);
  });

  test('knows what only development needs, and what runs on install', () => {
    expect(query(model, 'packages.[dev].name.[$ != "leaf"].sort()')).toEqual(['dev-leaf', 'dev-tool']);
    expect(query(model, 'packages.[installScripts].name')).toEqual(['dev-tool']);
  });

  test('reads files: sizes, entry, license file and README', () => {
    const leaf = query(model, 'findOne("leaf@2")');
    expect(leaf).toMatchObject({
      entry: 'index.js',
      licenseFile: 'LICENSE',
      moduleType: 'cjs',
      size: { files: 4, self: query(model, 'findOne("leaf@1.0.0").size.self') },
    });
    expect(query(model, 'findOne("leaf@2").readme().text')).toContain('**2.0.0**');
  });

  test('holds no absolute path', () => {
    expect(JSON.stringify(model)).not.toContain(JSON.stringify(inject('scratch')).slice(1, -1));
  });

  test('has the same graph in its lockfile', async () => {
    const locked = await collect({ cwd: installed(layout), lockfile: true });
    expect(locked.meta.source).toBe('lockfile');
    expect(locked.packages.length).toBeGreaterThan(15);
    expect(lockfileDifferences(model, locked)).toEqual([]);
    expect(query(locked, 'problems.message')).toEqual([]);
    expect(query(locked, 'packages.[dev].name.[$ != "leaf"].sort()')).toEqual(['dev-leaf', 'dev-tool']);
  });
});

test.each(ALL.filter((layout) => !PNP.includes(layout)))('%s: every edge is what Node loads', async (layout) => {
  const root = installed(layout);
  const model = await collect({ cwd: root, sizes: false });
  expect(edgesUnlikeNode(root, model)).toEqual([]);
  for (const { path, deps } of model.packages) {
    const require = createRequire(join(realpathSync(resolve(root, path)), 'index.js'));
    for (const { name, resolved } of deps.filter((edge) => edge.resolved)) {
      // The slash keeps Node from answering with its own punycode.
      expect(dirname(require.resolve(name === 'punycode' ? 'punycode/' : name))).toBe(resolve(root, resolved));
    }
  }
});

test.each(PNP)("%s: every edge is what Yarn's own API gives", async (layout) => {
  const model = await collect({ cwd: installed(layout) });
  const { ours, yarns } = await edgesBesideYarn(installed(layout), model);
  expect(ours.length).toBeGreaterThan(20);
  expect(ours).toEqual(yarns);
  expect(JSON.stringify(model)).not.toContain('home-of-tester');
});

test.each(PNP)('%s: virtual instances are two packages with one set of bytes', async (layout) => {
  const model = await collect({ cwd: installed(layout) });
  const copies = query(model, 'find("plugin")');
  expect(copies).toHaveLength(2);
  expect(copies[0].sharedFiles).toBe(copies[1].sharedFiles);
  expect(query(model, 'duplicates.[name = "plugin"].wasted')).toEqual([0]);
  expect(query(model, 'sizeReport().total')).toBe(
    query(model, 'packages.[kind = "installed"].sum(=>size.self)') - copies[0].size.self,
  );
});

test.each(['npm', 'npm-nested'])("%s: dev, optional and bundled equal package-lock.json's", async (layout) => {
  const { packages: locked } = JSON.parse(readFileSync(join(installed(layout), 'package-lock.json'), 'utf8'));
  const { packages } = await collect({ cwd: installed(layout), sizes: false });
  expect(packages.filter(({ bundled }) => bundled).map(({ name }) => name)).toEqual(['inner', 'inner-leaf']);
  for (const { path, dev, optional, bundled } of packages.slice(1)) {
    const entry = locked[path];
    expect({ path, dev, optional, bundled }).toEqual({
      path,
      dev: !!entry.dev,
      optional: !!entry.optional,
      bundled: !!entry.inBundle,
    });
  }
});

test.each(['pnpm', 'yarn4-pnpm', 'pnp', 'bun-isolated'])(
  '%s: one version twice for different peers names the peer',
  async (layout) => {
    const [plugin] = await json(installed(layout), ['duplicates', 'plugin']);
    expect(plugin.sameVersion).toMatchObject([{ version: '1.0.0', cause: 'peers', peers: ['host'] }]);
    expect(plugin.removable).toEqual([]);
  },
);

test.each(['npm', 'pnpm', 'yarn1', 'bun'])('%s: a linked command is found', async (layout) => {
  const { bins } = await json(installed(layout), ['files', 'dev-tool']);
  expect(bins).toMatchObject([
    { name: 'dev-tool', file: 'index.js', links: expect.arrayContaining(['node_modules/.bin/dev-tool']) },
  ]);
});

test('@discoveryjs/node-modules lists what lies in the root node_modules as we do', async () => {
  const paths = 'packages.[path ~= /^node_modules/].({ path, version, bundled })';
  const ours = await json(installed('npm'), ['query', paths]);
  expect(ours.length).toBeGreaterThan(10);
  expect(await json(installed('npm'), ['query', paths, '--scanner', 'discoveryjs'])).toEqual(ours);
});
