// Which registry each name goes to, and with which credential. The project's own package manager decides that.

import { homedir } from 'node:os';
import { unescape as decode } from 'node:querystring';
import { pickRegistry } from 'npm-registry-fetch';
import { DepqueryError } from '../base/errors.js';
import { memoize } from '../base/util.js';
import { diskFiles, type ProjectFiles } from '../io/files.js';
import { readManifest } from '../io/settings-files.js';
import { withSlash } from '../managers/common/setting-values.js';
import { detectManager, versionOfManager } from '../managers/detect.js';
import { MANAGERS } from '../managers/index.js';
import type { AgeGate, Connection, Credential, Environment, Network } from '../managers/network.js';
import type { Manager, Project, ProjectBase } from '../managers/types.js';
import { withoutCredentials } from '../model/redact/secrets.js';

export interface NetworkOptions {
  /** The default registry. Scopes keep their own. */
  registry?: string;
  /** Use the cache alone. */
  offline?: boolean;
}

/** The folder whose settings apply. `manager` and `version` count only if nothing there names a manager. */
export type Asker = Pick<Project, 'root' | 'manager' | 'version'>;

/** A package as a registry knows it. `prefix` names the registry, as in pnpm's `work:^1.0.0`. */
export interface Subject {
  name: string;
  prefix?: string;
}

/** A registry with the one credential that it gets. A request is made from this alone. */
export interface Route {
  /** With a closing `/`, and no credential in it. */
  url: string;
  authorization?: string;
  /** There is a credential, but it was not sent, because it has a variable that is not set. */
  withheld?: boolean;
}

export interface RegistrySettings {
  routeOf(subject: Subject): Route;
  auditRouteOf(subject: Subject): Route;
  connectionTo(url: URL): Connection;
  gateFor(name: string): AgeGate | null;
  defaultTag?: string;
  publicRegistry: string;
  offline: boolean;
  retries: number;
  /** How long a registry may stay silent. */
  silenceMs: number;
}

// A package manager waits minutes, which suits an install and not a question.
const SILENCE_MS = 10_000;
const RETRIES = 2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const UNEXPANDED = /\$\{|^\$[A-Za-z_]\w*$/;

function parseAddress(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url && /^https?:$/.test(url.protocol) && !UNEXPANDED.test(address)) return url;
  const cause = UNEXPANDED.test(address) ? 'it names a variable that is not set' : 'it is not an http or https address';
  throw new DepqueryError(`The registry "${withoutCredentials(address)}" cannot be used: ${cause}`);
}

function credentialIn({ username, password }: URL): Credential | undefined {
  return username || password ? { user: decode(username), password: decode(password) } : undefined;
}

function headerOf(credential: Credential): string {
  if ('token' in credential) return `Bearer ${credential.token}`;
  if ('encoded' in credential) return `Basic ${credential.encoded}`;
  return `Basic ${Buffer.from(`${credential.user}:${credential.password}`).toString('base64')}`;
}

/** Managers that share a name and a lockfile's name are told apart by the text of that. */
function editionOf(manager: Manager, files: ProjectFiles): Manager {
  const text = manager.claims && files.read(manager.lockfiles[0], 'lockfile');
  return (text && MANAGERS.find(({ name, claims }) => name === manager.name && claims?.(files, null, text))) || manager;
}

/** The files on disk decide, also for a git ref or a saved model: those may be old, or somebody else's. */
async function managerAt(asker: Asker): Promise<{ network: Network; project: ProjectBase }> {
  const files = diskFiles(asker.root);
  const manifest = readManifest(files, '.');
  const base = { root: asker.root, files, manifest };
  const detected = detectManager(files, manifest);
  if (detected.name !== null) {
    const version = versionOfManager(detected, files, manifest);
    const manager = version === null ? editionOf(detected, files) : detected;
    return { network: await manager.network(), project: { ...base, version } };
  }
  // No lockfile or install names a manager, but a settings file of its own may.
  const all = await Promise.all(MANAGERS.map((manager) => manager.network()));
  const marked = all.find(({ marks }) => marks.some(files.has));
  return {
    network: marked ?? (await asker.manager.network()),
    project: { ...base, version: marked ? null : asker.version },
  };
}

export async function loadSettings(
  asker: Asker,
  given: NetworkOptions,
  { home = homedir(), env = process.env }: { home?: string; env?: Environment } = {},
): Promise<RegistrySettings> {
  const publicRegistry = pickRegistry('any-name');
  const { network, project } = await managerAt(asker);
  const settings = await network.read({ project, home, env, publicRegistry });
  const defaultRegistry = given.registry ?? settings.defaultRegistry;
  parseAddress(defaultRegistry);

  function addressOf({ name, prefix }: Subject): string {
    const [scope] = name.split('/');
    // Some managers have an address for JSR built in. The default registry is not it, and knows no such package.
    const ofScope = settings.scopes.get(scope) ?? (scope === '@jsr' ? undefined : defaultRegistry);
    const address = prefix === undefined ? ofScope : settings.prefixes?.get(prefix);
    if (address === undefined)
      throw new DepqueryError(`no setting names the registry for "${prefix ? `${prefix}:` : scope}"`);
    return address;
  }

  function routeTo(address: string, name: string, isAudit: boolean): Route {
    const parsed = parseAddress(address);
    const url = withSlash(parsed.origin + parsed.pathname);
    const credential = credentialIn(parsed) ?? settings.credentialFor(url, name, isAudit);
    if (!credential) return { url };
    const isUnexpanded = Object.values(credential).some((text) => UNEXPANDED.test(text));
    return isUnexpanded ? { url, withheld: true } : { url, authorization: headerOf(credential) };
  }

  return {
    routeOf: (subject) => routeTo(addressOf(subject), subject.name, false),
    auditRouteOf: (subject) =>
      routeTo(env.DEPQUERY_AUDIT_REGISTRY || settings.auditRegistry || addressOf(subject), subject.name, true),
    connectionTo: settings.connectionTo,
    gateFor: memoize(settings.gateFor),
    defaultTag: settings.defaultTag,
    publicRegistry,
    offline: given.offline ?? settings.offline ?? false,
    retries: settings.retries ?? RETRIES,
    silenceMs: Math.min((settings.timeoutMs ?? SILENCE_MS) || LONGEST_TIMER_MS, LONGEST_TIMER_MS),
  };
}
