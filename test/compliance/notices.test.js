import { rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { noticeLines } from '../../src/session/compliance/notices.js';
import { readNotices } from '../../src/session/compliance/read-notices.js';
import { openProject } from '../../src/session/open.js';
import { folder, link, tree } from '../support/index.js';

const GRANT = 'Copyright Ann\n\nPermission is hereby granted to anyone.';

/** A project that depends on each of these packages, which are given as their files. `$` is more of the manifest. */
function project(packages, root = {}) {
  const names = Object.keys(packages);
  const manifests = names.map((name) => [`${name}@1.0.0`, { $: { license: 'MIT', ...packages[name].$ } }]);
  const files = names.flatMap((name) =>
    Object.entries(packages[name]).flatMap(([file, text]) =>
      file === '$' ? [] : [[`node_modules/${name}/${file}`, text]],
    ),
  );
  const dependencies = Object.fromEntries(names.map((name) => [name, '1']));
  return tree({ name: 'shop', dependencies, ...root }, Object.fromEntries(manifests), Object.fromEntries(files));
}

async function noticesIn(cwd, options = {}) {
  const { notices, gaps } = await readNotices(await openProject({ cwd, ...options }));
  const texts = notices.texts.map(({ packages, text }) => [packages.map(({ name, file }) => `${name}/${file}`), text]);
  return { notices, gaps, texts, bare: notices.withoutText.map(({ name }) => name) };
}

test('a text is there once, however it is wrapped or encoded', async () => {
  const { texts, notices } = await noticesIn(
    folder(
      project({
        a: { LICENSE: `\n${GRANT}\n` },
        b: { 'license.md': `\ufeff${GRANT.replace(' to ', '\nto ').replaceAll('\n', '\r\n')}` },
        c: { 'LICENCE.txt': Buffer.from(`\ufeff${GRANT}`, 'utf16le') },
        d: { LICENSE: GRANT.replace('Ann', 'Bob'), NOTICE: 'Made by Bob' },
        e: { $: { license: undefined } },
      }),
    ),
  );
  expect(texts[0]).toEqual([['a/LICENSE', 'b/license.md', 'c/LICENCE.txt'], GRANT]);
  expect(noticeLines(notices).join('\n').replaceAll(/=+/g, '=')).toBe(
    [
      'Third-party notices for 5 packages',
      '=\nLicense of:\n  a@1.0.0 (MIT)\n  b@1.0.0 (MIT)\n  c@1.0.0 (MIT)',
      GRANT,
      '=\nLicense of:\n  d@1.0.0 (MIT)',
      GRANT.replace('Ann', 'Bob'),
      '=\nNotice of:\n  d@1.0.0 (MIT)',
      'Made by Bob',
      '=\nThese packages ship no license text:\n  e@1.0.0 (names no license)',
    ].join('\n\n'),
  );
});

test.each([
  ['both sides of a choice', { 'LICENSE-MIT': 'one', 'LICENSE-APACHE': 'two' }, ['two', 'one']],
  ['a folder of licenses', { 'LICENSES/MIT.txt': 'one' }, ['one']],
  ['the file that the manifest names', { $: { license: 'SEE LICENSE IN legal/eula' }, 'legal/eula': 'one' }, ['one']],
  ['a COPYING with page breaks', { COPYING: 'one\n\f\ntwo' }, ['one\n\n\ntwo']],
  ['the section of a README', { 'README.md': `# a\n\n## License\n\n${GRANT}\n\n## Thanks\n\nTo you` }, [GRANT]],
  ['an underlined one', { 'README.md': `License\n-------\n${GRANT}\n\nThanks\n------\nTo you` }, [GRANT]],
  ['the file rather than the README', { LICENSE: 'one', 'README.md': `## License\n${GRANT}` }, ['one']],
])('it finds %s', async (_, files, expected) => {
  const { texts, bare } = await noticesIn(folder(project({ a: files })));
  expect([texts.map(([, text]) => text), bare]).toEqual([expected, []]);
});

test('these are no license text', async () => {
  const packages = {
    code: { 'license.js': 'module.exports = 1', 'licenses.json': '[]' },
    empty: { LICENSE: ' \n' },
    linked: { LICENSE: link('../../secret') },
    named: { 'README.md': '## License\n\nMIT' },
    notice: { NOTICE: 'Made by Bob', 'THIRD-PARTY-LICENSES': 'Those of others' },
    outside: { $: { license: 'SEE LICENSE IN ../../secret' } },
  };
  const { texts, bare } = await noticesIn(folder({ secret: 'Not for shipping', ...project(packages) }));
  expect(bare).toEqual(Object.keys(packages));
  expect(texts.map(([, text]) => text)).toEqual(['Made by Bob', 'Those of others']);
});

test('copies of a version count once, and one with a text is enough', async () => {
  const files = project({ a: { LICENSE: 'one' }, b: { $: { dependencies: { a: '1' } }, LICENSE: 'one' } });
  const { texts, bare } = await noticesIn(folder({ ...files, ...tree(files['.'], { 'b/a@1.0.0': {} }) }));
  expect([texts, bare]).toEqual([[[['a/LICENSE', 'b/LICENSE'], 'one']], []]);
});

test('what cannot be read or is not installed is a gap, and is not called a package without a text', async () => {
  const cwd = folder(project({ huge: { LICENSE: 'one' }, gone: {}, a: { LICENSE: 'two' } }));
  truncateSync(join(cwd, 'node_modules/huge/LICENSE'), 9_000_000);
  rmSync(join(cwd, 'node_modules/gone'), { recursive: true });
  const { notices, gaps, bare } = await noticesIn(cwd);
  expect(gaps).toEqual([
    expect.stringContaining('1 dependency is missing (gone)'),
    'the license text of huge@1.0.0 cannot be read: 9.0 MB is over the 8.0 MB limit',
  ]);
  expect(bare).toEqual([]);
  expect(noticeLines(notices).slice(-2)).toEqual([
    'The files of these packages could not be read:',
    '  huge@1.0.0 (MIT)',
  ]);
});
