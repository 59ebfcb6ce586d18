import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import schema from '../../schema.json' with { type: 'json' };
import { commit, setTree } from '../support/history.js';
import { failure, folder, open, run, writeFiles } from '../support/index.js';

const FILE = 'depquery.accepted.json';
const GPL = { $: { license: 'GPL-3.0-only' } };
const LICENSES = { rule: 'licenses', allow: ['MIT'] };

/** The root depends on each package at the top. */
function install(cwd, packages) {
  const names = Object.keys(packages).flatMap((key) => (key.includes('/') ? [] : [key.split('@')[0]]));
  return setTree(cwd, { name: 'app', dependencies: Object.fromEntries(names.map((name) => [name, '*'])) }, packages);
}

const project = (packages, ...rules) => writeFiles(install(folder(), packages), { 'depquery.config.json': { rules } });
const check = async (cwd, options, source) => (await open({ cwd, ...source })).check(options);
const read = (cwd, file = FILE) => readFileSync(join(cwd, file), 'utf8');
const recorded = (cwd) => JSON.parse(read(cwd)).findings;
const labels = ([{ findings }]) => findings.map(({ package: pkg }) => `${pkg.name}@${pkg.version}`);
const remove = (cwd, ...paths) => {
  for (const path of paths) rmSync(join(cwd, path), { recursive: true });
  return cwd;
};

test('--accept writes a sorted line for each finding; then only new ones fail, and cured ones are pointed out', async () => {
  const cwd = project({ 'b@1.0.0': GPL, 'a@1.0.0': GPL }, LICENSES, { rule: 'banned', packages: ['b'] });
  expect(await run(cwd, ['check', '--accept'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('3 accepted'),
  });
  const license = '"key": "GPL-3.0-only", "message": "its license GPL-3.0-only is not allowed"';
  expect(read(cwd).split('\n').slice(3, -3)).toEqual([
    '    { "rule": "banned", "package": "b", "version": "1.0.0", "message": "it is banned" },',
    `    { "rule": "licenses", "package": "a", "version": "1.0.0", ${license} },`,
    `    { "rule": "licenses", "package": "b", "version": "1.0.0", ${license} }`,
  ]);

  const { code, stdout } = await run(install(cwd, { 'a@1.0.0': GPL, 'c@1.0.0': GPL }), ['check']);
  expect(code).toBe(1);
  expect(stdout).toContain('[FAIL] licenses (1 accepted)\n  c@1.0.0: its license');
  expect(stdout).toContain('[pass] banned\n  [cured] b@1.0.0: it is banned');
  await check(install(cwd, {}), { accept: true });
  expect(recorded(cwd)).toEqual([]);
});

test('an accepted finding survives an upgrade and a move, but not one more version or another license', async () => {
  const cwd = project({ 'a@1.0.0': GPL }, LICENSES);
  await check(cwd, { accept: true });
  const moved = { 'b@1.0.0': { a: '*' }, 'b/a@2.0.0': GPL };
  expect(await check(install(cwd, moved))).toMatchObject([{ status: 'passed', accepted: 1, cured: [] }]);
  expect(labels(await check(install(cwd, { ...moved, 'a@1.0.0': GPL })))).toEqual(['a@2.0.0']);
  expect(labels(await check(install(cwd, { 'a@1.0.0': { $: { license: 'SSPL-1.0' } } })))).toEqual(['a@1.0.0']);
});

test('an accepted problem fails again when more packages have it, whichever of them comes first', async () => {
  const cwd = project({ 'a@1.0.0': { gone: '1' }, 'b@1.0.0': { gone: '1' } }, { rule: 'problems' });
  await check(cwd, { accept: true });
  const rest = { 'b@1.0.0': { gone: '1' } };
  expect(await check(install(cwd, rest))).toMatchObject([{ status: 'passed', accepted: 1 }]);
  await check(cwd, { accept: true });
  expect(await check(install(cwd, { ...rest, 'c@1.0.0': { gone: '1' } }))).toMatchObject([{ status: 'failed' }]);
});

test('each version of a package is held to its own amount, and a line is not rewritten for its message', async () => {
  const peer = { $: { peerDependencies: { host: '9' } } };
  const packages = (version, more) => ({
    ...{ 'host@1.0.0': {}, [`a@${version}`]: peer, 'b@1.0.0': peer },
    ...{ 'c@1.0.0': { host: '2', d: '1', ...(more && { e: '1' }) }, 'c/host@2.0.0': {}, 'c/d@1.0.0': peer, ...more },
  });
  const cwd = project(packages('1.0.0'), { rule: 'problems' });
  await check(cwd, { accept: true });
  const written = read(cwd);
  await check(install(cwd, packages('1.1.0')), { accept: true });
  expect(read(cwd)).toBe(written);
  expect(labels(await check(install(cwd, packages('1.1.0', { 'c/e@1.0.0': peer }))))).toEqual(['host@2.0.0']);
});

test('what is accepted on one platform holds on another, and is not cured there', async () => {
  const on = (os, more) => ({
    'tool@1.0.0': { $: { optionalDependencies: { 'tool-darwin-x64': '1', 'tool-linux-x64': '1', watcher: '1' } } },
    [`tool/tool-${os}-x64@1.0.0`]: { $: { ...GPL.$, os: [os] } },
    ...more,
  });
  const cwd = project(on('darwin', { 'tool/watcher@1.0.0': { $: { ...GPL.$, os: ['darwin'] } } }), LICENSES);
  await check(cwd, { accept: true });
  const written = read(cwd);
  expect(await check(install(cwd, on('linux')))).toMatchObject([{ status: 'passed', accepted: 1, cured: [] }]);
  await check(cwd, { accept: true });
  expect(read(cwd)).toBe(written);
});

test('with a base, a finding fails if it is neither accepted nor old, and only old ones are accepted', async () => {
  const cwd = project({ 'a@1.0.0': GPL }, LICENSES);
  await check(cwd, { accept: true });
  commit(install(cwd, { 'a@1.0.0': GPL, 'b@1.0.0': GPL }));
  install(cwd, { 'a@1.0.0': GPL, 'b@1.0.0': GPL, 'c@1.0.0': GPL });
  const results = await check(cwd, { base: 'HEAD' });
  expect([labels(results), results]).toMatchObject([['c@1.0.0'], [{ accepted: 1, existing: 1 }]]);
  expect(labels(await check(cwd, { base: 'HEAD', accept: true }))).toEqual(['c@1.0.0']);
  expect(recorded(cwd)).toMatchObject([{ package: 'a' }, { package: 'b' }]);
});

test('a rule that is unknown or off keeps its findings, and one that is gone loses them', async () => {
  const size = { rule: 'size', max: 1 };
  const banned = { rule: 'banned', packages: ['a'] };
  const cwd = project({ 'a@1.0.0': GPL }, size, banned, LICENSES);
  await check(cwd, { accept: true });
  const [first, , last] = recorded(cwd);
  writeFiles(cwd, { 'depquery.config.json': { rules: [{ ...banned, severity: 'off' }, size] } });
  const { code, stdout, stderr } = await run(cwd, ['check', '--accept', '--lockfile', '--json']);
  expect([code, JSON.parse(stdout)]).toMatchObject([2, [{ status: 'unknown', cured: [] }]]);
  expect(stderr).toContain('rules that no longer exist (licenses)');
  expect(recorded(cwd)).toEqual([first, last]);
});

test('a production-only install neither cures nor accepts what development has', async () => {
  const cwd = setTree(
    folder(),
    { dependencies: { a: '1' }, devDependencies: { b: '1' } },
    { 'a@1.0.0': {}, 'b@1.0.0': { gone: '1' } },
  );
  await check(writeFiles(cwd, { 'depquery.config.json': { rules: [{ rule: 'problems' }] } }), { accept: true });
  const written = read(cwd);
  expect(await check(remove(cwd, 'node_modules/b'))).toMatchObject([{ status: 'failed', cured: [] }]);
  await expect(check(cwd, { accept: true })).rejects.toThrow('devDependencies are not installed');
  expect(read(cwd)).toBe(written);
});

test('each rule and each settings file has its own accepted findings', async () => {
  const cwd = project({ 'a@1.0.0': GPL }, LICENSES);
  await check(cwd, { accept: true });
  const rules = [{ query: 'packages.[dev]' }, LICENSES, LICENSES];
  writeFiles(cwd, { 'depquery.config.json': { rules }, 'ci/strict.json': { rules: [LICENSES] } });
  expect((await check(cwd)).map(({ status }) => status)).toEqual(['passed', 'passed', 'failed']);
  const config = join(cwd, 'ci', 'strict.json');
  expect(await check(cwd, { config })).toMatchObject([{ status: 'failed' }]);
  await check(cwd, { config, accept: true });
  expect(read(cwd, 'ci/strict.accepted.json')).toBe(read(cwd));
  await expect(check(cwd, { rules, accept: true })).rejects.toThrow('needs rules from a settings file');
});

test.each([
  ['{ "format": 1, "findings": [', ':1:29: is not valid JSON (it ends too early)'],
  ['{\n<<<<<<< HEAD\n}', ':2:1: has merge-conflict marks'],
  ['{ "format": 2 }', ': has format 2'],
  ['{ "format": 1 }', ': "findings" is missing'],
  ['{ "format": 1, "findings": [{ "rule": "size", "amount": "9" }] }', ': "findings[0].amount" must be a number'],
  [
    '{ "format": 1, "findings": [{ "rule": "x", "pakage": "a" }] }',
    ': there is no field "findings[0].pakage". Did you mean "package"?',
  ],
])('a damaged file is named and left as it is: %j', async (content, message) => {
  const cwd = writeFiles(project({ 'a@1.0.0': GPL }, LICENSES), { [FILE]: content });
  await expect(check(cwd, { accept: true })).rejects.toThrow(FILE + message);
  expect(read(cwd)).toBe(content);
});

function monorepo() {
  const root = { name: 'app', engines: { node: '>=20' }, dependencies: { a: '1' }, devDependencies: { tool: '1' } };
  const packages = {
    'a@1.0.0': { gone: '1', $: { ...GPL.$, engines: { node: '>=18' } } },
    'tool@1.0.0': { $: { scripts: { postinstall: 'x' } } },
  };
  return setTree(folder(), root, packages, {
    web: { name: 'web', engines: { node: '>=16' }, dependencies: { a: '^1' } },
  });
}

const LOCKED = ['problems', 'licenses', 'install-scripts', 'engines', 'consistent-versions'];
const ALL = LOCKED.toSpliced(4, 0, 'size');

test.each([
  ['an install', [], ALL],
  ['a production-only install', ['node_modules/tool'], ALL],
  ['a lockfile', ['node_modules'], LOCKED],
  ['nothing but manifests', ['node_modules', 'package-lock.json'], ['consistent-versions']],
])('after --init on %s, the first check passes', async (_, absent, rules) => {
  const cwd = remove(monorepo(), ...absent);
  const { code, stderr } = await run(cwd, ['check', '--init']);
  expect([code, /Left out .*size: /.test(stderr)], stderr).toEqual([0, rules !== ALL]);
  expect(new Ajv({ strict: false }).validate(schema, JSON.parse(read(cwd, 'depquery.config.json')))).toBe(true);
  expect(await check(cwd)).toMatchObject(rules.map((name) => ({ name, status: 'passed', cured: [] })));
});

test('--init names the schema only where an editor can find it', async () => {
  const schemaAfterInit = async (files) => {
    const cwd = writeFiles(monorepo(), files);
    await run(cwd, ['check', '--init']);
    return JSON.parse(read(cwd, 'depquery.config.json')).$schema;
  };
  const installed = { 'node_modules/depquery': { name: 'depquery' }, 'node_modules/depquery/schema.json': {} };
  expect(await schemaAfterInit({})).toBeUndefined();
  expect(await schemaAfterInit(installed)).toBe('./node_modules/depquery/schema.json');
});

test('--init inside a workspace is for the whole project, passes in both places, and runs once', async () => {
  const cwd = monorepo();
  const web = join(cwd, 'web');
  await expect(check(web)).rejects.toThrow('check --init');
  await run(web, ['check', '--init']);
  expect(existsSync(join(web, FILE))).toBe(false);
  expect(recorded(cwd).filter(({ workspace }) => workspace)).toMatchObject([{ rule: 'engines', workspace: 'web' }]);
  const passed = ALL.map(() => ({ status: 'passed', cured: [] }));
  expect([await check(cwd), await check(cwd, {}, { workspace: 'web' })]).toMatchObject([passed, passed]);
  const written = read(cwd);
  await check(cwd, { accept: true }, { workspace: 'web' });
  await check(cwd, { accept: true });
  expect(read(cwd)).toBe(written);
  expect(await failure(web, ['check', '--init'])).toContain('holds settings already');
});

test('a check that leaves workspaces out neither cures nor drops their findings', async () => {
  const cwd = writeFiles(monorepo(), { 'depquery.config.json': { rules: [{ rule: 'consistent-versions' }] } });
  await check(cwd, { accept: true });
  const written = read(cwd);
  const without = { excludeWorkspaces: ['web'] };
  expect(await check(cwd, {}, without)).toMatchObject([{ accepted: 0, cured: [] }]);
  await check(cwd, { accept: true }, without);
  expect(read(cwd)).toBe(written);
});

test('an accepted stale install does not stand for a later one', async () => {
  const cwd = project({ 'a@1.0.0': {}, 'b@1.0.0': {} }, { rule: 'problems' });
  const drift = (name) => writeFiles(cwd, { [`node_modules/${name}`]: { name, version: '1.1.0' } });
  expect(await check(drift('a'), { accept: true })).toMatchObject([{ status: 'passed', accepted: 1 }]);
  expect(await check(drift('b'))).toMatchObject([{ status: 'failed' }]);
});
