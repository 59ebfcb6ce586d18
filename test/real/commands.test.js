import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { environment, failure, folder, installed, json, run, text, tree } from '../support/index.js';

const cwd = installed('npm');
const QUESTIONS = [
  [],
  ['show', 'engines.node'],
  ['deps'],
  ['list', 'l*'],
  ['why', 'leaf'],
  ['duplicates'],
  ['size'],
  ['size', '--without', 'hidden,a1'],
  ['engines', '--node', '16.0.0'],
  ['licenses'],
  ['problems'],
  ['readme', 'leaf@2'],
  ['undeclared', '--all'],
];

let model;
beforeAll(async () => {
  model = join(folder(), 'model.json');
  await run(cwd, ['collect', '-o', model, '--readmes', '--imports']);
});

describe.each(QUESTIONS.map((args) => [args.join(' ') || 'the overview', args]))('%s', (_, args) => {
  test('its query gives its JSON, on the tree and on the saved model', async () => {
    const answer = await json(cwd, args);
    const { stdout: shown } = await run(cwd, [...args, '--show-query']);
    expect(await json(cwd, ['query'], { input: shown })).toEqual(answer);
    expect(await json(folder(), [...args, '--model', model])).toEqual(answer);
  });
});

// A project where every question has something to say, and a word that each answer must hold.
const troubled = folder(
  tree(
    { name: 'app', engines: { node: '>=16' }, dependencies: { a: '1', twin: '2', gone: '1' } },
    {
      'a@1.0.0': { twin: '1', $: { license: 'ISC', engines: { node: '>=18.2' } } },
      'a/twin@1.0.0': {},
      'twin@2.0.0': {},
    },
    { 'index.js': 'require("stray")', 'node_modules/a/README.md': 'Read this' },
  ),
);

test.each([
  [[], /packages/i],
  [['show', 'engines.node'], />=16/],
  [['deps'], /gone/],
  [['list'], /twin/],
  [['why', 'twin'], /2\.0\.0/],
  [['duplicates'], /twin/],
  [['size'], /twin/],
  [['size', '--without', 'a'], /twin/],
  [['engines'], /18\.2\.0/],
  [['licenses'], /ISC/],
  [['problems'], /gone/],
  [['files', 'a'], /README/],
  [['readme', 'a'], /Read this/],
  [['undeclared'], /stray/],
])('%j prints its answer in every format', async (args, word) => {
  for (const format of ['table', 'csv', 'markdown', 'ndjson']) {
    const { code, stdout } = await run(troubled, [...args, '--format', format]);
    expect([code, stdout], format).toEqual([0, expect.stringMatching(word)]);
    expect(stdout).not.toMatch(/undefined|\[object|NaN/);
  }
});

test.each([[[]], [['deps']], [['list']], [['why', 'leaf']], [['size']], [['licenses']], [['query', 'packages']]])(
  '%j fits a narrow terminal',
  async (args) => {
    const lines = (await text(cwd, args, { env: environment({ COLUMNS: '50' }) })).split('\n');
    expect(lines.length).toBeGreaterThan(3);
    expect(lines.filter((line) => line.length > 50)).toEqual([]);
  },
);

test('show reaches keys with dots, with nothing installed', async () => {
  const project = folder({
    '.': { dependencies: { 'lodash.merge': '^4' }, exports: { '.': { import: './a.js' } }, files: ['a'] },
    'yarn.lock': 'broken',
    'bun.lockb': '',
  });
  expect(await json(project, ['show', 'dependencies.lodash.merge'])).toBe('^4');
  expect(await json(project, ['show', 'exports...import'])).toBe('./a.js');
  expect(await text(project, ['show', 'files[0]'])).toBe('a\n');
  expect(await failure(project, ['show', 'dependecies'])).toContain('Did you mean "dependencies"?');
});

test('deps gives range, type, installed version and totals', async () => {
  expect(await json(cwd, ['deps', '--type', 'dev', '-w', '.'])).toMatchObject([
    { name: 'dev-tool', type: 'dev', range: '^1.0.0', installed: '1.0.0' },
  ]);
  expect(await text(cwd, ['deps'])).toContain('17 dependencies: 14 prod, 1 optional, 2 dev');
});

test('list takes a glob, a range or an alias, and suggests', async () => {
  const labels = async (spec) => (await json(cwd, ['list', spec])).map(({ name, version }) => `${name}@${version}`);
  expect(await labels('cycle-*')).toEqual(['cycle-a@1.0.0', 'cycle-b@1.0.0']);
  expect(await labels('host@>1')).toEqual(['host@2.0.0']);
  expect(await labels('a2')).toEqual(['leaf@2.0.0']);
  expect(await run(cwd, ['list', 'hiden'])).toMatchObject({
    code: 0,
    stdout: '[]\n',
    stderr: 'No package matches "hiden". Did you mean "hidden"?\n',
  });
});

test('why gives the dependents, the chain and the direct dependencies', async () => {
  const [copy] = await json(cwd, ['why', 'dev-leaf']);
  expect(copy.dependents.map(({ from, range }) => `${from.name} ${range}`)).toEqual(['lib ^1.0.0', 'dev-tool ^1.0.0']);
  expect(copy.chain.map(({ name }) => name)).toEqual(['lib', 'dev-leaf']);
  expect(await text(cwd, ['why', 'dev-leaf'])).toContain('brought in by dev-leaf (dev, in lib), dev-tool (dev)');
});

test('files adds up folders, and names bundled packages', async () => {
  expect((await json(cwd, ['files', 'dev-leaf', '--depth', '1'])).files).toContainEqual({
    path: 'test/',
    size: 10,
    files: 1,
  });
  expect((await json(cwd, ['files', 'bundler'])).bundled.map(({ name }) => name)).toEqual(['inner', 'inner-leaf']);
  expect(await failure(cwd, ['files', 'leaf', '--model', model])).toContain('not in a saved model');
  expect(await failure(cwd, ['files', 'laef'])).toContain('Did you mean "leaf"?');
});

test('engines shows production apart, and what contradicts the project', async () => {
  const { node } = await json(cwd, ['engines']);
  expect(node).toMatchObject({
    minimum: '16.10.0',
    production: { minimum: '15.0.0', contradicts: [] },
    contradicts: [{ packages: [{ name: 'dev-tool' }] }],
  });
  expect((await run(cwd, ['engines', '--node', '18.0.0', '--fail-if-any'])).code).toBe(0);
  expect((await run(cwd, ['engines', '--node', '17.0.0', '--fail-if-any'])).code).toBe(1);
});

test('duplicates puts peers first, tells the causes apart, and offers no override across a major version', async () => {
  const packages = {
    'a@1.0.0': { big: '1', shared: '1' },
    'b@1.0.0': { big: '1', $: { peerDependencies: { shared: '2' } } },
    'a/big@1.0.0': {},
    'b/big@1.0.0': {},
    'big@2.0.0': {},
    'a/shared@1.0.0': {},
    'shared@2.0.0': {},
  };
  const project = folder(
    tree({ dependencies: { a: '1', b: '1', big: '2', shared: '2' } }, packages, { 'yarn.lock': '' }),
  );
  const [first, second] = await json(project, ['duplicates']);
  expect(first).toMatchObject({ name: 'shared', peer: true });
  expect(second.sameVersion).toMatchObject([{ version: '1.0.0', cause: 'hoisting' }]);
  const advice = await text(project, ['duplicates', 'big']);
  expect(advice).toContain('To drop 1.0.0, upgrade or replace a, b.');
  expect(advice).not.toContain('resolutions');
});

test('licenses keeps the unknown ones apart, with the file to read', async () => {
  const project = folder(
    tree(
      { dependencies: { a: '1', b: '1' } },
      { 'a@1.0.0': { $: { license: 'SEE LICENSE IN terms.txt' } }, 'b@1.0.0': { $: { license: 'MIT' } } },
      { 'node_modules/a/terms.txt': '' },
    ),
  );
  expect(await json(project, ['licenses'])).toMatchObject([
    { license: 'MIT', spdx: true },
    { spdx: false, packages: [{ name: 'a', file: 'terms.txt' }] },
  ]);
});
