// Every place where a package manager looks for a registry, a credential or a proxy.
// A case gets two registries, and gives the files and variables that point at them.

export const APP = 'work/app/';
export const HOME = 'home/';

export const NPM = ['npm10', 'npm', 'npm12'];
export const OLD_PNPM = ['pnpm9', 'pnpm'];
export const NEW_PNPM = ['pnpm11', 'pnpm12'];
const PNPM = [...OLD_PNPM, ...NEW_PNPM];
export const READ_NPMRC = [...NPM, ...PNPM, 'yarn1', 'bun', 'deno'];

const base64 = (text) => Buffer.from(text).toString('base64');
export const lines = (...all) => `${all.join('\n')}\n`;
const token = ({ key }, value) => `${key}:_authToken=${value}`;
const yaml = (settings) => JSON.stringify(settings);
const workspace = (settings) => ({ [`${APP}pnpm-workspace.yaml`]: yaml({ packages: ['.'], ...settings }) });
const NO_EXCEPTIONS = { NO_PROXY: undefined, HTTPS_PROXY: undefined };

/** Each is `[title, tools, case]`. The project asks for `plain`, `@one/pkg` and `@two/pkg`. */
export const PLACES = [
  [
    "the project's .npmrc over the user's, with variables, a login and a path",
    READ_NPMRC,
    (a, b) => ({
      files: {
        [`${HOME}.npmrc`]: lines(
          `registry=${b.url}`,
          token(a, '${SECRET}'),
          `${b.key}one/:username=me`,
          `${b.key}one/:_password=${base64('word')}`,
        ),
        [`${APP}.npmrc`]: lines(
          `registry=${a.url}`,
          `@one:registry=${b.url}one/`,
          `@two:registry=${b.url}two/`,
          `${b.key}two/:_authToken=\${SECRET}-2`,
        ),
      },
      env: { SECRET: 'from-variable' },
    }),
  ],
  [
    "npm's variables, and its user and global files",
    READ_NPMRC,
    (a, b) => ({
      files: {
        [`${HOME}.npmrc`]: lines(token(a, 'home'), token(b, 'home-b')),
        [`${APP}.npmrc`]: lines(`registry=${a.url}`),
        'work/.npmrc': lines(`@two:registry=${a.url}above/`),
        'user-file': lines(token(a, 'user-file'), token(b, 'user-file-b')),
        'global-file': lines(`@one:registry=${a.url}global/`),
      },
      env: {
        NPM_CONFIG_REGISTRY: b.url,
        NPM_CONFIG_USERCONFIG: '$BASE/user-file',
        NPM_CONFIG_GLOBALCONFIG: '$BASE/global-file',
      },
    }),
  ],
  [
    'a scope and a token in variables, and a proxy setting',
    READ_NPMRC,
    (a, b) => ({
      files: {
        [`${APP}.npmrc`]: lines(`registry=${a.url}`, `@two:registry=${a.url}two/`, `proxy=${b.url}`),
      },
      env: {
        ...NO_EXCEPTIONS,
        'npm_config_@one:registry': `${a.url}one/`,
        [`npm_config_${a.key}:_authToken`]: 'variable',
      },
    }),
  ],
  [
    'HTTP_PROXY, and a login in an address',
    ['npm', 'pnpm', 'pnpm12', 'yarn1', 'bun'],
    (a, b) => ({
      files: { [`${APP}.npmrc`]: lines(`registry=${a.url}`, `@one:registry=${a.url.replace('//', '//me:word@')}one/`) },
      env: { ...NO_EXCEPTIONS, HTTP_PROXY: b.url },
    }),
  ],
  [
    'HTTP_PROXY',
    ['deno'],
    (a, b) => ({
      files: { [`${APP}.npmrc`]: lines(`registry=${a.url}`) },
      env: { ...NO_EXCEPTIONS, HTTP_PROXY: b.url },
    }),
  ],
  [
    "npm's default scope",
    ['npm'],
    (a, b) => ({
      files: { [`${APP}.npmrc`]: lines(`registry=${a.url}`, 'scope=@one', `@one:registry=${b.url}`, token(b, 'b')) },
    }),
  ],

  [
    "pnpm's own folder, and a token that names no registry",
    PNPM,
    (a, b) => ({
      files: {
        [`${HOME}.npmrc`]: lines(`registry=${b.url}`, '_authToken=bare'),
        'config/pnpm/rc': lines(`@one:registry=${b.url}rc/`, `${b.key}rc/:_authToken=rc`),
        'config/pnpm/auth.ini': lines(`@two:registry=${b.url}ini/`, `${b.key}ini/:_authToken=ini`),
        'config/pnpm/config.yaml': yaml({ registries: { '@one': `${b.url}yaml/` } }),
        [`${APP}.npmrc`]: lines(`registry=${a.url}`),
      },
      env: { XDG_CONFIG_HOME: '$BASE/config' },
    }),
  ],
  [
    'pnpm-workspace.yaml with registries by scope',
    PNPM,
    (a, b) => ({
      files: {
        [`${APP}.npmrc`]: lines(`registry=${a.url}`, `@two:registry=${a.url}two/`, token(b, 'b')),
        ...workspace({ registries: { default: `${a.url}default/`, '@one': b.url } }),
      },
    }),
  ],
  [
    "pnpm-workspace.yaml's registry and proxy",
    ['pnpm', ...NEW_PNPM],
    (a, b) => ({
      files: {
        [`${APP}.npmrc`]: lines(`registry=${a.url}`),
        ...workspace({ registry: `${a.url}yaml/`, httpProxy: b.url }),
      },
      env: NO_EXCEPTIONS,
    }),
  ],
  [
    'registries by address, a prefix, and a token for one scope',
    NEW_PNPM,
    (a, b) => ({
      files: {
        [`${HOME}.npmrc`]: lines(token(b, 'b'), `${b.key}:@two:_authToken=two`),
        ...workspace({
          registries: { [a.url]: { scopes: ['@'] }, [b.url]: { scopes: ['@one', '@two'], prefix: 'work' } },
        }),
      },
      more: { inner: 'work:^1.0.0' },
    }),
  ],
  [
    "pnpm's variables, its auth file, and logins as JSON",
    NEW_PNPM,
    (a, b) => ({
      files: {
        'auth-file': lines(token(a, 'auth-file')),
        'config/pnpm/config.yaml': yaml({ _auth: { [`${b.url}saved/`]: { '@two': { authToken: 'saved' } } } }),
        ...workspace({ registry: b.url }),
      },
      env: {
        XDG_CONFIG_HOME: '$BASE/config',
        pnpm_config_registry: a.url,
        PNPM_CONFIG_NPMRC_AUTH_FILE: '$BASE/auth-file',
        pnpm_config__auth: yaml({ [b.url]: { '@one': { authToken: 'json' } } }),
      },
    }),
  ],

  [
    '.npmrc wins over .yarnrc, and always-auth',
    ['yarn1'],
    (a, b) => ({
      files: {
        [`${APP}.yarnrc`]: lines(`registry "${b.url}"`, `"@one:registry" "${b.url}"`),
        [`${HOME}.yarnrc`]: lines(`"@two:registry" "${b.url}two/"`),
        [`${HOME}.npmrc`]: lines(`registry=${a.url}`, 'always-auth=true', token(a, 'a'), token(b, 'b')),
      },
    }),
  ],
  [
    'YARN_REGISTRY, a token that names no registry, and a proxy in .yarnrc',
    ['yarn1'],
    (a, b) => ({
      files: {
        [`${APP}.npmrc`]: lines(`registry=${b.url}npmrc/`, '_authToken=bare'),
        [`${APP}.yarnrc`]: lines(`proxy "${b.url}"`),
      },
      env: { ...NO_EXCEPTIONS, YARN_REGISTRY: a.url },
    }),
  ],

  [
    'what `yarn npm login --scope` leaves, beside an .npmrc',
    ['yarn4'],
    (a, b) => ({
      files: {
        [`${HOME}.yarnrc.yml`]: yaml({ npmScopes: { one: { npmAuthToken: 'one' } } }),
        [`${APP}.yarnrc.yml`]: yaml({ npmRegistryServer: a.url, npmScopes: { one: { npmRegistryServer: b.url } } }),
        [`${APP}.npmrc`]: lines(`registry=${b.url}`, `@two:registry=${b.url}`, token(a, 'npm')),
      },
    }),
  ],
  [
    'a token at the top, a scope with only a server, and a folder above',
    ['yarn4'],
    (a, b) => ({
      files: {
        [`${HOME}.yarnrc.yml`]: yaml({ npmAuthToken: 'top', npmRegistryServer: b.url }),
        'work/.yarnrc.yml': yaml({ npmRegistryServer: a.url, npmScopes: { one: { npmRegistryServer: b.url } } }),
      },
    }),
  ],
  [
    "Yarn's variables, npmRegistries and .env.yarn",
    ['yarn4'],
    (a, b) => ({
      files: {
        [`${APP}.env.yarn`]: lines('LOGIN=me:word'),
        [`${APP}.yarnrc.yml`]: yaml({
          npmRegistryServer: b.url,
          npmAlwaysAuth: true,
          npmScopes: { one: { npmRegistryServer: `\${UNSET:-${b.url}}` }, two: { npmRegistryServer: `${b.url}two` } },
          npmRegistries: { [b.key]: { npmAuthIdent: '${LOGIN}' }, [`${b.url}two`]: { npmAlwaysAuth: true } },
        }),
      },
      env: { YARN_NPM_REGISTRY_SERVER: a.url, YARN_NPM_AUTH_TOKEN: 'variable' },
    }),
  ],
  [
    'httpProxy, in a file that YARN_RC_FILENAME names',
    ['yarn4'],
    (a, b) => ({
      files: { [`${APP}other.yml`]: yaml({ npmRegistryServer: a.url, httpProxy: b.url }) },
      env: { ...NO_EXCEPTIONS, YARN_RC_FILENAME: 'other.yml' },
    }),
  ],
  [
    'networkSettings',
    ['yarn4'],
    (a, b) => ({
      files: {
        [`${APP}.yarnrc.yml`]: yaml({ npmRegistryServer: a.url, networkSettings: { '127.*': { httpProxy: b.url } } }),
      },
      env: NO_EXCEPTIONS,
    }),
  ],
  [
    'not HTTP_PROXY',
    ['yarn4'],
    (a, b) => ({
      files: { [`${APP}.yarnrc.yml`]: yaml({ npmRegistryServer: a.url }) },
      env: { ...NO_EXCEPTIONS, HTTP_PROXY: b.url },
    }),
  ],

  [
    "bunfig.toml over .npmrc, the user's and the project's, with .env files",
    ['bun'],
    (a, b) => ({
      files: {
        [`${HOME}.bunfig.toml`]: lines(
          '[install]',
          `registry = { url = "${b.url}", token = "home" }`,
          '[install.scopes]',
          `two = { url = "${b.url}two/", username = "me", password = "$WORD" }`,
        ),
        [`${APP}bunfig.toml`]: lines(
          '[install]',
          `registry = "${a.url}"`,
          '[install.scopes]',
          `"@one" = { url = "${a.url}", token = "$SECRET" }`,
        ),
        [`${APP}.npmrc`]: lines(`registry=${b.url}`, `@one:registry=${b.url}`, token(a, 'npmrc')),
        [`${APP}.env`]: lines('SECRET=env', 'WORD=env'),
        [`${APP}.env.local`]: lines('SECRET=local'),
      },
    }),
  ],
  [
    "Bun's variables, and XDG_CONFIG_HOME",
    ['bun'],
    (a, b) => ({
      files: {
        'config/.bunfig.toml': lines(
          '[install]',
          `registry = { url = "${a.url}", token = "file" }`,
          '[install.scopes]',
          'one = { token = "one" }',
        ),
        'config/.npmrc': lines(`@two:registry=${b.url}two/`),
      },
      env: { XDG_CONFIG_HOME: '$BASE/config', BUN_CONFIG_REGISTRY: b.url, BUN_CONFIG_TOKEN: 'variable' },
    }),
  ],
];

/** Each manager's own settings for the others to ignore. */
export function filesOfOthers(tool, { url }) {
  const address = `${url}of-another-manager/`;
  return {
    ...(tool !== 'yarn4' &&
      tool !== 'yarn1' && {
        [`${HOME}.yarnrc.yml`]: yaml({ npmAuthToken: 'yarn', npmScopes: { two: { npmRegistryServer: address } } }),
      }),
    ...(tool !== 'yarn1' && { [`${HOME}.yarnrc`]: lines(`"@one:registry" "${address}"`) }),
    ...(tool !== 'bun' && {
      [`${HOME}.bunfig.toml`]: lines('[install.scopes]', `two = { url = "${address}", token = "bun" }`),
    }),
  };
}

/** The registry's certificate is `cert.pem`, and a client may show the same one. */
export function certificateSettings(tool, { url, key }, folder) {
  const [cert, secret] = [`${folder}/cert.pem`, `${folder}/key.pem`];
  if (tool === 'yarn4') {
    const settings = {
      npmRegistryServer: url,
      httpsCaFilePath: cert,
      httpsCertFilePath: cert,
      httpsKeyFilePath: secret,
    };
    return { files: { [`${APP}.yarnrc.yml`]: yaml(settings) }, env: { YARN_HTTPS_PROXY: undefined } };
  }
  const client = [`${key}:_auth=${base64('me:word')}`, `${key}:certfile=${cert}`, `${key}:keyfile=${secret}`];
  const authority = tool === 'deno' || tool === 'bun' ? [] : [`cafile=${cert}`];
  return {
    files: {
      [`${APP}.npmrc`]: lines(`registry=${url}`, ...authority, ...client),
      ...(tool === 'bun' && { [`${APP}bunfig.toml`]: lines('[install]', `cafile = ${JSON.stringify(cert)}`) }),
    },
    env: tool === 'deno' ? { DENO_CERT: cert } : {},
  };
}
