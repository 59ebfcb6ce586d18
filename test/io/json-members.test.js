import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memberCutter } from '../../src/io/json-members.js';

const KEPT = ['name', 'dependencies'];
const cut = memberCutter(KEPT);
const RUNS = { seed: 19, numRuns: Number(process.env.DEPQUERY_RUNS ?? 1500) };

const MANIFEST = JSON.stringify(
  {
    description: 'Says "name": {"a": 1}, \\ and more',
    name: 'a',
    exports: { '.': { import: { name: './a.js' } }, './b': null },
    keywords: ['a', [], {}, 0, 12, true],
    dependencies: { scripts: '1.0.0', b: '^2' },
    scripts: { test: 'a\nb' },
    main: 'a.js',
  },
  null,
  2,
);

/** The kept members as JSON.parse reads them. */
function kept(text) {
  try {
    const value = JSON.parse(text);
    return KEPT.map((name) => value?.[name]);
  } catch {
    return 'broken';
  }
}

function wasCut(text) {
  expect(kept(cut(text))).toEqual(kept(text));
  return cut(text).length < text.length;
}

test('only the kept members and the last one stay', () => {
  expect(Object.keys(JSON.parse(cut(MANIFEST)))).toEqual(['name', 'dependencies', 'main']);
});

test('a damaged text stays broken, or keeps the same members', () => {
  const pieces = [
    ...'{}[]",:\\ \n\t\r\x01\u00a0-.01e',
    '',
    'null',
    '"name":',
    '"n\\u0061me": 1,',
    '"x": 1,',
    '},',
    ',]',
  ];
  const edit = fc.tuple(fc.nat(MANIFEST.length), fc.nat(2), fc.constantFrom(...pieces));
  let taken = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    taken += wasCut(edits.reduce((text, [at, n, added]) => text.slice(0, at) + added + text.slice(at + n), MANIFEST));
  });
  fc.assert(property, RUNS);
  expect(taken).toBeGreaterThan(RUNS.numRuns / 4);
});

test('any object keeps the same members, however it is indented', () => {
  const key = fc.oneof(fc.constantFrom(...KEPT, 'scripts', 'names'), fc.string());
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 2 }),
    ),
  }));
  let taken = 0;
  const property = fc.property(fc.dictionary(key, value), fc.constantFrom('', '  ', '\t'), (object, indent) => {
    taken += wasCut(JSON.stringify(object, null, indent));
  });
  fc.assert(property, RUNS);
  expect(taken).toBeGreaterThan(RUNS.numRuns / 10);
});

test('a long list that breaks at its end is left as it is', () => {
  const text = `{"files": [${'{"a": ["b" , "c"]}, '.repeat(3)}], "x": [${'["a"],  '.repeat(100_000)}`;
  expect(cut(text)).toBe(text);
  const late = `{"x": [${'["a",  {"b": "c"  }],  '.repeat(100_000)}`;
  expect(cut(late)).toBe(late);
});
