import { expect, test, vi } from 'vitest';
import { open, resolve } from '../../dist/index.js';
import { weeklyDownloads } from '../../src/registry/info.js';
import { packument } from '../support/fake-registry.js';
import { environment, failure, folder, json, link, run, text, tree } from '../support/index.js';
import { freePort } from '../support/verdaccio.js';
import { advisory, asked, errorOf, isolateEachTest, start } from './support.js';

isolateEachTest();

const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, row]));
const answerWith =
  (status, body = '{}') =>
  (response) =>
    response.writeHead(status).end(body);
const ask = async (cwd, query, options) => (await open({ cwd, ...options })).query(query);
const project = (registry, ...args) => folder({ ...tree(...args), '.npmrc': `registry=${registry.url}` });

const PACKAGES = [
  packument('a', {
    '1.0.0': { engines: { node: '>=10' } },
    '1.1.0': { engines: { node: '>=12' } },
    '2.0.0': { engines: { node: '>=18' } },
  }),
  packument('free', { '1.0.0': {}, '1.0.1': {} }),
  packument('@s/held', { '1.0.0': { deprecated: 'trop âgé 🙁' }, '2.0.0': {} }),
];
const APP = [
  { name: 'app', dependencies: { a: '^1.0.0' } },
  { 'a@1.0.0': { free: '^1.0.0', '@s/held': '^1.0.0' }, 'free@1.0.0': {}, '@s/held@1.0.0': {} },
];

test('outdated asks once for each direct name; --all says what holds the rest back', async () => {
  const registry = await start({ packages: PACKAGES });
  const cwd = project(registry, ...APP);
  expect(await json(cwd, ['outdated', '--node', '14.0.0'])).toMatchObject([
    {
      name: 'a',
      range: '^1.0.0',
      current: '1.0.0',
      wanted: '1.1.0',
      latest: '2.0.0',
      change: 'major',
      forNode: '1.1.0',
      published: '2020-01-01T00:00:00.000Z',
    },
  ]);
  expect(asked(registry)).toEqual(['a']);

  const rows = byName(await ask(cwd, 'outdated({ all: true })'));
  expect(rows.free).toMatchObject({ fix: 'refresh', via: ['a'], heldBy: [] });
  expect(rows['@s/held']).toMatchObject({ fix: 'range', deprecated: 'trop âgé 🙁', heldBy: [{ from: { name: 'a' } }] });
  expect(registry.requests.find(({ name }) => name === 'free').headers.accept).toContain('install-v1');
  expect(await text(cwd, ['outdated', '--all'])).toContain('3 outdated (2 breaking, 1 patch), 1 deprecated.');
});

test('only a query that reads registry data uses the network, and a saved model only on request', async () => {
  const registry = await start({ packages: PACKAGES, advisories: {} });
  const cwd = project(registry, ...APP);
  for (const args of [[], ['query', 'packages.({ ...$ })'], ['collect', '-o', 'bare.json']]) await run(cwd, args);
  expect(await failure(cwd, ['outdated', '--model', 'bare.json'])).toContain('--online');
  expect(asked(registry)).toEqual([]);

  const deprecated = ['query', 'packages.[not dev and registry.deprecated].name'];
  expect(await json(cwd, deprecated)).toEqual(['@s/held']);
  expect(asked(registry)).toEqual(['@s/held', 'a', 'free']);

  const live = await json(cwd, ['outdated']);
  expect((await run(cwd, ['collect', '--online', '-o', 'full.json'])).code).toBe(0);
  registry.close();
  expect(await json(cwd, [...deprecated, '--model', 'full.json'])).toEqual(['@s/held']);
  expect(await json(cwd, ['outdated', '--model', 'full.json'])).toEqual(live);
});

test('an alias is looked up by its real name; workspaces, git and files never are', async () => {
  const registry = await start({ packages: PACKAGES, advisories: {} });
  const dependencies = { old: 'npm:a@^1.0.0', lib: '*', git: 'github:a/b', file: 'file:x.tgz' };
  const more = {
    lib: { name: 'lib' },
    'node_modules/lib': link('../lib'),
    'node_modules/old': { name: 'a', version: '1.0.0' },
  };
  const cwd = project(registry, { workspaces: ['lib'], dependencies }, { 'git@1.0.0': {}, 'file@1.0.0': {} }, more);
  expect(await ask(cwd, 'outdated({ all: true })')).toMatchObject([{ name: 'old', package: 'a', wanted: '1.1.0' }]);
  await ask(cwd, 'audit()');
  expect(asked(registry)).toEqual(['a', 'a', 'audit']);
  expect(registry.requests.find(({ body }) => body).body).toEqual({ a: ['1.0.0'] });
});

test.each([
  ['.npmrc', (url) => `@s:registry=${url}\n${url.slice(5)}:_authToken=\${TOKEN}`],
  ['.yarnrc.yml', (url) => `npmScopes:\n  s:\n    npmRegistryServer: ${url}\n    npmAuthToken: "\${TOKEN:-none}"`],
  ['bunfig.toml', (url) => `[install.scopes]\ns = { url = "${url}", token = "$TOKEN" }`],
  ['pnpm-workspace.yaml', (url) => `registries:\n  '@s': ${url}`, (url) => `${url.slice(5)}:_authToken=secret`],
])("%s: a scope's names and its token go only to its registry", async (file, settings, npmrc = () => '') => {
  const general = await start({ packages: PACKAGES, advisories: {} });
  const scoped = await start({ packages: PACKAGES, advisories: {}, token: 'secret' });
  const cwd = folder({ ...tree(...APP), '.npmrc': npmrc(scoped.url), [file]: settings(scoped.url) });
  vi.stubEnv('TOKEN', 'secret');
  const model = await (await open({ cwd, online: true, registry: general.url })).model();
  expect([asked(scoped), asked(general)]).toEqual([
    ['@s/held', 'audit'],
    ['a', 'audit', 'free'],
  ]);
  expect(JSON.stringify([general.requests, model])).not.toContain('secret');
  expect(JSON.stringify(general.requests)).not.toContain('held');
});

test('what a reply lacks is unknown, and the package keeps its row', async () => {
  const without = (name, field) => ({ ...packument(name, { '1.0.0': {}, '1.1.0': {} }), [field]: undefined });
  const registry = await start({
    packages: [without('a', 'time'), without('b', 'dist-tags'), without('c', 'versions')],
  });
  const cwd = project(
    registry,
    { dependencies: { a: '1', b: '1', c: '1' } },
    { 'a@1.0.0': {}, 'b@1.0.0': {}, 'c@1.0.0': {} },
  );
  const { code, stdout } = await run(cwd, ['outdated']);
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject([
    { ageDays: null, latest: '1.1.0' },
    { status: 'unknown', wanted: '1.1.0' },
    { wanted: null, latest: '1.1.0' },
  ]);
});

test('above latest is ahead, not outdated; wanted is what npm would install', async () => {
  const versions = { '1.0.0': {}, '1.1.0': {}, '2.0.0-rc.1': {} };
  const registry = await start({ packages: ['a', 'b'].map((name) => packument(name, versions, { latest: '1.0.0' })) });
  const cwd = project(
    registry,
    { dependencies: { a: '^1.0.0', b: '2.0.0-rc.1' } },
    { 'a@1.1.0': {}, 'b@2.0.0-rc.1': {} },
  );
  expect(await json(cwd, ['outdated', '--fail-if-any'])).toMatchObject([
    { status: 'ahead', wanted: '1.0.0' },
    { status: 'ahead', wanted: '2.0.0-rc.1' },
  ]);
  expect(await resolve('a@^1', { cwd, registry: registry.url })).toBe('1.0.0');
  expect(await resolve('a@^1', { cwd, registry: registry.url, pick: 'highest' })).toBe('1.1.0');
});

test('each fault is retried where that helps, then unknown with its reason; the others are answered', async () => {
  const faults = {
    denied: answerWith(401),
    gone: answerWith(404),
    broken: answerWith(500),
    login: answerWith(200, '<html>Sign in</html>'),
    stalled: () => true,
    halfway: (response) => response.writeHead(200).write('{"na') || true,
    busy: (response, tries) => tries === 1 && answerWith(429)(response),
  };
  const names = [...Object.keys(faults), 'fine'];
  const registry = await start({ packages: (name) => packument(name, { '1.0.0': {}, '2.0.0': {} }), faults });
  const cwd = project(
    registry,
    { dependencies: Object.fromEntries(names.map((name) => [name, '1'])) },
    Object.fromEntries(names.map((name) => [`${name}@1.0.0`, {}])),
  );
  const { code, stdout, stderr } = await run(cwd, ['outdated'], {
    env: environment({ npm_config_fetch_timeout: '1000' }),
  });
  const reasons = Object.fromEntries(JSON.parse(stdout).map(({ name, status, error }) => [name, error ?? status]));
  expect(reasons).toEqual({
    denied: expect.stringContaining('401'),
    gone: expect.stringContaining('404'),
    broken: expect.stringContaining('500'),
    login: expect.stringContaining('login page'),
    stalled: expect.stringContaining('silent for 1 s'),
    halfway: expect.stringContaining('silent for 1 s'),
    busy: 'outdated',
    fine: 'outdated',
  });
  expect([code, stderr]).toEqual([2, expect.stringContaining('incomplete')]);
  expect(asked(registry).filter((name) => name === 'gone')).toHaveLength(1);
});

test('a registry that is down is given up on, not tried for every name', async () => {
  const registry = await start({ faults: { '*': answerWith(503) } });
  const cwd = project(registry, {
    dependencies: Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`p${at}`, '1'])),
  });
  expect((await errorOf(ask(cwd, 'outdated()'))).message).toContain('unknown for 300 packages');
  expect(new Set(asked(registry)).size).toBeLessThan(60);
  const closed = { registry: `http://127.0.0.1:${await freePort()}` };
  expect((await errorOf(ask(cwd, 'outdated()', closed))).message).toContain('cannot be reached (ECONNREFUSED)');
});

test('the cache is revalidated, survives two runs at once, and alone serves --offline', async () => {
  const packages = [...PACKAGES];
  const registry = await start({ packages, advisories: {} });
  const cwd = project(registry, ...APP);
  const { env } = process;
  const offline = { offline: true };
  expect(await failure(cwd, ['outdated', '--offline'], { env })).toContain('not in the cache');
  expect((await errorOf(ask(cwd, 'audit()', offline))).message).toContain('not in the cache');

  const [first, second] = await Promise.all([json(cwd, ['outdated'], { env }), json(cwd, ['outdated'], { env })]);
  expect(await ask(cwd, 'outdated()')).toEqual(first);
  expect([second, registry.requests.at(-1).status]).toEqual([first, 304]);

  packages[0] = packument('a', { '1.0.0': {}, '3.0.0': {} });
  expect(await ask(cwd, 'outdated().latest')).toEqual(['3.0.0']);
  await ask(cwd, 'audit()');
  registry.close();
  expect(await ask(cwd, 'outdated().latest', offline)).toEqual(['3.0.0']);
  expect(await ask(cwd, 'audit()', offline)).toEqual([]);
});

test('audit gives every advisory for each version, its chain, and whether a version in range fixes it', async () => {
  const advisories = {
    free: [advisory(1, 'low', '<1.0.1'), advisory(2, 'high', '*'), advisory(3, 'critical', '<1.0.0')],
    '@s/held': [advisory(4, 'critical', '<2')],
  };
  const cwd = project(await start({ packages: PACKAGES, advisories }), ...APP);
  expect(await ask(cwd, 'audit()')).toMatchObject([
    {
      id: '4',
      name: '@s/held',
      fixedIn: '2.0.0',
      fixInRange: false,
      chain: [{ name: 'app' }, { name: 'a' }, { name: '@s/held' }],
    },
    { id: '2', fixedIn: null, fixInRange: false },
    { id: '1', fixedIn: '1.0.1', fixInRange: true },
  ]);
  expect(await text(cwd, ['audit', '--severity', 'critical'])).toContain('Fixed in 2.0.0, but a@1.0.0 wants ^1.0.0.');
});

test.each([
  [undefined, 'has no audit endpoint'],
  [answerWith(200, '{"error":"not supported"}'), 'not a list of advisories'],
  [answerWith(502), '502'],
])('a failing audit is never "no advisories" (%#)', async (audit, reason) => {
  const cwd = project(await start({ packages: PACKAGES, faults: { audit } }), ...APP);
  const { code, stdout, stderr } = await run(cwd, ['audit', '--format', 'table']);
  expect([code, stdout]).toEqual([
    2,
    'Advisories are unknown for some or all packages.\n\nOf 3 packages: 0 checked, 0 not from a registry, 3 unknown.\n',
  ]);
  expect(stderr).toContain(reason);
});

test('info prints what there is, with the copies here, and sends no private name for downloads', async () => {
  const details = {
    description: 'An a',
    license: { type: 'MIT' },
    repository: { url: 'git+https://example.test/a.git' },
    dist: { unpackedSize: 1500, fileCount: 3 },
  };
  const registry = await start({ packages: [packument('a', { '1.0.0': {}, '1.1.0': details })] });
  const cwd = project(registry, ...APP);
  expect(await json(cwd, ['info', 'a', '--downloads-url', registry.url])).toMatchObject({
    version: '1.1.0',
    license: 'MIT',
    repository: 'https://example.test/a',
    weeklyDownloads: null,
    installed: [{ version: '1.0.0' }],
  });
  expect(asked(registry)).toEqual(['a']);
  expect(await text(cwd, ['info', 'a'])).toContain('1.5 kB in 3 files');
  expect(await text(folder(), ['info', 'a@1.0.0', '--registry', registry.url])).toMatch(/size +unknown/);
});

test('downloads of a public package come from the address that is set, and may fail alone', async () => {
  const { url } = await start({ packages: (path) => path === 'downloads/point/last-week/@s/a' && { downloads: 42 } });
  const { createRequest } = await import('../../src/registry/http.js');
  const settings = {
    routeOf: () => ({ url: 'public' }),
    publicRegistry: 'public',
    connectionTo: () => ({}),
    retries: 0,
    silenceMs: 5000,
  };
  const client = { settings, request: createRequest(settings) };
  expect(await weeklyDownloads(client, '@s/a', url)).toEqual({ weeklyDownloads: 42, downloadsError: null });
  expect(await weeklyDownloads(client, 'b', url)).toEqual({
    weeklyDownloads: null,
    downloadsError: expect.stringContaining('404'),
  });
});
