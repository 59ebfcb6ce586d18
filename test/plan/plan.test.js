import { expect, test } from 'vitest';
import { planCaveats } from '../../prepare/plan/wording.js';
import { MOST_TRIALS } from '../../src/session/plan/search.js';
import { IncompleteError, open } from '../support/index.js';
import { installedFrom, registryOf } from './support.js';

const takes = (range, more) => ({ peerDependencies: { frame: range }, ...more });
const frame = { '1.0.0': {}, '2.0.0': {}, '2.1.0': {} };

async function planOf(releases, root, installed, request, { files, open: options, ...server } = {}) {
  const { url } = await registryOf(releases, server);
  return (await open({ cwd: installedFrom(releases, root, installed, files), registry: url, ...options })).plan(
    request,
  );
}

const withPlugin = (plugin, root, more) =>
  planOf(
    { frame, plugin: { '1.0.0': takes('^1.0.0'), ...plugin } },
    { dependencies: { frame: '^1.0.0', plugin: '^1.0.0' }, ...root },
    ['frame@1.0.0', 'plugin@1.0.0'],
    { packages: ['frame@2'] },
    more,
  );
const editsOf = ({ edits }) =>
  Object.fromEntries(edits.map(({ file, keys, value }) => [[file, ...keys].join(' '), value]));

test('a plan warns if it parts two packages that have the same version today', async () => {
  const plugin = { '2.0.0': takes('^2.0.0'), '2.1.0': takes('^2.1.0') };
  const caveatsWith = async (range) =>
    planCaveats(await withPlugin(plugin, { dependencies: { frame: range, plugin: range } }));
  expect(await caveatsWith('1.0.0')).toEqual([expect.stringMatching(/would get 2\.0\.0.*add plugin@2\.1\.0/)]);
  // A caret takes both to 2.1.0.
  expect(await caveatsWith('^1.0.0')).toEqual([]);
});

test('a release that drops a Node version of the project is passed over, and named', async () => {
  const plan = await withPlugin(
    { '2.0.0': takes('^2.0.0', { engines: { node: '>=22' } }) },
    { engines: { node: '>=18' } },
  );
  expect(plan.blocked).toBe(true);
  expect(plan.blockers).toMatchObject([
    { lowest: null, passedOver: { version: '2.0.0', reason: 'node', node: '>=22' } },
  ]);
});

test('a release that is younger than the age gate is passed over', async () => {
  const releases = { frame, plugin: { '1.0.0': takes('^1.0.0'), '2.0.0': takes('^2.0.0') } };
  const files = { '.npmrc': 'min-release-age=100000\nmin-release-age-exclude=frame\n' };
  const root = { packageManager: 'npm@12.2.3', dependencies: { frame: '^1.0.0', plugin: '^1.0.0' } };
  const plan = await planOf(releases, root, ['frame@1.0.0', 'plugin@1.0.0'], { packages: ['frame@2'] }, { files });
  expect(plan.blockers).toMatchObject([{ lowest: null, passedOver: { version: '2.0.0', reason: 'age' } }]);
});

test('an upgrade is pinned where its range would install a release that blocks again', async () => {
  const plan = await withPlugin({ '2.0.0': takes('^2.0.0'), '2.1.0': takes('^3.0.0') });
  expect(editsOf(plan)).toEqual({
    'package.json dependencies frame': '^2.1.0',
    'package.json dependencies plugin': '2.0.0',
  });
});

test('a release whose dependency does not exist is no way out', async () => {
  const plan = await withPlugin({
    '2.0.0': takes('^2.0.0', { dependencies: { gone: '1' } }),
    '3.0.0': takes('^2.0.0'),
  });
  expect(plan.blockers).toMatchObject([{ lowest: '3.0.0' }]);
});

test('the search stops at its limit, tries each major version, and says so', async () => {
  const blocking = { dependencies: { core: '1.0.0' }, ...takes('*') };
  const many = Array.from({ length: MOST_TRIALS + 1 }, (_, at) => [`1.0.${at}`, blocking]);
  const releases = {
    frame,
    core: { '1.0.0': takes('^1.0.0') },
    kit: { ...Object.fromEntries(many), '2.0.0': {}, '2.1.0': {} },
  };
  const root = { dependencies: { frame: '1.0.0', kit: '1.0.0' } };
  const plan = await planOf(releases, root, ['frame@1.0.0', 'kit@1.0.0', 'core@1.0.0'], { packages: ['frame@2'] });
  expect(plan.blockers).toMatchObject([{ lowest: '2.1.0', stopped: true }]);
});

test('a registry that fails is never "no later release helps"', async () => {
  const faults = { plugin: (response) => response.writeHead(403).end() };
  const error = await withPlugin({}, {}, { faults }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(IncompleteError);
  expect(error.result.blockers).toMatchObject([{ lowest: null, error: expect.stringContaining('403') }]);
});

test('the cost has bytes, licenses, scripts, advisories, Node and rules, and says what is left out', async () => {
  const releases = {
    old: { '1.0.0': { license: 'MIT' } },
    user: { '1.0.0': { license: 'MIT', peerDependencies: { old: '1' } } },
    heavy: {
      '1.0.0': {
        license: 'GPL-3.0-only',
        engines: { node: '>=22' },
        scripts: { postinstall: 'x' },
        dist: { unpackedSize: 5000, fileCount: 2 },
        dependencies: { unsized: '1', forked: 'github:some/fork' },
      },
    },
    unsized: { '1.0.0': { license: 'MIT' } },
  };
  const advisories = { heavy: [{ id: 7, title: 'Bad', severity: 'high', vulnerable_versions: '*' }] };
  const rules = [
    { rule: 'licenses', allow: ['MIT'] },
    { rule: 'banned', packages: ['user'] },
  ];
  const files = { 'depquery.config.json': JSON.stringify({ rules }) };
  const root = { license: 'MIT', dependencies: { old: '~1.0.0', user: '~1.0.0' } };
  const request = { packages: ['heavy'], remove: ['old'] };
  const plan = await planOf(releases, root, ['old@1.0.0', 'user@1.0.0'], request, { files, advisories });
  expect(editsOf(plan)).toEqual({ 'package.json dependencies heavy': '~1.0.0', 'package.json dependencies old': null });
  expect(plan).toMatchObject({
    blocked: false,
    bytes: { added: 5000, removed: 0, unknown: ['unsized@1.0.0'] },
    changes: {
      size: null,
      newLicenses: [{ license: 'GPL-3.0-only' }],
      newInstallScripts: [{ name: 'heavy' }],
      minimumNode: { after: '22.0.0' },
    },
    advisories: { new: [{ name: 'heavy', id: '7' }], cured: [] },
    rules: [{ status: 'failed', findings: [{ package: { name: 'heavy' } }] }, { status: 'passed' }],
    unresolved: [{ name: 'forked', from: 'heavy@1.0.0' }],
    stays: [{ name: 'old', neededBy: ['user@1.0.0'] }],
  });
});

test('-w edits one workspace, widens its peer range, and an override of the name moves along', async () => {
  const files = {
    app: { name: 'app', devDependencies: { frame: '^1.0.0' }, peerDependencies: { frame: '^1.0.0' } },
    other: { name: 'other', dependencies: { frame: '^1.0.0' } },
  };
  const root = { workspaces: ['app', 'other'] };
  const request = { packages: ['frame@2.0.0'] };
  const narrow = await planOf({ frame }, root, ['frame@1.0.0'], request, { files, open: { workspace: 'app' } });
  expect(editsOf(narrow)).toEqual({
    'app/package.json devDependencies frame': '2.0.0',
    'app/package.json peerDependencies frame': '^1.0.0 || ^2.0.0',
  });
  const whole = await planOf({ frame }, { ...root, overrides: { frame: '1.0.0' } }, ['frame@1.0.0'], request, {
    files,
  });
  expect(editsOf(whole)).toMatchObject({
    'package.json overrides frame': '2.0.0',
    'other/package.json dependencies frame': '2.0.0',
  });
  expect(whole.changes).toMatchObject({ upgraded: [{ name: 'frame', after: '2.0.0' }], added: [] });
});

test('what an install that is behind would bring anyway is no cost, and a version that is there needs no edit', async () => {
  const root = { dependencies: { frame: '^2.0.0', extra: '1.0.0' } };
  const plan = await planOf({ frame, extra: { '1.0.0': {} } }, root, ['frame@1.0.0', 'extra@1.0.0'], {
    packages: ['extra'],
  });
  expect(plan).toMatchObject({ edits: [], changes: { added: [], upgraded: [] }, bytes: { unknown: [] } });
});

test.each([
  [{ packages: ['frame@9'] }, 'frame@9 cannot be resolved: no release matches "9".'],
  [{ packages: ['frame@github:a/b'] }, 'does not name a package'],
  [{ remove: ['fram'] }, /not one of your own dependencies.*frame/],
  [{ packages: ['frame'], remove: ['frame'] }, 'named twice'],
  [{}, 'Name a change to plan'],
])('%j is refused', async (request, message) => {
  await expect(planOf({ frame }, { dependencies: { frame: '1' } }, ['frame@1.0.0'], request)).rejects.toThrow(message);
});
