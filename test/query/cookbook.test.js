import { expect, test } from 'vitest';
import { readCookbook } from '../../src/report/cookbook.js';
import { packument, startFakeRegistry } from '../support/fake-registry.js';
import { collect, folder, link, query, tree } from '../support/index.js';

const ROOT = {
  name: 'app',
  workspaces: ['lib'],
  engines: { node: '>=16' },
  scripts: { test: 'x', postinstall: 'patch-package' },
  packageManager: 'npm@12.0.0',
  allowScripts: { a: true },
  dependencies: { a: '^1.0.0', ms: '^2.1.0', fork: 'github:x/fork', lib: '*', old: 'npm:zero@^0.1.0', idle: '1' },
  devDependencies: { tool: '1' },
  overrides: { forced: '2.0.0' },
};
const MORE = { license: 'GPL-3.0-only', scripts: { install: 'x' }, type: 'module', engines: { node: '>=18' } };
const PACKAGES = {
  'a@1.0.0': { ms: '^2.0.0', forced: '1', $: { ...MORE, peerDependencies: { idle: '1' } } },
  'a/ms@2.0.0': {},
  'ms@2.1.0': { loop: '1' },
  'loop@1.0.0': { ms: '2' },
  'forced@2.0.0': {},
  'fork@1.0.0': {},
  'idle@1.0.0': { '@s/inner': '1', ms: '1.0.0', $: { bundleDependencies: ['@s/inner'] } },
  'idle/@s/inner@1.0.0': {},
  'idle/ms@1.0.0': {},
  'old@0.1.0': { $: { name: 'zero' } },
  'tool@1.0.0': {
    $: {
      bin: 'index.js',
      scripts: { install: 'x' },
      author: 'Ada <ada@example.test>',
      funding: 'https://example.test',
    },
  },
};
const LOCKED = {
  'node_modules/a': { version: '1.0.0', integrity: `sha1-${'A'.repeat(27)}=` },
  'node_modules/fork': { version: '1.0.0', resolved: 'git+ssh://git@github.com/x/fork.git#c0ffee0' },
};
const FILES = {
  'package-lock.json': { lockfileVersion: 3, packages: LOCKED },
  'patches/ms+2.1.0.patch': '',
  lib: { name: 'lib', version: '1.0.0', dependencies: { ms: '^2.0.0' } },
  'node_modules/lib': link('../lib'),
  'index.js': 'require("a"); require("loop"); load("fork");',
  'node_modules/a/index.js': 'import "ms";',
  'node_modules/a/index.js.map': '{}',
  'node_modules/a/test/a.js': '1',
};

const registry = await startFakeRegistry({
  packages: (name) => {
    const document = packument(name, {
      '0.1.0': {},
      '1.0.0': { deprecated: 'old' },
      '2.0.0': {},
      '2.1.0': {},
      '9.0.0': {},
    });
    document.time['2.1.0'] = new Date().toISOString();
    return document;
  },
  advisories: { a: [{ id: 1, severity: 'high', title: 'Hole' }] },
});
const model = await collect({
  cwd: folder(tree(ROOT, PACKAGES, FILES)),
  imports: true,
  online: true,
  registry: registry.url,
});
registry.close();

/** Whether there is a text or a number other than 0 anywhere in it. */
function hasContent(value) {
  return typeof value === 'object' && value !== null ? Object.values(value).some(hasContent) : Boolean(value);
}

const recipes = readCookbook();

test('the cookbook has at least 25 questions', () => expect(recipes.length).toBeGreaterThanOrEqual(25));

test.each(recipes)('$title', ({ query: text }) => {
  expect(query(model, text)).toSatisfy(hasContent);
});
