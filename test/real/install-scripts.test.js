// `scriptsAllowed` against what each package manager really runs. The same installs have every kind of origin.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { TRUSTED_BY_DEFAULT } from '../../src/managers/bun/trusted.js';
import { isolateEachTest } from '../registry/support.js';
import { LEAVES_MARK } from '../support/catalog.js';
import { commit, git } from '../support/history.js';
import { folder } from '../support/index.js';
import { TOOLS } from '../support/installing.js';
import { LAYOUTS } from '../support/layouts.js';
import { managerOf, runTool } from '../support/tools.js';
import { any1, local, PATCH, root, tarball, yaml } from './settings/parts.js';
import { createProject } from './settings/project.js';

isolateEachTest();

const NAMES = ['run-listed', 'run-pinned', 'run-outgrown', 'run-denied', 'run-other', 'run-carrier', 'esbuild'];
const APPROVED = [
  'run-listed',
  'run-pinned@0.9.0 || 1.0.0',
  'run-outgrown@0.9.0',
  'run-aliased',
  'local-packed',
  'local-dir',
];
const VERDICTS = { ...Object.fromEntries(APPROVED.map((key) => [key, true])), 'run-denied': false };
const BY_ADDRESS = { 'local-packed@file:packed.tgz': true, 'local-dir@file:dir': true };
const PATCHES = { patchedDependencies: { 'bolt@1.0.0': 'bolt.patch' } };
const LENIENT = { strictDepBuilds: false };
const TRUSTED = ['run-listed', 'run-aliased', 'local-packed', 'local-dir'];

/** `manifest` and `workspace` are settings in package.json and pnpm-workspace.yaml. `origins` adds git and a patch. */
const CASES = [
  ['npm', 'keeps to denials', { manifest: { allowScripts: VERDICTS } }],
  [
    'npm12',
    'runs what is approved',
    {
      manifest: { allowScripts: { ...VERDICTS, 'file:packed.tgz': true }, ...PATCHES },
      files: { '.npmrc': 'allow-git=all' },
      origins: true,
    },
  ],
  ['pnpm9', 'runs the rest', { manifest: { pnpm: { neverBuiltDependencies: ['run-denied'] } } }],
  ['pnpm', 'runs what is listed', { workspace: { onlyBuiltDependencies: APPROVED, ...PATCHES }, origins: true }],
  [
    'pnpm',
    'reads package.json first',
    { manifest: { pnpm: { onlyBuiltDependencies: ['run-other'] } }, workspace: { allowBuilds: VERDICTS } },
  ],
  [
    'pnpm12',
    'runs what is approved',
    { workspace: { allowBuilds: VERDICTS, lockfile: { format: 'v13' }, ...LENIENT, ...PATCHES }, origins: true },
  ],
  ['pnpm12', 'allows all', { workspace: { dangerouslyAllowAllBuilds: true } }],
  ['pnpm12', 'goes by an address', { workspace: { allowBuilds: BY_ADDRESS, ...LENIENT } }],
  ['pnpm12', 'ignores all', { workspace: { allowBuilds: VERDICTS, ignoreScripts: true } }],
  ['yarn1', 'runs all', { origins: true }],
  ['yarn1', 'ignores all', { files: { '.yarnrc': 'ignore-scripts true' } }],
  [
    'yarn4',
    'runs what is built',
    {
      manifest: {
        dependenciesMeta: {
          'run-listed': { built: true },
          'run-pinned@1.0.0': { built: true },
          'run-outgrown@0.9.0': { built: true },
          'run-aliased': { built: true },
        },
        resolutions: { bolt: 'patch:bolt@npm%3A1.0.0#./bolt.patch' },
      },
      origins: true,
    },
  ],
  [
    'yarn4',
    'runs the rest',
    { manifest: { dependenciesMeta: { 'run-denied': { built: false } } }, env: { YARN_ENABLE_SCRIPTS: 'true' } },
  ],
  ['bun', 'runs its own list', { manifest: PATCHES, origins: true }],
  ['bun', 'takes an empty list for its word', { manifest: { trustedDependencies: [] } }],
  ['bun', 'does not go by an alias', { manifest: { trustedDependencies: ['other-name', 'run-other'] } }],
  ['bun', "reads a workspace's list", { lib: { trustedDependencies: ['run-listed'] } }],
  ['bun-isolated', 'runs what is trusted', { manifest: { trustedDependencies: TRUSTED } }],
  [
    'bun',
    'ignores all',
    { manifest: { trustedDependencies: TRUSTED }, files: { 'bunfig.toml': '[install]\nignoreScripts = true' } },
  ],
  ['bun', 'reads .npmrc', { files: { '.npmrc': 'ignore-scripts=true' } }],
  [
    'deno',
    'runs what is allowed',
    {
      files: {
        'deno.json': {
          allowScripts: [
            'npm:run-listed',
            'npm:run-pinned@^1',
            'npm:run-outgrown@0.9.0',
            'npm:run-aliased',
            'npm:local-lib',
          ],
        },
      },
    },
  ],
  ['deno', 'runs the rest', { files: { 'deno.json': { allowScripts: { allow: true, deny: ['npm:run-denied'] } } } }],
  ['deno', 'does not read .npmrc', { files: { '.npmrc': 'ignore-scripts=true', 'deno.json': { allowScripts: true } } }],
];

const repository = commit(folder({ '.': local('cloned') }));
const packed = tarball(local('packed', {}, LEAVES_MARK));

function filesFor(tool, { manifest, workspace, lib, files, origins }) {
  const manager = managerOf(tool);
  const { version } = JSON.parse(
    readFileSync(join(TOOLS, tool.startsWith('npm') ? tool : 'npm', 'package.json'), 'utf8'),
  );
  const dependencies = {
    ...any1(...NAMES),
    bolt: '1.0.0',
    'other-name': 'npm:run-aliased@1.0.0',
    ...(tool !== 'deno' && { 'local-packed': 'file:./packed.tgz', 'local-dir': 'file:./dir' }),
    // Yarn 4 cannot clone from a folder.
    ...(origins && tool !== 'yarn4' && { 'local-cloned': `git+${pathToFileURL(repository)}` }),
  };
  // Only npm leaves no record of its version, and acts by it.
  const pinned = manager === 'npm' && { packageManager: `npm@${version}` };
  return {
    ...root(dependencies, { workspaces: ['lib'], ...LEAVES_MARK, ...pinned, ...manifest }),
    lib: local('lib', {}, { ...LEAVES_MARK, ...lib }),
    dir: local('dir', {}, LEAVES_MARK),
    'packed.tgz': packed,
    'bolt.patch': PATCH,
    ...(manager === 'pnpm' && { 'pnpm-workspace.yaml': yaml({ packages: ['lib'], ...workspace }) }),
    ...files,
  };
}

async function expectOrigins(project, options) {
  const all = await project.ask('packages.({ name, path, patched, origin })', options);
  const originOf = (name) => all.find((pkg) => pkg.name === name).origin;
  expect(originOf('local-dir')).toMatchObject({ type: 'folder', url: 'file:dir' });
  const { type, url, integrity } = originOf('local-packed');
  expect([type, url]).toEqual(['tarball', 'file:packed.tgz']);
  if (project.tool !== 'yarn4') {
    const [kind] = integrity.split('-');
    expect(integrity).toBe(`${kind}-${createHash(kind).update(packed).digest('base64')}`);
    expect(originOf('local-cloned').type).toBe('git');
    expect(originOf('local-cloned').url.split('#')[1]).toBe(git(repository, 'rev-parse', 'HEAD').trim());
  }
  expect(all.filter(({ patched }) => patched !== false).map(({ name }) => name)).toEqual(
    project.tool === 'yarn1' ? [] : ['bolt'],
  );
  expect(await project.ask('originFaults()', options)).toEqual([]);
}

test.each(CASES)('%s %s', async (layout, title, row) => {
  const { tool, flags = [] } = LAYOUTS[layout];
  const project = createProject(layout, { title, files: filesFor(tool, row), env: row.env });
  await project.manage(['install', ...flags]);
  for (const [name, value] of Object.entries(row.env ?? {})) vi.stubEnv(name, value);

  const scripted = await project.ask('packages.[installScripts].({ name, path, bundled, scriptsAllowed })');
  expect(scripted.length).toBeGreaterThanOrEqual(9);
  const by = (verdictOf) => Object.fromEntries(scripted.map((pkg) => [pkg.path, verdictOf(pkg)]));
  expect(by((pkg) => pkg.scriptsAllowed)).toEqual(by(({ path }) => existsSync(join(project.cwd, path, 'ran.txt'))));

  const locked = await project.ask('packages.[not bundled].({ name, scriptsAllowed })', { lockfile: true });
  const named = scripted
    .filter(({ bundled }) => !bundled)
    .map(({ name, scriptsAllowed }) => ({ name, scriptsAllowed }));
  expect(locked).toEqual(expect.arrayContaining(named));

  if (row.origins) for (const lockfile of [false, true]) await expectOrigins(project, { lockfile });
});

test("Bun's built-in list is the one that Bun prints", async () => {
  const printed = await runTool('bun', ['pm', 'default-trusted'], { cwd: folder({ '.': {} }) });
  expect(TRUSTED_BY_DEFAULT).toEqual([...printed.matchAll(/^ - (.+)$/gm)].map(([, name]) => name));
});
