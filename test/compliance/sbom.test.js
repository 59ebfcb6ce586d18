import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import ids from 'spdx-license-ids' with { type: 'json' };
import { expect, onTestFinished, test } from 'vitest';
import { timeOf } from '../../src/session/compliance/sbom.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { setTree } from '../support/history.js';
import { folder, tree, writeFiles } from '../support/index.js';
import { readCycloneDx, sboms } from '../support/sbom.js';

const digest = (algorithm, text, encoding) => createHash(algorithm).update(text).digest(encoding);
const sri = (algorithm, text) => `${algorithm}-${digest(algorithm, text, 'base64')}`;
const COMMIT = 'a'.repeat(40);

/** A project with only a lockfile. It depends on each of the entries, under its key and with its `spec`. */
function locked(entries) {
  const root = {
    name: 'shop',
    dependencies: Object.fromEntries(Object.keys(entries).map((key) => [key, entries[key].spec ?? '*'])),
  };
  const packages = Object.entries(entries).map(([key, entry]) => [
    `node_modules/${key}`,
    { version: '1.0.0', license: 'MIT', integrity: sri('sha512', entry.name ?? key), ...entry },
  ]);
  return folder({
    '.': root,
    'package-lock.json': { lockfileVersion: 3, packages: { '': root, ...Object.fromEntries(packages) } },
  });
}

test('a purl names the real package, and where it came from if that is no registry', async () => {
  const { cyclonedx, spdx } = await sboms({
    cwd: locked({
      '@scope/a': { version: '1.0.0+build', resolved: 'https://ann:secret@packages.test/@scope/a/-/a-1.0.0.tgz' },
      JSONStream: {},
      alias: { name: 'real' },
      fork: { name: 'real', resolved: `git+ssh://git@git.test/ann/real.git#${COMMIT}` },
      local: { resolved: 'file:vendor/local.tgz' },
      packed: { spec: 'https://files.test/packed.tgz', resolved: 'https://files.test/packed.tgz' },
    }),
  });
  expect(cyclonedx.components.map((item) => [item['bom-ref'], item.purl, item.externalReferences?.[0].url])).toEqual([
    ['@scope/a@1.0.0+build', 'pkg:npm/%40scope/a@1.0.0+build', 'https://packages.test/@scope/a/-/a-1.0.0.tgz'],
    ['JSONStream@1.0.0', 'pkg:npm/JSONStream@1.0.0', undefined],
    ['local@1.0.0', 'pkg:npm/local@1.0.0', undefined],
    [
      'packed@1.0.0',
      'pkg:npm/packed@1.0.0?download_url=https%3A%2F%2Ffiles.test%2Fpacked.tgz',
      'https://files.test/packed.tgz',
    ],
    ['real@1.0.0', 'pkg:npm/real@1.0.0', undefined],
    [
      'real@1.0.0#2',
      `pkg:npm/real@1.0.0?vcs_url=git%2Bssh%3A%2F%2Fgit%40git.test%2Fann%2Freal.git%40${COMMIT}`,
      `git+ssh://git@git.test/ann/real.git@${COMMIT}`,
    ],
  ]);
  expect(JSON.stringify([cyclonedx, spdx])).not.toContain('secret');
});

test("a package from JSR does not get the purl of npm's package of that name", async () => {
  const lockfile = {
    version: '5',
    specifiers: { 'jsr:@std/path@1': '1.0.0' },
    jsr: { '@std/path@1.0.0': { integrity: digest('sha256', 'a', 'hex') } },
    workspace: { dependencies: ['jsr:@std/path@1'] },
  };
  const cwd = folder({ 'deno.json': { imports: { path: 'jsr:@std/path@1' } }, 'deno.lock': JSON.stringify(lockfile) });
  const [{ name, purl, hashes }] = (await sboms({ cwd })).cyclonedx.components;
  expect([name, purl, hashes]).toEqual(['@std/path', 'pkg:npm/%40jsr/std__path@1.0.0', undefined]);
});

test('hashes are in hex; another hash is another component, and an invalid one is a gap', async () => {
  const { cyclonedx, gaps } = await sboms({
    cwd: locked({
      a: { integrity: `${sri('sha1', 'a')} ${sri('sha512', 'a')}` },
      same: { name: 'a' },
      b: {},
      changed: { name: 'b', integrity: sri('sha512', 'other') },
      cut: { integrity: 'sha512-AAAA' },
    }),
  });
  expect(cyclonedx.components.map(({ name, hashes }) => [name, hashes?.length])).toEqual([
    ['a', 2],
    ['b', 1],
    ['b', 1],
    ['cut', undefined],
  ]);
  expect(cyclonedx.components[0].hashes[0]).toEqual({ alg: 'SHA-1', content: digest('sha1', 'a', 'hex') });
  expect(gaps).toEqual(['the lockfile has an invalid hash for 1 package (cut@1.0.0)']);
});

test('a license is an id, an expression, free text or unknown', async () => {
  const written = ['MIT', '(MIT OR ISC)', 'GPL-2.0+', 'LicenseRef-own', 'SEE LICENSE IN eula', undefined];
  const { cyclonedx, spdx, remarks, gaps } = await sboms({
    cwd: locked(Object.fromEntries(written.map((license, at) => [`p${at}`, { license }]))),
  });
  expect(cyclonedx.components.map(({ licenses, properties }) => licenses?.[0] ?? properties[0])).toMatchObject([
    { license: { id: 'MIT' } },
    { expression: 'MIT OR ISC' },
    { expression: 'GPL-2.0+' },
    { expression: 'LicenseRef-own' },
    { license: { name: 'SEE LICENSE IN eula' } },
    { name: 'depquery:licenseUnknown' },
  ]);
  expect(spdx.packages.slice(-2).map(({ licenseDeclared }) => licenseDeclared)).toEqual([
    'LicenseRef-SEE-LICENSE-IN-eula',
    'NOASSERTION',
  ]);
  expect([remarks, gaps]).toEqual([[expect.stringContaining('The license of 1 package is unknown')], []]);
});

test('--online fills in licenses, and a package that the registry does not answer for is a gap', async () => {
  const registry = await startFakeRegistry({ packages: [packument('a', { '1.0.0': { license: 'ISC' } })] });
  onTestFinished(registry.close);
  const cwd = locked({ a: { license: undefined }, b: { license: undefined } });
  const { cyclonedx, gaps } = await sboms({ cwd, online: true, registry: registry.url });
  expect(readCycloneDx(cyclonedx).licenses).toEqual(['a@1.0.0 ISC']);
  expect(gaps).toEqual([expect.stringContaining('The license is unknown for 1 package (b)')]);
});

test('every id of the SPDX list is valid in both', async () => {
  const { count } = await sboms({ cwd: locked(Object.fromEntries(ids.map((license, at) => [`p${at}`, { license }]))) });
  expect(count).toBe(ids.length);
});

test('whatever packages call themselves, both are valid and lose none', async () => {
  const odd = fc.string({
    unit: fc.constantFrom(...'aA1.-_/@#%[]{}| "\\\n é😀', '\ud800'),
    minLength: 1,
    maxLength: 6,
  });
  const resolved = fc
    .tuple(fc.constantFrom('https://files.test/', 'git+https://git.test/', ''), odd)
    .map((parts) => parts.join(''));
  const entries = fc.sample(fc.record({ name: odd, version: odd, license: odd, resolved }), { seed: 18, numRuns: 200 });
  const keyed = entries.map((entry, at) => [`p${at}`, { ...entry, version: `${entry.version}${at}` }]);
  const { cyclonedx, spdx } = await sboms({ cwd: locked(Object.fromEntries(keyed)) });
  expect([cyclonedx.components.length, spdx.packages.length]).toEqual([200, 201]);
});

test('a missing package is a gap that both documents tell of, and a leftover is left out aloud', async () => {
  const cwd = folder(tree({ name: 'shop', dependencies: { a: '1' } }, { 'a@1.0.0': { gone: '1' }, 'stray@1.0.0': {} }));
  const { cyclonedx, spdx, gaps, remarks } = await sboms({ cwd });
  expect(readCycloneDx(cyclonedx).components).toEqual(['a@1.0.0']);
  expect(gaps).toEqual([expect.stringContaining('1 dependency is missing (gone)')]);
  expect(remarks).toEqual([
    '1 package has no hash: no lockfile records one.',
    'Left out 1 package (stray@1.0.0) that nothing depends on.',
  ]);
  expect(cyclonedx.compositions).toEqual([
    { aggregate: 'incomplete', assemblies: ['shop'], dependencies: ['a@1.0.0'] },
  ]);
  expect(spdx.comment).toContain('incomplete');
});

test('a production-only install is whole only with --prod', async () => {
  const root = { name: 'shop', dependencies: { a: '1' }, devDependencies: { tool: '1' } };
  const cwd = folder(tree(root, { 'a@1.0.0': {}, 'tool@1.0.0': {} }));
  expect((await sboms({ cwd })).cyclonedx.components.map(({ scope }) => scope)).toEqual(['required', 'excluded']);
  rmSync(join(cwd, 'node_modules', 'tool'), { recursive: true });
  expect((await sboms({ cwd })).gaps).toEqual([expect.stringContaining('devDependencies are not installed')]);
  expect((await sboms({ cwd, prod: true })).gaps).toEqual([]);
});

test('a patched package says so', async () => {
  const root = { name: 'shop', scripts: { postinstall: 'patch-package' }, dependencies: { a: '1', b: '1' } };
  const packages = { 'a@1.0.0': {}, 'b@1.0.0': {} };
  const { cyclonedx, spdx } = await sboms({
    cwd: writeFiles(setTree(folder(), root, packages), { 'patches/a+1.0.0.patch': '' }),
  });
  expect(cyclonedx.components.map(({ pedigree }) => pedigree)).toEqual([
    { patches: [{ type: 'unofficial' }] },
    undefined,
  ]);
  expect(spdx.packages[1].sourceInfo).toContain('patch');
});

test.each(['yesterday', '-1', '1.5', '1e3', '9'.repeat(20)])('SOURCE_DATE_EPOCH=%s is an error', (epoch) => {
  expect(() => timeOf(epoch)).toThrow('SOURCE_DATE_EPOCH must be a whole number');
});
