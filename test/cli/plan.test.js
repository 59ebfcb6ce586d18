import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installedFrom, registryOf } from '../plan/support.js';
import { failure, folder, json, run, text } from '../support/index.js';

const RELEASES = {
  frame: { '1.0.0': {}, '2.0.0': { dependencies: { helper: '^1.0.0' } } },
  helper: { '1.0.0': {} },
  plugin: { '1.0.0': { peerDependencies: { frame: '^1.0.0' } } },
};
const shop = () =>
  installedFrom(RELEASES, { dependencies: { frame: '^1.0.0', plugin: '^1.0.0' } }, ['frame@1.0.0', 'plugin@1.0.0']);

test('a blocked plan exits 1, changes no file, and saves a model that other commands take', async () => {
  const { url } = await registryOf(RELEASES);
  const cwd = shop();
  const manifest = readFileSync(join(cwd, 'package.json'), 'utf8');
  const { code, stdout } = await run(cwd, [
    'plan',
    'frame@2',
    '--registry',
    url,
    '-o',
    'plan.json',
    '--format',
    'table',
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/blocked by plugin.*no later release helps.*wants frame \^1\.0\.0.*estimate/s);
  expect(readFileSync(join(cwd, 'package.json'), 'utf8')).toBe(manifest);

  const saved = await run(cwd, ['problems', '--model', 'plan.json', '--json']);
  expect(JSON.parse(saved.stdout)).toMatchObject([{ type: 'peer-conflict', name: 'frame' }]);
  expect(saved.stderr).toContain('a plan');
  expect(await json(cwd, ['diff', '.', 'plan.json'])).toMatchObject({
    added: [{ name: 'helper' }],
    upgraded: [{ name: 'frame' }],
  });
  expect((await run(cwd, ['report', '--model', 'plan.json', '-o', 'plan.html'])).code).toBe(0);
  expect(await failure(cwd, ['plan', 'helper', '--model', 'plan.json'])).toContain("needs the project's files");
});

test('in an empty folder it prices a package alone', async () => {
  const { url } = await registryOf(RELEASES);
  const cwd = folder();
  const plan = await json(cwd, ['plan', 'frame', '--registry', url]);
  expect(plan.changes.added.map(({ name }) => name)).toEqual(['frame', 'helper']);
  expect((await run(cwd, ['plan', 'frame', '--registry', url, '--format', 'patch'])).stdout).toContain(
    '"frame": "^2.0.0"',
  );
});

test('outdated names the peer that holds a major back, and with --online what lifts it', async () => {
  const { url } = await registryOf({ ...RELEASES, plugin: { ...RELEASES.plugin, '1.0.1': {}, '1.0.2': {} } });
  const cwd = shop();
  expect(await text(cwd, ['outdated', '--registry', url])).toContain(
    'frame 2.0.0 is rejected by plugin@1.0.0 (^1.0.0).',
  );
  const [row] = await json(cwd, ['outdated', '--registry', url, '--online']);
  expect(row.blockers).toMatchObject([{ dependency: 'plugin', lowest: '1.0.1' }]);
});

test('no upgrade is promised for a copy that is bundled', async () => {
  const carrier = { dependencies: { helper: '^0.1.0' }, bundleDependencies: ['helper'] };
  const releases = { ...RELEASES, carrier: { '1.0.0': carrier, '1.0.1': carrier } };
  const bundled = { 'node_modules/carrier/node_modules/helper': { name: 'helper', version: '0.1.0' } };
  const cwd = installedFrom(
    releases,
    { dependencies: { carrier: '1.0.0', helper: '1.0.0' } },
    ['carrier@1.0.0', 'helper@1.0.0'],
    bundled,
  );
  const [{ upgrades }] = await json(cwd, [
    'duplicates',
    'helper',
    '--online',
    '--registry',
    (await registryOf(releases)).url,
  ]);
  expect(upgrades).toMatchObject([{ fix: null, steps: [{ lowest: null, error: expect.stringContaining('bundled') }] }]);
});

test('problems --online leaves alone the overrides that still do something', async () => {
  const versions = { '1.0.0': {}, '1.1.0': {} };
  const user = { '1.0.0': { dependencies: { held: '^1.0.0', forced: '1.0.0', idle: '^1.0.0' } } };
  const releases = { user, held: versions, forced: versions, idle: versions };
  const root = { dependencies: { user: '1' }, overrides: { held: '1.0.0', forced: '1.1.0', idle: '^1.1.0' } };
  const cwd = installedFrom(releases, root, ['user@1.0.0', 'held@1.0.0', 'forced@1.1.0', 'idle@1.1.0']);
  const problems = await json(cwd, ['problems', '--online', '--registry', (await registryOf(releases)).url]);
  expect(problems).toMatchObject([{ name: 'idle', fixes: [{ safe: false }] }]);
});
