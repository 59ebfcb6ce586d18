import { objectOf, own } from '../../base/util.js';
import type { Fields } from '../../io/settings-files.js';
import { authorities, readPem } from '../common/connection.js';
import type { AgeRule } from '../common/release-age.js';
import { cutoffOf, DAY_MS, gateOf, globMatcher, MINUTE_MS } from '../common/release-age.js';
import { flagOf, isAtLeast, isSameRegistry, listOf, numberOf, textOf } from '../common/setting-values.js';
import type { Connection, Credential, Network, NetworkContext, NetworkSettings } from '../network.js';
import type { ProjectBase } from '../types.js';
import { readYarnSettings } from './registry-files.js';

const UNITS_MS: Record<string, number> = { ms: 1, s: 1000, m: MINUTE_MS, h: 60 * MINUTE_MS, d: DAY_MS, w: 7 * DAY_MS };
/** Yarn turns its default gate off for a project whose lockfile is older than this. */
const GATED_LOCKFILE = 10;

/** A duration such as `3d`, in milliseconds. A bare number is in `usualUnit`. */
function durationOf(value: unknown, usualUnit: string): number | undefined {
  const [, amount, unit = usualUnit] = /^([\d.]+)(ms|[smhdw])?$/.exec(String(value).trim()) ?? [];
  return amount === undefined ? undefined : Number(amount) * UNITS_MS[unit];
}

export function lockfileVersion({ files }: ProjectBase): number | undefined {
  return numberOf(/^__metadata:\s+version: (\d+)/m.exec(files.read('yarn.lock', 'lockfile') ?? '')?.[1]);
}

function usualAge(project: ProjectBase): number {
  const written = lockfileVersion(project);
  return (written ? written >= GATED_LOCKFILE : isAtLeast(project.version, '4.15.0')) ? DAY_MS : 0;
}

function credentialIn({ npmAuthToken, npmAuthIdent }: Fields): Credential | undefined {
  const [token, ident] = [textOf(npmAuthToken), textOf(npmAuthIdent)];
  if (token) return { token };
  if (!ident) return undefined;
  const [user, ...password] = ident.split(':');
  return password.length > 0 ? { user, password: password.join(':') } : { encoded: ident };
}

function settingsOfRegistry(settings: Fields, url: string): Fields | undefined {
  const entries = Object.entries(objectOf(settings.npmRegistries));
  const { protocol } = new URL(url);
  const found =
    entries.find(([key]) => isSameRegistry(key, url)) ??
    entries.find(([key]) => key.startsWith('//') && isSameRegistry(protocol + key, url));
  return found && objectOf(found[1]);
}

/** Of the `networkSettings` that match the host, the one with the longest pattern wins. */
function connectionTo(url: URL, settings: Fields, matches: AgeRule['matches']): Connection {
  const forHost = Object.entries(objectOf(settings.networkSettings))
    .filter(([pattern]) => matches?.(pattern, url.hostname))
    .sort(([a], [b]) => a.length - b.length);
  const all: Fields = Object.assign({}, settings, ...forHost.map(([, fields]) => objectOf(fields)));
  return {
    proxy: textOf(url.protocol === 'https:' ? all.httpsProxy : all.httpProxy),
    // `caFilePath` is the name before Yarn 4.
    ca: authorities(readPem(all.httpsCaFilePath ?? all.caFilePath, url)),
    cert: readPem(all.httpsCertFilePath, url),
    key: readPem(all.httpsKeyFilePath, url),
    strictSsl: flagOf(settings.enableStrictSsl) ?? true,
  };
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const settings = await readYarnSettings(context);
  const npmScopes = objectOf(settings.npmScopes);
  const ofScope = (name: string): Fields => objectOf(own(npmScopes, /^@([^/]+)/.exec(name)?.[1] ?? ''));
  const defaultRegistry = textOf(settings.npmRegistryServer) ?? context.publicRegistry;
  // A scope that is listed without a server gets the public registry, and not the default one.
  const scopes = new Map(
    Object.keys(npmScopes).map((scope) => [
      `@${scope}`,
      textOf(ofScope(`@${scope}`).npmRegistryServer) ?? context.publicRegistry,
    ]),
  );
  const auditRegistry = textOf(settings.npmAuditRegistry);

  /** The scope's credential comes first, then the registry's, then the one at the top. */
  function credentialFor(url: string, name: string, isAudit: boolean): Credential | undefined {
    const isConfigured = isSameRegistry(scopes.get(name.split('/')[0]) ?? defaultRegistry, url);
    const mayUseTop = isConfigured || (isAudit && isSameRegistry(auditRegistry, url));
    const fields =
      isConfigured && credentialIn(ofScope(name))
        ? ofScope(name)
        : (settingsOfRegistry(settings, url) ?? (mayUseTop ? settings : {}));
    return isAudit || name.startsWith('@') || flagOf(fields.npmAlwaysAuth) ? credentialIn(fields) : undefined;
  }

  const exempt = listOf(settings.npmPreapprovedPackages);
  const matches = await globMatcher([...exempt, ...Object.keys(objectOf(settings.networkSettings))]);
  const age = durationOf(settings.npmMinimalAgeGate, 'm') ?? usualAge(context.project);
  return {
    defaultRegistry,
    scopes,
    auditRegistry,
    credentialFor,
    connectionTo: (url) => connectionTo(url, settings, matches),
    gateFor(name) {
      const cutoff = cutoffOf(durationOf(ofScope(name).npmMinimalAgeGate, 'm') ?? age, 1);
      return gateOf({ setting: 'npmMinimalAgeGate', cutoff, exempt, matches }, name);
    },
    offline: flagOf(settings.enableNetwork) === false || flagOf(settings.enableOfflineMode),
    retries: numberOf(settings.httpRetry),
    timeoutMs: durationOf(settings.httpTimeout, 'ms'),
  };
}

export const network: Network = { marks: ['.yarnrc.yml'], read };
