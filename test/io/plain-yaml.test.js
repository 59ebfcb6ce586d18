import fc from 'fast-check';
import { dump } from 'js-yaml';
import { expect, test } from 'vitest';
import { parsePlainYaml } from '../../src/io/plain-yaml.js';
import { parseYaml } from '../../src/io/yaml.js';

const LOCKFILE = `# A comment
---
lockfileVersion: '9.0'

importers:

  .:
    dependencies:
      '@scope/a':
        specifier: ^1.0.0 || >=2 <3
        version: 1.0.0(b@2.0.0)

  packages/empty: {}

packages:

  '@scope/a@1.0.0':
    resolution: {integrity: sha512-a+b/c==, tarball: 'x'}
    engines: {node: '>= 8', npm: ^6.0.0 || >=7}
    cpu: [x64, '!arm']
    deprecated: |-
      It's old: see #3.

        Use b.
    hasBin: true
    transitivePeerDependencies:
      - '@types/c'
      - d
---
"a@npm:^1.0.0, a@npm:~1.1":
  version: 1.1.0
  resolution: "a@patch:a@npm%3A1.1.0#~/a.patch::version=1.1.0"
  conditions: os=linux & cpu=x64
  nothing:
`;

/** Whatever the quick reader takes, js-yaml takes too, and reads the same. */
function agrees(text) {
  const quick = parsePlainYaml(text);
  if (quick === null) return false;
  const expected = JSON.stringify(parseYaml(text, 'file'));
  const withMaps = parsePlainYaml(text, (_, depth) => depth % 2 === 0);
  const asObject = (_, value) => (value instanceof Map ? Object.fromEntries(value) : value);
  expect([JSON.stringify(quick), JSON.stringify(withMaps, asObject)], text).toEqual([expected, expected]);
  return true;
}

test('it reads what pnpm and Yarn write, with either line ending', () => {
  expect([LOCKFILE, LOCKFILE.replaceAll('\n', '\r\n')].map(agrees)).toEqual([true, true]);
});

const piece = fc.constantFrom(
  ...' \n\n  :#-?,[]{}&*!|>\'"%@`<.\\~a1é\t\r',
  ': ',
  '- ',
  ' #',
  '---',
  '...',
  '<<',
  'null',
  'True',
  '|-',
  '__proto__',
);
const RUNS = { seed: 19, numRuns: Number(process.env.DEPQUERY_RUNS ?? 1500) };

test('a damaged lockfile is read as js-yaml reads it, or is left to it', () => {
  const edit = fc.tuple(fc.nat(LOCKFILE.length), fc.nat(2), fc.oneof(piece, fc.constant('')));
  let taken = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    taken += agrees(
      edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), LOCKFILE),
    );
  });
  fc.assert(property, RUNS);
  expect(taken).toBeGreaterThan(RUNS.numRuns / 10);
});

test('so is any data that js-yaml has written', () => {
  const word = fc
    .array(fc.oneof(piece, fc.constantFrom('a', 'b', '1.0')), { maxLength: 4 })
    .map((parts) => parts.join(''));
  const { data } = fc.letrec((tie) => ({
    data: fc.dictionary(word, fc.oneof({ maxDepth: 2 }, word, fc.array(word, { maxLength: 2 }), tie('data')), {
      maxKeys: 2,
    }),
  }));
  let taken = 0;
  const property = fc.property(data, fc.constantFrom(-1, 1, 2), (value, flowLevel) => {
    taken += agrees(dump(value, { flowLevel, lineWidth: -1 }));
  });
  fc.assert(property, RUNS);
  expect(taken).toBeGreaterThan(RUNS.numRuns / 10);
});
