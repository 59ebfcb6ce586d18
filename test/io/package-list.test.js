import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePackageList } from '../../src/io/package-list.js';

const BOTH = ['@s/a@1.0.1', '@s/a@1.0.2', 'b@2.0.0'];

test.each([
  ['one a line', '@s/a@1.0.1\n@s/a@1.0.2\nb@2.0.0'],
  [
    'CRLF, comments and blanks',
    '# List, "v2\r\n\r\n @s/a@1.0.1 # first\r\n// x\r\n@s/a@v1.0.2\r\nb@2.0.0\r\nb@2.0.0\r\n',
  ],
  ['colons and spaces', '@s/a:1.0.1\n@s/a 1.0.2\nb==2.0.0'],
  ['a list from a blog', '- @s/a@1.0.1, @1.0.2\n* b (2.0.0)'],
  ['versions with spaces between', '@s/a 1.0.1 1.0.2\nb\t2.0.0'],
  ['several on a line', '@s/a@1.0.1, @s/a@1.0.2; b@2.0.0'],
  ['package URLs', 'pkg:npm/%40s/a@1.0.1\npkg:npm/@s/a@1.0.2\npkg:npm/b@2.0.0'],
  ['CSV without a header', '@s/a,1.0.1,1.0.2\nb,2.0.0,steals tokens'],
  ['alternatives', 'Package,Version\n@s/a,= 1.0.1 || = 1.0.2\nb,= 2.0.0'],
  ['quoted versions', '"package_name","package_versions"\n"@s/a","1.0.1, 1.0.2"\n"b","2.0.0"'],
  ['versions that spill', 'name,version\n@s/a,1.0.1,1.0.2\nb,2.0.0,'],
  ['a cell of several lines', 'name,versions\n@s/a,"1.0.1\n1.0.2"\n,\nb,2.0.0'],
  ['semicolons', 'sep=;\nNote;Name;Version\nbad, very;@s/a;1.0.1, 1.0.2\n;b;2.0.0'],
  ['a column of scopes', 'Ecosystem,Namespace,Name,Version\nnpm,@s,a,1.0.1\nnpm,s,a,1.0.2\nnpm,,b,2.0.0'],
  ['a column of fixes', 'Package,Fixed version,Affected versions\n@s/a,1.0.3,1.0.1 and 1.0.2\nb,2.0.1,2.0.0'],
  ['two files joined', 'name,version\n@s/a,"1.0.1,1.0.2"\nname,version\nb,2.0.0'],
])('%s', (_, text) => {
  expect(parsePackageList(text)).toEqual({ specs: BOTH, unreadable: [] });
});

test.each([
  ['a', ['a']],
  ['module\nname', ['module', 'name']],
  ['name,version\na,\nb,all', ['a', 'b@*']],
  ['name,version\na,">= 1.0.0, < 1.2.0"', ['a@>= 1.0.0 < 1.2.0']],
  ['a@1.0.0 - 1.2.0\n@s/*', ['a@1.0.0 - 1.2.0', '@s/*']],
  ['a@1.0.0-beta.1', ['a@1.0.0-beta.1']],
])('%j names %j', (text, specs) => {
  expect(parsePackageList(text)).toEqual({ specs, unreadable: [] });
});

// Each of these could be taken for a package that no project has.
test.each([
  'a@latest',
  'a@',
  'a@1.0.0 b@2.0.0',
  'a@1.0.0,b',
  'a,1.0.0,b,2.0.0',
  'a,01/02/2003',
  'a@>2 <1',
  'a-1.0.0.tgz',
  '1.0.0',
  's/a@1.0.0',
  'a\u200b@1.0.0',
  'npm,a,1.0.0',
  '"a@1.0.0',
  '"a": "1.0.0",',
  '| a | 1.0.0 |',
  'Affected releases',
])('%j is reported, and the lines around it are read', (line) => {
  expect(parsePackageList(`x@1.0.0\n\n${line}\ny@1.0.0`)).toEqual({
    specs: ['x@1.0.0', 'y@1.0.0'],
    unreadable: [{ line: 3, text: line }],
  });
});

test('a row that does not fit the header is reported', () => {
  const { specs, unreadable } = parsePackageList('name,version,note\na,1.0.0,"two\nlines"\nb,1.0.0,1.0.1,x\n,1.0.0,x');
  expect([specs, unreadable.map(({ line }) => line)]).toEqual([['a@1.0.0'], [4, 5]]);
});

test('no line that names a package is passed over in silence', () => {
  const piece = fc.constantFrom('@', ',', ';', ' ', '\t', '1.0.0', '||', ':', '(', '-', 'x', '<', "'", '"');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      const { specs, unreadable } = parsePackageList(`a${pieces.join('')}`);
      expect(unreadable.length === 1 || specs[0][0] === 'a').toBe(true);
    }),
  );
});
