import { describe, expect, test } from 'vitest';
import { collect, failure, folder, json, query, run, tree, writeFiles } from '../support/index.js';

const read = (files) => collect({ cwd: folder(files) });
const withFields = async (fields, more) =>
  (await read({ '.': {}, 'node_modules/a': { name: 'a', ...fields }, ...more })).packages[1];

describe.each([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['CR alone', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
])('%s', (_, encode) => {
  const FILES = {
    'package.json': '{\n"name": "café",\n"dependencies": { "a": "^1.0.0" }\n}\n',
    'node_modules/a/package.json': '{\n"name": "a", "version": "1.0.0"\n}',
    'yarn.lock': '# yarn lockfile v1\n\na@^1.0.0:\n  version "1.0.0"\n',
    'depquery.config.json': '{\n"queries": { "names": "packages.name" }\n}',
    'names.jora': 'packages\n.name',
  };

  test('reads as the clean file does: manifests, lockfile, settings, query and model', async () => {
    const cwd = folder(Object.fromEntries(Object.entries(FILES).map(([file, text]) => [file, encode(text)])));
    writeFiles(cwd, { 'model.json': encode((await run(cwd, ['collect'])).stdout) });
    for (const args of [
      ['run', 'names'],
      ['query', '-f', 'names.jora', '--lockfile'],
      ['run', 'names', '--model', 'model.json'],
    ]) {
      expect(await json(cwd, args)).toEqual(['café', 'a']);
    }
  });
});

test("a broken package.json among a package's own files is ignored", async () => {
  const model = await read(
    tree(
      { dependencies: { a: '1' } },
      { 'a@1.0.0': {} },
      { 'node_modules/a/test/package.json': '{', 'node_modules/a/test/node_modules/b/package.json': '{' },
    ),
  );
  expect([model.packages.length, model.warnings]).toEqual([2, []]);
});

test('a broken or unreadable installed manifest is one warning, and the rest is collected', async () => {
  const files = { 'node_modules/a/package.json': '{\n"name": oops}', 'node_modules/c/package.json/is-a-folder': '' };
  const model = await read(tree({ dependencies: { a: '1', b: '1', c: '1' } }, { 'b@1.0.0': {} }, files));
  expect(model.warnings).toEqual([
    { path: 'node_modules/a/package.json', message: expect.stringContaining('line 2, column 9') },
    { path: 'node_modules/c/package.json', message: 'cannot be read (it is a folder)' },
  ]);
  expect(query(model, 'problems.type')).toEqual(['unreadable']);
  expect(query(model, 'findOne("b").version')).toBe('1.0.0');
});

test.each(
  [
    ['{\n  "name": "a"\n  "version": "1"\n}', 'package.json:3:3: is not valid JSON (comma expected)'],
    ['{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> other\n}', 'package.json:2:1: has merge-conflict marks'],
    ['', 'package.json:1:1: is empty'],
    ['[]', 'package.json:1:1: must hold a JSON object'],
    [`{"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, 'package.json: nested more than 200 levels deep'],
    [`{"a":"${'x'.repeat(17e6)}"}`, 'over the 16.0 MB limit for a manifest'],
  ].map(([text, message]) => [message, text]),
)('a bad root manifest: %s', async (message, text) => {
  expect(await failure(folder({ 'package.json': text }), ['list'])).toContain(message);
});

test.each([
  [['node >= 0.8.0', 'npm 3'], { node: '>= 0.8.0', npm: '3' }],
  ['>=4', { node: '>=4' }],
  ['node >=4', { node: '>=4' }],
  [{ node: 8 }, { node: '8' }],
  [null, {}],
])('engines: %j', async (engines, expected) => {
  expect((await withFields({ engines })).engines).toEqual(expected);
});

test.each([
  [{ license: { type: 'MIT', url: 'x' } }, 'MIT'],
  [{ licenses: [{ type: 'MIT' }, { type: 'Apache 2.0' }] }, 'MIT OR Apache-2.0'],
  [{ license: ['MIT', 'ISC'] }, 'MIT OR ISC'],
  [{ license: 'Apache License, Version 2.0' }, 'Apache-2.0'],
  [{ license: '(mit or cc0-1.0)' }, 'MIT OR CC0-1.0'],
  [{ license: 'SEE LICENSE IN terms.txt' }, 'SEE LICENSE IN terms.txt'],
  [{ license: 'UNLICENSED' }, 'UNLICENSED'],
  [{ license: 'BSD' }, 'BSD'],
  [{ license: '' }, null],
])('license: %j', async (fields, expected) => {
  expect((await withFields(fields)).license).toBe(expected);
});

test.each([
  [{}, 'index.js', 'index.js', 'cjs'],
  [{ main: './lib' }, 'lib/index.js', 'lib/index.js', 'cjs'],
  [{ type: 'module', exports: { '.': { import: './a.js' } } }, 'a.js', 'a.js', 'esm'],
  [{ exports: { import: './a.mjs', require: './a.cjs' } }, 'a.cjs', 'a.cjs', 'dual'],
  [{ main: '', types: 'index.d.ts' }, 'index.d.ts', null, 'types'],
  [{ main: '../../outside.js' }, 'data.txt', null, 'none'],
])('entry and module type: %j', async (fields, file, entry, moduleType) => {
  expect(await withFields(fields, { [`node_modules/a/${file}`]: '' })).toMatchObject({ entry, moduleType });
});

test('a binding.gyp is an install script', async () => {
  const pkg = await withFields({ scripts: { postinstall: 'x', test: 'y' } }, { 'node_modules/a/binding.gyp': '' });
  expect(pkg.installScripts).toEqual(['install', 'postinstall']);
});

test('odd sections, versions and names lose no package', async () => {
  const cwd = folder({
    'package.json': '{"dependencies":{"constructor":"^1.0.0","__proto__":"^1.2.0"},"devDependencies":null}',
    'node_modules/constructor': { name: 'constructor', version: '1.0', dependencies: ['x'] },
    'node_modules/__proto__': { name: '__proto__', version: 'v1.2.3', dependencies: null },
    'node_modules/x': { name: 'x', version: 1 },
  });
  expect(await json(cwd, ['query', 'packages.deps.(`${name} ${status}`)'])).toEqual([
    'constructor ok',
    '__proto__ ok',
    'x ok',
  ]);
  expect(await json(cwd, ['query', 'manifest.dependencies.size()'])).toBe(2);
  expect(await json(cwd, ['list'])).toHaveLength(3);
  expect((await json(cwd, [])).counts.packages).toBe(3);
});
