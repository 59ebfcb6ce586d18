// An audit accounts for every package, and its advice keeps to the release-age gate.
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { open, resolve } from '../../dist/index.js';
import { packument } from '../support/fake-registry.js';
import { folder, run, text, tree } from '../support/index.js';
import { advisory, asked, errorOf, isolateEachTest, start } from './support.js';

isolateEachTest();

const packages = (name) => packument(name, { '1.0.0': {}, '1.0.1': {} });
const HOLE = [advisory(1, 'high', '<1.0.1')];
const ask = async (cwd, query) => (await open({ cwd })).query(query);

test('every package is checked, not from a registry, extraneous, or unknown with the reason', async () => {
  const [general, scoped] = [await start({ packages, advisories: {} }), await start({ packages })];
  const cwd = folder({
    ...tree(
      { dependencies: { a: '1', git: 'github:a/b', '@s/x': '1' } },
      { 'a@1.0.0': {}, 'git@1.0.0': {}, '@s/x@1.0.0': {}, 'left@1.0.0': {} },
    ),
    '.npmrc': `registry=${general.url}\n@s:registry=${scoped.url}`,
  });
  const { code, stdout, stderr } = await run(cwd, ['audit', '--json']);
  expect([code, JSON.parse(stdout)]).toEqual([2, []]);
  expect(stderr).toContain(
    'Of 4 packages: 1 checked, 1 not from a registry (git), 1 extraneous and not checked, 1 unknown.',
  );
  expect((await errorOf(ask(cwd, 'auditCoverage()'))).result.unknown).toMatchObject([
    { package: { name: '@s/x' }, reason: expect.stringContaining('has no audit endpoint') },
  ]);

  vi.stubEnv('DEPQUERY_AUDIT_REGISTRY', general.url);
  expect(await ask(cwd, 'auditCoverage().checked.name')).toEqual(['@s/x', 'a']);
});

test("a patch that comes through Yarn's resolutions is audited, at Yarn's audit registry", async () => {
  const [registry, auditor] = [await start({ packages }), await start({ advisories: { a: HOLE } })];
  const patch = 'patch:a@npm%3A1.0.0#~/fix.patch';
  const cwd = folder({
    '.': { name: 'app', dependencies: { a: '^1.0.0' }, resolutions: { a: patch } },
    '.yarnrc.yml': `npmRegistryServer: ${registry.url}\nnpmAuditRegistry: ${auditor.url}`,
    'yarn.lock': [
      '__metadata:\n  version: 8',
      '"a@npm:1.0.0":\n  version: 1.0.0\n  resolution: "a@npm:1.0.0"',
      `"a@${patch}":\n  version: 1.0.0\n  resolution: "a@${patch}::version=1.0.0&hash=abc123"`,
      '"app@workspace:.":\n  resolution: "app@workspace:."\n  dependencies:\n    a: "npm:^1.0.0"\n',
    ].join('\n\n'),
  });
  expect(await ask(cwd, 'audit().name')).toEqual(['a']);
  expect(asked(registry)).toEqual(['a']);
});

test("a package with one of pnpm's prefixes is audited at that registry, beside its namesake", async () => {
  const [general, work] = [
    await start({ packages, advisories: {} }),
    await start({ packages, advisories: { a: HOLE } }),
  ];
  const files = {
    '.': { packageManager: 'pnpm@12.0.0', dependencies: { a: '^1.0.0', ours: 'work:a@^1.0.0' } },
    '.npmrc': `registry=${general.url}`,
    'pnpm-lock.yaml': JSON.stringify({
      lockfileVersion: '9.0',
      importers: {
        '.': {
          dependencies: {
            a: { specifier: '^1.0.0', version: '1.0.0' },
            ours: { specifier: 'work:a@^1.0.0', version: 'a@work:1.0.0' },
          },
        },
      },
      packages: { 'a@1.0.0': {}, 'a@work:1.0.0': {} },
      snapshots: { 'a@1.0.0': {}, 'a@work:1.0.0': {} },
    }),
  };
  expect((await errorOf(ask(folder(files), 'audit()'))).message).toContain('no setting names the registry for "work:"');
  const cwd = folder({ ...files, 'pnpm-workspace.yaml': `registries:\n  ${work.url}:\n    prefix: work` });
  expect(await ask(cwd, 'audit().({ name, via })')).toEqual([{ name: 'a', via: ['ours'] }]);
  expect(await ask(cwd, 'outdated().name')).toEqual(['a', 'ours']);
});

test('Retry-After is waited for within the limit, and a reply in unannounced gzip is read', async () => {
  const busy = (seconds) => (response) => response.writeHead(429, { 'retry-after': seconds }).end();
  const zipped = (response) => response.end(gzipSync(JSON.stringify({ a: HOLE })));
  const faults = { audit: (response, tries) => (tries === 1 ? busy(1) : zipped)(response), b: busy(3600) };
  const registry = await start({ packages, faults });
  const cwd = folder({
    ...tree({ dependencies: { a: '1', b: '1' } }, { 'a@1.0.0': {}, 'b@1.0.0': {} }),
    '.npmrc': `registry=${registry.url}`,
  });
  const before = performance.now();
  expect(await ask(cwd, 'audit().name')).toEqual(['a']);
  expect(performance.now() - before).toBeGreaterThan(950);
  expect(asked(registry)).toEqual(['a', 'audit', 'audit', 'b']);
  expect((await errorOf(ask(cwd, 'outdated()'))).message).toContain('asks for a wait of over 30 s');
});

test('a version that is too young is not wanted, and all advice says that age holds it back', async () => {
  const young = (name) => {
    const document = packument(name, { '1.0.0': {}, '1.0.1': {} });
    return { ...document, time: { ...document.time, '1.0.1': new Date().toISOString() } };
  };
  const registry = await start({ packages: young, advisories: { deep: HOLE } });
  const cwd = folder({
    ...tree({ dependencies: { a: '^1.0.0' } }, { 'a@1.0.0': { deep: '^1.0.0' }, 'deep@1.0.0': {} }),
    '.npmrc': `registry=${registry.url}\nmin-release-age=1`,
  });
  const held = { wanted: '1.0.0', latest: '1.0.1', fix: 'age', heldBy: [], heldByAge: '1.0.1', forNode: '1.0.0' };
  expect(await ask(cwd, 'outdated({ all: true, node: "20.0.0" })')).toMatchObject([held, held]);
  expect(await text(cwd, ['audit'])).toMatch(/fixes it \(1\.0\.1\)\. The fix is held back by age/);
  expect(await run(cwd, ['resolve', 'a'])).toMatchObject({
    stdout: '1.0.0\n',
    stderr: expect.stringContaining('a@1.0.1 is held back by age'),
  });
  expect(await resolve('a', { cwd, pick: 'highest' })).toBe('1.0.1');
  expect((await errorOf(resolve('a@1.0.1', { cwd }))).message).toContain('younger than min-release-age allows');
});
