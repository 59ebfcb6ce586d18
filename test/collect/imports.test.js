import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exactImports, quickImports } from '../../src/collect/imports/parse.js';
import { withoutIdleBlocks } from '../../src/collect/imports/prune.js';
import { failure, folder, json, open, run, tree } from '../support/index.js';
import { REPOSITORY } from '../support/installing.js';

const findings = async (cwd, all = false) => (await open({ cwd })).query(`undeclared({ all: ${all} })`);
const namesOf = (list) => list.map(({ name }) => name).sort();
const names = async (cwd, all) => namesOf(await findings(cwd, all));

test('every form of import, in JavaScript, TypeScript and JSX', async () => {
  const cwd = folder({
    '.': {},
    'a.mjs': 'import "a"; export { x } from "b/sub"; export * from "@s/c"; await import(`d`);',
    'b.cjs': 'require("e"); require.resolve("f/package.json"); require("punycode/"); return;',
    'c.tsx': 'import G from "g"; import h = require("h"); export const x = <G>{h}</G>;',
    'd.jsx':
      'const x = <p>require("text")</p>; // require("comment")\nother.require("method"); require(variable); require("i");',
  });
  expect(await names(cwd)).toEqual(['@s/c', 'a', 'b', 'd', 'e', 'f', 'g', 'h', 'i', 'punycode']);
});

test('what is no finding', async () => {
  const specifiers = [
    'fs',
    'node:test',
    'self/sub',
    '#internal',
    'virtual:pwa',
    'https://example.test/a.js',
    '@/a',
    '~/a',
    '$app/a',
    'raw-loader!./a',
    '@alias/a',
    'utils/a',
    'declared',
  ];
  const cwd = folder({
    '.': { name: 'self', devDependencies: { declared: '1', '@types/estree': '1', '@types/s__x': '1' } },
    'tsconfig.json': '{ "extends": "./base.json", /* a comment */ }',
    'base.json': { compilerOptions: { baseUrl: 'src', paths: { '@alias/*': ['lib/*'] } } },
    'src/utils/a.ts': `${specifiers.map((specifier) => `import "${specifier}";`).join('')} import { Node } from "estree"; import X = require("@s/x"); let n: Node, x: X.Y;`,
    'src/bundle.js':
      '(function (require, module) { require("bundled"); })(); if (typeof phantom === "object") require("system");',
    '.gitignore': 'dist\n*.gen.js\n!kept.gen.js',
    '.git/info/exclude': 'scratch.js',
    'scratch.js': 'require("ignored")',
    'dist/a.js': 'require("ignored")',
    'src/a.gen.js': 'require("ignored")',
    'src/kept.gen.js': 'require("kept")',
    'examples/one': { name: 'example' },
    'examples/one/a.js': 'require("theirs")',
  });
  expect(await names(cwd)).toEqual(['kept']);
});

test('imports in try and of types are marked and come last; each has its remedy', async () => {
  const cwd = folder(
    tree(
      { dependencies: { a: '1' } },
      { 'a@1.0.0': { lucky: '1' }, 'lucky@1.2.0': {} },
      {
        'a.ts':
          'import type { T } from "types";\ntry { require("maybe"); } catch {}\nimport { run } from "lucky";\nrun();',
        'a.test.js': 'require("tester")',
      },
    ),
  );
  expect(await findings(cwd)).toMatchObject([
    {
      name: 'lucky',
      file: 'a.ts',
      line: 3,
      via: ['a'],
      remedy: { file: 'package.json', snippet: '"dependencies": { "lucky": "^1.2.0" }' },
    },
    { name: 'tester', resolvesTo: null, remedy: { section: 'devDependencies' } },
    { name: 'maybe', inTry: true, remedy: { section: 'peerDependencies', optional: true } },
    { name: 'types', typeOnly: true },
  ]);
});

test('an installed package is read from main, exports and bin only', async () => {
  const $ = {
    exports: { '.': { types: './x.d.ts', default: './a.js' }, './parts/*': './parts/*.js' },
    bin: 'cli',
    imports: { '#b': './b.js' },
    peerDependenciesMeta: { implied: { optional: true } },
  };
  const sources = {
    'a.js': 'require("#b"); require("implied")',
    'b.js': 'require("one")',
    'parts/c.js': 'require("two")',
    cli: '#!/usr/bin/env node\nrequire("three")',
    'example.js': 'require("no")',
    'x.d.ts': 'import "no"',
  };
  const cwd = folder(
    tree(
      { dependencies: { p: '1' } },
      { 'p@1.0.0': { $ } },
      Object.fromEntries(Object.entries(sources).map(([file, text]) => [`node_modules/p/${file}`, text])),
    ),
  );
  expect(await names(cwd)).toEqual([]);
  expect(await names(cwd, true)).toEqual(['one', 'three', 'two']);

  await run(cwd, ['collect', '--imports', '-o', 'with.json']);
  await run(cwd, ['collect', '-o', 'without.json']);
  expect(namesOf(await json(cwd, ['undeclared', '--all', '--model', 'with.json']))).toEqual(['one', 'three', 'two']);
  expect(await failure(cwd, ['undeclared', '--model', 'without.json'])).toContain('collect --imports');
});

test('a file that cannot be parsed is a warning', async () => {
  const { code, stdout, stderr } = await run(
    folder({ '.': {}, 'bad.js': 'import a from "a";\nfunction (', 'good.js': 'require("b")' }),
    ['undeclared'],
  );
  expect([code, JSON.parse(stdout).length]).toEqual([0, 1]);
  expect(stderr).toMatch(/warning: bad\.js cannot be parsed \(.* at line 2\)/);
});

test('both short cuts find what the whole syntax tree does, on real code', () => {
  const places = (found) => found.map(({ specifier, offset }) => `${specifier} ${offset}`);
  const files = ['semver', 'yargs', 'npm-registry-fetch/lib'].flatMap((name) => {
    const top = join(REPOSITORY, 'node_modules', name);
    return readdirSync(top, { recursive: true })
      .filter((file) => /\.m?js$/.test(file))
      .map((file) => join(top, file));
  });
  let quick = 0;
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    const exact = exactImports(file, text);
    expect(exactImports(file, withoutIdleBlocks(text)), file).toEqual(exact);
    const found = quickImports(file, text);
    if (found) quick++;
    expect(places(found ?? exact), file).toEqual(places(exact));
  }
  expect(quick).toBeGreaterThan(50);
});

test('this repository has none', async () => {
  expect(await findings(REPOSITORY)).toEqual([]);
});
