import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { commit, git, setTree } from '../support/history.js';
import { folder, open, writeFiles } from '../support/index.js';

const NO_CHANGE = { added: [], removed: [], upgraded: [], downgraded: [], newProblems: [], curedProblems: [] };
const diff = async (cwd, ref = 'HEAD') => (await open({ cwd })).diff(ref);
const simple = (cwd = folder()) => setTree(cwd, { name: 'app', dependencies: { a: '1' } }, { 'a@1.0.0': {} });

afterEach(() => vi.unstubAllEnvs());

test('a blobless clone fetches only the files that are read, and the manifests together', async () => {
  const numbers = [...Array(30).keys()];
  const workspaces = Object.fromEntries(numbers.map((at) => [`group${at % 10}/w${at}`, { name: `w${at}` }]));
  const origin = setTree(folder(), { name: 'app' }, {}, workspaces);
  const others = { 'notes.txt': 'notes', 'group0/w0/index.js': 'code', 'group0/w0/fixture': { name: 'fixture' } };
  commit(writeFiles(origin, others));
  git(origin, 'config', 'uploadpack.allowFilter', 'true');
  const cwd = folder();
  git(cwd, 'clone', '--filter=blob:none', '--no-checkout', pathToFileURL(origin).href, '.');
  setTree(cwd, { name: 'app' }, {}, workspaces);

  const trace = join(folder(), 'trace');
  vi.stubEnv('GIT_TRACE', trace);
  vi.stubEnv('GIT_NO_LAZY_FETCH', undefined);
  expect(await diff(cwd)).toMatchObject(NO_CHANGE);
  const count = (command) => readFileSync(trace, 'utf8').split(`built-in: git ${command} `).length - 1;
  // The root's manifest, the lockfile, and the workspaces' manifests.
  expect([count('fetch'), count('cat-file')]).toEqual([3, 3]);
  const missing = git(cwd, 'rev-list', '--objects', '--missing=print', 'HEAD').match(/^\?/gm);
  expect(missing).toHaveLength([...Object.keys(others), '.gitignore'].length);
});

test("when git refuses, git's own reason is shown", async () => {
  const cwd = commit(simple());
  vi.stubEnv('LC_ALL', 'C');
  writeFiles(cwd, { '.git/config': '[broken' });
  await expect(diff(cwd)).rejects.toThrow(/"HEAD".*git cannot look it up: fatal: bad config line/);
});

test('a workspace in a submodule is read at the commit that the ref records', async () => {
  const packages = { 'a@1.0.0': {}, 'b@1.0.0': {} };
  const lib = { name: 'lib', dependencies: { a: '1' } };
  const cwd = setTree(folder(), { name: 'app', dependencies: { b: '1' } }, packages, { 'vendor/sub/lib': lib });
  writeFiles(cwd, { '.': { name: 'app', dependencies: { b: '1' }, workspaces: ['vendor/*/*'] } });
  commit(join(cwd, 'vendor', 'sub'));
  commit(cwd);
  expect(git(cwd, 'ls-tree', 'HEAD', 'vendor/sub')).toMatch(/^160000 commit/);
  expect(await diff(cwd)).toMatchObject(NO_CHANGE);

  commit(writeFiles(join(cwd, 'vendor', 'sub'), { lib: { name: 'lib' } }));
  expect((await diff(cwd)).removed).toMatchObject([{ name: 'a' }]);
});

test('in a project that the base does not have, everything is new', async () => {
  const top = commit(folder({ 'notes.txt': 'notes' }));
  const project = await open({ cwd: simple(join(top, 'app')) });
  expect(await project.diff('HEAD')).toMatchObject({ added: [{ name: 'a' }], newLicenses: [{ license: 'MIT' }] });
  const rules = [
    { rule: 'banned', packages: ['a'] },
    { rule: 'size', max: 1 },
  ];
  expect(await project.check({ rules, base: 'HEAD' })).toMatchObject([{ status: 'failed' }, { status: 'failed' }]);
});

test('a base that has the project but no lockfile is unknown, not empty', async () => {
  const cwd = simple(commit(folder({ '.': { name: 'app', dependencies: { a: '1' } } })));
  await expect(diff(cwd)).rejects.toThrow('No lockfile beside HEAD:package.json');
});

test("a git in the project's folder is never run, however PATH leads there", async () => {
  const cwd = commit(simple());
  for (const file of ['git', 'git.exe', 'node_modules/.bin/git', 'node_modules/.bin/git.exe']) {
    writeFiles(cwd, { [file]: '#!/bin/sh\nexit 3\n' });
    chmodSync(join(cwd, file), 0o755);
  }
  const here = ['.', '', cwd, join(cwd, 'node_modules', '.bin')];
  vi.stubEnv('PATH', [...here, process.env.PATH].join(delimiter));
  expect(await diff(cwd)).toMatchObject(NO_CHANGE);
  vi.stubEnv('PATH', here.join(delimiter));
  await expect(diff(cwd)).rejects.toThrow('git is not on PATH');
});
