// What `--online` adds to a lockfile, and what stays unknown without it.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { open, prepare, query } from '../../dist/index.js';
import { packument } from '../support/fake-registry.js';
import { folder, json, writeFiles } from '../support/index.js';
import { asked, errorOf, isolateEachTest, start } from './support.js';

isolateEachTest();

const sized = (bytes) => ({ dist: { unpackedSize: bytes, fileCount: 2 } });
const PACKAGES = [
  packument('a', {
    '1.0.0': { license: 'MIT', dependencies: { leaf: '^1.0.0' }, ...sized(100) },
    '2.0.0': {
      license: 'GPL-3.0-only',
      dependencies: { leaf: '^1.0.0' },
      scripts: { postinstall: 'x' },
      ...sized(500),
    },
  }),
  packument('leaf', { '1.0.0': { license: 'ISC', ...sized(10) }, '1.1.0': { ...sized(20) } }),
  packument('old', { '1.0.0': { license: 'MIT' } }),
];
const LICENSE_RULE = { rules: [{ rule: 'licenses', allow: ['MIT', 'ISC'] }] };

/** A pnpm project with `a`, which has an older `leaf` than the project does. */
function lockedFiles({ url }, version = '1.0.0', more = {}) {
  const dependencies = { a: version, leaf: '1.1.0', ...more };
  const direct = Object.entries(dependencies);
  const snapshots = {
    ...Object.fromEntries(direct.map((pair) => [pair.join('@'), {}])),
    [`a@${version}`]: { dependencies: { leaf: '1.0.0' } },
    'leaf@1.0.0': {},
  };
  const importer = {
    dependencies: Object.fromEntries(direct.map(([name, exact]) => [name, { specifier: exact, version: exact }])),
  };
  return {
    '.': { name: 'app', dependencies },
    '.npmrc': `registry=${url}`,
    'pnpm-lock.yaml': JSON.stringify({ lockfileVersion: '9.0', importers: { '.': importer }, packages: {}, snapshots }),
  };
}

test('it fills in ranges, licenses, scripts and sizes, and a published version is asked for only once', async () => {
  const registry = await start({ packages: PACKAGES });
  const cwd = folder(lockedFiles(registry));
  expect((await errorOf((await open({ cwd })).query('licenses'))).message).toContain('--online');

  expect((await json(cwd, ['licenses', '--online'], { env: process.env })).map(({ license }) => license)).toEqual([
    'ISC',
    'MIT',
    null,
  ]);
  const project = await open({ cwd, online: true });
  expect(await project.query('duplicates.({ removable, wasted })')).toEqual([{ removable: ['1.0.0'], wasted: 10 }]);
  expect(await project.query('[sizeReport().total, findOne("a").size.total, findOne("a").installScripts]')).toEqual([
    130,
    110,
    [],
  ]);
  await project.query('[overview(), problems, engines, find("leaf").why()]');
  expect(asked(registry)).toEqual(['a', 'leaf']);
});

test('what the registry does not give is a gap each time it is read, and never a zero', async () => {
  const registry = await start({ packages: PACKAGES, advisories: {} });
  const project = await open({
    cwd: folder(lockedFiles(registry, '1.0.0', { gone: '1.0.0', old: '1.0.0' })),
    online: true,
  });
  const graph = prepare((await errorOf(project.model())).result);
  for (let round = 0; round < 2; round++) {
    const { message, result } = await errorOf(project.query('licenses'));
    expect(message).toMatch(/license is unknown for 1 package \(gone\): .* 404/);
    expect(result.filter(({ unknown }) => unknown)).toMatchObject([{ license: null, packages: [{ name: 'gone' }] }]);
    expect(() => query(graph, 'sizeReport()')).toThrow(
      'size is unknown for 1 package (old): the registry does not say',
    );
  }
  expect((await errorOf(project.query('findOne("old").size'))).result).toBeNull();
  expect(await project.query('[findOne("a").license, overview().size]')).toEqual(['MIT', null]);
});

test('a license that an npm lockfile leaves out is unknown, not absent, until --online', async () => {
  const registry = await start({ packages: PACKAGES });
  const manifest = { dependencies: { old: '1.0.0', leaf: '1.0.0' } };
  const packages = {
    '': manifest,
    'node_modules/old': { version: '1.0.0' },
    'node_modules/leaf': { version: '1.0.0', license: 'ISC' },
  };
  const cwd = folder({
    '.': manifest,
    '.npmrc': `registry=${registry.url}`,
    'package-lock.json': { lockfileVersion: 3, packages },
  });
  expect((await errorOf((await open({ cwd })).check(LICENSE_RULE))).result).toMatchObject([
    { status: 'unknown', findings: [], error: expect.stringMatching(/\(old\).*--online/) },
  ]);
  expect(asked(registry)).toEqual([]);
  expect(await (await open({ cwd, online: true })).check(LICENSE_RULE)).toMatchObject([{ status: 'passed' }]);
});

test("diff and check fill in a git ref too, from the working tree's registry", async () => {
  const [registry, former] = [await start({ packages: PACKAGES }), await start({ packages: PACKAGES })];
  const cwd = folder(lockedFiles(former));
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.test', ...args], { cwd, stdio: 'ignore' });
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'first']]) git(...args);
  writeFiles(cwd, lockedFiles(registry, '2.0.0'));

  const project = await open({ cwd, online: true });
  expect(await project.diff('HEAD')).toMatchObject({
    newLicenses: [{ license: 'GPL-3.0-only' }],
    newInstallScripts: [{ name: 'a', scripts: ['postinstall'] }],
    size: { before: 130, after: 530 },
  });
  expect(await project.check({ ...LICENSE_RULE, base: 'HEAD' })).toMatchObject([
    { findings: [{ package: { name: 'a' } }], existing: 1 },
  ]);
  expect(asked(former)).toEqual([]);

  writeFiles(cwd, lockedFiles(registry, '2.0.0', { gone: '1.0.0' }));
  const unknown = await errorOf((await open({ cwd, online: true })).diff('HEAD'));
  expect(unknown.message).toContain('Install scripts are unknown for 1 package (gone)');
});
