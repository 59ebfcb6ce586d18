import type { Fields } from '../../io/settings-files.js';
import { authorities, inlinePem, proxyVariable, readPem, unlessExcepted } from '../common/connection.js';
import { certificatesIn, credentialUnder, keysFor, pathIn, scopesIn, settingFor } from '../common/npmrc.js';
import type { AgeRule } from '../common/release-age.js';
import { cutoffOf, gateOf, MINUTE_MS, matchesWildcard } from '../common/release-age.js';
import { flagOf, isAtLeast, listOf, numberOf, textOf } from '../common/setting-values.js';
import type { Connection, Credential, Network, NetworkContext, NetworkSettings } from '../network.js';
import type { ProjectBase } from '../types.js';
import { pnpmMajor } from './config.js';
import { readPnpmSettings } from './registry-layers.js';

const USUAL_AGE_MINUTES = 1440;
/** Settings in an .npmrc that pnpm 11 would ignore. */
const OLD_STYLE_SETTING = /^[a-z-]*(hoist|linker|peer|workspace|store|release-age)[a-z-]*(\[\])?\s*=/m;

/** The newest version that the files fit. */
function likelyVersion({ files, manifest }: ProjectBase): string {
  if (/^lockfileVersion: ['"]?[56]/.test(files.read('pnpm-lock.yaml', 'lockfile') ?? '')) return '8.99.0';
  return pnpmMajor(null, manifest) === 10 || OLD_STYLE_SETTING.test(files.read('.npmrc', 'settings') ?? '')
    ? '10.99.0'
    : '12.99.0';
}

/** A token for one scope comes first. A key without a port serves every port of its host. */
function credentialFor(url: string, name: string, settings: Fields, version: string): Credential | undefined {
  const keys = [...keysFor(url), ...keysFor(Object.assign(new URL(url), { port: '' }))];
  const scope = name.startsWith('@') && isAtLeast(version, '11.0.0') ? name.split('/')[0] : null;
  return credentialUnder(settings, [...(scope ? keys.map((key) => `${key}${scope}:`) : []), ...keys]);
}

function connectionTo(url: URL, settings: Fields, context: NetworkContext): Connection {
  const { env } = context;
  const secure = textOf(settings['https-proxy']) ?? textOf(settings.proxy) ?? proxyVariable(env, 'https_proxy');
  const plain =
    textOf(settings['http-proxy']) ?? secure ?? proxyVariable(env, 'http_proxy') ?? proxyVariable(env, 'proxy');
  const exceptions = settings['no-proxy'] || settings.noproxy || proxyVariable(env, 'no_proxy');
  const general = certificatesIn(settings, url, context);
  const inline = (field: string): string | undefined => inlinePem(settingFor(settings, url, field));
  return {
    proxy: unlessExcepted(url.protocol === 'https:' ? secure : plain, url, exceptions),
    ca: authorities(readPem(pathIn(settingFor(settings, url, 'cafile'), context), url) ?? inline('ca')) ?? general.ca,
    cert: general.cert ?? inline('cert'),
    key: general.key ?? inline('key'),
    strictSsl: general.strictSsl,
  };
}

function ageRule(settings: Fields, version: string): AgeRule {
  const written = isAtLeast(version, '10.16.0') ? numberOf(settings['minimum-release-age']) : undefined;
  const hasDefault = isAtLeast(version, '11.0.0');
  return {
    setting: 'minimumReleaseAge',
    cutoff: cutoffOf(written ?? (hasDefault ? USUAL_AGE_MINUTES : 0), MINUTE_MS),
    exempt: listOf(settings['minimum-release-age-exclude']),
    matches: matchesWildcard,
    lenient: hasDefault && !(flagOf(settings['minimum-release-age-strict']) ?? written !== undefined),
  };
}

async function read(context: NetworkContext): Promise<NetworkSettings> {
  const version = context.project.version ?? likelyVersion(context.project);
  const settings = await readPnpmSettings({ ...context, version });
  const prefixes = new Map([['npmjs', context.publicRegistry]]);
  for (const [key, url] of Object.entries(settings))
    if (key.startsWith('prefix:')) prefixes.set(key.slice('prefix:'.length), String(url));
  const rule = ageRule(settings, version);
  return {
    defaultRegistry: textOf(settings.registry) ?? context.publicRegistry,
    scopes: scopesIn(settings),
    prefixes,
    credentialFor: (url, name) => credentialFor(url, name, settings, version),
    connectionTo: (url) => connectionTo(url, settings, context),
    gateFor: (name) => gateOf(rule, name),
    defaultTag: textOf(settings.tag),
    offline: flagOf(settings.offline),
    retries: numberOf(settings['fetch-retries']),
    timeoutMs: numberOf(settings['fetch-timeout']),
  };
}

export const network: Network = { marks: ['pnpm-workspace.yaml'], read };
