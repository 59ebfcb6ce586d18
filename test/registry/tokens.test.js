// No mix of settings sends a token to a registry that it was not set for.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { open } from '../../dist/index.js';
import { packument } from '../support/fake-registry.js';
import { folder, writeFiles } from '../support/index.js';
import { errorOf, isolateEachTest, start } from './support.js';

isolateEachTest();

const MANAGERS = [
  'npm@11.21.0',
  'pnpm@9.15.0',
  'pnpm@10.34.10',
  'pnpm@12.0.0',
  'yarn@1.22.22',
  'yarn@4.18.0',
  'bun@1.5.0',
  'deno@2.9.0',
];
const READ_NPMRC = MANAGERS.filter((manager) => manager !== 'yarn@4.18.0');
const NAMES = ['plain', '@one/pkg', '@two/pkg'];
const packages = (name) => packument(name, { '1.0.0': {} });
const keyOf = (url) => url.slice('http:'.length);

/**
 * The ways to set a token. Each gives the file, who reads it, and a piece of it. A token that is written beside an
 * address, or that is filed under one, is for that address.
 */
const WAYS = [
  ({ url, token, scope }) => [
    '.npmrc',
    READ_NPMRC,
    `${scope ? `@${scope}:` : ''}registry=${url}\n${keyOf(url)}:_authToken=${token}\nalways-auth=true\n`,
  ],
  ({ url, token }) => ['.npmrc', READ_NPMRC, `${keyOf(url)}:_authToken=${token}\n`],
  ({ url, token }) => ['.config/pnpm/auth.ini', ['pnpm@12.0.0'], `${keyOf(url)}:_authToken=${token}\n`],
  ({ url, scope }) => ['.yarnrc', ['yarn@1.22.22'], `"${scope ? `@${scope}:` : ''}registry" "${url}"\n`],
  ({ url, scope }) => ['pnpm-workspace.yaml', [], { registries: { [scope ? `@${scope}` : 'default']: url } }],
  ({ url, token }) => [
    '.yarnrc.yml',
    ['yarn@4.18.0'],
    { npmRegistries: { [url]: { npmAuthToken: token, npmAlwaysAuth: true } } },
  ],
  ({ url, token, scope }) => [
    '.yarnrc.yml',
    ['yarn@4.18.0'],
    { npmScopes: { [scope ?? 'one']: { npmRegistryServer: url, npmAuthToken: token } } },
  ],
  ({ url, token, scope }) => [
    'bunfig.toml',
    ['bun@1.5.0'],
    { [scope ? `install.scopes.${scope}` : 'install.registry']: `{ url = "${url}", token = "${token}" }` },
  ],
];

const setting = fc.record({
  way: fc.nat(WAYS.length - 1),
  registry: fc.nat(1),
  scope: fc.constantFrom(undefined, 'one', 'two'),
  atHome: fc.boolean(),
  spelling: fc.constantFrom('plain', 'plain', 'variable', 'unset', 'bare'),
});

function textOf(path, pieces) {
  if (typeof pieces[0] === 'string') return pieces.join('');
  const merged = Object.assign({}, ...pieces);
  if (!path.endsWith('.toml')) return JSON.stringify(merged);
  return Object.entries(merged)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join('');
}

test('a token reaches only its own registry, only from its own manager, and never unexpanded', async () => {
  const registries = await Promise.all([0, 1, 2].map(() => start({ packages, advisories: {} })));
  let sent = 0;
  async function check(manager, settings, useFlag) {
    const pieces = {};
    const owners = new Map();
    settings.forEach(({ way, registry, scope, atHome, spelling }, at) => {
      const secret = `secret-${at}`;
      vi.stubEnv(`TOKEN_${at}`, secret);
      const token = { plain: secret, variable: `\${TOKEN_${at}}`, unset: '${UNSET}', bare: `$TOKEN_${at}` }[spelling];
      const [file, readers, piece] = WAYS[way]({ url: registries[registry].url, token, scope });
      const path = atHome ? `home/${file.replace(/^bunfig/, '.bunfig')}` : `app/${file}`;
      pieces[path] = [...(pieces[path] ?? []), piece];
      if (readers.includes(manager)) owners.set(`Bearer ${secret}`, registry);
    });
    // The third registry has no token. It is the default wherever no setting names another.
    const fallback = registries[2].url;
    pieces['home/.npmrc'] = [`registry=${fallback}\n`, ...(pieces['home/.npmrc'] ?? [])];
    pieces['home/.yarnrc.yml'] = [{ npmRegistryServer: fallback }, ...(pieces['home/.yarnrc.yml'] ?? [])];
    const base = folder(Object.fromEntries(Object.entries(pieces).map(([path, all]) => [path, textOf(path, all)])));
    writeFiles(base, {
      app: { packageManager: manager, dependencies: Object.fromEntries(NAMES.map((name) => [name, '1'])) },
      ...Object.fromEntries(NAMES.map((name) => [`app/node_modules/${name}`, { name, version: '1.0.0' }])),
    });
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, `${base}/home`);
    vi.stubEnv('XDG_CONFIG_HOME', manager.startsWith('pnpm') ? `${base}/home/.config` : undefined);

    const project = await open({ cwd: `${base}/app`, registry: useFlag ? fallback : undefined });
    expect(await project.query('audit()')).toEqual([]);
    registries.forEach(({ requests }, at) => {
      for (const { authorization } of requests.splice(0).map(({ headers }) => headers)) {
        if (authorization === undefined) continue;
        expect(owners.get(authorization), authorization).toBe(at);
        sent++;
      }
    });
  }
  const mixes = fc.array(setting, { minLength: 3, maxLength: 10 });
  await fc.assert(fc.asyncProperty(fc.constantFrom(...MANAGERS), mixes, fc.boolean(), check), { numRuns: 80 });
  expect(sent).toBeGreaterThan(40);
});

test.each([
  ['yarn@4.18.0', '.yarnrc.yml', (url) => `npmRegistryServer: ${url}\nnpmAuthToken: secret`],
  ['yarn@1.22.22', '.npmrc', (url) => `registry=${url}\n_authToken=secret`],
  ['pnpm@9.15.0', '.npmrc', (url) => `registry=${url}\n_authToken=secret`],
  ['bun@1.5.0', 'bunfig.toml', (url) => `install.registry = { url = "${url}", token = "secret" }`],
])("%s: the default registry's token does not follow --registry", async (packageManager, file, settings) => {
  const [usual, other] = [await start({ packages }), await start({ packages })];
  const cwd = folder({ '.': { packageManager, dependencies: { '@one/pkg': '1' } }, [file]: settings(usual.url) });
  for (const registry of [undefined, other.url]) await (await open({ cwd, registry })).query('outdated()');
  expect([usual, other].map(({ requests }) => requests.map(({ headers }) => headers.authorization))).toEqual([
    ['Bearer secret'],
    [undefined],
  ]);
});

test("another manager's token that names no registry is not sent to this project's", async () => {
  const registry = await start({ packages });
  writeFiles(process.env.HOME, { '.yarnrc.yml': `npmAuthToken: yarn-secret\nnpmRegistryServer: ${registry.url}` });
  for (const packageManager of ['npm@11.21.0', 'yarn@4.18.0']) {
    const cwd = folder({
      '.': { packageManager, dependencies: { '@one/pkg': '1' } },
      '.npmrc': `registry=${registry.url}`,
    });
    await (await open({ cwd })).query('outdated()');
  }
  expect(registry.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, 'Bearer yarn-secret']);
});

test('a token with a variable that is not set stays at home, and the refusal says so', async () => {
  const registry = await start({ packages, token: 'secret' });
  const cwd = folder({
    '.': { dependencies: { a: '1' } },
    '.npmrc': `registry=${registry.url}\n${keyOf(registry.url)}:_authToken=\${UNSET}`,
  });
  expect((await errorOf((await open({ cwd })).query('outdated()'))).message).toContain(
    'was not sent, because it names a variable',
  );
  expect(registry.requests[0].headers.authorization).toBeUndefined();
});

test.each([
  ['pnpm-workspace.yaml', (url) => `registries:\n  '@one': ${url}\${SECRET}`],
  ['.npmrc', (url) => `@one:registry=${url}\${SECRET}`],
])("pnpm: a variable in a registry's address in the project's %s is refused", async (file, settings) => {
  const registry = await start({ packages });
  vi.stubEnv('SECRET', 'secret');
  const cwd = folder({
    '.': { packageManager: 'pnpm@12.0.0', dependencies: { '@one/pkg': '1' } },
    [file]: settings(registry.url),
  });
  expect((await errorOf((await open({ cwd })).query('outdated()'))).message).toMatch(`${file}: "`);
  expect(registry.requests).toEqual([]);
});

test("Rush's registries are in its own folder", async () => {
  const registry = await start({ packages });
  const cwd = folder({
    'rush.json': { pnpmVersion: '9.15.0', projects: [{ projectFolder: 'app' }] },
    app: { name: 'app', dependencies: { a: '1' } },
    'common/config/rush/.npmrc': `registry=${registry.url}`,
  });
  expect(await (await open({ cwd })).query('outdated().latest')).toEqual(['1.0.0']);
});
