// Kinds of project that no test install makes. Each must be read whole, and none has a problem.
import { win32 } from 'node:path';
import { dump as yaml } from 'js-yaml';
import { expect, test } from 'vitest';
import { locate } from '../../src/collect/pnp/reader.js';
import { collect, folder, json, open, query, run, tree } from '../support/index.js';

const LABELS = 'packages.[kind = "installed"].(name + "@" + version)';
const ask = async (files, text, options) => (await open({ cwd: folder(files), ...options })).query(text);

function pnpmLock(importers, packages) {
  const snapshots = Object.fromEntries(Object.keys(packages).map((id) => [id, {}]));
  return yaml({ lockfileVersion: '9.0', importers, packages, snapshots });
}

/** A project with its package-lock.json. `packages` are by path, with the root at `''`. */
function npmLocked(packages, more) {
  const own = Object.entries(packages).filter(([path]) => !path.includes('node_modules'));
  const links = own.slice(1).map(([path, { name }]) => [`node_modules/${name}`, { link: true, resolved: path }]);
  return {
    ...Object.fromEntries(own.map(([path, manifest]) => [path || '.', manifest])),
    'package-lock.json': { lockfileVersion: 3, packages: { ...packages, ...Object.fromEntries(links) } },
    ...more,
  };
}

const NUT = { nut: { specifier: '^2.0.0', version: '2.1.0' } };

test('Rush: the projects of rush.json, from its lockfile, with its own command as the advice', async () => {
  const files = {
    'rush.json': '// Rush allows comments.\n{ "pnpmVersion": "10.2.0", "projects": [{ "projectFolder": "apps/web" }] }',
    'apps/web': { name: 'web', dependencies: { nut: '^2.0.0' } },
    'common/config/rush/pnpm-lock.yaml': pnpmLock({ '../../apps/web': { dependencies: NUT } }, { 'nut@2.1.0': {} }),
  };
  expect(await ask(files, `[workspaces.name, ${LABELS}, problems]`)).toEqual([['web'], ['nut@2.1.0'], []]);
  const edited = { ...files, 'apps/web': { name: 'web', dependencies: { nut: '^3.0.0' } } };
  expect(await ask(edited, 'problems.fixes.commands')).toEqual(['rush update']);
});

test('a runtime that pnpm locked for devEngines is no problem', async () => {
  const node = { specifier: 'runtime:22.3.0', version: 'runtime:22.3.0' };
  const files = {
    '.': {
      dependencies: { nut: '^2.0.0' },
      devEngines: { runtime: { name: 'node', version: '22.3.0', onFail: 'download' } },
    },
    'pnpm-lock.yaml': pnpmLock(
      { '.': { dependencies: NUT, devDependencies: { node } } },
      { 'nut@2.1.0': {}, 'node@runtime:22.3.0': { version: '22.3.0' } },
    ),
  };
  expect(await ask(files, `[${LABELS}, problems]`)).toEqual([['node@22.3.0', 'nut@2.1.0'], []]);
});

test('packages that only lerna.json lists get a notice', async () => {
  const cwd = folder(npmLocked({ '': {} }, { 'lerna.json': { packages: ['libs/*'] }, 'libs/one': { name: 'one' } }));
  expect((await run(cwd, ['list'])).stderr).toMatch(/lerna\.json.*not read/);
});

const MONOREPO = {
  '': { workspaces: ['libs/*', 'examples/*'] },
  'libs/core': { name: 'core', devDependencies: { kit: '*' } },
  'libs/kit': { name: 'kit', dependencies: { nut: '2' } },
  'examples/blog': { name: 'blog', dependencies: { core: '*', bolt: '1' } },
  'node_modules/nut': { version: '2.0.0' },
  'node_modules/bolt': { version: '1.0.0' },
};

test("a fixture in a workspace's node_modules is no install", async () => {
  const files = npmLocked(MONOREPO, { 'libs/kit/node_modules/fake': { name: 'fake', version: '0.0.0' } });
  expect(await ask(files, '[meta.source, problems]')).toEqual(['lockfile', []]);
});

test('what a workspace has through a development dependency on another is for development', async () => {
  expect(await ask(npmLocked(MONOREPO), 'find("nut").dev', { workspace: 'core' })).toEqual([true]);
  expect(await ask(npmLocked(MONOREPO), 'find("nut").dev')).toEqual([false]);
});

test('workspaces are chosen and left out by glob, by a flag or in the settings', async () => {
  const cwd = folder(npmLocked(MONOREPO));
  expect(await json(cwd, ['query', LABELS, '--exclude-workspace', 'examples/*'])).toEqual(['nut@2.0.0']);
  expect(await json(cwd, ['query', LABELS, '-w', 'libs/*'])).toEqual(['nut@2.0.0']);
  expect((await run(cwd, ['list', '--exclude-workspace', 'exmples/*'])).code).toBe(2);

  const settings = { 'depquery.config.json': { excludeWorkspaces: ['blog'] } };
  const { stdout, stderr } = await run(folder(npmLocked(MONOREPO, settings)), ['query', LABELS]);
  expect([JSON.parse(stdout), stderr]).toEqual([['nut@2.0.0'], expect.stringContaining('1 workspace is left out')]);
});

test('a workspace that is left out is left out of both sides of a diff', async () => {
  const before = folder(npmLocked(MONOREPO));
  const cwd = folder(npmLocked({ ...MONOREPO, 'node_modules/bolt': { version: '1.1.0' } }));
  const upgraded = async (options) => (await (await open({ cwd, ...options })).diff(before)).upgraded;
  expect(await upgraded()).toHaveLength(1);
  expect(await upgraded({ excludeWorkspaces: ['blog'] })).toEqual([]);
});

const binary = (version, os, more) => ({ version, optional: true, os: [os], ...more });
const builder = (version) => ({ version, optionalDependencies: { 'b-aix': version, 'b-linux': version } });

test('packages for one platform do not decide engines, and fold into their parent', async () => {
  const cwd = folder(
    npmLocked({
      '': { dependencies: { b: '2', old: '1' } },
      'node_modules/b': { ...builder('2.0.0'), engines: { node: '>=18' } },
      'node_modules/b-aix': binary('2.0.0', 'aix', { engines: { node: '>=24' } }),
      'node_modules/b-linux': binary('2.0.0', 'linux'),
      'node_modules/old': { version: '1.0.0', dependencies: { b: '1' } },
      'node_modules/old/node_modules/b': builder('1.0.0'),
      'node_modules/old/node_modules/b-aix': binary('1.0.0', 'aix'),
      'node_modules/old/node_modules/b-linux': binary('1.0.0', 'linux'),
    }),
  );
  const project = await open({ cwd });
  expect(await project.query('engines.node | [minimum, platformOnly.range]')).toEqual(['18.0.0', ['>=24']]);
  expect(await json(cwd, ['duplicates', 'b-aix'])).toMatchObject([
    { name: 'b', platformPackages: ['b-aix', 'b-linux'] },
  ]);
  const [{ status }] = await project.check({ rules: [{ rule: 'single-copy', packages: ['b-aix'] }] });
  expect(status).toBe('failed');
});

test('SPDX identifiers match in any letter case', async () => {
  const model = await collect({
    cwd: folder(
      tree({ dependencies: { a: '1' } }, { 'a@1.0.0': { $: { license: 'apache-2.0 WITH LLVM-exception' } } }),
    ),
  });
  const allows = (...list) => query(model, 'find("a")[0].licenseAllowed($list)', { list });
  expect([allows('Apache-2.0 WITH LLVM-exception'), allows('APACHE-2.0'), allows('MIT')]).toEqual([true, true, false]);
});

test('readme takes the copy that Node would load from the root, not a bundled one that is nearer', async () => {
  const files = tree(
    { dependencies: { packed: '1', a: '1' } },
    {
      'packed@1.0.0': { ms: '1', $: { bundleDependencies: ['ms'] } },
      'packed/ms@1.0.0': {},
      'a@1.0.0': { b: '1' },
      'b@1.0.0': { ms: '2' },
      'ms@2.0.0': {},
    },
  );
  expect(await ask(files, 'findOne("ms").path')).toBe('node_modules/ms');
});

test("Plug'n'Play on Windows finds a cache on another drive", () => {
  expect(locate('D:\\work\\app', '../../../C:/Users/me/cache/a.zip', win32)).toBe('C:\\Users\\me\\cache\\a.zip');
  expect(locate('D:\\work\\app', '../cache/a.zip', win32)).toBe('D:\\work\\cache\\a.zip');
});

test('Yarn: where an extension makes a dependency a peer too, the packages below get what the project gives', async () => {
  const entry = (name, version, more) => ({ version, resolution: `${name}@npm:${version}`, linkType: 'hard', ...more });
  const files = {
    '.': { name: 'app', dependencies: { host: '1.0.0', kit: '1.0.0' } },
    '.yarnrc.yml': yaml({ packageExtensions: { 'kit@*': { peerDependencies: { host: '*' } } } }),
    'yarn.lock': yaml({
      __metadata: { version: 8 },
      'addon@npm:1.0.0': entry('addon', '1.0.0', { peerDependencies: { host: '^1.0.0' } }),
      'app@workspace:.': {
        version: '0.0.0-use.local',
        resolution: 'app@workspace:.',
        dependencies: { host: 'npm:1.0.0', kit: 'npm:1.0.0' },
      },
      'host@npm:1.0.0': entry('host', '1.0.0'),
      'host@npm:^1.0.0': entry('host', '1.1.0'),
      'kit@npm:1.0.0': entry('kit', '1.0.0', { dependencies: { addon: 'npm:1.0.0', host: 'npm:^1.0.0' } }),
    }),
  };
  expect(await ask(files, '[packages.deps.[name = "host"].to.version, problems]')).toEqual([['1.0.0'], []]);
});
