// An edit changes one value and nothing else. The parsers of other libraries judge the result.
import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { expect, test } from 'vitest';
import { editJson } from '../../src/io/edit-json.js';
import { editYaml } from '../../src/io/edit-yaml.js';

const RUNS = { seed: 14, numRuns: 400 };

const key = fc.constantFrom('a', 'b', 'overrides', '@s/x', 'x@^1.0.0', '**/p/q', 'p>q', 'true', '1.0', 'a: b', '#');
const leaf = fc.oneof(fc.boolean(), fc.constantFrom('1.0.0', '^1.0', '1.0', '*', '>=16', '$a', 'null', '"\\', 'a\nb'));
const { map } = fc.letrec((tie) => ({
  map: fc.dictionary(key, fc.oneof({ maxDepth: 2 }, leaf, tie('map')), { maxKeys: 4, noNullPrototype: true }),
}));
const edit = fc.record({ keys: fc.array(key, { minLength: 1, maxLength: 3 }), value: fc.option(leaf) });

/** The same edit on plain data. Null where the keys lead through a value that is no map. */
function edited(data, [first, ...rest], value) {
  if (rest.length === 0) {
    const { [first]: _, ...others } = data;
    return value === null ? others : { ...data, [first]: value };
  }
  if (data[first] === undefined && value === null) return data;
  const inner = typeof (data[first] ?? {}) === 'object' && edited(data[first] ?? {}, rest, value);
  return inner ? { ...data, [first]: inner } : null;
}

/** A map that an edit leaves empty may stay or go. */
function withoutEmpty(data) {
  if (typeof data !== 'object') return data;
  const entries = Object.entries(data ?? {}).map(([name, value]) => [name, withoutEmpty(value)]);
  return Object.fromEntries(entries.filter(([, value]) => typeof value !== 'object' || Object.keys(value).length > 0));
}

function holdsFor(editor, write, read) {
  const lineEnd = fc.constantFrom('\n', '\r\n');
  fc.assert(
    fc.property(map, edit, fc.constantFrom(2, 4), lineEnd, (data, { keys, value }, indent, end) => {
      const expected = edited(data, keys, value);
      fc.pre(expected !== null);
      const before = write(data, indent).replaceAll('\n', end);
      const after = editor(before, keys, value);
      // An editor may leave a whole map, a flow map or a block scalar to the user, but it may never get one wrong.
      if (after === null)
        return void (typeof keys.reduce((at, name) => at?.[name], data) === 'object' || expect(before).toMatch(/[{|]/));
      const result = read(after) ?? {};
      expect(withoutEmpty(result)).toEqual(withoutEmpty(expected));
      const keysOf = (one, other) => Object.keys(one).filter((name) => name in other);
      expect(keysOf(result, data)).toEqual(keysOf(data, result));
      expect(after.replaceAll(end, '')).not.toMatch(/[\r\n]/);
    }),
    RUNS,
  );
}

test('JSON: the data, the order of the keys and the line ends', () => {
  holdsFor(editJson, (data, indent) => `${JSON.stringify(data, null, indent)}\n`, JSON.parse);
});

test('YAML: the data, the order of the keys and the line ends', () => {
  holdsFor(editYaml, (data, indent) => dump(data, { indent }), load);
});

test('JSON keeps tabs, a map on one line, and the lack of a last line end', () => {
  const text = '{\n\t"files": ["a",  "b"],\n\t"engines": { "node": ">=14" }\n}';
  expect(editJson(text, ['engines', 'node'], '>=16')).toBe(text.replace('14', '16'));
  expect(editJson(text, ['overrides', 'a'], '1.0.0')).toBe(
    text.replace('" }\n', '" },\n\t"overrides": {\n\t\t"a": "1.0.0"\n\t}\n'),
  );
});

test('YAML keeps comments, blank lines, quotes and indentation', () => {
  const text = "# Ours\npackages:\n    - 'apps/*'\n\noverrides:\n    # CVE-1\n    pin: '1.0.0' # keep\n\n# End\n";
  expect(editYaml(text, ['overrides', 'pin'], '1.0.1')).toBe(text.replace('1.0.0', '1.0.1'));
  expect(editYaml(text, ['overrides', 'x'], '2.0.0')).toMatch(text.split('\n\n# End')[0]);
  expect(editYaml(text, ['overrides', 'x'], '2.0.0')).toMatch(/# keep\n {4}x: '?2\.0\.0'?\n\n# End\n$/);
});
