// Origins in lockfiles that the test registry cannot produce: other hosts, git hosts, JSR, and entries that disagree.
import { pickRegistry } from 'npm-registry-fetch';
import { describe, expect, test } from 'vitest';
import { isOnHost, namesPackage, parseAddress } from '../../prepare/origins/address.js';
import { errorOf, isolateEachTest } from '../registry/support.js';
import { commit } from '../support/history.js';
import { collect, folder, open, run, tree, writeFiles } from '../support/index.js';

isolateEachTest();

const REGISTRY = 'https://packages.test/npm/';
const COMMIT = 'c0ffee'.padEnd(40, '0');
const hash = (letter, kind = 'sha512') => `${kind}-${letter.repeat(kind === 'sha1' ? 27 : 86)}=`;
const entry = (name, more) => ({
  version: '1.0.0',
  resolved: `${REGISTRY}${name}/-/${name}-1.0.0.tgz`,
  integrity: hash('a'),
  ...more,
});

function npmFiles(dependencies, entries, more) {
  const packages = Object.fromEntries(Object.entries(entries).map(([name, value]) => [`node_modules/${name}`, value]));
  return {
    '.': { name: 'app', dependencies },
    'package-lock.json': { lockfileVersion: 3, packages },
    '.npmrc': `registry=${REGISTRY}`,
    ...more,
  };
}

const ask = async (files, text, variables) =>
  (await open({ cwd: folder(files), lockfile: !('node_modules/a' in files) })).query(text, variables);
const faultsOf = (files, hosts = []) => ask(files, 'originFaults({ $hosts }).type', { hosts });

test.each([
  ['ms', '/ms/-/ms-1.0.0.tgz', true],
  ['@a/b', '/@a/b/-/b-1.0.0.tgz', true],
  ['@a/b', '/api/npm/all/@a%2fb/-/@a/b-1.0.0.tgz?download=1', true],
  ['@a/b', '/download/@a/b/1.0.0/0123abcd', true],
  ['@jsr/a__b', '/~/11/@jsr/a__b/1.0.0.tgz', true],
  ['ms', '/ms/download/ms-1.0.0.tgz', true],
  ['ms', '/ms/-/ms-1.0.0+build.tgz', true],
  ['ms', '/ms/-/ms-1.0.1.tgz', false],
  ['ms', '/ms/-/ms-1.0.0-beta.tgz', false],
  ['ms', '/rooms/-/ms-1.0.0.tgz', false],
  ['ms', '/@other/ms/-/ms-1.0.0.tgz', false],
  ['ms', '/download/@other/ms/1.0.0/0123abcd', false],
  ['ms', '/other/-/other-1.0.0.tgz?/ms/-/ms-1.0.0.tgz', false],
  ['ms', '/other/-/other-1.0.0.tgz/ms/-/ms-1.0.0.tgz', false],
  ['ms', '/ms/-/ms-1.0.0.tgz/../../../other/-/other-1.0.0.tgz', false],
  ['ms', '/ms/1.0.0/..%2f..%2fother.tgz', false],
  ['ms', '/ms/-/%zz', false],
])('%s@1.0.0 at %s: %s', (name, path, expected) => {
  expect(namesPackage(`https://packages.test${path}`, name, '1.0.0')).toBe(expected);
});

test.each([
  ['https://files.test/a.tgz', 'files.test', true],
  ['https://files.test/a.tgz', 'https://FILES.test/', true],
  ['https://eu.files.test/a.tgz', '*.files.test', true],
  ['git+ssh://git@github.com/acme/tool.git#1', 'github.com/acme/tool', true],
  ['https://codeload.github.com/acme/tool/tar.gz/1', 'github.com/acme', true],
  ['https://github.com/acme-fans/tool', 'github.com/acme', false],
  ['https://myfiles.test/a.tgz', '*.files.test', false],
  ['https://files.test.other.test/a.tgz', 'files.test', false],
  ['https://files.test@other.test/a.tgz', 'files.test', false],
  ['https://files.test:8443/a.tgz', 'files.test', false],
])('%s is on %s: %s', (url, host, expected) => {
  expect(isOnHost(parseAddress(url), host)).toBe(expected);
});

describe('the rule', () => {
  const GIT = `git+ssh://git@github.com/acme/a.git#${COMMIT}`;
  const PLAIN = 'http://packages.test/npm/';

  test.each([
    ['a healthy entry', '1', entry('a'), [], []],
    ['no URL', '1', entry('a', { resolved: undefined }), [], []],
    ['an alias', 'npm:b@1', entry('b', { name: 'b' }), [], []],
    ['a package in the place of another', '1', entry('b', { name: 'b' }), [], ['not-as-asked']],
    ['plain HTTP', '1', entry('a', { resolved: `${PLAIN}a/-/a-1.0.0.tgz` }), [], ['plain-http']],
    ['a hash of no known kind', '1', entry('a', { integrity: 'md4-abc' }), [], ['no-hash']],
    ['git', 'github:acme/a', entry('a', { resolved: GIT }), [], ['host']],
    ['git on a listed host', 'github:acme/a', entry('a', { resolved: GIT }), ['github.com/acme'], []],
    [
      'git without a commit',
      'github:acme/a',
      entry('a', { resolved: GIT.replace(COMMIT, 'main') }),
      ['github.com'],
      ['no-hash'],
    ],
    ['git for a range', '1', entry('a', { resolved: GIT }), ['github.com'], ['not-as-asked']],
    ['a local tarball for a range', '1', entry('a', { resolved: 'file:a.tgz' }), [], ['not-as-asked']],
    [
      'a tarball on a listed host',
      'https://files.test/x.tgz',
      entry('a', { resolved: 'https://files.test/x.tgz' }),
      ['files.test'],
      [],
    ],
  ])('%s', async (_, spec, locked, hosts, expected) => {
    expect(await faultsOf(npmFiles({ a: spec }, { a: locked }), hosts)).toEqual(expected);
  });

  test('a registry without encryption counts where the lockfile has no URL', async () => {
    const files = npmFiles({ a: '1' }, { a: entry('a', { resolved: undefined }) }, { '.npmrc': `registry=${PLAIN}` });
    expect(await faultsOf(files)).toEqual(['plain-http']);
  });

  test("a scope's package must come from the scope's registry", async () => {
    const locked = entry('b', { resolved: `${REGISTRY}@a/b/-/b-1.0.0.tgz` });
    const npmrc = `registry=${REGISTRY}\n@a:registry=https://private.test/`;
    expect(await faultsOf(npmFiles({ '@a/b': '1' }, { '@a/b': locked }, { '.npmrc': npmrc }))).toEqual(['host']);
  });

  test('npm takes an address on the public registry to the mirror, and Yarn 1 does not', async () => {
    const resolved = `${pickRegistry('a')}a/-/a-1.0.0.tgz`;
    const { 'package-lock.json': _, ...files } = npmFiles({ a: '1' }, {});
    files['yarn.lock'] = `# yarn lockfile v1\na@1:\n  version "1.0.0"\n  resolved "${resolved}#${COMMIT}"\n`;
    expect(await faultsOf(npmFiles({ a: '1' }, { a: entry('a', { resolved }) }))).toEqual([]);
    expect(await faultsOf(files)).toEqual(['host']);
  });

  test("each of Yarn's entries for one version counts", async () => {
    const block = (pattern, base) =>
      `"${pattern}":\n  version "1.0.0"\n  resolved "${base}a/-/a-1.0.0.tgz#${COMMIT}"\n`;
    const files = {
      '.': { dependencies: { a: '1', b: 'npm:a@1' } },
      'yarn.lock': `# yarn lockfile v1\n${block('a@1', REGISTRY)}${block('b@npm:a@1', 'https://other.test/')}`,
      '.npmrc': `registry=${REGISTRY}`,
    };
    expect(await faultsOf(files)).toEqual(['host']);
  });

  test.each([
    ['a package for one platform needs no checksum', 'a@npm:1.0.0', 'conditions: os=aix', []],
    ['the resolution must have the version of its entry', 'a@npm:0.1.0', 'checksum: 10/ab', ['wrong-package']],
    [
      'git is pinned by its commit',
      `a@https://github.com/acme/a.git#commit=${COMMIT}`,
      'checksum: 10/ab',
      ['host', 'not-as-asked'],
    ],
  ])('Yarn 4: %s', async (_, resolution, line, expected) => {
    const lock = `__metadata:\n  version: 8\n"a@npm:1":\n  version: 1.0.0\n  resolution: "${resolution}"\n  ${line}\n`;
    expect(await faultsOf({ '.': { dependencies: { a: '1' } }, 'yarn.lock': lock })).toEqual(expected);
  });

  test("JSR passes under Deno. Its URL in pnpm's lockfile is unknown until a setting or the rule names the host", async () => {
    const lock = { version: '5', specifiers: { 'jsr:@a/b@1': '1.0.0' }, jsr: { '@a/b@1.0.0': { integrity: 'ab12' } } };
    expect(
      await faultsOf({ 'deno.json': { imports: { b: 'jsr:@a/b@1' } }, 'deno.lock': JSON.stringify(lock) }),
    ).toEqual([]);
    const key = '@jsr/a__b@1.0.0';
    const files = {
      '.': { dependencies: { '@a/b': 'jsr:1' } },
      'pnpm-lock.yaml': JSON.stringify({
        lockfileVersion: '9.0',
        importers: { '.': { dependencies: { '@a/b': { specifier: 'jsr:1', version: key } } } },
        packages: {
          [key]: { resolution: { integrity: hash('a'), tarball: 'https://jsr.test/~/11/@jsr/a__b/1.0.0.tgz' } },
        },
        snapshots: { [key]: {} },
      }),
    };
    expect((await errorOf(faultsOf(files))).message).toMatch(/if jsr.test is right, add it to "hosts"/);
    expect(await faultsOf(files, ['jsr.test'])).toEqual([]);
    expect(await faultsOf({ ...files, '.npmrc': '@jsr:registry=https://jsr.test' })).toEqual([]);
  });

  test('an install that the lockfile does not have is unknown, and so is one without a lockfile', async () => {
    const install = tree({ dependencies: { a: '1' } }, { 'a@1.1.0': {} });
    const stale = await errorOf(faultsOf({ ...npmFiles({}, { a: entry('a') }), ...install }));
    expect(stale.message).toMatch(/The origin is unknown for 1 package \(a\)/);
    expect((await errorOf(ask(install, 'packages.[origin.type = "git"]'))).message).toMatch(/This needs origins/);
  });
});

test('no credential gets into an origin', async () => {
  const resolved = 'https://me:hunter2@packages.test/npm/a/-/a-1.0.0.tgz?token=hunter2';
  const npmrc = 'registry=https://me:hunter2@packages.test/npm/';
  const model = await collect({
    cwd: folder(npmFiles({ a: '1' }, { a: entry('a', { resolved }) }, { '.npmrc': npmrc })),
  });
  expect(model.packages[1].origin).toMatchObject({ url: `${REGISTRY}a/-/a-1.0.0.tgz?token=***`, registry: REGISTRY });
  expect(JSON.stringify(model)).not.toContain('hunter2');
});

test('a question that reads neither topic collects neither', async () => {
  const collected = await ask(npmFiles({ a: '1' }, { a: entry('a') }), 'meta.collected');
  expect(collected).toMatchObject({ origins: false, scriptsAllowed: false });
});

test('the files of patch-package count if a script runs it', async () => {
  const files = npmFiles({}, { a: entry('a'), '@s/b': entry('b'), c: entry('c') });
  for (const name of ['a+1.0.0+001+first', 'a++@s+b+1.0.0.dev', 'c+0.9.0']) files[`patches/${name}.patch`] = '';
  const manifest = { scripts: { postinstall: 'patch-package' } };
  expect(await ask({ ...files, '.': manifest }, 'packages.[patched].name')).toEqual(['@s/b', 'a']);
  expect(await ask(files, 'packages.[patched].name')).toEqual([]);
});

test.each([
  [undefined, [null, false]],
  ['npm@10.9.0', [true, true]],
  ['npm@11.20.0', [true, false]],
  ['npm@12.0.0', [false, false]],
])("scriptsAllowed is null only where npm's version decides and is unknown: %s", async (packageManager, expected) => {
  const files = npmFiles({}, { a: entry('a'), b: entry('b') }, { '.': { packageManager, allowScripts: { b: false } } });
  const found = await ask(files, 'packages[1:].({ name, scriptsAllowed })');
  expect(found.map(({ scriptsAllowed }) => scriptsAllowed)).toEqual(expected);
});

describe('diff', () => {
  const changesTo = async (was, is) => {
    const [before, after] = [was, is].map((more) => folder(npmFiles({ a: '1' }, { a: entry('a', more) })));
    return (await (await open({ cwd: after })).diff(before)).changedOrigins.flatMap(({ changed }) => changed);
  };

  test.each([
    ['the usual URL is left out', {}, { resolved: undefined }, []],
    ['a hash is added', { integrity: undefined }, {}, []],
    ['a weaker hash is added, which nothing checks', {}, { integrity: `${hash('b', 'sha1')} ${hash('a')}` }, []],
    ['a second hash is added, which would do too', {}, { integrity: `${hash('a')} ${hash('b')}` }, ['hash']],
    ['the hash is of another kind', {}, { integrity: hash('a', 'sha1') }, ['hash-kind']],
    ['the version is another', {}, { version: '1.1.0', integrity: hash('b') }, []],
  ])('%s', async (_, was, is, expected) => {
    expect(await changesTo(was, is)).toEqual(expected);
  });

  test('a commit has origins, and a model without them is not compared', async () => {
    const cwd = commit(folder(npmFiles({ a: '1' }, { a: entry('a') })));
    const model = await collect({ cwd });
    writeFiles(cwd, npmFiles({ a: '1' }, { a: entry('a', { integrity: hash('b') }) }));
    const project = await open({ cwd });
    expect((await project.diff('HEAD')).changedOrigins).toMatchObject([{ name: 'a', changed: ['hash'] }]);
    const { code, stdout } = await run(cwd, ['diff', 'HEAD', '--fail-if-any', '--format', 'table']);
    expect([code, stdout]).toEqual([1, expect.stringContaining('Same version, another hash: a@1.0.0')]);
    model.meta.collected.origins = false;
    expect((await project.diff(model)).changedOrigins).toBeNull();
    const { result } = await errorOf((await open({ model })).check({ rules: [{ rule: 'origins' }] }));
    expect(result).toMatchObject([{ status: 'unknown' }]);
  });
});
