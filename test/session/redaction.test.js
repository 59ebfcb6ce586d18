import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withoutCredentials, withoutSecretArguments } from '../../src/model/redact/secrets.js';
import { environment, folder, json, link, run, writeFiles } from '../support/index.js';

const GIT = 'git+https://user:hunter2@example.test/a.git';
const NPM_TOKEN = `npm_${'hunter2xx'.repeat(4)}`;

const top = folder();
const cwd = join(top, 'work', 'app');
const home = join(top, 'users', 'someone');
const env = environment({ HOME: home, USERPROFILE: home });
const dependencies = {
  a: GIT,
  b: 'https://hunter2@example.test/b.tgz?private_token=hunter2',
  c: `file:${join(cwd, 'vendor/c')}`,
  d: 'git+ssh://git@example.test/d.git',
  e: `patch:e@${encodeURIComponent(GIT)}#./e.patch`,
};
writeFiles(home, { lib: { name: 'linked', version: '1.0.0' }, 'lib/README.md': `Built in ${home}` });
writeFiles(cwd, {
  '.': {
    packageManager: 'pnpm@10.0.0',
    dependencies: { ...dependencies, linked: 'link:../../users/someone/lib' },
    overrides: { f: GIT },
    scripts: {
      x: `node ${join(home, 'x.js')}`,
      y: `publish ${NPM_TOKEN}`,
      z: 'API_KEY=hunter2 go --auth-token hunter2',
    },
    publishConfig: { '//example.test/:_authToken': 'hunter2' },
    _moduleAliases: { '@': 'src' },
  },
  'README.md': `Clone ${GIT}`,
  'pnpm-workspace.yaml': `packageExtensions: { a: { dependencies: { added: '${GIT}' } } }`,
  'node_modules/a': { name: 'a', dependencies, _resolved: GIT, _where: cwd, readme: 'long text', _own: 1 },
  'node_modules/linked': link(join(home, 'lib')),
});

function expectClean(text) {
  expect(text).toContain('example.test');
  for (const secret of ['hunter2', 'someone', top, '_where', 'long text']) expect(text).not.toContain(secret);
}

test.each([
  [['collect', '--readmes', '--imports']],
  [['query', 'packages']],
  [['query', 'packages.deps.version.split("")']],
  [['query', '[packages.readme().text, packages.deps.version]']],
  [['problems']],
  [['deps']],
])('%j shows no credential and no folder of this machine', async (args) => {
  const { stdout, stderr } = await run(cwd, args, { env });
  expectClean(args.at(-1).includes('split') ? JSON.parse(stdout).flat().join('') : stdout + stderr);
});

test('nor does a report, even from a model that an earlier release saved with a password in it', async () => {
  const saved = (await run(cwd, ['collect'], { env })).stdout;
  writeFiles(top, { 'old.json': saved.replaceAll('***@', 'user:hunter2@') });
  for (const source of [[], ['--model', join(top, 'old.json')]]) {
    await run(cwd, ['report', '-o', join(top, 'report.html'), ...source], { env });
    const html = readFileSync(join(top, 'report.html'), 'utf8');
    const packed = [...html.matchAll(/id="(?:data|manifests|readmes)">([^<]+)/g)].map(([, text]) => text);
    expectClean(packed.map((text) => gunzipSync(Buffer.from(text, 'base64'))).join());
  }
});

test('what is hidden stays recognisable, and a redacted path still leads to its files', async () => {
  expect(await json(cwd, ['query', 'findOne("a").deps.({ version }).version'], { env })).toEqual([
    'git+https://***@example.test/a.git',
    'https://***@example.test/b.tgz?private_token=***',
    'file:vendor/c',
    dependencies.d,
    'patch:e@git%2Bhttps%3A%2F%2F***%40example.test%2Fa.git#./e.patch',
  ]);
  expect(await json(cwd, ['files', 'linked'], { env })).toMatchObject({ path: '~/lib', count: 2 });
});

test("an author's fields are kept, though they start with _", async () => {
  expect(await json(cwd, ['show', '_moduleAliases'], { env })).toEqual({ '@': 'src' });
  expect(await json(cwd, ['query', 'findOne("a").packageJson._own'], { env })).toBe(1);
});

test.each([
  ['https%3A//u%3Apw%40host.test/a', 'https%3A//***%40host.test/a'],
  ['https%253A%252F%252Fu%253Apw%2540host.test', 'https%253A%252F%252F***%2540host.test'],
  ['https://me%40corp:p%2Fw@host.test/a', 'https://***@host.test/a'],
  ['a.tgz%3Ftoken%3Dpw', 'a.tgz%3Ftoken%3D***'],
  ['.pnpm/a@https+++u+pw@host.test+a.tgz', '.pnpm/a@https+++***@host.test+a.tgz'],
  [`ghp_${'a'.repeat(36)} glpat-${'a'.repeat(20)}`, '*** ***'],
  ...['https://host.test/@scope/a', 'https%3A%2F%2Fhost.test%2F%40scope', 'a@https+++host.test+a.tgz_b@1.0.0'].map(
    (harmless) => [harmless, harmless],
  ),
])('%s', (text, expected) => expect(withoutCredentials(text)).toBe(expected));

test('a script that only names a variable is left as it is', () => {
  const script = 'NPM_TOKEN=$TOKEN publish --token %TOKEN% --password --verbose';
  expect(withoutSecretArguments(script)).toBe(script);
});
