import { expect, inject, test } from 'vitest';
import { collect, installed, prepare, query } from '../support/index.js';

const model = await collect({ cwd: installed('pnpm'), imports: true, online: true, registry: inject('verdaccio').url });
const graph = prepare(model);

test.each([
  ['"1.10.0".semverCompare("1.9.0")', 1],
  ['["1.10.0", "1.2.0", "1.10.0-rc.1"].semverSort()', ['1.2.0', '1.10.0-rc.1', '1.10.0']],
  ['find("leaf").semverSort().version', ['1.0.0', '2.0.0']],
  ['[{ v: "2.0.0" }, { v: "1.0.0" }].semverSort(=>v).v', ['1.0.0', '2.0.0']],
  ['["1.2.3".satisfies("^1"), "2.0.0".satisfies("^1"), "1.0.0".satisfies(null)]', [true, false, null]],
  [
    '["1.0.0", "1.5.0", "2.0.0"] | [minSatisfying("^1"), maxSatisfying("^1"), maxSatisfying("^3")]',
    ['1.0.0', '1.5.0', null],
  ],
  [
    '["2.0.0", "1.1.0", "1.0.1", "1.0.0-a", "1.0.0"].({ d: semverDiff("1.0.0") }).d',
    ['major', 'minor', 'patch', 'prerelease', null],
  ],
  ['findOne("cycle-a").allDependencies().name', ['cycle-b']],
  ['findOne("forced").allDependents().name', ['@scope/user', 'shop']],
  ['findOne("inner-leaf").chain().name', ['shop', 'bundler', 'inner', 'inner-leaf']],
  ['[999, 1500, 322100000, null].bytes()', ['999 B', '1.5 kB', '322 MB', 'unknown']],
  [
    '["MIT AND CC-BY-3.0", "MIT OR GPL-3.0", "(ISC OR MIT) AND MIT", "UNLICENSED"].({ ok: licenseAllowed(["MIT"]) })',
    [false, true, true, false].map((ok) => ({ ok })),
  ],
  [
    '["GPL-2.0+".licenseAllowed(["GPL-3.0-only"]), "GPL-3.0".licenseAllowed(["GPL-2.0"]), "Apache-2.0 WITH LLVM-exception".licenseAllowed(["Apache-2.0"])]',
    [true, false, true],
  ],
  ['"MIT OR (ISC AND 0BSD)".licenseIds()', ['MIT', 'ISC', '0BSD']],
  ['packages.group(<name>).[value.size() > 1].sort(<key.size() > 4>).key', ['host', 'leaf', 'plugin']],
  ['packages.[name = "<a>" or depth < 0]', []],
])('%s', (text, expected) => {
  expect(query(graph, text)).toEqual(expected);
});

test('variables are data', () => {
  expect(query(graph, '[$a, #.a]', { a: '"); x' })).toEqual(['"); x', '"); x']);
});

test.each([
  ['packages\n  .[name = ]', 'query:2:12: Syntax error'],
  ['packages.group(<name>).[', 'query:1:25: Syntax error'],
  ['packages.verison', 'query:1:10: No field "verison". Did you mean "version"?'],
  ['packages.({ name, licence })', 'Did you mean "license"?'],
  ['pakages', 'Did you mean "packages"?'],
  ['packages.size.exclusiv', 'Did you mean "exclusive"?'],
  ['packages.semversort()', 'Did you mean "semverSort"?'],
  ['packages.length', 'Did you mean the method "size()"?'],
  ['$name', '--var name='],
  ['$f: => deps.to.({ name, more: $f() }); root.$f()', 'calls itself without end'],
])('%j is explained', (text, message) => {
  expect(() => query(graph, text)).toThrow(message);
});

test('a manifest field that no package has is no mistake', () => {
  expect(query(graph, 'packages.[packageJson.funding.url]')).toEqual([]);
});

test('any result is JSON of bounded size: packages are whole on top and references below', () => {
  expect(query(graph, '$')).toEqual(model);
  expect(query(graph, 'packages')).toEqual(model.packages);
  expect(query(graph, 'findOne("cycle-a") | { all: ..(deps.to) }').all.map(Object.keys)).toEqual(
    Array(2).fill(['name', 'version', 'path']),
  );
  expect(query(graph, 'findOne("cycle-b").deps[0]')).toMatchObject({
    from: { name: 'cycle-b' },
    to: { name: 'cycle-a' },
  });
});

test('prepare leaves the model as it was', () => {
  const before = JSON.stringify(model);
  query(prepare(model, { prod: true, workspace: 'app' }), 'overview()');
  expect(JSON.stringify(model)).toBe(before);
});
