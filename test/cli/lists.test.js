// Several packages at once, and lists of them. What was not checked must never look like "not affected".
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandsOn } from '../support/in-process.js';
import { folder, json, run, tree } from '../support/index.js';

const cwd = folder(
  tree(
    {
      name: 'app',
      dependencies: { a: '1', b: '2', nick: 'npm:real@1', pre: '*' },
      optionalDependencies: { mac: '^2' },
    },
    {
      'a@1.0.0': { b: '1' },
      'a/b@1.0.0': {},
      'b@2.0.0': {},
      'nick@1.0.0': { $: { name: 'real' } },
      'pre@1.5.0-rc.1': {},
    },
  ),
);
const ask = commandsOn(cwd);
const file = (text) => join(folder({ 'list.txt': text }), 'list.txt');
const labels = (stdout) => JSON.parse(stdout).map(({ name, version }) => `${name}@${version}`);

test.each(['list', 'ls', 'why'])('%s takes several packages, and names each one that is absent', async (command) => {
  const { code, stdout, stderr } = await ask(command, 'b@1', 'gone', 'a', 'b@<2', 'a@3', '--json');
  expect([code, labels(stdout)]).toEqual([0, ['a@1.0.0', 'b@1.0.0']]);
  expect(stderr).toContain('No package matches "gone"');
  expect(stderr).toContain('No copy of a is in the range 3');
});

test('ls is list to the full parser too', async () => {
  expect(await json(cwd, ['ls', '--format=json', 'a', 'b@2'])).toMatchObject([{ name: 'a' }, { name: 'b' }]);
});

test.each(['list', 'why'])('%s accounts for every name of a list', async (command) => {
  const list = file(Buffer.from('\ufeffname,version\r\nb,1.0.0\r\nreal,1.0.0\r\na,9.0.0\r\ngone,1.0.0\r\n', 'utf16le'));
  const { code, stdout, stderr } = await ask(command, '--from-file', list, '--fail-if-any', '--json');
  expect([code, labels(stdout)]).toEqual([1, ['b@1.0.0', 'real@1.0.0']]);
  expect(stderr).toContain('4 packages: 2 found (b, real), 1 found only in other versions (a), 1 not found (gone).\n');
});

test('a list that the project is clear of passes, from stdin too', async () => {
  const args = ['list', '--from-file', '-', '--fail-if-any', '--format', 'table'];
  const { code, stdout } = await run(cwd, args, { input: 'gone@1.0.0\nmac@1.0.0' });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^stdin names 2 packages: 0 found/)]);
});

test.each([
  ['gone@1.0.0\nb at 1.0.0', 'list.txt:2: cannot read "b at 1.0.0"'],
  ['# nothing yet\n', 'names no package'],
  ['{ "b": ["1.0.0"] }', 'list.txt:1: cannot read'],
  ['mac@2.1.0', 'it is an optional dependency of app'],
  ['B@1.0.0', 'b@1.0.0 differs from B@1.0.0 only in letter case'],
  ['pre@<2', 'pre@1.5.0-rc.1 is a prerelease'],
])('%j is no pass', async (text, message) => {
  const { code, stderr } = await ask('list', '--from-file', file(text), '--fail-if-any');
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

const locked = (version) => ({
  lockfileVersion: 3,
  packages: { '': { dependencies: { a: '1' } }, 'node_modules/a': { version } },
});
const usesA = { dependencies: { a: '1' } };

test.each([
  ['Nothing is installed', { '.': usesA }],
  ['production-only', tree({ ...usesA, devDependencies: { tool: '1' } }, { 'a@1.0.0': {} })],
  ['b is not installed', tree(usesA, { 'a@1.0.0': { b: '1' } })],
  ['differs from the lockfile', tree(usesA, { 'a@1.0.0': {} }, { 'package-lock.json': locked('1.0.1') })],
  ['node_modules/a/package.json', { '.': usesA, 'node_modules/a/package.json': '{' }],
  ['has no version', { '.': { dependencies: { a: '*' } }, 'node_modules/a': { name: 'a' } }],
])('nor is an install that could hide a package: %s', async (message, files) => {
  const { code, stdout, stderr } = await commandsOn(folder(files))('list', '--from-file', file('a@1.0.1'), '--json');
  expect([code, JSON.parse(stdout)]).toEqual([2, []]);
  expect(stderr.split('\n').filter((line) => line.startsWith('incomplete:'))).toContainEqual(
    expect.stringContaining(message),
  );
});

test('the summary says when only a part of the project was checked', async () => {
  const root = folder({ '.': { workspaces: ['web', 'api'] }, web: { name: 'web' }, api: { name: 'api' } });
  const summary = async (start, ...flags) =>
    (await commandsOn(start)('list', '--from-file', file('a'), '--format', 'table', ...flags)).stdout.replace(
      /\s/g,
      ' ',
    );
  expect(await summary(join(root, 'web'))).toContain('Only the workspace web was checked.');
  expect(await summary(root, '--exclude-workspace', 'api', '--prod')).toContain(
    'Only some of the workspaces were checked. Development dependencies were not checked.',
  );
});

test('a file that is not there is an error', async () => {
  expect(await ask('why', '--from-file', 'none.txt')).toMatchObject({
    code: 2,
    stderr: 'error: none.txt: no such file.\n',
  });
});
