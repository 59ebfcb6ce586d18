import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { cut } from '../../src/cli/output/cut.js';
import { table, wrap } from '../../src/cli/output/layout.js';

const screen = { width: 40, measure: stringWidth, dim: (text) => text };

test.each([
  ['node_modules/a/node_modules/leaf', 18, '…node_modules/leaf'],
  ['1.0.0, 2.0.0, 3.0.0, 4.0.0-rc.1', 23, '1.0.0, 2.0.0, 3.0.0 +1'],
  ['first, the-second-of-them, third', 23, 'first and 2 more'],
  ['1.0.0, 2.0.0, 3.0.0 and 1,000 more', 20, '1.0.0, 2.0.0 +1,001'],
  ['held by react-scripts and 2 more', 24, 'held by react-scripts +2'],
  ['held by @emotion/react-plugin and 2 more', 24, 'held by @emoti…plugin +2'],
  ['@aws-sdk/util-locate-window@3.965.10', 26, '@aws-sdk…e-window@3.965.10'],
  ['@types/express-serve-static-core (dev)', 23, '@types/e…tic-core (dev)'],
  ['^12.13.0 || ^14.15.0 || >=16.10.0', 28, '^12.13.0 || ^14.15.0 || …'],
  ['Please upgrade, thanks', 20, 'Please upgrade, …'],
  ['\x1b[2mfirst, second, third\x1b[22m', 17, '\x1b[2mfirst, second +1\x1b[22m'],
])('%j in %i columns', (text, width, expected) => {
  expect(cut(screen, text, width)).toBe(expected);
});

test('whatever is cut fits, shows that it was cut, and is the same with colours', () => {
  const piece = fc.constantFrom(
    'abc',
    '日本',
    ' ',
    ', ',
    '@1.0.0',
    ' (dev)',
    ' and 3 more',
    'held by ',
    'node_modules/',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), fc.integer({ min: 9, max: 40 }), (pieces, width) => {
      const text = pieces.join('');
      const short = cut(screen, text, width);
      expect(stringWidth(short)).toBeLessThanOrEqual(width);
      expect(short === text || /…|\+\d|more$/.test(short)).toBe(true);
      expect(stripVTControlCharacters(cut(screen, `\x1b[2m${text}\x1b[22m`, width))).toBe(short);
    }),
  );
});

test('a table shortens its lists before it cuts a name', () => {
  const columns = [{ cell: () => '@scope/a-rather-long-name' }, { cell: () => '1.0.0, 2.0.0, 3.0.0, 4.0.0' }];
  expect(table(screen, columns, [0])).toEqual(['@scope/a-rather-long-name  1.0.0 +3']);
});

test('a command is not broken over two lines', () => {
  expect(wrap(screen, 'Several can free more: depquery size --without a,b')).toEqual([
    'Several can free more:',
    'depquery size --without a,b',
  ]);
});
