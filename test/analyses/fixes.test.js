// What is advised, and what is not. test/real/fixes.test.js follows the advice with the package managers.
import { expect, test } from 'vitest';
import { folder, open, run, tree } from '../support/index.js';

const NPM = { 'node_modules/.package-lock.json': {} };
const ask = async (files, text) => (await open({ cwd: folder({ ...NPM, ...files }) })).query(text);
const FIXES = 'duplicates.fixes.({ risk, edits: edits.(keys.join(" ") + " " + value) })';

/** Each dependent has its own copy: `{ a: ['^1.0.0', '1.2.0'] }` is its range and what it got. */
function copies(wants, root = {}) {
  const dependencies = { ...Object.fromEntries(Object.keys(wants).map((name) => [name, '1'])), ...root.dependencies };
  const packages = Object.entries(wants).flatMap(([name, [range, version]]) => [
    [`${name}@1.0.0`, { x: range }],
    [`${name}/x@${version}`, {}],
  ]);
  return tree({ ...root, dependencies }, Object.fromEntries(packages));
}

test('an override is for one major version, and none crosses to another', async () => {
  const files = copies({ a: ['^3.0.0', '3.1.5'], b: ['9.0.3', '9.0.3'], c: ['~9.1.0', '9.1.0'] });
  expect(await ask(files, FIXES)).toEqual([{ risk: 'breaks-range', edits: ['overrides x@^9.0.0 9.1.0'] }]);
  expect(await ask(files, 'duplicates.blocked[0].via')).toEqual(['a']);
});

test('no override is offered for a prerelease, which its key would not select', async () => {
  expect(await ask(copies({ a: ['1.0.0-alpha.3', '1.0.0-alpha.3'], b: ['^1.1.0', '1.1.3'] }), FIXES)).toEqual([]);
});

test("npm's override for one of the root's own dependencies is a reference to it", async () => {
  const files = {
    ...copies({ a: ['1.0.0', '1.0.0'] }, { dependencies: { x: '1.1.0', b: '1' } }),
    'node_modules/b': { name: 'b', version: '1.0.0', dependencies: { x: '~1.1.0' } },
    'node_modules/x': { name: 'x', version: '1.1.0' },
  };
  expect(await ask(files, FIXES)).toContainEqual({ risk: 'breaks-range', edits: ['overrides x@^1.0.0 $x'] });
});

test('a Bun without dedupe gets a remedy that it has', async () => {
  const files = (version) => ({
    ...copies({ a: ['^1.0.0', '1.0.0'], b: ['^1.1.0', '1.1.0'] }, { packageManager: `bun@${version}` }),
  });
  const commands = async (version) => (await open({ cwd: folder(files(version)) })).query('duplicates.fixes.commands');
  expect([await commands('1.3.2'), await commands('1.5.0')]).toEqual([['bun install'], ['bun dedupe']]);
});

test('the Node range is narrowed within what is declared, and never for development packages', async () => {
  const needs = (node) => ({ $: { engines: { node } } });
  const files = tree(
    { engines: { node: '>=16' }, dependencies: { a: '1' }, devDependencies: { b: '1' } },
    { 'a@1.0.0': needs('^14.17 || >=16.14'), 'b@1.0.0': needs('>=22') },
  );
  expect(await ask(files, 'engines.node.fixes.edits.value')).toEqual([expect.stringMatching(/^>=16\.14(\.0)?$/)]);
});

test('only two copies that one program loads, of a package that others share, lead the list', async () => {
  const files = tree(
    { dependencies: { react: '2', widget: '1', globber: '1' } },
    {
      'react@2.0.0': {},
      'widget@1.0.0': { react: '1', hooks: '1' },
      'widget/react@1.0.0': {},
      'widget/hooks@1.0.0': { $: { peerDependencies: { react: '*' } } },
      'globber@1.0.0': { match: '1', walker: '1' },
      'match@1.0.0': {},
      'walker@1.0.0': { match: '2' },
      'walker/match@2.0.0': {},
    },
  );
  expect(await ask(files, 'duplicates.[clash].name')).toEqual(['react']);
});

test('a patch leaves out what is not safe, and says so', async () => {
  const cwd = folder({ ...NPM, ...copies({ a: ['1.0.0', '1.0.0'], b: ['1.1.0', '1.1.0'] }) });
  const { code, stdout, stderr } = await run(cwd, ['duplicates', '--format', 'patch']);
  expect([code, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/no safe edit.*Left out:\n {2}Force x 1\.1\.0.*\(breaks a range\)/s);
  expect((await run(cwd, ['list', '--format', 'patch'])).code).toBe(2);
});

test('a conflict in a package that is there only as a peer names the dependency that asks for it', async () => {
  const peers = (peerDependencies) => ({ $: { peerDependencies } });
  const files = tree(
    { dependencies: { plugin: '1', host: '2' } },
    { 'plugin@1.0.0': peers({ parser: '1' }), 'parser@1.0.0': peers({ host: '1' }), 'host@2.0.0': {} },
  );
  expect(await ask(files, 'problems.upgrade')).toEqual(['plugin']);
});
