// When the lockfile is consulted, and what is said where it disagrees. Real installs are in test/real.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, open, run, tree } from '../support/index.js';

const ROOT = { dependencies: { nut: '^1.0.0', bolt: '^1.0.0' } };

function project(installed, lockfile) {
  const packages = { '': ROOT, 'node_modules/nut': { version: '1.1.0' }, 'node_modules/bolt': { version: '1.0.0' } };
  const cwd = folder(tree(ROOT, installed, { 'package-lock.json': lockfile ?? { lockfileVersion: 3, packages } }));
  // As after a switch of branches.
  const later = new Date(Date.now() + 60_000);
  utimesSync(join(cwd, 'package-lock.json'), later, later);
  return cwd;
}

test('an install that differs is one problem, and a notice in every other command', async () => {
  const cwd = project({ 'nut@1.0.0': {} });
  expect(await (await open({ cwd })).query('problems.({ type, details })')).toEqual([
    {
      type: 'stale',
      details: ['bolt 1.0.0 is locked, but not installed', 'nut 1.0.0 is installed, but 1.1.0 is locked'],
    },
  ]);
  expect((await run(project({ 'nut@1.0.0': {}, 'bolt@1.0.0': {} }), ['why', 'nut'])).stderr).toContain(
    'The install differs from the lockfile in 1 place',
  );
});

test('a rule for missing packages fails for those that a stale install explains', async () => {
  const statusOf = async (installed) =>
    (await (await open({ cwd: project(installed) })).check({ rules: [{ rule: 'problems', types: ['missing'] }] }))[0]
      .status;
  expect(await statusOf({ 'nut@1.1.0': {} })).toBe('failed');
  expect(await statusOf({ 'nut@1.0.0': {}, 'bolt@1.0.0': {} })).toBe('passed');
});

test('a lockfile that cannot be compared is a problem, and no obstacle to a graph query', async () => {
  const cwd = project({ 'nut@1.1.0': {}, 'bolt@1.0.0': {} }, '{ "lockfileVersion": ');
  expect(await run(cwd, ['query', 'packages.size()'])).toEqual({ code: 0, stdout: '3\n', stderr: '' });
  expect(await (await open({ cwd })).query('problems.message')).toEqual([expect.stringContaining('was not compared')]);
});
