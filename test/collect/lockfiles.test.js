import { expect, test } from 'vitest';
import { collect, edgeOf, failure, folder, json, query, run } from '../support/index.js';

const ROOT = { '.': { name: 'app', dependencies: { a: '^1.0.0', old: 'npm:b@^1.0.0' } } };

const PNPM_6 = `lockfileVersion: '6.0'
dependencies:
  a: { specifier: ^1.0.0, version: 1.0.0(b@2.0.0) }
  old: { specifier: npm:b@^1.0.0, version: /b@1.0.0 }
packages:
  /a@1.0.0(b@2.0.0):
    engines: { node: '>=18' }
    requiresBuild: true
    peerDependencies: { b: ^2 }
    dependencies: { b: 2.0.0, '@s/c': 1.0.0 }
  /@s/c@1.0.0:
    dependencies: { b: 1.0.0 }
  /b@1.0.0: {}
  /b@2.0.0: {}
`;

const PNPM_9 = `---
lockfileVersion: '9.0'
importers:
  .: { packageManagerDependencies: { pnpm: { specifier: 11.0.0, version: 11.0.0 } } }
packages: { pnpm@11.0.0: {} }
snapshots: { pnpm@11.0.0: {} }
---
lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      a: { specifier: ^1.0.0, version: 1.0.0(b@2.0.0) }
      old: { specifier: npm:b@^1.0.0, version: b@1.0.0 }
packages:
  a@1.0.0: { engines: { node: '>=18' }, peerDependencies: { b: ^2 } }
snapshots:
  a@1.0.0(b@2.0.0):
    dependencies: { b: 2.0.0, '@s/c': 1.0.0 }
  '@s/c@1.0.0':
    dependencies: { b: 1.0.0 }
  b@1.0.0: {}
  b@2.0.0: {}
`;

test.each([
  ['6', PNPM_6],
  ['9, in two documents', PNPM_9],
])('pnpm-lock.yaml %s', async (_, lockfile) => {
  const model = await collect({ cwd: folder({ ...ROOT, 'pnpm-lock.yaml': lockfile }) });
  expect(query(model, 'packages.deps.(`${from.name} ${type} ${range} ${to.label()}`)')).toEqual([
    'app prod ^1.0.0 a@1.0.0',
    'app prod ^1.0.0 b@1.0.0',
    '@s/c prod null b@1.0.0',
    'a prod null @s/c@1.0.0',
    'a peer ^2 b@2.0.0',
  ]);
  expect(query(model, 'engines.node.minimum')).toBe('18.0.0');
});

test('with nothing installed the lockfile is read, with a notice; what it lacks is unknown', async () => {
  const cwd = folder({ ...ROOT, 'pnpm-lock.yaml': PNPM_9 });
  expect((await run(cwd, ['list'])).stderr).toBe('Nothing is installed, so this is read from pnpm-lock.yaml.\n');
  expect(await json(cwd, ['duplicates'])).toMatchObject([
    { name: 'b', wasted: null, keep: null, removable: null, remedy: null },
  ]);
  expect((await json(cwd, [])).size).toBe(null);
  expect(await json(cwd, ['query', 'packages[1]'])).toMatchObject({ size: null, license: null, installScripts: null });
  for (const args of [
    ['size'],
    ['licenses'],
    ['undeclared', '--all'],
    ['readme', 'a'],
    ['query', 'packages.[installScripts]'],
    ['query', 'packages.[$["size"].self > 0]'],
  ]) {
    expect(await failure(cwd, args)).toContain('the lockfile does not record');
  }
});

test('npm-shrinkwrap.json comes before package-lock.json, and a stale lockfile shows as a problem', async () => {
  const lock = (version) => ({ lockfileVersion: 3, packages: { 'node_modules/a': { version } } });
  const model = await collect({
    cwd: folder({ ...ROOT, 'package-lock.json': lock('1.0.0'), 'npm-shrinkwrap.json': lock('2.0.0') }),
  });
  expect([edgeOf(model, '.', 'a').status, edgeOf(model, '.', 'old').status]).toEqual(['invalid', 'missing']);
});

test("a lockfile's credentials stay out of the model", async () => {
  const spec = 'git+https://user:hunter2@example.test/a.git';
  const yarn = `"a@${spec}":\n  version "1.0.0"\n  resolved "${spec}#abc"\n`;
  const model = await collect({ cwd: folder({ '.': { dependencies: { a: spec } }, 'yarn.lock': yarn }) });
  expect(edgeOf(model, '.', 'a').status).toBe('ok');
  expect(JSON.stringify(model)).not.toContain('hunter2');
});

test.each([
  [{ 'bun.lockb': 'binary' }, 'bun install --save-text-lockfile'],
  [{ 'package-lock.json': { lockfileVersion: 5 } }, 'package-lock.json: is lockfile version 5'],
  [{ 'pnpm-lock.yaml': 'lockfileVersion: 5.4' }, 'pnpm-lock.yaml: is lockfile version 5.4'],
  [{ 'yarn.lock': '__metadata:\n  version: 99\n' }, 'yarn.lock: is lockfile version 99'],
  [
    { 'yarn.lock': 'a@1:\n<<<<<<< HEAD\n' },
    'yarn.lock:2:1: has merge-conflict marks. Resolve the conflict, or run "yarn install"',
  ],
  [{ 'yarn.lock': 'just some words\n' }, 'yarn.lock:1:1: is not a line of a Yarn lockfile'],
  [{ 'pnpm-lock.yaml': 'a: [' }, 'is not valid YAML'],
  [
    { 'yarn.lock': '', 'package-lock.json': {} },
    'yarn.lock and package-lock.json compete. Delete the one you do not use',
  ],
  [{}, 'No lockfile beside package.json'],
])('%j gets a message that says what to do', async (files, message) => {
  expect(await failure(folder({ ...ROOT, ...files }), ['list', '--lockfile'])).toContain(message);
});

test('packageManager settles two lockfiles', async () => {
  const cwd = folder({
    '.': { ...ROOT['.'], packageManager: 'pnpm@10.0.0' },
    'pnpm-lock.yaml': PNPM_9,
    'yarn.lock': '',
  });
  expect((await run(cwd, ['list'])).stderr).toContain('this is read from pnpm-lock.yaml, as "packageManager" says');
});

test('.pnp.cjs is read, never run', async () => {
  const cwd = folder({ '.': {}, '.pnp.cjs': "console.log('it ran'); process.exit(7);" });
  expect(await failure(cwd, ['list'])).toContain(".pnp.cjs: holds no Plug'n'Play data");
});
