// Which registry each name goes to, and how. npm's own library reads .npmrc and the environment.

import { homedir } from 'node:os';
import { DepqueryError, messageOf } from '../base/errors.js';
import { builtFile } from '../io/built.js';
import { diskFiles } from '../io/files.js';
import { MANAGERS } from '../managers/index.js';
import type { RegistryEntry } from '../managers/network.js';
import type { Manager } from '../managers/types.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import { Config, npmSettings } from './npm-libraries.js';

export interface NetworkOptions {
  /** The default registry. Scopes keep their own. */
  registry?: string;
  /** Use the cache alone. */
  offline?: boolean;
}

export interface RegistrySettings {
  /** With a closing `/`. */
  registryOf(name: string): string;
  publicRegistry: string;
  offline: boolean;
  /** How long a registry may stay silent. */
  silenceMs: number;
  /** For npm-registry-fetch and npm-pick-manifest. */
  npmOptions: Record<string, unknown>;
}

const SILENCE_MS = 10_000;
// npm waits minutes between tries, which suits an install and not a question.
const QUICK_RETRY = { retries: 2, factor: 3, minTimeout: 200, maxTimeout: 1000 };

function parseAddress(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url && /^https?:$/.test(url.protocol) && !address.includes('${')) return url;
  const cause = address.includes('${') ? 'it names a variable that is not set' : 'it is not an http or https address';
  throw new DepqueryError(`The registry "${withoutCredentials(address)}" cannot be used: ${cause}.`);
}

/** Credentials are filed under their registry's address, so they go nowhere else. */
function addCredentials(options: Record<string, unknown>, address: string, { token, login }: RegistryEntry): void {
  const url = URL.canParse(address.replace(/^\/\//, 'https://')) ? new URL(address.replace(/^\/\//, 'https://')) : null;
  if (!url) return;
  const key = `//${url.host}${url.pathname.replace(/\/?$/, '/')}`;
  if (token) options[`${key}:_authToken`] = token;
  else if (login) options[`${key}:_auth`] = login.includes(':') ? Buffer.from(login).toString('base64') : login;
}

async function loadNpmConfig(root: string): Promise<Config> {
  // It writes to the environment it is given, so it gets a copy. `npmPath` only has to hold no npmrc.
  const config = new Config({
    ...npmSettings,
    npmPath: builtFile(''),
    // `root` is the top of the monorepo already, so it need not look for one.
    argv: ['node', 'depquery', '--no-workspaces'],
    cwd: root,
    env: { ...process.env },
    warn: false,
  });
  await config.load().catch((error: unknown) => {
    throw new DepqueryError(`npm's settings cannot be read: ${withoutCredentials(messageOf(error))}`);
  });
  return config;
}

export async function loadSettings(root: string, manager: Manager, given: NetworkOptions): Promise<RegistrySettings> {
  const config = await loadNpmConfig(root);
  const options = { ...config.flat };
  const places = [homedir(), root].map(diskFiles);
  const byManager = MANAGERS.map(async (from) =>
    ((await (await from.network()).registries?.(places)) ?? []).map((entry) => ({ ...entry, from })),
  );
  const entries = (await Promise.all(byManager)).flat();
  const isOurs = ({ from }: { from: Manager }): boolean => manager.name === null || from.name === manager.name;

  // A scope is honoured whoever set it, so a private name never goes to the public registry. The rest is not.
  const configured = entries.findLast((entry) => isOurs(entry) && entry.scope === null && entry.url)?.url;
  const defaultRegistry = configured ?? String(options.registry);
  for (const entry of entries) {
    const key = `${entry.scope}:registry`;
    if (entry.scope && entry.url && (isOurs(entry) || options[key] === undefined)) options[key] = entry.url;
    if (entry.url || isOurs(entry)) addCredentials(options, entry.url ?? defaultRegistry, entry);
  }
  const registry = given.registry ?? (config.find('registry') === 'env' ? String(options.registry) : defaultRegistry);
  parseAddress(registry);

  if (config.isDefault('fetch-retries')) options.retry = QUICK_RETRY;
  return {
    registryOf(name) {
      const scoped = name.startsWith('@') ? options[`${name.split('/')[0]}:registry`] : undefined;
      return parseAddress(String(scoped ?? registry)).href.replace(/\/?$/, '/');
    },
    publicRegistry: String(npmSettings.definitions.registry.default),
    offline: given.offline ?? options.offline === true,
    silenceMs: config.isDefault('fetch-timeout') ? SILENCE_MS : Number(options.timeout) || 2 ** 31 - 1,
    // npm's cache keeps whole replies; ours keeps what is left of them.
    npmOptions: {
      ...options,
      cache: undefined,
      offline: false,
      preferOffline: false,
      userAgent: 'depquery',
      npmVersion: undefined,
    },
  };
}
