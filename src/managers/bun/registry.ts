import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DepqueryError, messageOf } from '../../base/errors.js';
import { isObject, objectOf, own } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { proxyFromEnvironment } from '../common/connection.js';
import { certificatesIn, credentialUnder, expandAll, keysFor, pathIn, readNpmrc, scopesIn } from '../common/npmrc.js';
import { cutoffOf, gateOf } from '../common/release-age.js';
import {
  isAtLeast,
  isSameRegistry,
  labelOfFile,
  listOf,
  numberOf,
  readEnvFile,
  readSettingsText,
  textOf,
} from '../common/setting-values.js';
import type { Credential, Environment, Network, NetworkContext, NetworkSettings } from '../network.js';

/** A registry as bunfig.toml gives it. Its credential serves that entry alone, not others with the same address. */
interface Entry {
  url: string;
  credential?: Credential;
}

async function readInstallSection(path: string): Promise<Fields> {
  const text = readSettingsText(path);
  if (text === null) return {};
  const { parse, TomlError } = await import('smol-toml');
  try {
    return objectOf(parse(text).install);
  } catch (error) {
    // The rest of the parser's message quotes the file, tokens and all.
    const place = error instanceof TomlError ? `:${error.line}:${error.column}` : '';
    throw new DepqueryError(`${labelOfFile(path)}${place}: ${messageOf(error).split('\n')[0]}.`);
  }
}

/** A value that is all `$NAME` is that variable. */
function withVariable<Value>(value: Value, env: Environment): Value | string {
  return (typeof value === 'string' && value.startsWith('$') ? own(env, value.slice(1)) : undefined) ?? value;
}

function entryOf(written: unknown, defaultUrl: string, env: Environment): Entry {
  const fields: Fields = isObject(written) ? written : { url: written };
  const [url = defaultUrl, token, user, password] = ['url', 'token', 'username', 'password'].map((field) =>
    textOf(withVariable(fields[field], env)),
  );
  return { url, credential: token ? { token } : user && password ? { user, password } : undefined };
}

/** A later file wins, and the real environment beats them all. */
function withEnvFiles({ project, env }: NetworkContext): Environment {
  const mode = env.NODE_ENV === 'test' || env.NODE_ENV === 'development' ? env.NODE_ENV : 'production';
  const files = ['.env', `.env.${mode}`, ...(mode === 'test' ? [] : ['.env.local']), `.env.${mode}.local`];
  return Object.assign({}, ...files.map((file) => readEnvFile(join(project.root, file))), env);
}

function readNpmrcFiles(context: NetworkContext, env: Environment): Fields {
  const inConfigHome = env.XDG_CONFIG_HOME && join(env.XDG_CONFIG_HOME, '.npmrc');
  const user =
    pathIn(env.NPM_CONFIG_USERCONFIG ?? env.npm_config_userconfig, context) ??
    (inConfigHome && existsSync(inConfigHome) ? inConfigHome : join(context.home, '.npmrc'));
  const all = expandAll({ ...readNpmrc(user), ...readNpmrc(join(context.project.root, '.npmrc')) }, env);
  return Object.fromEntries(Object.entries(all).map(([key, value]) => [key, withVariable(value, env)]));
}

/** A token that a file sets does not follow the default registry to another address. */
function withEnvironment(entry: Entry, env: Environment): Entry {
  const url = env.BUN_CONFIG_REGISTRY || env.NPM_CONFIG_REGISTRY || env.npm_config_registry || entry.url;
  const token = env.BUN_CONFIG_TOKEN || env.NPM_CONFIG_TOKEN || env.npm_config_token;
  return { url, credential: token ? { token } : isSameRegistry(url, entry.url) ? entry.credential : undefined };
}

/** `global` and `local` are the `install` sections of the user's bunfig.toml and of the project's. */
export async function readSettings(
  context: NetworkContext,
): Promise<{ env: Environment } & Record<'npmrc' | 'global' | 'local', Fields>> {
  const { home, project } = context;
  const env = withEnvFiles(context);
  const npmrc = readNpmrcFiles(context, env);
  const global = await readInstallSection(join(env.XDG_CONFIG_HOME || home, '.bunfig.toml'));
  const local = await readInstallSection(join(project.root, 'bunfig.toml'));
  return { env, npmrc, global, local };
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const { project } = context;
  const { env, npmrc, global, local } = await readSettings(context);
  const install = { ...global, ...local };

  const inFiles = entryOf(install.registry, textOf(npmrc.registry) ?? context.publicRegistry, env);
  const general = withEnvironment(inFiles, env);
  const scoped = new Map<string, Entry>([...scopesIn(npmrc)].map(([scope, url]) => [scope, { url }]));
  for (const { scopes } of [global, local])
    for (const [scope, written] of Object.entries(objectOf(scopes)))
      scoped.set(scope.replace(/^@?/, '@'), entryOf(written, inFiles.url, env));

  const certificates = { ca: install.ca ?? npmrc.ca, cafile: install.cafile ?? npmrc.cafile };
  const seconds = isAtLeast(project.version, '1.3.0') ? numberOf(install.minimumReleaseAge) : undefined;
  const rule = {
    setting: 'minimumReleaseAge',
    cutoff: cutoffOf(seconds, 1000),
    exempt: listOf(install.minimumReleaseAgeExcludes),
  };
  return {
    defaultRegistry: general.url,
    scopes: new Map([...scoped].map(([scope, { url }]) => [scope, url])),
    credentialFor(url, name) {
      const entry = scoped.get(name.split('/')[0]) ?? general;
      return (isSameRegistry(entry.url, url) && entry.credential) || credentialUnder(npmrc, keysFor(url));
    },
    connectionTo: (url) => ({ ...certificatesIn(certificates, url, context), proxy: proxyFromEnvironment(env, url) }),
    gateFor: (name) => gateOf(rule, name),
  };
}

export const network: Network = { marks: ['bunfig.toml'], read };
